#pragma once

#include <array>
#include <memory>
#include <vector>

#include <lingcp/cp/record.hpp>
#include <lingcp/cp/store.hpp>

#include "parser/candidates.hpp"

namespace lingcp::dependency::detail {

/// One tree, with a variable of each kind for each word. Words count from 0, and the root's head is `top`.
struct TreeVariables {
  std::vector<cp::IntVar> heads;
  /// The role or field: a feature of the word.
  std::vector<cp::IntVar> labels;
  /// The valency slot that the word fills, as a position in `LayerSlots`. It stands for the paper's w ∈
  /// ρ(w′), together with the entry of w′.
  std::vector<cp::IntVar> slots{};
  /// Only if a principle or a condition looks at them.
  std::vector<cp::SetVar> yields{};
};

/// The variables of a sentence's model.
struct ParseVariables {
  Candidates candidates;
  /// For each word, and for the top: its selector N_w, and its features.
  std::vector<cp::IntVar> entries{};
  std::vector<cp::RecordVar> features{};
  /// The topology has no variables unless the order is topological.
  std::array<TreeVariables, 2> trees{};
  /// For each word, the roles ρ with ρ(w) ≠ ∅. Only if a condition looks at them.
  std::vector<cp::SetVar> daughter_roles{};

  [[nodiscard]] const TreeVariables& operator[](Layer layer) const { return trees[index_of(layer)]; }
  /// Reuses the memory of `analysis`.
  void read(const cp::Solution& solution, Analysis& analysis) const;
};

}  // namespace lingcp::dependency::detail
