#include "readers/prolog_tokens.hpp"

#include <algorithm>
#include <utility>

#include <lingcp/textio/text.hpp>

namespace lingcp::latcode::prolog {
namespace {

constexpr std::size_t absent = std::string_view::npos;
constexpr std::string_view symbol_characters = "+-*/\\^<>=~:.?@#&$";

/// The length of the white space character that `text` begins with, or 0.
std::size_t layout_length(std::string_view text) {
  if (const auto byte = static_cast<unsigned char>(text[0]); byte < 0xC0) return byte <= ' ' ? 1 : 0;
  const textio::CodePoint first = textio::first_code_point(text);
  return textio::classify(first.value) == textio::CharacterClass::space ? first.bytes : 0;
}

bool is_word_byte(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') ||
         byte == '_' || static_cast<unsigned char>(byte) >= 0x80;
}

}  // namespace

std::string Token::name() const {
  if (kind != Kind::quoted) return std::string(text);
  std::string name;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    const bool is_escape =
        text[at] == '\'' || (text[at] == '\\' && (text[at + 1] == '\\' || text[at + 1] == '\''));
    name += text[is_escape ? ++at : at];
  }
  return name;
}

void Tokens::skip_layout() {
  while (offset_ < text_.size()) {
    const std::string_view rest = text_.substr(offset_);
    std::size_t length = layout_length(rest);
    if (rest[0] == '%') length = std::min(rest.find('\n'), rest.size());
    if (const std::size_t closer = rest.starts_with("/*") ? rest.find("*/", 2) : absent; closer != absent) {
      length = closer + 2;
    }
    if (length == 0) return;
    begins_line_ = begins_line_ || rest.substr(0, length).find('\n') != absent;
    offset_ += length;
  }
}

std::size_t Tokens::word_end() const {
  const std::string_view rest = text_.substr(offset_);
  // A character code, such as 0'% or 0'\n.
  if (rest.starts_with("0'")) {
    return offset_ +
           std::min<std::size_t>(rest.size(), rest.starts_with("0'\\") || rest.starts_with("0'''") ? 4 : 3);
  }
  std::size_t end = offset_;
  while (end < text_.size() && is_word_byte(text_[end]) && layout_length(text_.substr(end)) == 0) ++end;
  return end;
}

std::size_t Tokens::quoted_end() const {
  const char quote = text_[offset_];
  for (std::size_t at = offset_ + 1; at < text_.size() && text_[at] != '\n'; ++at) {
    const bool is_doubled = text_[at] == quote && text_.substr(at + 1).starts_with(quote);
    if (text_[at] == '\\' || is_doubled) {
      ++at;
    } else if (text_[at] == quote) {
      return at + 1;
    }
  }
  return absent;
}

Token Tokens::take(Kind kind, std::size_t end) {
  const std::size_t start = std::exchange(offset_, end);
  return {kind, text_.substr(start, end - start), start, std::exchange(begins_line_, false)};
}

Token Tokens::next() {
  skip_layout();
  const std::string_view rest = text_.substr(offset_);
  if (rest.empty()) return take(Kind::end, offset_);
  if (rest.starts_with("/*")) return take(Kind::open_comment, text_.size());
  const char first = rest[0];
  if (is_word_byte(first)) {
    return take(first == '_' || (first >= 'A' && first <= 'Z') ? Kind::variable : Kind::word, word_end());
  }
  if (const std::size_t end = first == '\'' || first == '"' ? quoted_end() : absent; end != absent) {
    return take(first == '"' ? Kind::other : Kind::quoted, end);
  }
  if (first == '.' &&
      (rest.size() == 1 || rest[1] == '%' || rest.starts_with("./*") || layout_length(rest.substr(1)) > 0)) {
    return take(Kind::full_stop, offset_ + 1);
  }
  const std::size_t symbols = std::min(rest.find_first_not_of(symbol_characters), rest.size());
  return take(Kind::other,
              offset_ + std::max<std::size_t>(1, std::min(symbols, rest.substr(0, symbols).find("/*"))));
}

}  // namespace lingcp::latcode::prolog
