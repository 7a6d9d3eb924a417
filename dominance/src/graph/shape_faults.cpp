#include "graph/shape_faults.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "graph/mrs_translation.hpp"

namespace lingcp::dominance::detail {
namespace {

std::string described(const Graph& graph, const std::vector<NodeId>& nodes) {
  std::vector<std::string> descriptions;
  descriptions.reserve(nodes.size());
  for (const NodeId node : nodes) descriptions.push_back(describe(graph, node));
  return listed(descriptions);
}

std::string cycle_through(const Graph& graph, NodeId start) {
  std::vector<NodeId> cycle{start};
  for (NodeId node = *graph.mother[index_of(start)]; node != start; node = *graph.mother[index_of(node)]) {
    cycle.push_back(node);
  }
  return described(graph, cycle) +
         (cycle.size() == 1 ? " is its own argument" : " are arguments of each other");
}

/// Two holes can share a target only if one lies under the other.
std::vector<std::string> contested_targets(const Graph& graph) {
  std::map<std::pair<std::uint32_t, NodeId>, std::vector<NodeId>> claims;
  for (const Constraint::Edge& edge : graph.constraint.edges()) {
    if (!graph.is_hole(edge.from) || !includes(dominance, edge.relations)) continue;
    // A qeq leaves no room for another hole's fragment above its target, unless by a quantifier's body.
    const bool is_exclusive =
        edge.is_qeq && graph.constraint[*graph.mother[index_of(edge.from)]].body != edge.from;
    for (const std::uint32_t group : {*graph.fragment[index_of(edge.from)], UINT32_MAX}) {
      if (group == UINT32_MAX && !is_exclusive) continue;
      std::vector<NodeId>& holes = claims[{group, edge.to}];
      if (std::ranges::count(holes, edge.from) == 0) holes.push_back(edge.from);
    }
  }
  std::map<NodeId, std::vector<NodeId>> contests;
  for (const auto& [key, holes] : claims) {
    if (holes.size() > std::max<std::size_t>(contests[key.second].size(), 1)) contests[key.second] = holes;
  }
  std::vector<std::string> faults;
  for (const auto& [target, holes] : contests) {
    if (holes.empty()) continue;
    faults.push_back(fmt::format("{} each claim {}, which can be in only one place", described(graph, holes),
                                 describe(graph, target)));
  }
  return faults;
}

std::string too_few_holes(const Graph& graph) {
  std::vector<bool> has_place(graph.roots.size());
  for (const NodeId hole : graph.holes) has_place[*graph.fragment[index_of(hole)]] = true;
  for (const Constraint::Edge& edge : graph.constraint.edges()) {
    const auto target = graph.fragment[index_of(edge.to)];
    if (target && !graph.is_labelled(edge.from)) has_place[*target] = true;
  }
  std::vector<NodeId> homeless = graph.roots;
  std::erase_if(homeless, [&](NodeId root) { return has_place[*graph.fragment[index_of(root)]]; });
  std::string sum =
      fmt::format("{} fragments need {} to form one tree, and there {} {}", graph.roots.size(),
                  graph.roots.size() == 2 ? "1 hole" : fmt::format("{} holes", graph.roots.size() - 1),
                  graph.holes.size() == 1 ? "is" : "are", graph.holes.size());
  if (homeless.empty()) return sum;
  return fmt::format("{} {} no place: {}", described(graph, homeless), homeless.size() == 1 ? "has" : "have",
                     sum);
}

std::string too_many_holes(const Graph& graph) {
  std::vector<NodeId> idle = graph.holes;
  std::erase_if(idle, [&](NodeId hole) {
    return graph.constraint[*graph.mother[index_of(hole)]].body == hole ||
           std::ranges::count(graph.constraint.edges(), hole, &Constraint::Edge::from) > 0;
  });
  const std::string sum = fmt::format("the fragments can fill only {} of the {} holes",
                                      graph.roots.size() - 1, graph.holes.size());
  return idle.empty() ? sum : fmt::format("nothing is meant to fill {}: {}", described(graph, idle), sum);
}

}  // namespace

std::string listed(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += items[i];
  }
  return text;
}

std::vector<std::string> shape_faults(const Graph& graph) {
  if (graph.is_ill_formed()) return graph.origin->faults;
  if (graph.second_mother) {
    const auto [child, mother] = *graph.second_mother;
    return {fmt::format("{} is an argument twice, of {}", graph.constraint[child].name,
                        described(graph, {*graph.mother[index_of(child)], mother}))};
  }
  if (graph.on_cycle) return {cycle_through(graph, *graph.on_cycle)};
  if (graph.roots.empty()) return {"there is no labelled node to make a tree of"};
  std::vector<std::string> faults = contested_targets(graph);
  if (!faults.empty() || graph.may_have_readings()) return faults;
  return {graph.roots.size() > graph.holes.size() ? too_few_holes(graph) : too_many_holes(graph)};
}

}  // namespace lingcp::dominance::detail
