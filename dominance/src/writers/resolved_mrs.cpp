#include <algorithm>
#include <stdexcept>

#include <lingcp/dominance/write.hpp>

#include "graph/graph.hpp"
#include "graph/mrs_translation.hpp"

namespace lingcp::dominance {
namespace {

std::vector<VariableId> handles_by_node(const detail::Graph& graph) {
  std::vector<VariableId> handles(graph.mother.size(), graph.origin->mrs.top.value_or(VariableId{}));
  for (std::size_t variable = 0; variable < graph.origin->node_of.size(); ++variable) {
    if (const auto node = graph.origin->node_of[variable])
      handles[index_of(*node)] = static_cast<VariableId>(variable);
  }
  return handles;
}

void add_outscopes(Mrs& mrs, VariableId high, VariableId low) {
  mrs.handle_constraints.push_back({high, Mrs::HandleConstraint::Kind::outscopes, low});
}

void resolve_top(Mrs& mrs, const Reading& reading, const std::vector<VariableId>& handles) {
  const std::vector<NodeId> roots = reading.roots();
  if (roots.size() == 1) {
    mrs.top = handles[index_of(roots[0])];
  } else if (mrs.top && !reading.problem().graph().origin->node_of[index_of(*mrs.top)]) {
    for (const NodeId root : roots) add_outscopes(mrs, *mrs.top, handles[index_of(root)]);
  } else {
    mrs.top.reset();
  }
}

}  // namespace

Mrs to_mrs(const Reading& reading) {
  const detail::Graph& graph = reading.problem().graph();
  if (!graph.origin) throw std::invalid_argument("only a reading of an MRS is an MRS");

  Mrs resolved = graph.origin->mrs;
  resolved.handle_constraints.clear();
  std::vector<VariableId> handles = handles_by_node(graph);
  resolve_top(resolved, reading, handles);
  const std::vector<Reading::Plugging> pluggings = reading.pluggings();
  for (const auto [hole, plug] : pluggings) {
    if (graph.is_hole(hole) && std::ranges::count(pluggings, hole, &Reading::Plugging::hole) == 1) {
      handles[index_of(hole)] = handles[index_of(plug)];
    } else {
      add_outscopes(resolved, handles[index_of(hole)], handles[index_of(plug)]);
    }
  }
  for (Mrs::Predication& predication : resolved.predications) {
    for (Mrs::Argument& argument : predication.arguments) {
      if (const auto child = graph.origin->child_in(argument)) argument.value = handles[index_of(*child)];
    }
  }
  return resolved;
}

}  // namespace lingcp::dominance
