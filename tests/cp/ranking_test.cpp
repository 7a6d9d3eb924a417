#include <algorithm>
#include <random>

#include <catch2/catch.hpp>

#include <lingcp/cp/arborescence.hpp>
#include <lingcp/cp/ranking.hpp>

namespace lingcp::cp {
namespace {

/// The search of `tree` is the oracle, and is itself checked against a plain predicate elsewhere.
std::optional<std::int64_t> heaviest_by_enumeration(const ArcWeights& weights, TreeShape shape) {
  Model model;
  std::vector<IntVar> heads;
  for (std::size_t node = 0; node < weights.nodes(); ++node) {
    heads.push_back(model.int_var(0, static_cast<int>(weights.nodes())));
    for (std::size_t head = 0; head <= weights.nodes(); ++head) {
      if (weights(node, head) == ArcWeights::no_arc) model.post(heads.back() != static_cast<int>(head));
    }
  }
  model.post(tree(heads, shape));
  std::optional<std::int64_t> best;
  for (const Solution& solution : solve(model)) {
    std::int64_t sum = 0;
    for (std::size_t node = 0; node < heads.size(); ++node)
      sum += weights(node, static_cast<std::size_t>(solution[heads[node]]));
    best = std::max(best.value_or(sum), sum);
  }
  return best;
}

TEST_CASE("the best arborescence is the heaviest of all trees") {
  const TreeShape shape = GENERATE(TreeShape::any, TreeShape::projective);
  const std::int64_t unit = GENERATE(std::int64_t{1}, ArcWeights::max_weight / 10);
  std::mt19937 random(3);
  int without_tree = 0;
  for (int round = 0; round < 200; ++round) {
    ArcWeights weights(1 + random() % 6);
    for (std::size_t node = 0; node < weights.nodes(); ++node) {
      for (std::size_t head = 0; head <= weights.nodes(); ++head) {
        if (random() % 5 > 1) weights(node, head) = unit * (static_cast<std::int64_t>(random() % 21) - 10);
      }
    }
    const auto best = best_arborescence(weights, shape);
    REQUIRE((best ? std::optional(best->weight) : std::nullopt) == heaviest_by_enumeration(weights, shape));
    without_tree += best ? 0 : 1;
  }
  CHECK(without_tree > 10);
  CHECK(without_tree < 150);
}

/// Distinct digits, worth their weighted sum. The bound takes each variable's largest value.
Ranking weighted_digits(std::vector<IntVar>& digits, int count) {
  Model model;
  for (int digit = 0; digit < count; ++digit) digits.push_back(model.int_var(0, count));
  model.post(all_different(digits));
  return {model, [digits](const Store& store) {
            Estimate estimate;
            for (std::size_t digit = 0; digit < digits.size(); ++digit) {
              const int most = store.domain(digits[digit]).max();
              estimate.bound += most * static_cast<std::int64_t>(digit + 1);
              if (!store.is_assigned(digits[digit])) estimate.guesses.push_back(digits[digit] == most);
            }
            return std::optional(estimate);
          }};
}

TEST_CASE("a ranking lists every solution once, the best first") {
  std::vector<IntVar> digits;
  const Ranking ranking = weighted_digits(digits, 4);
  std::vector<std::int64_t> expected;
  for (const Solution& solution : solve(ranking.model))
    expected.push_back(ranking.estimate(solution).value().bound);
  std::ranges::sort(expected, std::greater{});
  std::vector<std::int64_t> values;
  for (const RankedSolution& ranked : solve(ranking)) {
    CHECK(ranked.is_proved);
    values.push_back(ranked.value);
  }
  CHECK(values == expected);
}

TEST_CASE("a ranking that is cut short hands out what it has met, and claims no proof") {
  std::vector<IntVar> digits;
  auto solutions = solve(weighted_digits(digits, 9), {.work_limit = 150});
  std::vector<std::int64_t> values;
  for (const RankedSolution& ranked : solutions) {
    CHECK(!ranked.is_proved);
    values.push_back(ranked.value);
  }
  CHECK(!values.empty());
  CHECK(std::ranges::is_sorted(values, std::greater{}));
  CHECK(solutions.outcome() == Outcome::work_limit);
}

}  // namespace
}  // namespace lingcp::cp
