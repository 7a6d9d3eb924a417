#include <algorithm>
#include <functional>
#include <set>

#include <catch2/catch.hpp>

#include <lingcp/latcode/code_file.hpp>
#include <lingcp/latcode/formats.hpp>
#include <lingcp/latcode/model.hpp>

#include "definition.hpp"
#include "random_order.hpp"
#include "support/support.hpp"
#include "verifier/verify.hpp"

namespace lingcp::latcode {
namespace {

void collect_encodings(const CodeProblem& problem, Masks& codes, std::size_t open, std::vector<Masks>& all) {
  if (open == 0) return all.push_back(codes);
  for (std::uint64_t& code = codes[open - 1] = 0; code >> problem.bits == 0; ++code) {
    if (fits_later_types(problem.hierarchy, problem.lambda, codes, open - 1))
      collect_encodings(problem, codes, open - 1, all);
  }
}

std::vector<Masks> encodings_by_brute_force(const CodeProblem& problem) {
  Masks codes(problem.hierarchy.size());
  std::vector<Masks> all;
  collect_encodings(problem, codes, codes.size(), all);
  std::ranges::sort(all);
  return all;
}

std::vector<Masks> encodings_by_model(const cp::Model& model, const CodeView& view) {
  std::vector<Masks> all;
  for (const cp::Solution& solution : solve(model)) all.push_back(masks_of(solution[view].modules.at(0)));
  std::ranges::sort(all);
  return all;
}

CodeProblem random_code_problem(unsigned seed) {
  return {RandomOrder(seed, 1 + seed % 7).builder.build(), seed / 7 % 3, 3 + seed / 21 % 3};
}

struct SideCondition {
  cp::Constraint constraint;
  std::function<bool(const Masks&)> holds;
};

SideCondition random_condition(const CodeProblem& problem, const CodeView& view, std::mt19937& random) {
  const std::size_t a = random() % problem.hierarchy.size();
  const std::size_t b = random() % problem.hierarchy.size();
  const int n = static_cast<int>(random() % problem.bits);
  const cp::SetVar left = view.code(type_at(a));
  const cp::SetVar right = view.code(problem.hierarchy.name(type_at(b)));
  switch (random() % 6) {
    case 0:
      return {cp::member(n, left), [=](const Masks& codes) { return (codes[a] >> n & 1) == 1; }};
    case 1:
      return {cp::not_member(n, left), [=](const Masks& codes) { return (codes[a] >> n & 1) == 0; }};
    case 2:
      return {cp::cardinality(left) > n, [=](const Masks& codes) { return std::popcount(codes[a]) > n; }};
    case 3:
      return {cp::share_at_most(left, right, n),
              [=](const Masks& codes) { return std::popcount(codes[a] & codes[b]) <= n; }};
    case 4:
      return {cp::min(left) > cp::min(right),
              [=](const Masks& codes) { return std::countr_zero(codes[a]) > std::countr_zero(codes[b]); }};
    default:
      return {cp::member(n, left) || cp::not_member(0, right),
              [=](const Masks& codes) { return (codes[a] >> n & 1) == 1 || (codes[b] & 1) == 0; }};
  }
}

TEST_CASE("a model's solutions are the encodings that meet the user's constraints") {
  std::size_t partly_filtered = 0;
  for (unsigned seed = 0; seed < 315; ++seed) {
    CAPTURE(seed);
    const CodeProblem problem = random_code_problem(seed);
    std::vector<Masks> expected = encodings_by_brute_force(problem);
    const std::size_t unfiltered = expected.size();
    cp::Model model;
    const CodeView view = model.add(problem);
    std::mt19937 random(seed);
    for (auto count = random() % 4; count > 0; --count) {
      const SideCondition condition = random_condition(problem, view, random);
      model.post(condition.constraint);
      std::erase_if(expected, std::not_fn(condition.holds));
    }
    REQUIRE(encodings_by_model(model, view) == expected);
    if (!expected.empty() && expected.size() < unfiltered) ++partly_filtered;
  }
  CHECK(partly_filtered > 50);
}

/// What renumbering the bits leaves alone: for each bit, the types that have it.
std::set<std::multiset<std::uint64_t>> up_to_renumbering(const std::vector<Masks>& encodings,
                                                         std::size_t bits) {
  std::set<std::multiset<std::uint64_t>> kinds;
  for (const Masks& codes : encodings) {
    Masks holders(bits);
    for (std::size_t bit = 0; bit < bits; ++bit) {
      for (const std::uint64_t code : codes) holders[bit] = 2 * holders[bit] + (code >> bit & 1);
    }
    kinds.emplace(holders.begin(), holders.end());
  }
  return kinds;
}

TEST_CASE("bits_in_order loses only renumberings") {
  for (unsigned seed = 0; seed < 126; ++seed) {
    CAPTURE(seed);
    const CodeProblem problem = random_code_problem(seed);
    cp::Model model;
    const CodeView view = model.add(problem);
    model.post(view.bits_in_order());
    const std::vector<Masks> kept = encodings_by_model(model, view);
    const std::vector<Masks> all = encodings_by_brute_force(problem);
    REQUIRE(up_to_renumbering(kept, problem.bits) == up_to_renumbering(all, problem.bits));
    if (all.size() > 1) CHECK(kept.size() < all.size());
  }
}

TEST_CASE("two hierarchies share a model, and a view serves the model's copies") {
  const CodeProblem problem{hierarchy_from_text("a := *top*. b := *top*."), 0, 2};
  cp::Model model;
  const CodeView first = model.add(problem);
  const CodeView second = model.add(problem);
  CHECK(encodings_by_model(model, first).size() == 4);

  cp::Model copy = model;
  copy.post(first.code("a") == second.code("b") && cp::member(0, second.code("a")));
  CHECK(encodings_by_model(copy, first) == std::vector<Masks>{{3, 2, 1}});
  CHECK(encodings_by_model(copy, second) == std::vector<Masks>{{3, 1, 2}});
}

TEST_CASE("a solution with an unused bit makes a code table") {
  const Hierarchy hierarchy = read_hierarchy({test::project_file("examples/data/agreement.tdl")});
  cp::Model model;
  const CodeView view = model.add(CodeProblem{hierarchy, 1, 28});
  model.post(cp::not_member(0, view.code(hierarchy.root())));
  auto solutions = solve(model, {.work_limit = 1000});
  const cp::Solution* solution = solutions.next();
  REQUIRE(solution != nullptr);
  const Encoding encoding = (*solution)[view];
  CHECK(find_violation(hierarchy, encoding.modules.at(0)) == std::nullopt);
  CHECK(encoding.total_bits() == 28);
  CHECK_FALSE(encoding.modules.at(0).optimal);
  const CodeTable table = make_code_table(hierarchy, encoding);
  CHECK(table.join(*table.find("first"), *table.find("plural")) == table.find("1pl"));
}

TEST_CASE("too few bits for the leaves fail without search") {
  HierarchyBuilder builder;
  for (int leaf = 0; leaf < 22; ++leaf) builder.declare("leaf" + std::to_string(leaf));
  cp::Model model;
  model.add(CodeProblem{builder.build(), 1, 7});
  CHECK_FALSE(cp::propagate(model).has_value());
}

TEST_CASE("a model of type codes refuses what it cannot take") {
  const Hierarchy small = hierarchy_from_text("noun := *top*.");
  HierarchyBuilder wide;
  for (int leaf = 0; leaf < 500; ++leaf) wide.declare("leaf" + std::to_string(leaf));
  cp::Model model;
  CHECK_THROWS_AS(model.add(CodeProblem{small, 251, 300}), std::invalid_argument);
  CHECK_THROWS_AS(model.add(CodeProblem{small, 1, SIZE_MAX}), std::length_error);
  CHECK_THROWS_WITH(model.add(CodeProblem{wide.build(), 1, 40}), Catch::Contains("124750"));
  const CodeView view = model.add(CodeProblem{small, 0, 0});
  CHECK_THROWS_WITH(view.code("nouns"), Catch::Contains("did you mean 'noun'"));
  CHECK_THROWS_AS(view.code(type_at(2)), std::out_of_range);
  CHECK(encodings_by_model(model, view).empty());
}

}  // namespace
}  // namespace lingcp::latcode
