#pragma once

#include <string>
#include <string_view>

#include <lingcp/latcode/tdl_syntax.hpp>
#include <lingcp/textio/input.hpp>

#include "tdl/lexer.hpp"

namespace lingcp::latcode::tdl {

/// A parser's view of a file: the current token and the one after it. Failing throws `textio::Error`.
class Tokens {
 public:
  explicit Tokens(const textio::Source& source, std::size_t offset = 0)
      : source_(source), lexer_(source.text(), offset), current_(lexer_.next()), following_(lexer_.next()) {}

  /// A second view of the file, which begins at a token that this one has passed.
  [[nodiscard]] Tokens again_from(const Token& token) const { return Tokens(source_, token.offset); }

  [[nodiscard]] const Token& current() const { return current_; }
  [[nodiscard]] const Token& following() const { return following_; }
  [[nodiscard]] const Lexer& lexer() const { return lexer_; }
  [[nodiscard]] std::size_t previous_end() const { return previous_end_; }

  [[nodiscard]] bool at(TokenKind kind) const { return current_.kind == kind; }
  [[nodiscard]] bool at(std::string_view mark) const { return current_.text == mark; }
  [[nodiscard]] bool at_definition() const {
    return at(TokenKind::identifier) &&
           (following_.kind == TokenKind::define || following_.kind == TokenKind::addendum);
  }
  [[nodiscard]] bool at_directive() const;
  /// Where a faulty statement surely ends.
  [[nodiscard]] bool at_boundary() const;

  Token advance();
  bool skip(TokenKind kind);
  Name take_name();
  /// At a key and its ":=": moves past them and the values, which are not split as other tokens are.
  std::vector<Token> take_values();
  /// At an opening bracket: moves past its partner.
  void skip_brackets();

  [[noreturn]] void fail(std::size_t offset, std::string message) const;
  [[noreturn]] void fail_expecting(const std::string& expected) const;
  /// Where `expected` or the partner of the bracket should stand.
  [[noreturn]] void fail_within(const Token& opener, const std::string& expected) const;

 private:
  const textio::Source& source_;
  Lexer lexer_;
  Token current_;
  Token following_;
  std::size_t previous_end_ = 0;
};

std::string_view closer_of(std::string_view opener);
/// The first line of `text`, for a message.
std::string in_quotes(std::string_view text);
/// The text of a token without so many bytes at each end.
std::string_view inside(const Token& token, std::size_t mark_length = 1);
/// In lower case and without the colon, which the oldest grammars leave out.
std::string directive_word(const Token& token);

}  // namespace lingcp::latcode::tdl
