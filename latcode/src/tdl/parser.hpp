#pragma once

#include <optional>
#include <string>
#include <variant>

#include "tdl/tokens.hpp"

namespace lingcp::latcode::tdl {

struct Include {
  Name file;
};
/// Environments are named by their keyword, such as ":type".
struct Begin {
  Name keyword;
  std::string status;
};
struct End {
  Name keyword;
};
/// The definition of a template, or a directive that defines nothing.
struct Irrelevant {};
struct SyntaxError {
  textio::Diagnostic diagnostic;
  /// A string or comment without an end may have swallowed any statement.
  bool is_unterminated = false;
};
using Statement = std::variant<Definition, LetterSet, Setting, Include, Begin, End, Irrelevant, SyntaxError>;

/// Reads the statements of one file.
class Parser {
 public:
  explicit Parser(const textio::Source& source) : tokens_(source) {}

  /// Nothing at the end. After a syntax error it goes on with the next statement. In a config, ":=" makes a
  /// setting.
  std::optional<Statement> next(EnvironmentKind environment);
  [[nodiscard]] const std::vector<NestedComment>& nested_comments() const {
    return tokens_.lexer().nested_comments();
  }

 private:
  Statement statement(EnvironmentKind environment);
  Statement directive();
  Statement environment_mark(bool is_begin);
  Statement definition();
  Setting setting();
  LetterSet letter_set();
  Affix affix();
  void body(Definition& definition);
  void docstrings(Definition& definition);
  void skip_arguments();
  void expect_dot(const char* what, std::string_view name, const char* expected = "the final '.'");
  void recover(std::size_t statement_start);

  Tokens tokens_;
};

}  // namespace lingcp::latcode::tdl
