#pragma once
// A phrase-structure grammar, as a reader hands it to the chart parser.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "program/goal.hpp"

namespace lingcp::tfs::detail {

/// The parts of a rule share their variables, and are tried from left to right. The mother comes last.
struct PhraseRule {
  struct Part {
    enum class Kind : std::uint8_t {
      /// `description` describes one daughter, or a list of daughters whose length is known by then.
      daughter,
      daughters,
      goal,
    };
    Kind kind = Kind::daughter;
    Description description{};
    Goal goal{};
  };

  std::string name;
  Description mother;
  std::vector<Part> parts;
};

/// Whether goals can do more than unify. If so, they must run even in an attempt that is bound to fail.
enum class SideEffects : std::uint8_t { none, possible };

struct PhraseGrammar {
  /// Each entry has one root, and no goal of it is left to run unless it waits.
  std::map<std::string, std::vector<StoredStructure>, std::less<>> lexicon;
  std::vector<StoredStructure> empty_categories;
  std::vector<PhraseRule> rules;
  /// Needed only by a list of daughters.
  std::optional<ListTypes> lists;
  SideEffects side_effects = SideEffects::none;
};

}  // namespace lingcp::tfs::detail
