#include "tdl/lexer.hpp"

#include <algorithm>

#include <lingcp/textio/text.hpp>

namespace lingcp::latcode::tdl {
namespace {
constexpr std::size_t nowhere = std::string_view::npos;
}

std::size_t Lexer::space_length(std::size_t offset) const {
  const auto byte = static_cast<unsigned char>(text_[offset]);
  // Bytes below 0xC0 are ASCII or continue a character.
  if (byte < 0xC0) return byte <= ' ' ? 1 : 0;
  const textio::CodePoint character = textio::first_code_point(text_.substr(offset));
  // Persian and the Indic scripts spell words with the two joiners.
  if (character.value == U'\u200c' || character.value == U'\u200d') return 0;
  return textio::classify(character.value) == textio::CharacterClass::space ? character.bytes : 0;
}

/// Older grammars have ' / $ % and ^ within names, which today's TDL forbids.
std::size_t Lexer::identifier_end(std::size_t from) const {
  constexpr std::string_view delimiters = "!\"#&(),.:;<=>[]|";
  while (from < text_.size() && delimiters.find(text_[from]) == nowhere && space_length(from) == 0) ++from;
  return from;
}

/// The offset after the next `closer` that no backslash escapes.
std::size_t Lexer::end_of(std::string_view closer, std::size_t from) const {
  for (; from < text_.size(); from += text_[from] == '\\' ? 2U : 1U) {
    if (text_[from] == closer[0] && text_.substr(from).starts_with(closer)) return from + closer.size();
  }
  return nowhere;
}

/// Comments nest for ACE and not for the LKB. They nest here if they balance.
std::size_t Lexer::block_comment_end() const {
  std::size_t depth = 0;
  for (std::size_t offset = offset_; offset < text_.size(); ++offset) {
    const std::string_view pair = text_.substr(offset, 2);
    if (pair != "#|" && pair != "|#") continue;
    depth = pair == "#|" ? depth + 1 : depth - 1;
    if (depth == 0) return offset + 2;
    ++offset;
  }
  const std::size_t closer = text_.find("|#", offset_ + 2);
  return closer == nowhere ? nowhere : closer + 2;
}

std::size_t Lexer::affix_end() const {
  Lexer ahead = *this;
  ahead.offset_ = identifier_end(offset_);
  for (ahead.skip_spacing(); ahead.at("("); ahead.skip_spacing()) {
    ahead.offset_ = end_of(")", ahead.offset_);
    if (ahead.offset_ == nowhere) break;
  }
  return ahead.offset_;
}

void Lexer::skip_spacing() {
  while (offset_ < text_.size()) {
    if (const std::size_t length = space_length(offset_); length > 0) {
      offset_ += length;
    } else if (at(";")) {
      offset_ = std::min(text_.find('\n', offset_), text_.size());
    } else if (const std::size_t end = at("#|") ? block_comment_end() : nowhere; end != nowhere) {
      offset_ = end;
    } else {
      return;
    }
  }
}

Token Lexer::take(TokenKind kind, std::size_t end) {
  const Token token{kind, text_.substr(offset_, end - offset_), offset_};
  offset_ = end;
  return token;
}

Token Lexer::take_delimited(TokenKind kind, std::size_t opener_length, std::size_t end) {
  if (end != nowhere) return take(kind, end);
  const Token opener = take(TokenKind::unterminated, offset_ + opener_length);
  offset_ = text_.size();
  return opener;
}

Token Lexer::take_after_colon() {
  if (at(":=") || at(":<")) return take(TokenKind::define, offset_ + 2);
  if (at(":+")) return take(TokenKind::addendum, offset_ + 2);
  const std::size_t end = identifier_end(offset_ + 1);
  return take(end > offset_ + 1 ? TokenKind::keyword : TokenKind::other, end);
}

Token Lexer::take_after_percent() {
  if (at("%prefix") || at("%suffix")) return take_delimited(TokenKind::affix, 7, affix_end());
  const std::size_t next = text_.find_first_not_of(" \t", offset_ + 1);
  if (next == nowhere || text_[next] != '(') return take(TokenKind::other, offset_ + 1);
  return take_delimited(TokenKind::letter_set, 2, end_of(")", end_of(")", next)));
}

Token Lexer::next() {
  skip_spacing();
  if (offset_ == text_.size()) return take(TokenKind::end, offset_);
  switch (text_[offset_]) {
    case ':':
      return take_after_colon();
    case '%':
      return take_after_percent();
    case '"':
      if (at(R"(""")")) return take_delimited(TokenKind::docstring, 3, end_of(R"(""")", offset_ + 3));
      return take_delimited(TokenKind::string, 1, end_of("\"", offset_ + 1));
    case '^':
      return take_delimited(TokenKind::value, 1, end_of("$", offset_ + 1));
    case '#':
      if (at("#|")) return take_delimited(TokenKind::other, 2, nowhere);
      [[fallthrough]];
    case '\'':
      return take(TokenKind::value, identifier_end(offset_ + 1));
    case '@':
      return take(TokenKind::template_call, identifier_end(offset_ + 1));
    case '<':
    case '[':
    case '(':
      return take(TokenKind::open, offset_ + (at("<!") ? 2 : 1));
    case '>':
    case ']':
    case ')':
      return take(TokenKind::close, offset_ + 1);
    case '!':
      return at("!>") ? take(TokenKind::close, offset_ + 2) : take(TokenKind::other, offset_ + 1);
    case '&':
      return take(TokenKind::conjunction, offset_ + 1);
    case ',':
      return take(TokenKind::comma, offset_ + 1);
    case '.':
      return take(TokenKind::dot, offset_ + 1);
    case '=':
    case '|':
      return take(TokenKind::other, offset_ + 1);
    default:
      return take(TokenKind::identifier, identifier_end(offset_ + 1));
  }
}

}  // namespace lingcp::latcode::tdl
