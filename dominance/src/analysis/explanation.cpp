#include <fmt/core.h>

#include "analysis/witness.hpp"
#include "graph/shape_faults.hpp"

namespace lingcp::dominance {
namespace {

using Edges = std::vector<Constraint::Edge>;

Constraint with_only(const Constraint& constraint, const Edges& edges) {
  Constraint result;
  for (const Constraint::Node& node : constraint.nodes()) result.add_node(node.name);
  for (const NodeId id : detail::ids_of(constraint)) {
    if (constraint[id].label) result.label(id, *constraint[id].label, constraint[id].children);
    if (constraint[id].body) result.set_body(id, *constraint[id].body);
  }
  if (constraint.root()) result.set_root(*constraint.root());
  for (const Constraint::Edge& edge : edges) result.add(edge);
  return result;
}

/// Drops each edge without which there is still no solution. An edge stays if that takes too long to show.
Edges conflicting_edges(const Problem& problem, const SearchOptions& options) {
  constexpr std::uint64_t work_in_all = 100'000;
  const SearchMonitor budget(options);
  Edges core = problem.constraint().edges();
  const Settings settings{.notion = problem.settings().notion};
  const std::uint64_t work_for_each = work_in_all / (core.size() + 1);
  for (std::size_t position = core.size(); position-- > 0;) {
    Edges fewer = core;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(position));
    SearchOptions attempt = budget.remaining();
    attempt.work_limit = work_for_each;
    const detail::Witness witness =
        detail::find_witness({with_only(problem.constraint(), fewer), settings}, attempt);
    if (!witness.reading && witness.outcome == Outcome::exhausted) core = std::move(fewer);
    if (witness.outcome == Outcome::time_limit || witness.outcome == Outcome::cancelled) break;
  }
  return core;
}

std::string demand_of(const detail::Graph& graph, const Constraint::Edge& edge) {
  std::string relation = "must be " + to_string(edge.relations) + " with respect to";
  if (edge.relations == detail::dominance || edge.relations == Relations::above) relation = "must outscope";
  if (edge.relations == ~Relations::above) relation = "must not outscope";
  if (edge.relations == Relations::disjoint) relation = "must be disjoint from";
  if (edge.relations == Relations::equal) relation = "must be";
  if (edge.relations == ~Relations::equal) relation = "must not be";
  return fmt::format("{} {} {}", describe(graph, edge.from), edge.is_qeq ? "qeq" : relation,
                     describe(graph, edge.to));
}

}  // namespace

std::vector<std::string> explain_failure(const Problem& problem, const SearchOptions& options) {
  const detail::Graph& graph = problem.graph();
  const bool holes_must_be_plugged = problem.settings().notion == Notion::readings;
  if (holes_must_be_plugged || graph.is_ill_formed() || !graph.is_forest() || graph.roots.empty()) {
    if (auto faults = detail::shape_faults(graph); !faults.empty()) return faults;
  }
  std::vector<std::string> demands;
  for (const Constraint::Edge& edge : conflicting_edges(problem, options))
    demands.push_back(demand_of(graph, edge));
  if (const auto root = graph.constraint.root(); root && !graph.is_loose(*root)) {
    demands.push_back(describe(graph, *root) + " is the top");
  }
  return {(demands.size() == 1 ? "no tree meets this: " : "no tree meets all of these: ") +
          detail::listed(demands)};
}

}  // namespace lingcp::dominance
