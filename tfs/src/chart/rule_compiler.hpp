#pragma once
// A rule becomes a predicate for each stretch between two of its daughters. What the stretches share is
// passed in slots.

#include "chart/phrase_grammar.hpp"
#include "chart/quick_check.hpp"
#include "program/program.hpp"

namespace lingcp::tfs::detail {

struct CompiledRule {
  /// A place in the rule where the chart must supply edges.
  struct Gap {
    /// For a list of daughters, the slot of the list.
    std::optional<std::size_t> list;

    /// Of the slots and the daughter. It matches the daughter, unless that was in a list, and goes on to the
    /// next gap.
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
  /// Goes to the first gap, and ignores its daughter.
  PredicateId start{};
  std::vector<Gap> gaps;
};

CompiledRule compile_rule(Program& program, const PhraseRule& rule, SideEffects side_effects);

}  // namespace lingcp::tfs::detail
