#pragma once

#include <functional>

#include <lingcp/tfs/grammar.hpp>
#include <lingcp/tfs/interpreter.hpp>

namespace lingcp::cli {

/// What the prompt talks to. Each takes a text and its name.
struct Respondent {
  std::function<Solutions<tfs::Answer>(const std::string&, const std::string&, const SearchOptions&)> solve;
  /// Without it, all that is typed is a goal.
  std::function<Outcome(const std::string&, const std::string&, const SearchOptions&)> load{};
  std::function<bool()> has_halted = [] { return false; };
  /// Whether a backslash in quotes escapes the next character, as in Prolog and not in LiLFeS.
  bool has_escapes = false;
};

Respondent respondent_of(tfs::Interpreter& interpreter);
Respondent respondent_of(const tfs::Grammar& grammar);

/// Reads goals and declarations from standard input, until it ends or the program halts.
void run_prompt(const Respondent& respondent, const SearchOptions& limits,
                const std::function<void(const textio::Diagnostic&)>& on_error);

}  // namespace lingcp::cli
