#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "cp_model/positions.hpp"

namespace lingcp::dominance::detail {

/// The variables of a `ScopeView`. All are derived: the regions from the relations, those from the positions,
/// and those from the plugs.
class NodeVariables {
 public:
  /// There is a variable for each pair of nodes, and its declaration takes some 150 bytes.
  static constexpr std::size_t most_nodes = 2000;

  /// Without `plugs`, the problem has no reading.
  static std::shared_ptr<const NodeVariables> declare(cp::Model& model, Problem problem,
                                                      std::optional<Plugs> plugs);
  NodeVariables(Problem problem, std::optional<Plugs> plugs);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const std::optional<Plugs>& plugs() const { return plugs_; }

  // These take no node that is adrift.
  [[nodiscard]] cp::IntVar relation(NodeId x, NodeId y) const {
    return relations_[index_of(x) * regions_.size() + index_of(y)];
  }
  [[nodiscard]] cp::Constraint holds(NodeId x, Relations relations, NodeId y) const;
  /// The nodes to which `x` stands in that one relation.
  [[nodiscard]] cp::SetVar region(NodeId x, Relations relation) const;

 private:
  using Self = std::shared_ptr<NodeVariables>;
  static void declare_positions(cp::Model& model, const Self& self);
  static void declare_node(cp::Model& model, const Self& self, NodeId x, const cp::IntSet& nodes);

  [[nodiscard]] cp::Constraint define_region(cp::SetVar region, NodeId x, Relations relation) const;
  [[nodiscard]] cp::IntExpr relation_by_position(NodeId x, NodeId y) const;
  [[nodiscard]] cp::IntExpr relation_under(Slot slot, NodeId high, NodeId low, Relations strict) const;

  Problem problem_;
  const Graph& graph_;
  std::optional<Plugs> plugs_;
  Positions positions_;
  std::vector<cp::IntVar> pairs_;
  std::vector<cp::IntVar> relations_;
  std::vector<std::array<cp::SetVar, 4>> regions_;
};

}  // namespace lingcp::dominance::detail
