#pragma once
// A grammar in the language of ALE, which docs/reference/ale.md describes.

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/textio/input.hpp>

#include "chart/phrase_grammar.hpp"
#include "machine/machine.hpp"
#include "output/snapshot.hpp"

namespace lingcp::tfs::detail::ale {

struct Context;

/// Whether a text has the statements of ALE, such as `sub` and `--->`, rather than those of LiLFeS.
bool is_ale_source(const textio::Source& source);

/// What goes to an empty function is dropped.
struct GrammarOptions {
  std::function<void(const textio::Diagnostic&)> on_diagnostic{};
  std::function<void(std::string_view)> on_output{};
  std::size_t memory_limit = Machine::default_bytes;
  /// Becomes the machine's `on_tick` before any goal runs. What it throws leaves the constructor, unless that
  /// is a `tfs::Error` or a `textio::Error`.
  std::function<void()> on_tick{};
};

struct CompiledGoal {
  /// It has one argument for each variable.
  PredicateId predicate;
  /// In the order of their first occurrence, without those that start with `_`.
  std::vector<std::string> variables;
};

class Grammar {
 public:
  /// Reads the source and the files that it consults, and builds the lexicon. An error goes to
  /// `on_diagnostic`, and loses only its own statement.
  Grammar(const textio::Source& source, GrammarOptions options);
  Grammar(const Grammar&) = delete;
  ~Grammar();

  /// The full stop is optional. These two throw `textio::Error`.
  CompiledGoal compile_goal(const textio::Source& text);
  /// A predicate of one argument, which holds once for each way in which that satisfies the description.
  PredicateId compile_description(const textio::Source& text);

  /// How many errors have gone to `on_diagnostic`.
  [[nodiscard]] std::size_t error_count() const;

  Program program;
  Machine machine;
  PhraseGrammar phrases;
  AvmStyle style;

 private:
  std::unique_ptr<Context> context_;
};

}  // namespace lingcp::tfs::detail::ale
