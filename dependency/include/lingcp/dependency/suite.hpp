#pragma once
// Judged sentences, as a regression suite for a grammar. docs/reference/dependency.md has the format.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <lingcp/dependency/grammar.hpp>

namespace lingcp::dependency {

struct Judgement {
  struct Role {
    std::string form;
    std::string role;
  };

  std::string sentence;
  /// The number of parses; nothing for "at least one".
  std::optional<std::uint64_t> parses;
  /// In every parse, some word of that form has that role.
  std::vector<Role> roles;
  textio::Location location;
};

/// Reads the row that starts at `location`; nothing for a comment or a blank line. Throws `textio::Error`.
std::optional<Judgement> judgement_from_text(std::string_view row, const textio::Location& location = {});

/// A judgement, or why the row is none.
using SuiteRow = std::variant<Judgement, textio::Diagnostic>;

/// Reads a whole suite, also as a spreadsheet saves it: with commas or semicolons, and with a title and
/// headings. Throws `textio::Error` if the file cannot be decoded.
std::vector<SuiteRow> read_suite(textio::TextStream text);

/// How the grammar departs from the judgement; nothing if it agrees. Throws `textio::Error` if there is no
/// verdict, because a word is unknown or a limit stopped the search. The limit on solutions is ignored.
std::optional<std::string> disagreement(const Grammar& grammar, const Judgement& judgement,
                                        SearchOptions options = {});

}  // namespace lingcp::dependency
