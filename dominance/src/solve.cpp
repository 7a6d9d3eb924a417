#include <lingcp/dominance/solve.hpp>

#include "encoding/cp_solver.hpp"
#include "graph/shape_faults.hpp"

namespace lingcp {

Solutions<dominance::Reading> solve(const dominance::Problem& problem, SearchOptions options) {
  return dominance::detail::readings_by_cp(problem, std::move(options));
}

namespace dominance {
namespace {

template <class Solution>
Tally count_one_by_one(Solutions<Solution> solutions) {
  while (solutions.next() != nullptr) {
  }
  return {solutions.statistics().solutions, solutions.outcome(), solutions.statistics()};
}

}  // namespace

Tally count(const Problem& problem, const SearchOptions& options) {
  return count_one_by_one(solve(problem, options));
}
Tally count(const Models& models, const SearchOptions& options) {
  return count_one_by_one(solve(models, options));
}

std::vector<std::string> explain_failure(const Problem& problem, const SearchOptions& /*options*/) {
  std::vector<std::string> faults = detail::shape_faults(problem.graph());
  if (faults.empty()) faults.emplace_back("no tree meets all the constraints");
  return faults;
}

}  // namespace dominance
}  // namespace lingcp
