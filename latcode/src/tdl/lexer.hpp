#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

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
  regex,
  coreference,
  /// 'name
  symbol,
  /// %prefix or %suffix
  affix,
  /// (match replacement), after an affix.
  affix_pattern,
  /// %(letter-set ...) or %(wild-card ...)
  letter_set,
  open,
  close,
  conjunction,
  comma,
  dot,
  ellipsis,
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

/// A block comment with another "#|" inside, which ACE and TdlRFC end in different places.
struct NestedComment {
  std::size_t offset = 0;
  bool is_read_as_nested = false;
};

/// Drops each backslash that escapes a character.
std::string unescaped(std::string_view text);

/// Splits TDL into tokens and drops comments.
class Lexer {
 public:
  explicit Lexer(std::string_view text, std::size_t offset = 0) : text_(text), offset_(offset) {}
  Token next();
  /// The next value of a setting: a string, or a word that may hold dots, as a file name does. It is a token
  /// of no text and of the kind `other` where a statement begins.
  Token next_value();
  [[nodiscard]] const std::vector<NestedComment>& nested_comments() const { return nested_comments_; }

 private:
  [[nodiscard]] bool at(std::string_view prefix) const { return text_.substr(offset_).starts_with(prefix); }
  [[nodiscard]] std::size_t space_length(std::size_t offset) const;
  [[nodiscard]] std::size_t identifier_end(std::size_t from) const;
  [[nodiscard]] std::size_t end_of(std::string_view closer, std::size_t from) const;
  [[nodiscard]] std::size_t balanced_comment_end() const;
  [[nodiscard]] bool begins_statement(std::size_t offset) const;
  std::size_t block_comment_end();
  void skip_spacing();
  Token take(TokenKind kind, std::size_t end);
  Token take_delimited(TokenKind kind, std::size_t opener_length, std::size_t end);
  Token take_quoted(TokenKind kind, char closer, int closers = 1);
  Token take_after_colon();
  Token take_after_percent();
  Token take_by_first_byte();

  std::string_view text_;
  std::size_t offset_;
  TokenKind previous_ = TokenKind::end;
  /// Comments that begin before this are not tried for nesting again, which keeps the time linear.
  std::size_t nesting_tried_to_ = 0;
  std::vector<NestedComment> nested_comments_;
};

}  // namespace lingcp::latcode::tdl
