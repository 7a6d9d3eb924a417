#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/textio/input.hpp>

namespace lingcp::dependency::detail {

struct Token {
  /// A line break is `end_of_line` before an indented line, and otherwise `end_of_statement`.
  enum class Kind { name, string, symbol, end_of_line, end_of_statement };
  Kind kind;
  /// For a string, without its quotes and escapes.
  std::string text;
  std::size_t offset;
};

/// Whether it cannot name a value, a feature or a class.
bool is_keyword(std::string_view name);

/// With a hyphen for each character that a name cannot have.
std::string as_name(std::string_view text);

/// A cursor over the tokens of one grammar file. Mistakes throw `textio::Error`.
class Tokens {
 public:
  explicit Tokens(const textio::Source& source);

  [[nodiscard]] bool done() const { return next_ == tokens_.size(); }
  [[nodiscard]] const Token& peek() const { return done() ? tokens_.back() : tokens_[next_]; }
  [[nodiscard]] bool at(Token::Kind kind) const { return peek().kind == kind; }
  /// Whether this keyword or symbol is next.
  [[nodiscard]] bool at(std::string_view text) const {
    return !at(Token::Kind::string) && peek().text == text;
  }
  [[nodiscard]] bool at_line_break() const {
    return at(Token::Kind::end_of_line) || at(Token::Kind::end_of_statement);
  }

  /// Steps over the next token if it is this one.
  template <class What>
  bool accept(const What& what) {
    if (done() || !at(what)) return false;
    ++next_;
    return true;
  }
  void expect(std::string_view text);
  const Token& expect(Token::Kind kind, std::string_view expected);

  [[nodiscard]] textio::Location location_of(const Token& token) const {
    return source_.location_of(token.offset);
  }
  [[noreturn]] void fail(const Token& token, std::string message) const;
  /// "expected ..., not ...", with a suggestion if the next token is close to one of `keywords`.
  [[noreturn]] void fail_expecting(std::string_view expected,
                                   const std::vector<std::string>& keywords = {}) const;

 private:
  const textio::Source& source_;
  /// Unless there are none, the last is `end_of_statement`.
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
};

}  // namespace lingcp::dependency::detail
