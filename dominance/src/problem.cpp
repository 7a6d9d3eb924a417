#include <fmt/core.h>

#include <lingcp/dominance/problem.hpp>

#include "graph/graph.hpp"
#include "graph/mrs_translation.hpp"
#include "graph/oddities.hpp"

namespace lingcp::dominance {

Problem::Problem(Constraint constraint, Settings settings)
    : graph_(std::make_shared<const detail::Graph>(std::move(constraint), nullptr)),
      settings_(std::move(settings)) {}

Problem::Problem(Mrs mrs, Settings settings) : settings_(std::move(settings)) {
  auto origin = std::make_shared<detail::MrsOrigin>(detail::MrsOrigin{std::move(mrs)});
  Constraint constraint = detail::translate(*origin);
  graph_ = std::make_shared<const detail::Graph>(std::move(constraint), std::move(origin));
}

const Constraint& Problem::constraint() const { return graph_->constraint; }

const Mrs* Problem::mrs() const { return graph_->origin ? &graph_->origin->mrs : nullptr; }

Problem Problem::with(NodeId x, Relations relations, NodeId y) const {
  auto graph = std::make_shared<detail::Graph>(*graph_);
  graph->constraint.relate(x, relations, y);
  Problem extended = *this;
  extended.graph_ = std::move(graph);
  return extended;
}

Problem Problem::with(Settings settings) const {
  Problem changed = *this;
  changed.settings_ = std::move(settings);
  return changed;
}

std::vector<NodeId> Problem::nodes_called(std::string_view name) const {
  if (const auto node = constraint().find(name)) return {*node};
  if (graph_->origin) return graph_->origin->labels_called(name);
  std::vector<NodeId> nodes;
  for (const NodeId node : detail::ids_of(constraint())) {
    if (constraint()[node].label == name) nodes.push_back(node);
  }
  return nodes;
}

NodeId Problem::node_called(std::string_view name) const {
  const std::vector<NodeId> nodes = nodes_called(name);
  if (nodes.size() == 1) return nodes[0];
  if (nodes.empty())
    throw std::invalid_argument(fmt::format("no handle, predicate or bound variable is called '{}'", name));
  std::string handles;
  for (const NodeId node : nodes) handles += ' ' + constraint()[node].name;
  throw std::invalid_argument(fmt::format("'{}' is ambiguous; name one of these instead:{}", name, handles));
}

std::vector<std::string> Problem::oddities() const {
  return mrs() != nullptr ? detail::oddities_of(*mrs()) : std::vector<std::string>{};
}

}  // namespace lingcp::dominance
