// A depth-first search finds walks, and a hypernormal walk need not contain a hypernormal path. So paths are
// found as the alternating paths of a matching. Each node becomes two matched twins; a path enters by one and
// leaves by the other. The dominance edges out of a node touch only its first twin, so no path uses two.

#include "classes/hypernormal_paths.hpp"

#include <algorithm>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/max_cardinality_matching.hpp>

namespace lingcp::dominance::detail {
namespace {

using TwinGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;

std::size_t first_twin(NodeId node) { return 2 * index_of(node); }
std::size_t second_twin(NodeId node) { return 2 * index_of(node) + 1; }

void join_to_twins(TwinGraph& twins, std::size_t vertex, NodeId node) {
  boost::add_edge(vertex, first_twin(node), twins);
  boost::add_edge(vertex, second_twin(node), twins);
}

/// With one more vertex at the end, from which searches start.
TwinGraph twin_graph(const DominanceGraph& graph, std::optional<NodeId> avoided) {
  TwinGraph twins(2 * graph.id_limit() + 1);
  for (const NodeId node : graph.nodes) {
    if (node == avoided) continue;
    boost::add_edge(first_twin(node), second_twin(node), twins);
    for (const NodeId child : graph[node].children) {
      if (child == avoided) continue;
      join_to_twins(twins, first_twin(node), child);
      join_to_twins(twins, second_twin(node), child);
    }
  }
  for (const auto [from, to] : graph.dominances) {
    if (from != avoided && to != avoided) join_to_twins(twins, first_twin(from), to);
  }
  return twins;
}

bool reaches_hypernormally(TwinGraph& twins, NodeId source, std::span<const NodeId> targets) {
  const std::size_t start = boost::num_vertices(twins) - 1;
  std::vector<std::size_t> mate(start + 1, boost::graph_traits<TwinGraph>::null_vertex());
  for (std::size_t twin = 0; twin < start; ++twin) mate[twin] = twin ^ 1U;
  boost::clear_vertex(start, twins);
  join_to_twins(twins, start, source);

  // Only `start` is unmatched, so Edmonds' search fails, having marked as even all that it can pass through.
  boost::edmonds_augmenting_path_finder search(twins, mate.data(), boost::get(boost::vertex_index, twins));
  search.augment_matching();
  std::vector<int> state(mate.size());
  search.get_vertex_state_map(state.data());
  return std::ranges::all_of(
      targets, [&](NodeId target) { return state[first_twin(target)] != boost::graph::detail::V_UNREACHED; });
}

}  // namespace

bool are_hypernormally_connected(const DominanceGraph& graph, std::span<const NodeId> nodes,
                                 std::optional<NodeId> avoided) {
  if (nodes.size() < 2) return true;
  TwinGraph twins = twin_graph(graph, avoided);
  for (; nodes.size() > 1; nodes = nodes.subspan(1)) {
    if (!reaches_hypernormally(twins, nodes.front(), nodes.subspan(1))) return false;
  }
  return true;
}

}  // namespace lingcp::dominance::detail
