// Reasons for having no reading that need no search. They are tried from the plainest on: the labellings form
// no forest; a hole demands a node that it cannot have; two holes demand the same node; or the numbers do not
// fit, since a tree of n fragments plugs exactly n - 1 holes. An edge by which a hole demands a node under it
// is called a claim here.

#include "graph/shape_faults.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "graph/mrs_translation.hpp"

namespace lingcp::dominance::detail {
namespace {

std::string described(const Graph& graph, const std::vector<NodeId>& nodes) {
  std::vector<std::string> descriptions;
  descriptions.reserve(nodes.size());
  for (const NodeId node : nodes) descriptions.push_back(describe(graph, node));
  return listed_briefly(std::move(descriptions));
}

std::string cycle_through(const Graph& graph, NodeId start) {
  std::vector<NodeId> cycle{start};
  for (NodeId node = *graph.mother[index_of(start)]; node != start; node = *graph.mother[index_of(node)]) {
    cycle.push_back(node);
  }
  return described(graph, cycle) +
         (cycle.size() == 1 ? " is its own argument" : " are arguments of each other");
}

bool is_body(const Graph& graph, NodeId node) {
  const auto mother = graph.mother[index_of(node)];
  return mother && graph.constraint[*mother].body == node;
}

/// Whether a hole, or a top that is one, demands a node under it.
bool is_claim(const Graph& graph, const Constraint::Edge& edge) {
  const bool is_top = graph.constraint.root() == edge.from && graph.is_loose(edge.from);
  return (is_top || graph.is_hole(edge.from)) && includes(dominance, edge.relations);
}

/// Why a claim cannot be met, whatever the other edges say.
std::optional<std::string> obstacle_to(const Graph& graph, const Constraint::Edge& claim) {
  if (!graph.is_labelled(claim.to)) return std::nullopt;
  if (graph.is_ancestor(claim.to, claim.from)) return "which is above it";
  const auto mother = graph.mother[index_of(claim.to)];
  const bool shares_fragment = graph.fragment[index_of(claim.from)] == graph.fragment[index_of(claim.to)];
  if (mother && (shares_fragment || (claim.is_qeq && !is_body(graph, claim.to))))
    return "which is already an argument of " + describe(graph, *mother);
  return std::nullopt;
}

std::vector<std::string> unsatisfiable_claims(const Graph& graph) {
  std::vector<std::string> faults;
  // A qeq ends at the first node that is no quantifier, so a hole has room for one such target.
  std::map<NodeId, std::set<NodeId>> ends;
  for (const Constraint::Edge& edge : graph.constraint.edges()) {
    if (!is_claim(graph, edge)) continue;
    if (const auto obstacle = obstacle_to(graph, edge)) {
      faults.push_back(
          fmt::format("{} claims {}, {}", describe(graph, edge.from), describe(graph, edge.to), *obstacle));
    } else if (edge.is_qeq && graph.is_labelled(edge.to) && !graph.constraint[edge.to].body) {
      ends[edge.from].insert(edge.to);
    }
  }
  for (const auto& [hole, targets] : ends) {
    if (targets.size() < 2) continue;
    faults.push_back(fmt::format("{} claims {}, and has room for only one", describe(graph, hole),
                                 described(graph, {targets.begin(), targets.end()})));
  }
  return faults;
}

/// Two holes can share a target only if one lies under the other.
std::vector<std::string> contested_targets(const Graph& graph) {
  // Rivals are the holes of one fragment, and all those whose claims are exclusive.
  constexpr std::uint32_t exclusive = UINT32_MAX;
  std::map<std::pair<std::uint32_t, NodeId>, std::vector<NodeId>> claims;
  const auto add = [&](std::uint32_t rivals, const Constraint::Edge& edge) {
    std::vector<NodeId>& holes = claims[{rivals, edge.to}];
    if (std::ranges::count(holes, edge.from) == 0) holes.push_back(edge.from);
  };
  for (const Constraint::Edge& edge : graph.constraint.edges()) {
    if (!is_claim(graph, edge) || obstacle_to(graph, edge)) continue;
    if (const auto fragment = graph.fragment[index_of(edge.from)]) add(*fragment, edge);
    // A qeq leaves no room for another hole's fragment above its target, unless by a quantifier's body.
    if (edge.is_qeq && !is_body(graph, edge.from)) add(exclusive, edge);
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

/// The fragments that no hole claims and that cannot float as a quantifier does.
std::vector<NodeId> unclaimed_fragments(const Graph& graph) {
  std::vector<bool> has_place(graph.roots.size());
  std::vector<bool> has_hole(graph.roots.size());
  for (const NodeId hole : graph.holes) {
    has_hole[*graph.fragment[index_of(hole)]] = true;
    if (is_body(graph, hole)) has_place[*graph.fragment[index_of(hole)]] = true;
  }
  for (const Constraint::Edge& edge : graph.constraint.edges()) {
    const auto target = graph.fragment[index_of(edge.to)];
    if (target && !graph.is_labelled(edge.from)) has_place[*target] = true;
  }
  const auto top = graph.constraint.root();
  std::vector<NodeId> unclaimed = graph.roots;
  std::erase_if(unclaimed, [&](NodeId root) {
    const std::uint32_t fragment = *graph.fragment[index_of(root)];
    // Where no top is given, any fragment with a hole may be it.
    return has_place[fragment] || (top ? root == top : has_hole[fragment]);
  });
  return unclaimed;
}

std::string too_few_holes(const Graph& graph) {
  const std::vector<NodeId> unclaimed = unclaimed_fragments(graph);
  std::string sum =
      fmt::format("{} fragments need {} to form one tree, and there {} {}", graph.roots.size(),
                  graph.roots.size() == 2 ? "1 hole" : fmt::format("{} holes", graph.roots.size() - 1),
                  graph.holes.size() == 1 ? "is" : "are", graph.holes.size());
  if (unclaimed.empty())
    return fmt::format("not all of {} have a place: {}", described(graph, graph.roots), sum);
  return fmt::format("{} {} no place: {}", described(graph, unclaimed),
                     unclaimed.size() == 1 ? "has" : "have", sum);
}

/// Whether a hole needs a fragment that no edge gives it. A quantifier's body does not, since it takes what
/// the quantifier floats over, unless a qeq ends at the quantifier itself.
bool is_idle(const Graph& graph, NodeId hole) {
  const auto& edges = graph.constraint.edges();
  if (std::ranges::count(edges, hole, &Constraint::Edge::from) > 0) return false;
  return !is_body(graph, hole) || std::ranges::any_of(edges, [&](const Constraint::Edge& edge) {
    return edge.is_qeq && edge.to == graph.mother[index_of(hole)];
  });
}

std::string too_many_holes(const Graph& graph) {
  std::vector<NodeId> idle = graph.holes;
  std::erase_if(idle, [&](NodeId hole) { return !is_idle(graph, hole); });
  const std::string sum = fmt::format("the fragments can fill only {} of the {} holes",
                                      graph.roots.size() - 1, graph.holes.size());
  if (idle.empty()) return fmt::format("not all of {} can be filled: {}", described(graph, graph.holes), sum);
  return fmt::format("nothing is meant to fill {}: {}", described(graph, idle), sum);
}

std::string nothing_labelled(const Graph& graph) {
  if (!graph.origin || !graph.origin->mrs.top) return "there is no labelled node to make a tree of";
  return fmt::format("there is no predication to put under {} (the top)",
                     graph.origin->mrs[*graph.origin->mrs.top].name);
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

std::string listed_briefly(std::vector<std::string> items) {
  // A longer list is no longer read, and a large item would fill the screen with it.
  constexpr std::size_t most_named = 12;
  if (const std::size_t total = items.size(); total > most_named + 1) {
    items.resize(most_named);
    items.push_back(fmt::format("{} more", total - most_named));
  }
  return listed(items);
}

std::vector<std::string> variables_bound_twice(const Graph& graph) {
  if (!graph.origin) return {};
  std::map<VariableId, std::set<NodeId>> binders;
  for (const Mrs::Predication& predication : graph.origin->mrs.predications) {
    if (const auto bound = bound_variable(predication))
      binders[*bound].insert(*graph.origin->node_of[index_of(predication.label)]);
  }
  std::vector<std::string> faults;
  for (const auto& [variable, labels] : binders) {
    if (labels.size() < 2) continue;
    faults.push_back(fmt::format("{} has {} quantifiers: {}", graph.origin->mrs[variable].name,
                                 labels.size() == 2 ? "two" : std::to_string(labels.size()),
                                 described(graph, {labels.begin(), labels.end()})));
  }
  return faults;
}

std::vector<std::string> shape_faults(const Graph& graph) {
  if (graph.is_ill_formed()) return graph.origin->faults;
  if (graph.second_mother) {
    const auto [child, mother] = *graph.second_mother;
    return {fmt::format("{} is an argument twice, of {}", graph.constraint[child].name,
                        described(graph, {*graph.mother[index_of(child)], mother}))};
  }
  if (graph.on_cycle) return {cycle_through(graph, *graph.on_cycle)};
  if (graph.roots.empty()) return {nothing_labelled(graph)};
  std::vector<std::string> faults = unsatisfiable_claims(graph);
  std::ranges::move(contested_targets(graph), std::back_inserter(faults));
  if (!faults.empty() || graph.may_have_readings()) return faults;
  return {graph.roots.size() > graph.holes.size() ? too_few_holes(graph) : too_many_holes(graph)};
}

}  // namespace lingcp::dominance::detail
