#pragma once

#include <vector>

#include <lingcp/cp/model.hpp>
#include <lingcp/dominance/reading.hpp>

#include "graph/graph.hpp"

namespace lingcp::dominance::detail {

/// A dominance constraint as finite-set constraints (Koller and Niehren, section 4.2).
///
/// The paper gives each variable an identity and a choice variable with every other. To enumerate readings of
/// a constraint whose holes only dominate labelled nodes, that is needed for the labelled nodes alone: a hole
/// is then just its `eqdown` set. This leaves a quarter of the pairs, and far fewer open sets.
class SetEncoding {
 public:
  /// `relations` is `readings` with an identity for every node, as `relations_in` needs.
  enum class Goal { models, relations, readings };

  /// If `monitor` stops it, the model is left without solutions.
  SetEncoding(Problem problem, Goal goal, SearchMonitor& monitor);

  [[nodiscard]] const cp::Model& model() const { return model_; }
  [[nodiscard]] RelationTable relations_in(const cp::Store& store) const;
  void read(const cp::Solution& solution, Reading& reading) const;

 private:
  /// The nodes that are equal to X, strictly below it, strictly above it, and disjoint from it.
  struct Regions {
    cp::SetVar eq, down, up, disj, eqdown, equp;
  };

  [[nodiscard]] const Regions& of(NodeId node) const { return regions_[index_of(node)]; }
  [[nodiscard]] bool has_id(NodeId node) const { return ids_.contains(static_cast<int>(node)); }
  [[nodiscard]] cp::IntSet ids_where(bool (Graph::*property)(NodeId) const) const;

  void add_regions(NodeId node);
  void add_labelling(NodeId node);
  void add_edge(const Constraint::Edge& edge);
  void add_qeq(NodeId high, NodeId low);
  void add_reading_conditions();
  void add_treeness(NodeId x, NodeId y, Relations allowed);
  void add_distribution();

  [[nodiscard]] cp::Constraint holds(NodeId x, Relations relation, NodeId y) const;
  [[nodiscard]] cp::Constraint fails(NodeId x, Relations relation, NodeId y) const;
  [[nodiscard]] cp::Constraint same_node(NodeId x, NodeId y) const;
  [[nodiscard]] cp::Constraint same_regions(NodeId x, NodeId y) const;
  [[nodiscard]] cp::Constraint within_one_child(NodeId x, NodeId y) const;
  [[nodiscard]] cp::Constraint dominates(NodeId x, NodeId y) const;

  struct Choice {
    NodeId x;
    NodeId y;
    /// Its value is a position in `four_relations`.
    cp::IntVar variable;
  };

  Problem problem_;
  const Graph& graph_;
  Goal goal_;
  bool labelled_ids_only_;
  cp::IntSet ids_;
  cp::Model model_;
  std::vector<Regions> regions_;
  std::vector<Choice> choices_;
};

}  // namespace lingcp::dominance::detail
