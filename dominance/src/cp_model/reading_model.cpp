#include "cp_model/reading_model.hpp"

#include <fmt/core.h>

#include "chart/reading_rules.hpp"
#include "cp_model/free_fragments.hpp"
#include "cp_model/other_edges.hpp"

namespace lingcp::dominance::detail {
namespace {

bool needs_nodes(const Graph& graph, Exposure exposure) {
  return exposure == Exposure::nodes || !has_reading_rules(graph);
}

std::string past_limit(std::size_t count, std::string_view what, std::size_t limit) {
  return fmt::format("there are {} {}, and the limit is {}", count, what, limit);
}

}  // namespace

std::optional<std::string> exceeded_limit(const Graph& graph, Exposure exposure) {
  if (graph.roots.size() > LargeSet::capacity)
    return past_limit(graph.roots.size(), "fragments", LargeSet::capacity);
  if (!needs_nodes(graph, exposure)) return std::nullopt;
  if (graph.mother.size() > NodeVariables::most_nodes)
    return past_limit(graph.mother.size(), "nodes", NodeVariables::most_nodes);
  const Positions positions(graph);
  if (const auto wide = positions.too_wide()) {
    return past_limit(positions.holes(*wide),
                      "holes in the fragment of " + describe(graph, graph.roots[*wide]),
                      Positions::most_holes);
  }
  if (!has_too_many_placements(graph)) return std::nullopt;
  return fmt::format(
      "edges join nodes that are neither labelled nor holes, and there are more than {} ways to place them",
      most_placements);
}

ReadingModel::ReadingModel(cp::Model& model, const Problem& problem, Exposure exposure)
    : plugs(add_plugs(model, problem.graph())) {
  if (!needs_nodes(problem.graph(), exposure)) return;
  nodes = NodeVariables::declare(model, problem, plugs);
  if (plugs) post_other_edges(model, *nodes);
}

}  // namespace lingcp::dominance::detail
