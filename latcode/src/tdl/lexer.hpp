#pragma once

#include <cstddef>
#include <string_view>

namespace lingcp::latcode::tdl {

enum class TokenKind {
  identifier,
  /// :begin, :type, :include and the like.
  keyword,
  /// := and the older :<
  define,
  /// :+
  addendum,
  string,
  docstring,
  /// A coreference, 'symbol or regular expression.
  value,
  /// @name
  template_call,
  /// %prefix or %suffix, with its patterns.
  affix,
  /// %(letter-set ...) or %(wild-card ...)
  letter_set,
  open,
  close,
  conjunction,
  comma,
  dot,
  other,
  /// A string, comment or pattern that has no end; the text is its opening.
  unterminated,
  end,
};

struct Token {
  TokenKind kind = TokenKind::end;
  std::string_view text;
  std::size_t offset = 0;
};

/// Splits TDL into tokens and drops comments. A copy reads ahead without moving the original.
class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}
  Token next();

 private:
  [[nodiscard]] bool at(std::string_view prefix) const { return text_.substr(offset_).starts_with(prefix); }
  [[nodiscard]] std::size_t space_length(std::size_t offset) const;
  [[nodiscard]] std::size_t identifier_end(std::size_t from) const;
  [[nodiscard]] std::size_t end_of(std::string_view closer, std::size_t from) const;
  [[nodiscard]] std::size_t block_comment_end() const;
  [[nodiscard]] std::size_t affix_end() const;
  void skip_spacing();
  Token take(TokenKind kind, std::size_t end);
  Token take_delimited(TokenKind kind, std::size_t opener_length, std::size_t end);
  Token take_after_colon();
  Token take_after_percent();

  std::string_view text_;
  std::size_t offset_ = 0;
};

}  // namespace lingcp::latcode::tdl
