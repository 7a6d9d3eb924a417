#include <catch2/catch.hpp>

#include <lingcp/cp/model.hpp>

using namespace lingcp;

namespace {

std::vector<int> in_each_solution(const cp::Model& model, cp::IntVar variable) {
  std::vector<int> values;
  for (const cp::Solution& solution : solve(model)) values.push_back(solution[variable]);
  return values;
}

}  // namespace

TEST_CASE("a derived variable is defined only once it is used") {
  cp::Model model;
  const cp::IntVar base = model.int_var(0, 2);
  int definitions = 0;
  const cp::IntVar next = model.derived_int_var(cp::IntSet::range(0, 9), [&](cp::IntVar self) {
    ++definitions;
    return self == base + 1;
  });
  CHECK(in_each_solution(model, base) == std::vector{0, 1, 2});
  CHECK(definitions == 0);

  SECTION("by a reader") {
    CHECK(in_each_solution(model, next) == std::vector{1, 2, 3});
    CHECK(cp::propagate(model)->domain(next) == cp::IntSet{1, 2, 3});
  }
  SECTION("by a constraint") {
    model.post(next != 2);
    CHECK(in_each_solution(model, base) == std::vector{0, 2});
    CHECK(definitions == 1);
  }
  SECTION("by a clause") {
    model.post(next + base == 1 || next + base == 5);
    CHECK(in_each_solution(model, base) == std::vector{0, 2});
  }
  SECTION("by a strategy") {
    model.distribute(std::vector{next}, {.value = cp::ValueOrder::largest});
    CHECK(in_each_solution(model, base) == std::vector{2, 1, 0});
  }
  SECTION("by a distributor") {
    model.distribute([&](const cp::Store& store) -> std::optional<cp::Constraint> {
      if (store.is_assigned(next)) return std::nullopt;
      return next == store.domain(next).max();
    });
    CHECK(in_each_solution(model, base) == std::vector{2, 1, 0});
  }
  SECTION("by the cost") {
    model.maximize(next);
    CHECK(in_each_solution(model, base).back() == 2);
  }
}

TEST_CASE("derived variables may be defined in a cycle") {
  cp::Model model;
  const cp::IntVar base = model.int_var(0, 2);
  cp::SetVar set;
  const cp::IntVar copy = model.derived_int_var(
      {0, 1, 2}, [&](cp::IntVar self) { return self == base && cp::member(self, set); });
  set = model.derived_set_var({0, 1, 2}, [&](cp::SetVar self) {
    return cp::member(copy, self) && cp::share_at_most(self, cp::IntSet{0, 1, 2}, 1);
  });
  for (const cp::Solution& solution : solve(model)) CHECK(solution[set] == cp::IntSet{solution[base]});
  model.post(cp::not_member(1, set));
  CHECK(in_each_solution(model, base) == std::vector{0, 2});
}

TEST_CASE("a definition without a value, or with a variable of another model, throws when it is read") {
  cp::Model model;
  const cp::IntVar empty = model.derived_int_var({0}, [](cp::IntVar self) { return self == 1; });
  const cp::IntVar foreign =
      model.derived_int_var({0}, [](cp::IntVar self) { return self == cp::IntVar(9); });
  CHECK_THROWS_AS(in_each_solution(model, empty), std::logic_error);
  CHECK_THROWS_AS(in_each_solution(model, foreign), std::out_of_range);
}

TEST_CASE("solutions that differ only in their witnesses count once") {
  cp::Model model;
  const cp::IntVar one = model.int_var(0, 2);
  const cp::IntVar other = model.int_var(0, 2);
  const cp::SetVar set = model.set_var({0, 1, 2});
  const cp::IntVar sum = model.int_var(0, 4);
  model.post(one + other == sum && one != other && cp::member(one, set));
  model.distribute_witness(std::vector{one, other}, {.value = cp::ValueOrder::largest});
  model.distribute_witness(std::vector{set});
  CHECK(in_each_solution(model, sum) == std::vector{1, 2, 3});
  CHECK(in_each_solution(model, one) == std::vector{1, 2, 2});
  CHECK_THROWS_AS(model.distribute_witness(std::vector{cp::IntVar(9)}), std::out_of_range);
}
