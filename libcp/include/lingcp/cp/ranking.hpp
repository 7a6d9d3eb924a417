#pragma once
// Best-first branch and bound, with a bound of your own. `Model::maximize` lists ever better solutions; this
// lists the best first.

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include <lingcp/cp/model.hpp>

namespace lingcp::cp {

struct Estimate {
  /// No solution within the store is worth more.
  std::int64_t bound = 0;
  /// Undecided constraints that the best solution is likely to meet, the surest first. They split the store
  /// as in Lawler's method: all hold, or all but the last, or those before the last but one, and so on.
  ///
  /// None if all solutions within the store are worth `bound`. They then count as one.
  std::vector<Constraint> guesses{};
};

struct Ranking {
  /// Its distribution only serves to complete a store that has no guesses, and its objective is ignored.
  Model model;
  /// Nothing if the store holds no solution. The store is valid only during the call.
  std::function<std::optional<Estimate>(const Store&)> estimate;
};

struct RankedSolution {
  Solution solution;
  std::int64_t value = 0;
  /// No solution that is still to come is worth more. A search that a limit stops hands out the solutions
  /// that it has met, best first, without this.
  bool is_proved = false;
};

}  // namespace lingcp::cp

namespace lingcp {

Solutions<cp::RankedSolution> solve(const cp::Ranking& ranking, SearchOptions options = {});

}  // namespace lingcp
