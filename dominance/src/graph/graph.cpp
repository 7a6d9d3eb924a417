#include "graph/graph.hpp"

#include <algorithm>
#include <cassert>

#include <fmt/core.h>

#include "graph/mrs_translation.hpp"

namespace lingcp::dominance::detail {
namespace {

void find_mothers(Graph& graph) {
  for (const NodeId node : ids_of(graph.constraint)) {
    for (const NodeId child : graph.constraint[node].children) {
      if (graph.mother[index_of(child)]) {
        graph.second_mother = {child, node};
      } else {
        graph.mother[index_of(child)] = node;
      }
    }
  }
}

void find_fragments(Graph& graph) {
  std::vector<NodeId> agenda;
  for (const NodeId root : ids_of(graph.constraint)) {
    if (!graph.is_labelled(root) || graph.mother[index_of(root)]) continue;
    for (agenda.push_back(root); !agenda.empty();) {
      const NodeId node = agenda.back();
      agenda.pop_back();
      if (graph.fragment[index_of(node)]) continue;
      graph.fragment[index_of(node)] = static_cast<std::uint32_t>(graph.roots.size());
      if (!graph.is_labelled(node)) graph.holes.push_back(node);
      const std::vector<NodeId>& children = graph.constraint[node].children;
      agenda.insert(agenda.end(), children.rbegin(), children.rend());
    }
    graph.roots.push_back(root);
  }
}

std::optional<NodeId> find_cycle(const Graph& graph) {
  for (NodeId node : ids_of(graph.constraint)) {
    if (graph.fragment[index_of(node)] || !graph.mother[index_of(node)]) continue;
    // No root reaches it, so a walk upwards as long as the graph ends on the cycle.
    for (std::size_t step = 0; step < graph.mother.size(); ++step) node = *graph.mother[index_of(node)];
    return node;
  }
  return std::nullopt;
}

std::string slot_of(const Graph& graph, NodeId hole, NodeId mother) {
  if (graph.origin) {
    for (const Mrs::Predication& predication : graph.origin->mrs.predications) {
      for (const Mrs::Argument& argument : predication.arguments) {
        if (graph.origin->child_in(argument) == hole) return argument.role + " of " + predication.predicate;
      }
    }
  }
  const Constraint::Node& node = graph.constraint[mother];
  return fmt::format("argument {} of {}", std::ranges::find(node.children, hole) - node.children.begin() + 1,
                     *node.label);
}

}  // namespace

Graph::Graph(Constraint source, std::shared_ptr<const MrsOrigin> source_mrs)
    : constraint(std::move(source)),
      origin(std::move(source_mrs)),
      mother(constraint.nodes().size()),
      fragment(constraint.nodes().size()) {
  roots.reserve(mother.size());
  holes.reserve(mother.size());
  find_mothers(*this);
  find_fragments(*this);
  on_cycle = find_cycle(*this);
}

std::vector<NodeId> Graph::labelled_nodes() const {
  std::vector<NodeId> labelled;
  for (const NodeId node : ids_of(constraint)) {
    if (is_labelled(node)) labelled.push_back(node);
  }
  return labelled;
}

bool Graph::is_ancestor(NodeId ancestor, NodeId node) const {
  std::optional<NodeId> step = node;
  while (step && *step != ancestor) step = mother[index_of(*step)];
  return step.has_value();
}

Relations Graph::relation_within_fragment(NodeId x, NodeId y) const {
  assert(fragment[index_of(x)] == fragment[index_of(y)]);
  if (x == y) return Relations::equal;
  if (is_ancestor(x, y)) return Relations::above;
  return is_ancestor(y, x) ? Relations::below : Relations::disjoint;
}

bool Graph::is_ill_formed() const { return origin && !origin->faults.empty(); }

std::string describe(const Graph& graph, NodeId node) {
  const Constraint::Node& data = graph.constraint[node];
  if (data.label) return fmt::format("{} ({})", data.name, *data.label);
  if (const auto mother = graph.mother[index_of(node)]) {
    return fmt::format("{} ({})", data.name, slot_of(graph, node, *mother));
  }
  return graph.constraint.root() == node ? data.name + " (the top)" : data.name;
}

}  // namespace lingcp::dominance::detail
