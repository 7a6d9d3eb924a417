#include "analysis/witness.hpp"

#include "chart/chart_solver.hpp"

namespace lingcp::dominance::detail {

Witness find_witness(const Problem& problem, const SearchOptions& options) {
  Settings settings = problem.settings();
  settings.equivalences.reset();
  const Problem plain = problem.with(settings);
  // To learn that there is none, enumeration would try every order of the floating quantifiers.
  if (uses_chart(plain)) {
    const Tally tally = count_by_chart(plain, options);
    if (tally.count == 0) return {std::nullopt, tally.outcome};
  }
  auto solutions = solve(plain, options);
  if (const Reading* reading = solutions.next()) return {*reading};
  return {std::nullopt, solutions.outcome()};
}

}  // namespace lingcp::dominance::detail
