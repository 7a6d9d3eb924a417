#include "tdl/lexer.hpp"

#include <algorithm>
#include <array>

#include <lingcp/textio/text.hpp>

namespace lingcp::latcode::tdl {
namespace {
constexpr std::size_t nowhere = std::string_view::npos;

/// Older grammars have ' / $ % and ^ within names, which today's TDL forbids.
constexpr auto ends_identifier = [] {
  std::array<bool, 256> ends{};
  for (const char byte : std::string_view("!\"#&(),.:;<=>[]|")) ends[static_cast<unsigned char>(byte)] = true;
  return ends;
}();

}  // namespace

std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (text[offset] == '\\' && offset + 1 < text.size()) ++offset;
    plain += text[offset];
  }
  return plain;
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

std::size_t Lexer::identifier_end(std::size_t from) const {
  while (from < text_.size() && !ends_identifier[static_cast<unsigned char>(text_[from])] &&
         space_length(from) == 0)
    ++from;
  return from;
}

/// The offset after the next `closer` that no backslash escapes.
std::size_t Lexer::end_of(std::string_view closer, std::size_t from) const {
  for (; from < text_.size(); from += text_[from] == '\\' ? 2U : 1U) {
    if (text_[from] == closer[0] && text_.substr(from).starts_with(closer)) return from + closer.size();
  }
  return nowhere;
}

std::size_t Lexer::balanced_comment_end() const {
  std::size_t depth = 0;
  for (std::size_t offset = offset_; offset < text_.size(); ++offset) {
    const std::string_view pair = text_.substr(offset, 2);
    if (pair == "#|") ++depth;
    if (pair == "|#" && --depth == 0) return offset + 2;
    if (pair == "#|" || pair == "|#" || pair[0] == '\\') ++offset;
  }
  return nowhere;
}

/// Comments nest for ACE and not in TdlRFC. Here they nest only if a stray "|#" would be left otherwise.
std::size_t Lexer::block_comment_end() {
  const std::size_t end = end_of("|#", offset_ + 2);
  if (end == nowhere || offset_ < nesting_tried_to_) return end;
  const std::size_t balanced = nesting_tried_to_ = balanced_comment_end();
  if (balanced == nowhere || balanced <= end) return end;
  const std::string_view disputed = text_.substr(end, balanced - end);
  const bool nests = disputed.find(';', disputed.rfind('\n') + 1) == nowhere;
  nested_comments_.push_back({offset_, nests});
  return nests ? balanced : end;
}

bool Lexer::begins_statement(std::size_t offset) const {
  const auto after_blanks = [&](std::size_t from) {
    return std::min(text_.find_first_not_of(" \t", from), text_.size());
  };
  const std::size_t start = after_blanks(offset);
  if (text_.substr(start).starts_with("%(")) return true;
  const std::size_t name_end = identifier_end(start);
  const std::string_view rest = text_.substr(after_blanks(name_end));
  if (name_end > start) return rest.starts_with(":=") || rest.starts_with(":+") || rest.starts_with(":<");
  return rest.starts_with(":begin") || rest.starts_with(":end") || rest.starts_with(":include");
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

/// A string or pattern may span lines. One that runs into a statement has lost its end, and reading resumes
/// at that statement.
Token Lexer::take_quoted(TokenKind kind, char closer, int closers) {
  std::size_t end = offset_ + 1;
  for (; end < text_.size(); end += text_[end] == '\\' ? 2U : 1U) {
    if (text_[end] == closer && --closers == 0) return take(kind, end + 1);
    if (text_[end] == '\n' && begins_statement(end + 1)) break;
  }
  const Token opener = take(TokenKind::unterminated, offset_ + 1);
  offset_ = std::min(end, text_.size());
  return opener;
}

Token Lexer::take_after_colon() {
  if (at(":=") || at(":<")) return take(TokenKind::define, offset_ + 2);
  if (at(":+")) return take(TokenKind::addendum, offset_ + 2);
  const std::size_t end = identifier_end(offset_ + 1);
  return take(end > offset_ + 1 ? TokenKind::keyword : TokenKind::other, end);
}

Token Lexer::take_after_percent() {
  if (at("%prefix") || at("%suffix")) return take(TokenKind::affix, offset_ + 7);
  const std::size_t next = text_.find_first_not_of(" \t", offset_ + 1);
  if (next == nowhere || text_[next] != '(') return take(TokenKind::other, offset_ + 1);
  return take_quoted(TokenKind::letter_set, ')', 2);
}

Token Lexer::next() {
  skip_spacing();
  const Token token = offset_ == text_.size() ? take(TokenKind::end, offset_) : take_by_first_byte();
  previous_ = token.kind;
  return token;
}

Token Lexer::next_value() {
  skip_spacing();
  if (offset_ == text_.size() || at("\"") || at("#|")) return next();
  if (begins_statement(offset_)) return take(TokenKind::other, offset_);
  std::size_t end = offset_;
  while (end < text_.size() && space_length(end) == 0 && text_[end] != ';' && text_[end] != '"') ++end;
  if (text_[end - 1] != '.') return take(TokenKind::identifier, end);
  return end == offset_ + 1 ? take(TokenKind::dot, end) : take(TokenKind::identifier, end - 1);
}

Token Lexer::take_by_first_byte() {
  if ((previous_ == TokenKind::affix || previous_ == TokenKind::affix_pattern) && at("(")) {
    return take_quoted(TokenKind::affix_pattern, ')');
  }
  switch (text_[offset_]) {
    case ':':
      return take_after_colon();
    case '%':
      return take_after_percent();
    case '"':
      if (at(R"(""")")) return take_delimited(TokenKind::docstring, 3, end_of(R"(""")", offset_ + 3));
      return take_quoted(TokenKind::string, '"');
    case '^':
      return take_quoted(TokenKind::regex, '$');
    case '#':
      if (at("#|")) return take_delimited(TokenKind::other, 2, nowhere);
      return take(TokenKind::coreference, identifier_end(offset_ + 1));
    case '\'':
      return take(TokenKind::symbol, identifier_end(offset_ + 1));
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
      return at("...") ? take(TokenKind::ellipsis, offset_ + 3) : take(TokenKind::dot, offset_ + 1);
    case '=':
    case '|':
      return take(TokenKind::other, offset_ + 1);
    default:
      return take(TokenKind::identifier, identifier_end(offset_ + 1));
  }
}

}  // namespace lingcp::latcode::tdl
