#pragma once

#include <optional>
#include <random>
#include <string>

#include "propagation/workspace.hpp"

namespace lingcp::cp::detail {

/// The first case of the phase's next distribution step; nothing when the phase is over.
std::optional<Constraint> next_decision(const Phase& phase, const ModelSpace& space, std::mt19937_64& random);

struct SearchPlan {
  /// The model's phases, two for whatever variables they leave open, and then those for witnesses.
  std::vector<Phase> phases;
  std::size_t first_witness_phase = 0;
};
SearchPlan search_plan(const ModelData& model);

/// "E = 5" or "2 ∉ S"; nothing for a decision on more than one variable.
std::optional<std::string> describe(const Constraint& decision, const ModelData& model);

}  // namespace lingcp::cp::detail
