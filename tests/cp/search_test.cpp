#include <catch2/catch.hpp>
#include <range/v3/view/take.hpp>

#include <lingcp/cp/search_tree.hpp>

#include "support/support.hpp"

using namespace lingcp;

namespace {

cp::Model free_digits(int count) {
  cp::Model model;
  for (int i = 0; i < count; ++i) model.int_var(0, 9);
  return model;
}

std::vector<int> values_of(const cp::Model& model, cp::IntVar variable, const SearchOptions& options = {}) {
  std::vector<int> values;
  for (const cp::Solution& solution : solve(model, options)) values.push_back(solution[variable]);
  return values;
}

}  // namespace

TEST_CASE("SEND + MORE = MONEY takes at most 7 nodes") {
  cp::Model model;
  std::vector<cp::IntVar> letters(8);
  for (auto& letter : letters) letter = model.int_var(0, 9);
  const auto number = [&](std::string_view word) {
    cp::IntExpr value = 0;
    for (const char letter : word) value = 10 * value + letters[std::string_view("SENDMORY").find(letter)];
    return value;
  };
  model.post(cp::all_different(letters) && number("S") != 0 && number("M") != 0);
  model.post(number("SEND") + number("MORE") == number("MONEY"));
  auto solutions = solve(model);
  CHECK((*solutions.next())[letters[1]] == 5);
  CHECK(solutions.next() == nullptr);
  CHECK(solutions.exhausted());
  CHECK(solutions.statistics().nodes <= 7);
}

TEST_CASE("enumeration is lazy and can be resumed") {
  auto solutions = solve(free_digits(30));
  CHECK(solutions.statistics().nodes == 0);
  int taken = 0;
  for (const auto& solution : solutions | ranges::views::take(3)) CHECK(solution[cp::IntVar(29)] == taken++);
  CHECK(solutions.statistics().solutions == 3);
  CHECK(solutions.outcome() == Outcome::unfinished);
  CHECK((*solutions.next())[cp::IntVar(29)] == 3);
  for (const auto& solution : solve(free_digits(1)) | ranges::views::take(1))
    CHECK(solution[cp::IntVar(0)] == 0);
}

TEST_CASE("a search that is cut short says why") {
  const auto outcome_with = [](const SearchOptions& options) {
    auto solutions = solve(free_digits(30), options);
    while (solutions.next() != nullptr) {
    }
    return solutions.outcome();
  };
  CHECK(outcome_with({.solution_limit = 5}) == Outcome::solution_limit);
  CHECK(outcome_with({.time_limit = Seconds(0.01)}) == Outcome::time_limit);
  CHECK(outcome_with({.memory_limit = 10000}) == Outcome::memory_limit);
  CHECK(outcome_with({.work_limit = 100}) == Outcome::work_limit);
  std::stop_source stop;
  CHECK(outcome_with({.stop_token = stop.get_token(), .on_progress = [&](const Statistics& /*so_far*/) {
                        stop.request_stop();
                      }}) == Outcome::cancelled);
}

TEST_CASE("strategies order the solutions") {
  cp::Model model;
  const auto n = model.int_var({1, 2, 4, 5, 7, 9});
  SECTION("largest first") {
    model.distribute({n}, {.value = cp::ValueOrder::largest});
    CHECK(values_of(model, n) == std::vector{9, 7, 5, 4, 2, 1});
  }
  SECTION("by the seed") {
    model.distribute({n}, {.value = cp::ValueOrder::random});
    CHECK(values_of(model, n, {.seed = 1}) == values_of(model, n, {.seed = 1}));
    CHECK(values_of(model, n, {.seed = 1}) != values_of(model, n, {.seed = 2}));
  }
  SECTION("by the user's own function") {
    model.distribute([n](const cp::Store& store) -> std::optional<cp::Constraint> {
      if (store.is_assigned(n) || !store.domain(n).contains(5)) return std::nullopt;
      return n == 5;
    });
    CHECK(values_of(model, n) == std::vector{5, 1, 2, 4, 7, 9});
  }
}

TEST_CASE("projection counts solutions once that differ only in a witness") {
  cp::Model model;
  const auto n = model.int_var(0, 4);
  model.post(cp::cardinality(model.set_var({1, 2, 3})) == n);
  model.distribute({n});
  CHECK(values_of(model, n).size() == 8);
  model.project();
  CHECK(values_of(model, n) == std::vector{0, 1, 2, 3});
}

TEST_CASE("branch and bound improves up to the optimum") {
  cp::Model model;
  const auto a = model.int_var(0, 9);
  const auto b = model.int_var(0, 9);
  const auto gain = model.int_var(0, 99);
  model.post(3 * a + 5 * b <= 19 && gain == 4 * a + 7 * b);
  model.maximize(gain);
  const std::vector<int> gains = values_of(model, gain);
  CHECK(std::ranges::adjacent_find(gains, std::greater_equal()) == gains.end());
  CHECK(gains.back() == 26);
}

TEST_CASE("misuse of a model is an exception") {
  cp::Model model = free_digits(1);
  CHECK_THROWS_AS(model.post(cp::IntVar() == 1), std::out_of_range);
  CHECK_THROWS_AS(model.int_var(0, INT32_MAX), std::out_of_range);
  CHECK_THROWS_AS(100000 * (100000 * cp::IntVar(0)), std::overflow_error);
  CHECK_THROWS_AS((*cp::propagate(model))[cp::IntVar(0)], std::logic_error);
  model.int_var(1, 0);
  CHECK_FALSE(cp::propagate(model));
}

TEST_CASE("the search tree is drawn, with names kept as text") {
  cp::Model model;
  const auto n = model.int_var(0, 2, "\"<b>&\\N");
  model.post(n == 0 || n == 2);
  model.distribute({n}, {.value = cp::ValueOrder::split});
  const cp::SearchTree tree = cp::explore(model);
  REQUIRE(tree.nodes.size() == 3);
  CHECK(tree.nodes[2].decision == "\"<b>&\\N ≥ 2");
  CHECK(tree.nodes[2].status == cp::SearchTree::Status::solved);

  const std::vector<std::string> print_text{
      "python3", "-c",
      "import sys, xml.etree.ElementTree as t; print(*t.parse(sys.stdin).getroot().itertext())"};
  for (const std::string& svg : {to_svg(tree), test::run({"dot", "-Tsvg"}, to_dot(tree)).out}) {
    CHECK_THAT(test::run(print_text, svg).out, Catch::Contains("\"<b>&\\N ≤ 1"));
  }
  CHECK_THAT(to_svg(cp::explore(model, {.work_limit = 2})), Catch::Contains("cut short: work limit"));
}
