#include "pictures/picture.hpp"

#include <algorithm>

#include "classes/dominance_graph.hpp"
#include "graph/mrs_translation.hpp"

namespace lingcp::dominance::detail {
namespace {

/// Handle arguments are left out: they are the node's children.
std::string predication_line(const MrsOrigin& origin, const Mrs::Predication& predication) {
  std::string arguments;
  for (const Mrs::Argument& argument : predication.arguments) {
    const auto* constant = std::get_if<std::string>(&argument.value);
    const auto variable = used_variable(argument);
    if ((constant == nullptr && !variable) || origin.child_in(argument)) continue;
    if (!arguments.empty()) arguments += ", ";
    arguments += variable ? origin.mrs[*variable].name : '"' + *constant + '"';
  }
  return arguments.empty() ? predication.predicate : predication.predicate + '(' + arguments + ')';
}

std::vector<std::string> label_lines(const Graph& graph, NodeId node) {
  const std::optional<std::string>& label = graph.constraint[node].label;
  if (!label) return {};
  if (!graph.origin) return {*label};
  std::vector<std::string> lines;
  for (const Mrs::Predication& predication : graph.origin->mrs.predications) {
    if (graph.origin->node_of[index_of(predication.label)] != node) continue;
    lines.push_back(predication_line(*graph.origin, predication));
  }
  return lines;
}

std::string caption_of(Relations relations) {
  if (relations == Relations::disjoint) return "⊥";
  return relations == ~Relations::equal ? "≠" : to_string(relations);
}

void remove_redundant_edges(DominanceGraph& graph) {
  for (std::size_t position = graph.dominances.size(); position-- > 0;) {
    const DominanceEdge edge = graph.dominances[position];
    const auto place =
        graph.dominances.erase(graph.dominances.begin() + static_cast<std::ptrdiff_t>(position));
    if (!graph.reaches(edge.from, edge.to)) graph.dominances.insert(place, edge);
  }
}

/// The hole of each of `closed` is not drawn: its plug stands in its place.
Picture draw_graph(const DominanceGraph& graph, const std::vector<DominanceEdge>& closed = {}) {
  Picture picture;
  std::vector<std::size_t> position(graph.id_limit());
  for (const NodeId node : graph.nodes) {
    position[index_of(node)] = picture.nodes.size();
    picture.nodes.push_back({graph[node].name, label_lines(graph.fragments, node), {}});
  }
  for (const auto [hole, plug] : closed) position[index_of(hole)] = position[index_of(plug)];
  for (const NodeId node : graph.nodes) {
    Picture::Node& drawn = picture.nodes[position[index_of(node)]];
    for (const NodeId child : graph[node].children) drawn.children.push_back(position[index_of(child)]);
  }
  for (const auto [from, to] : graph.dominances) {
    picture.dominances.push_back({position[index_of(from)], position[index_of(to)], {}});
  }
  for (const Constraint::Edge& edge : graph.other_edges) {
    picture.other_edges.push_back(
        {position[index_of(edge.from)], position[index_of(edge.to)], caption_of(edge.relations)});
  }
  return picture;
}

}  // namespace

Picture picture_of(const Problem& problem) {
  DominanceGraph graph = dominance_graph(problem);
  remove_redundant_edges(graph);
  return draw_graph(graph);
}

Picture picture_of(const Reading& reading) {
  DominanceGraph graph = dominance_graph(reading);
  std::vector<DominanceEdge> closed = graph.dominances;
  std::erase_if(closed, [&](DominanceEdge edge) {
    return !graph.fragments.is_hole(edge.from) || graph.dominance_children(edge.from).size() != 1;
  });
  for (const DominanceEdge edge : closed) {
    std::erase(graph.dominances, edge);
    std::erase(graph.nodes, edge.from);
  }
  return draw_graph(graph, closed);
}

}  // namespace lingcp::dominance::detail
