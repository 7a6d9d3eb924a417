#include "readers/scanner.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

namespace lingcp::dominance::detail {

std::size_t wide_space_length(std::string_view text) {
  constexpr unsigned char first_lead_byte = 0xC2;
  if (text.empty() || static_cast<unsigned char>(text[0]) < first_lead_byte) return 0;
  const auto [value, bytes] = textio::first_code_point(text);
  if (textio::classify(value) != textio::CharacterClass::space) return 0;
  // The other characters of no width, such as the joiners of Persian, are parts of words.
  const bool separates =
      value == U'\u200B' || value == U'\uFEFF' || textio::display_width(text.substr(0, bytes)) > 0;
  return separates ? bytes : 0;
}

void Scanner::begin_item() {
  while (is_blank(text_[position_])) ++position_;
  if (position_ == text_.size() && !line_is_open_) {
    text_.clear();
    position_ = 0;
    anchor_.line = stream_.line_number() + 1;
    anchor_.column = 1;
  } else {
    anchor_ = location_of(position_);
    // Only now and then: with many items on one line, erasing each would take quadratic time.
    if (position_ > text_.size() / 2) text_.erase(0, std::exchange(position_, 1) - 1);
  }
  anchor_offset_ = position_;
}

bool Scanner::read_more() {
  // Far above any real item. Without a limit, an unclosed one would draw the whole file into memory.
  constexpr std::size_t most_item_megabytes = 16;
  if (text_.size() > anchor_offset_ + (most_item_megabytes << 20U)) {
    throw textio::Error(anchor_, fmt::format("this item has more than {} MB, so the rest of the file is not "
                                             "read; is a closing bracket missing?",
                                             most_item_megabytes));
  }
  const auto piece = stream_.read_piece();
  if (piece) {
    text_.append(*piece);
  } else if (line_is_open_) {
    text_ += '\n';
  } else {
    return false;
  }
  line_is_open_ = text_.back() != '\n';
  return true;
}

char Scanner::peek_past_blanks() {
  while (true) {
    while (is_blank(text_[position_])) ++position_;
    const std::size_t wide_space = wide_space_at_cursor();
    position_ += wide_space;
    if (wide_space == 0 && (text_[position_] != '\0' || !read_more())) return text_[position_];
  }
}

std::string_view Scanner::unusual_word(const Delimiters& ends_word) {
  const std::size_t start = position_;
  do {
    while (!ends_word(text_[position_]) && wide_space_at_cursor() == 0) ++position_;
  } while (text_[position_] == '\0' && read_more());
  return text_from(start);
}

std::string Scanner::quoted() {
  const char quote = peek();
  const std::size_t start = position_;
  std::string content;
  for (std::size_t run = start + 1, at = run;; ++at) {
    if (at + 2 > text_.size() && line_is_open_) lookahead(at + 2 - start);
    if (text_[at] == '\n') throw SyntaxError{start, fmt::format("this {} is not closed on its line", quote)};
    if (text_[at] == quote) {
      position_ = at + 1;
      return std::move(content.append(text_, run, at - run));
    }
    if (text_[at] == '\\' && text_[at + 1] != '\n') {
      content.append(text_, run, at - run);
      run = ++at;
    }
  }
}

std::string_view Scanner::rest_of_line(std::size_t at_most) {
  const std::string_view rest = lookahead(at_most);
  return rest.substr(0, rest.find('\n'));
}

bool Scanner::skip_to(char byte) {
  do {
    position_ = std::min(text_.find(byte, position_), text_.size());
  } while (position_ == text_.size() && read_more());
  return position_ < text_.size();
}

bool Scanner::skip_past(std::string_view text) {
  while (skip_to(text[0])) {
    if (accept(text)) return true;
    ++position_;
  }
  return false;
}

bool Scanner::starts_line() const {
  const std::size_t previous = end_of_previous_token();
  return previous == 0 ||
         std::string_view(text_).substr(previous, position_ - previous).find('\n') != std::string::npos;
}

std::size_t Scanner::end_of_previous_token() const {
  std::size_t end = position_;
  while (end > 0 && is_blank(text_[end - 1])) --end;
  return end;
}

textio::Location Scanner::location_of(std::size_t offset) const {
  if (offset <= anchor_offset_) return anchor_;
  return textio::advance(anchor_, std::string_view(text_).substr(anchor_offset_, offset - anchor_offset_));
}

void Scanner::fail_at(std::size_t offset, std::string_view expected) {
  move_to(offset);
  fail_expecting(expected);
}

void Scanner::fail_expecting(char byte, std::string_view what) {
  fail_expecting(fmt::format("'{}' {}", byte, what));
}

void Scanner::fail_expecting(std::string_view what) {
  if (peek() == '\0')
    throw SyntaxError{end_of_previous_token(), fmt::format("expected {}, but the file ends", what)};
  // Enough to find the place, and short enough for a message of one line.
  constexpr std::size_t longest_quote = 24;
  const std::string_view line = rest_of_line(2 * longest_quote);
  std::size_t length = 0;
  while (length < std::min(line.size(), longest_quote) && line[length] != ' ') {
    length += textio::first_code_point(line.substr(length)).bytes;
  }
  throw SyntaxError{position_, fmt::format("expected {}, but found '{}'", what, line.substr(0, length))};
}

}  // namespace lingcp::dominance::detail
