#include "readers/scanner.hpp"

#include <utility>

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

namespace lingcp::dominance::detail {

void Scanner::begin_item() {
  while (is_blank(text_[position_])) ++position_;
  if (position_ == text_.size()) {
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

char Scanner::peek_in_next_lines() {
  while (const auto line = stream_.read_line()) {
    text_.append(*line).push_back('\n');
    while (is_blank(text_[position_])) ++position_;
    if (text_[position_] != '\0') break;
  }
  return text_[position_];
}

std::string Scanner::quoted() {
  const char quote = peek();
  const std::size_t start = position_;
  std::string content;
  for (std::size_t run = start + 1, at = run; text_[at] != '\n'; ++at) {
    if (text_[at] == quote) {
      position_ = at + 1;
      return std::move(content.append(text_, run, at - run));
    }
    if (text_[at] == '\\' && text_[at + 1] != '\n') {
      content.append(text_, run, at - run);
      run = ++at;
    }
  }
  throw SyntaxError{start, fmt::format("this {} is not closed on its line", quote)};
}

std::string_view Scanner::rest_of_line() const {
  const std::string_view rest = std::string_view(text_).substr(position_);
  return rest.substr(0, rest.find('\n'));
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
  constexpr std::size_t longest_quote = 24;
  const std::string_view line = rest_of_line();
  std::size_t length = 0;
  while (length < std::min(line.size(), longest_quote) && line[length] != ' ') {
    length += textio::first_code_point(line.substr(length)).bytes;
  }
  throw SyntaxError{position_, fmt::format("expected {}, but found '{}'", what, line.substr(0, length))};
}

}  // namespace lingcp::dominance::detail
