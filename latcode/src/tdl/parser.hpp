#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <lingcp/textio/input.hpp>

#include "tdl/lexer.hpp"

namespace lingcp::latcode::tdl {

struct Name {
  std::string text;
  textio::Location location;
};

struct Definition {
  Name name;
  bool is_addendum = false;
  std::vector<Name> supertypes;
};
struct Include {
  Name file;
};
/// Blocks are named by their keyword, such as ":type".
struct Begin {
  Name block;
};
struct End {
  Name block;
};
/// A statement that has no bearing on the hierarchy.
struct Irrelevant {};
using Statement = std::variant<Definition, Include, Begin, End, Irrelevant, textio::Diagnostic>;

/// Reads the statements of one file. Within brackets it checks only that they balance.
class Parser {
 public:
  explicit Parser(const textio::Source& source);

  /// Nothing at the end. After a syntax error, which comes as a diagnostic, it goes on with the next
  /// statement.
  std::optional<Statement> next();

 private:
  Statement statement();
  Statement directive();
  Statement definition();
  bool conjunction(Definition& definition);
  void term(Definition& definition);
  void skip_brackets();
  void skip_docstrings();
  void skip_options();
  void expect_dot(const std::string& what);
  void recover(std::size_t statement_start);

  Token advance();
  [[nodiscard]] bool at(TokenKind kind) const { return token_.kind == kind; }
  [[nodiscard]] bool at_definition() const;
  [[nodiscard]] bool at_directive() const;
  [[nodiscard]] Name name_of(const Token& token) const;
  [[noreturn]] void fail(std::size_t offset, std::string message) const;
  [[noreturn]] void fail_expecting(const std::string& expected) const;

  const textio::Source& source_;
  Lexer lexer_;
  Token token_;
  Token following_;
  std::size_t previous_end_ = 0;
};

}  // namespace lingcp::latcode::tdl
