#include "chart/solved_form_splitter.hpp"
#include "chart/subgraph_chart.hpp"

namespace lingcp::dominance::detail {
namespace {

template <class Splitter>
std::unique_ptr<Chart> chart_by(const Problem& problem, WorkMeter& meter) {
  return std::make_unique<SubgraphChart<Splitter>>(problem, meter);
}

std::unique_ptr<Chart> make_full_chart(const Problem& problem, WorkMeter& meter) {
  const Graph& graph = problem.graph();
  const bool is_small = graph.roots.size() <= SmallSet::capacity;
  if (problem.settings().notion == Notion::solved_forms) {
    return is_small ? chart_by<SolvedFormSplitter<SmallSet>>(problem, meter)
                    : chart_by<SolvedFormSplitter<LargeSet>>(problem, meter);
  }
  if (is_small) return chart_by<ReadingSplitter<SmallSet>>(problem, meter);
  if (graph.roots.size() <= MediumSet::capacity) return chart_by<ReadingSplitter<MediumSet>>(problem, meter);
  return chart_by<ReadingSplitter<LargeSet>>(problem, meter);
}

}  // namespace

bool has_chart(const Problem& problem) {
  const Graph& graph = problem.graph();
  if (problem.settings().notion == Notion::solved_forms) return has_solved_form_rules(graph);
  return !graph.may_have_readings() || has_reading_rules(graph);
}

std::unique_ptr<Chart> make_chart(const Problem& problem, WorkMeter& meter) {
  auto full = make_full_chart(problem, meter);
  if (!problem.settings().equivalences) return full;
  return make_reduced_chart(std::move(full), problem, meter);
}

}  // namespace lingcp::dominance::detail
