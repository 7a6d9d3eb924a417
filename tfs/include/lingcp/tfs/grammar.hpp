#pragma once
// Parsing with grammars in the language of ALE. See docs/reference/hpsg-parsing.md, and docs/reference/ale.md
// for the language.

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lingcp/cp/solutions.hpp>
#include <lingcp/textio/input.hpp>
#include <lingcp/textio/unknown_words.hpp>
#include <lingcp/tfs/interpreter.hpp>
#include <lingcp/tfs/parse.hpp>

namespace lingcp::tfs {

namespace detail {
class GrammarState;
struct RootDescription;
struct Sentence;
struct GrammarGoal;
}  // namespace detail

/// The limits of a parse whose `SearchOptions` have none. They stop rules that apply without end.
constexpr std::uint64_t default_edge_limit = 500'000;
constexpr std::size_t default_chart_bytes = std::size_t{1} << 30U;

/// Which constituents get their sign as a matrix. That takes far longer than to parse.
enum class Signs : std::uint8_t { none, root, all };

using textio::UnknownWords;

/// A sentence whose words have been looked up, for `lingcp::solve`. It keeps its grammar alive.
class ParseProblem {
 public:
  explicit ParseProblem(std::shared_ptr<const detail::Sentence> sentence) : sentence_(std::move(sentence)) {}
  /// As the lexicon spells them.
  [[nodiscard]] const std::vector<std::string>& words() const;
  [[nodiscard]] const detail::Sentence& sentence() const { return *sentence_; }

 private:
  std::shared_ptr<const detail::Sentence> sentence_;
};

/// A goal on the definite clauses of a grammar, for `lingcp::solve`. It keeps its grammar alive.
class GoalProblem {
 public:
  explicit GoalProblem(std::shared_ptr<const detail::GrammarGoal> goal) : goal_(std::move(goal)) {}
  [[nodiscard]] const detail::GrammarGoal& goal() const { return *goal_; }

 private:
  std::shared_ptr<const detail::GrammarGoal> goal_;
};

struct GrammarOptions {
  /// Gets the warnings, and the errors that lose one statement and let the reading go on. Without it,
  /// warnings are dropped and the first error is thrown.
  std::function<void(const textio::Diagnostic&)> on_diagnostic{};
  /// What the grammar's goals write.
  std::function<void(std::string_view)> on_output{};
  /// For the goals and lexical rules that run while the grammar is read. To reach one is an error.
  SearchOptions limits{};
};

/// A grammar and its chart. It does one thing at a time: to start a search, or to read a goal or description,
/// ends an open search as `Outcome::cancelled`. Copies share all this, so each thread reads its own grammar.
class Grammar {
 public:
  /// These two throw `textio::Error`. The files that a grammar consults are relative to `path` or `name`.
  static Grammar read(const std::filesystem::path& path, GrammarOptions options = {});
  static Grammar from_text(std::string text, std::string name = "<grammar>", GrammarOptions options = {});

  /// A copy whose parses must satisfy a description, such as `(phrase, subcat:[])`. Otherwise, as in ALE,
  /// every edge over the whole sentence is a parse. Throws `textio::Error`.
  [[nodiscard]] Grammar with_root(std::string description, std::string name = "<root>") const;

  /// Splits text into words. Capitals are lowered and punctuation is left out, unless the lexicon has them.
  /// Throws `UnknownWords`; positions count from `start`.
  [[nodiscard]] ParseProblem problem(std::string_view text, Signs signs = Signs::root,
                                     const textio::Location& start = {}) const;
  /// A goal such as `append(X, Y, [a, b])`; the full stop is optional. Throws `textio::Error`.
  [[nodiscard]] GoalProblem goal(std::string text, std::string name = "<goal>") const;

 private:
  explicit Grammar(std::shared_ptr<detail::GrammarState> state) : state_(std::move(state)) {}
  std::shared_ptr<detail::GrammarState> state_;
  std::shared_ptr<const detail::RootDescription> root_;
};

/// Every edge that the parser finds, with the limits and faults of `solve`. Only `Signs::all` gives signs.
Chart chart_of(const ParseProblem& problem, SearchOptions options = {});

/// Whether a text has the statements of ALE, such as `sub` and `--->`, rather than those of LiLFeS.
bool is_ale(const textio::Source& source);

}  // namespace lingcp::tfs

namespace lingcp {

/// Each derivation once. The chart is filled before the first parse, so a search that a limit cuts short
/// there gives none. A unit of work is an edge. A fault of a rule or goal throws `textio::Error`.
Solutions<tfs::Parse> solve(const tfs::ParseProblem& problem, SearchOptions options = {});
/// The answers in Prolog's order. A unit of work is some thousand calls.
Solutions<tfs::Answer> solve(const tfs::GoalProblem& problem, SearchOptions options = {});

}  // namespace lingcp
