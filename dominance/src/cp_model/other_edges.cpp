#include "cp_model/other_edges.hpp"

#include <map>

#include "chart/reading_rules.hpp"

namespace lingcp::dominance::detail {
namespace {

using Edge = Constraint::Edge;

/// Edges, and the nodes among their ends that are adrift.
struct Group {
  std::vector<Edge> edges;
  std::vector<NodeId> adrift;
};

/// No two groups share a node that is adrift.
std::vector<Group> groups_of(const Graph& graph) {
  std::vector<Group> groups;
  std::map<NodeId, std::size_t> group_of;
  for (const Edge& edge : graph.constraint.edges()) {
    if (is_reading_rule(graph, edge)) continue;
    Group joined{{edge}, {}};
    for (const NodeId end : {edge.from, edge.to}) {
      if (!graph.is_adrift(end)) continue;
      const auto [known, is_new] = group_of.try_emplace(end, groups.size());
      if (is_new) joined.adrift.push_back(end);
      if (known->second == groups.size()) continue;
      const Group earlier = std::exchange(groups[known->second], {});
      joined.edges.insert(joined.edges.end(), earlier.edges.begin(), earlier.edges.end());
      joined.adrift.insert(joined.adrift.end(), earlier.adrift.begin(), earlier.adrift.end());
      for (const NodeId node : earlier.adrift) group_of[node] = groups.size();
    }
    groups.push_back(std::move(joined));
  }
  std::erase_if(groups, [](const Group& group) { return group.edges.empty(); });
  return groups;
}

/// Stops counting once it is past the limit.
std::size_t placements_of(const Group& group, std::size_t places) {
  std::size_t count = 1;
  for (std::size_t node = 0; node < group.adrift.size() && count <= most_placements; ++node) count *= places;
  return count;
}

/// A node on the way from `high` down to `low` must have `low` in its body.
cp::Constraint passes_only_bodies(const NodeVariables& nodes, NodeId high, NodeId low,
                                  const std::vector<NodeId>& labelled) {
  std::vector<cp::Constraint> conditions;
  for (const NodeId node : labelled) {
    std::vector<cp::Constraint> ways{nodes.holds(high, ~dominance, node),
                                     nodes.holds(node, ~Relations::above, low)};
    if (const auto body = nodes.problem().constraint()[node].body)
      ways.push_back(nodes.holds(*body, dominance, low));
    conditions.push_back(cp::any_of(std::move(ways)));
  }
  return cp::all_of(std::move(conditions));
}

/// The digits of `placement` say on which labelled node each node that is adrift lies.
cp::Constraint edges_hold(const NodeVariables& nodes, const Group& group, const std::vector<NodeId>& labelled,
                          std::size_t placement) {
  const auto place_of = [&](NodeId node) {
    std::size_t digits = placement;
    for (const NodeId adrift : group.adrift) {
      if (adrift == node) return labelled[digits % labelled.size()];
      digits /= labelled.size();
    }
    return node;
  };
  std::vector<cp::Constraint> conditions;
  for (const Edge& edge : group.edges) {
    conditions.push_back(nodes.holds(place_of(edge.from), edge.relations, place_of(edge.to)));
    if (edge.is_qeq)
      conditions.push_back(passes_only_bodies(nodes, place_of(edge.from), place_of(edge.to), labelled));
  }
  return cp::all_of(std::move(conditions));
}

}  // namespace

bool has_too_many_placements(const Graph& graph) {
  const std::size_t places = graph.labelled_nodes().size();
  return std::ranges::any_of(
      groups_of(graph), [&](const Group& group) { return placements_of(group, places) > most_placements; });
}

void post_other_edges(cp::Model& model, const NodeVariables& nodes) {
  const Graph& graph = nodes.problem().graph();
  const std::vector<NodeId> labelled = graph.labelled_nodes();
  for (const Group& group : groups_of(graph)) {
    std::vector<cp::Constraint> clauses;
    for (std::size_t placement = placements_of(group, labelled.size()); placement-- > 0;)
      clauses.push_back(edges_hold(nodes, group, labelled, placement));
    model.post(cp::any_of(std::move(clauses)));
  }
}

}  // namespace lingcp::dominance::detail
