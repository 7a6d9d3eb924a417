#include <lingcp/dominance/solve.hpp>

#include "chart/chart_solver.hpp"
#include "set_encoding/cp_solver.hpp"

namespace lingcp {
namespace {

template <class Solution>
dominance::Tally count_one_by_one(Solutions<Solution> solutions) {
  while (solutions.next() != nullptr) {
  }
  return {solutions.statistics().solutions, solutions.outcome(), solutions.statistics()};
}

void require_chart(const dominance::Problem& problem) {
  if (!dominance::detail::uses_chart(problem)) {
    throw dominance::Unsupported("only the chart solver can skip or sample readings");
  }
}

}  // namespace

Solutions<dominance::Reading> solve(const dominance::Problem& problem, SearchOptions options) {
  if (dominance::detail::uses_chart(problem))
    return dominance::detail::readings_by_chart(problem, 0, std::move(options));
  return dominance::detail::readings_by_cp(problem, std::move(options));
}

Solutions<dominance::Reading> solve(const dominance::Skipping& skipping, SearchOptions options) {
  require_chart(skipping.problem);
  return dominance::detail::readings_by_chart(skipping.problem, skipping.skipped, std::move(options));
}

Solutions<dominance::Reading> solve(const dominance::Samples& samples, SearchOptions options) {
  require_chart(samples.problem);
  return dominance::detail::samples_by_chart(samples.problem, std::move(options));
}

dominance::Tally dominance::count(const Problem& problem, const SearchOptions& options) {
  if (detail::uses_chart(problem)) return detail::count_by_chart(problem, options);
  return count_one_by_one(detail::readings_by_cp(problem, options));
}

dominance::Tally dominance::count(const Models& models, const SearchOptions& options) {
  return count_one_by_one(solve(models, options));
}

}  // namespace lingcp
