// Asks for a reading with each relation that no reading so far has shown. One pass over the chart would tell
// them all, but the chart can be exponential where each of these questions is not.

#include "analysis/witness.hpp"
#include "graph/graph.hpp"

namespace lingcp::dominance {
namespace {

void add_relations(const Reading& reading, const std::vector<NodeId>& labelled, RelationTable& table) {
  const detail::Graph& graph = reading.problem().graph();
  const std::size_t size = graph.mother.size();
  std::vector<bool> is_above(size * size);
  for (const NodeId low : labelled) {
    for (std::optional<NodeId> high = low; high;) {
      is_above[index_of(*high) * size + index_of(low)] = true;
      high = graph.mother[index_of(*high)] ? graph.mother[index_of(*high)] : reading.hole_above(*high);
    }
  }
  for (const NodeId x : labelled) {
    for (const NodeId y : labelled) {
      if (is_above[index_of(x) * size + index_of(y)]) {
        table.add(x, x == y ? Relations::equal : Relations::above, y);
      } else if (!is_above[index_of(y) * size + index_of(x)]) {
        table.add(x, Relations::disjoint, y);
      }
    }
  }
}

}  // namespace

ScopeRelations scope_relations(const Problem& problem, const SearchOptions& options) {
  if (problem.settings().notion != Notion::readings)
    throw Unsupported("scope relations are those of readings");
  const detail::Graph& graph = problem.graph();
  const std::vector<NodeId> labelled = graph.labelled_nodes();

  const SearchMonitor budget(options);
  ScopeRelations result{RelationTable(graph.mother.size()), Outcome::exhausted};
  const auto look_at = [&](const Problem& question) {
    const detail::Witness witness = detail::find_witness(question, budget.remaining());
    if (witness.reading) add_relations(*witness.reading, labelled, result.possible);
    result.outcome = witness.outcome;
    return witness.reading.has_value();
  };
  if (!look_at(problem)) return result;
  for (const NodeId x : labelled) {
    for (const NodeId y : labelled) {
      // Within a fragment, every reading agrees with the first.
      if (graph.fragment[index_of(x)] == graph.fragment[index_of(y)]) continue;
      const auto ask = [&](Relations relation) {
        const bool is_open =
            result.outcome == Outcome::exhausted && !includes(result.possible.at(x, y), relation);
        if (is_open) look_at(problem.with(x, relation, y));
      };
      if (!graph.constraint[x].children.empty()) ask(Relations::above);
      if (x < y) ask(Relations::disjoint);
    }
  }
  return result;
}

}  // namespace lingcp::dominance
