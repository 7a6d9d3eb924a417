#pragma once
// Compiles a phrase-structure rule to clauses. The chart must supply each daughter, so the rule is cut at the
// dot before each, and each stretch from one dot to the next becomes a predicate. The variables that several
// stretches share are passed as their first arguments, which are called slots. The last stretch also builds
// the mother.

#include "chart/phrase_grammar.hpp"
#include "chart/quick_check.hpp"
#include "program/program.hpp"

namespace lingcp::tfs::detail {

struct CompiledRule {
  /// The place before a daughter or a list of daughters, where the chart must supply edges.
  struct Dot {
    /// For a list of daughters, the slot of the list.
    std::optional<std::size_t> list;

    /// Of the slots and the daughter. It matches the daughter, unless that was in a list, and goes on to the
    /// next dot.
    PredicateId then;
    /// Of the same arguments, and never run: all that may be demanded of the daughter before it is tried.
    PredicateId outline;
    /// The slots that the parts before it have met.
    std::vector<std::size_t> filled_slots;
    /// Set by the parser.
    QuickCheck::Demand demand{};
  };

  static constexpr std::size_t mother_slot = 0;

  std::string name;
  std::size_t slots = 1;
  /// Goes to the first dot, and ignores its daughter.
  PredicateId start{};
  std::vector<Dot> dots;
};

CompiledRule compile_rule(Program& program, const PhraseRule& rule, SideEffects side_effects);

}  // namespace lingcp::tfs::detail
