#include <bit>

#include <catch2/catch.hpp>

#include "harness.hpp"

using namespace lingcp;
using test::Pruning;

// Both sides see integers n[0..2] and sets s[0..3]: as variables on the left, as values on the right.
#define CHECK_PROPAGATOR(ints, sets, constraint, predicate, ...)                   \
  CHECK_THAT(test::first_fault({ints, sets,                                        \
                                [](const test::Variables& variables) {             \
                                  [[maybe_unused]] const auto& [n, s] = variables; \
                                  return constraint;                               \
                                },                                                 \
                                [](const test::Values& values) -> bool {           \
                                  [[maybe_unused]] const auto& [n, s] = values;    \
                                  return predicate;                                \
                                },                                                 \
                                __VA_ARGS__}),                                     \
             Catch::Equals(""))

namespace {

bool has(unsigned set, int element) { return ((set >> static_cast<unsigned>(element)) & 1U) != 0; }
unsigned option(const std::array<unsigned, 4>& sets, int first, int index) {
  return sets.at(static_cast<std::size_t>(first) + static_cast<std::size_t>(index));
}

}  // namespace

TEST_CASE("integer constraints agree with their predicates") {
  CHECK_PROPAGATOR(2, 0, n[0] == n[1], n[0] == n[1], Pruning::complete);
  CHECK_PROPAGATOR(2, 0, n[0] != n[1], n[0] != n[1], Pruning::complete);
  CHECK_PROPAGATOR(2, 0, n[0] <= n[1], n[0] <= n[1], Pruning::complete);
  CHECK_PROPAGATOR(2, 0, n[0] > n[1], n[0] > n[1], Pruning::complete);
  CHECK_PROPAGATOR(1, 0, n[0] >= 1, n[0] >= 1, Pruning::complete);
  CHECK_PROPAGATOR(1, 0, cp::member(n[0], cp::IntSet{0, 2}), n[0] != 1, Pruning::complete);
  CHECK_PROPAGATOR(3, 0, 2 * n[0] - n[1] == n[2] + 1, 2 * n[0] - n[1] == n[2] + 1, Pruning::sound);
  CHECK_PROPAGATOR(3, 0, cp::sum({n[0], n[1], n[2]}) < 3, n[0] + n[1] + n[2] < 3, Pruning::complete);
  CHECK_PROPAGATOR(3, 0, cp::all_different({n[0], n[1], n[2]}), n[0] != n[1] && n[0] != n[2] && n[1] != n[2],
                   Pruning::sound);
  CHECK_PROPAGATOR(3, 0, n[0] == cp::select_int({n[1], 2}, n[2]), n[2] < 2 && n[0] == (n[2] == 0 ? n[1] : 2),
                   Pruning::complete);
}

TEST_CASE("set relations agree with their predicates") {
  CHECK_PROPAGATOR(0, 1, cp::member(1, s[0]), has(s[0], 1), Pruning::complete);
  CHECK_PROPAGATOR(1, 1, cp::member(n[0], s[0]), has(s[0], n[0]), Pruning::complete);
  CHECK_PROPAGATOR(1, 1, cp::not_member(n[0], s[0]), !has(s[0], n[0]), Pruning::complete);
  CHECK_PROPAGATOR(0, 2, s[0] == s[1], s[0] == s[1], Pruning::complete);
  CHECK_PROPAGATOR(0, 2, s[0] != s[1], s[0] != s[1], Pruning::sound);
  CHECK_PROPAGATOR(0, 2, cp::subset(s[0], s[1]), (s[0] & ~s[1]) == 0, Pruning::complete);
  CHECK_PROPAGATOR(0, 2, cp::not_subset(s[0], s[1]), (s[0] & ~s[1]) != 0, Pruning::complete);
  CHECK_PROPAGATOR(0, 2, cp::disjoint(s[0], s[1]), (s[0] & s[1]) == 0, Pruning::complete);
  CHECK_PROPAGATOR(0, 2, !cp::disjoint(s[0], s[1]), (s[0] & s[1]) != 0, Pruning::complete);
  CHECK_PROPAGATOR(0, 2, cp::share_at_most(s[0], s[1], 1), std::popcount(s[0] & s[1]) <= 1,
                   Pruning::complete);
  CHECK_PROPAGATOR(0, 1, cp::subset(s[0], cp::IntSet{0, 2, 500}), !has(s[0], 1), Pruning::complete);
  CHECK_PROPAGATOR(0, 1, cp::subset(cp::IntSet{0, 100}, s[0]), false, Pruning::complete);
  CHECK_PROPAGATOR(0, 1, cp::disjoint(cp::IntSet{-4, 1}, s[0]), !has(s[0], 1), Pruning::complete);
}

TEST_CASE("set terms agree with their predicates") {
  CHECK_PROPAGATOR(0, 1, cp::cardinality(s[0]) == 2, std::popcount(s[0]) == 2, Pruning::complete);
  CHECK_PROPAGATOR(1, 1, cp::cardinality(s[0]) == n[0], std::popcount(s[0]) == n[0], Pruning::sound);
  CHECK_PROPAGATOR(1, 1, cp::min(s[0]) == n[0], std::countr_zero(s[0]) == n[0], Pruning::sound);
  CHECK_PROPAGATOR(1, 1, cp::max(s[0]) == n[0], static_cast<int>(std::bit_width(s[0])) == n[0] + 1,
                   Pruning::sound);
  CHECK_PROPAGATOR(1, 1, s[0] == cp::singleton(n[0]), s[0] == 1U << n[0], Pruning::complete);
  CHECK_PROPAGATOR(0, 3, s[0] == cp::intersection(s[1], s[2]), s[0] == (s[1] & s[2]), Pruning::complete, 2);
  CHECK_PROPAGATOR(0, 3, s[0] == cp::union_of({s[1], s[2]}), s[0] == (s[1] | s[2]), Pruning::complete, 2);
  CHECK_PROPAGATOR(0, 4, cp::subset(s[0], cp::union_of({s[1], s[2], s[3]})),
                   (s[0] & ~(s[1] | s[2] | s[3])) == 0, Pruning::complete, 2);
  CHECK_PROPAGATOR(0, 4, cp::partition(s[0], {s[1], s[2], s[3]}),
                   s[0] == (s[1] | s[2] | s[3]) && s[0] == s[1] + s[2] + s[3], Pruning::complete, 2);
}

TEST_CASE("selections agree with their predicates") {
  CHECK_PROPAGATOR(1, 3, s[0] == cp::select({s[1], s[2]}, n[0]), n[0] < 2 && s[0] == option(s, 1, n[0]),
                   Pruning::complete, 2);
  CHECK_PROPAGATOR(1, 1, s[0] == cp::select({cp::IntSet{0, 1}, cp::IntSet{1, 2}, cp::IntSet{}}, n[0]),
                   s[0] == option({3, 6, 0}, 0, n[0]), Pruning::complete);
  CHECK_PROPAGATOR(0, 4, s[0] == cp::select_union({s[1], s[2]}, s[3]),
                   s[0] == ((has(s[3], 0) ? s[1] : 0) | (has(s[3], 1) ? s[2] : 0)), Pruning::sound, 2);
}

TEST_CASE("connectives agree with their predicates") {
  CHECK_PROPAGATOR(1, 2, cp::subset(s[0], s[1]) || n[0] == 1, (s[0] & ~s[1]) == 0 || n[0] == 1,
                   Pruning::complete, 2);
  CHECK_PROPAGATOR(1, 1, cp::imply(n[0] == 1, cp::member(2, s[0])), n[0] != 1 || has(s[0], 2),
                   Pruning::complete);
  CHECK_PROPAGATOR(1, 1, cp::equiv(n[0] == 1, cp::cardinality(s[0]) > 0), (n[0] == 1) == (s[0] != 0),
                   Pruning::complete);
  CHECK_PROPAGATOR(2, 0, cp::any_of(n[0], {n[1] == 2, n[1] < 2}), n[0] == (n[1] == 2 ? 0 : 1),
                   Pruning::complete);
}

TEST_CASE("empty lists and repeated variables are safe") {
  CHECK_PROPAGATOR(0, 1, s[0] == cp::union_of({}), s[0] == 0, Pruning::complete);
  CHECK_PROPAGATOR(1, 1, s[0] == cp::select({}, n[0]), false, Pruning::complete);
  CHECK_PROPAGATOR(0, 2, s[0] == cp::select_union({}, s[1]), s[0] == 0 && s[1] == 0, Pruning::complete);
  CHECK_PROPAGATOR(1, 0, cp::all_different({}) && cp::sum({}) <= n[0], true, Pruning::complete);
  CHECK_PROPAGATOR(1, 0, cp::member(n[0], cp::IntSet{}), false, Pruning::complete);
  CHECK_PROPAGATOR(1, 0, cp::all_different({n[0], n[0]}), false, Pruning::sound);
  CHECK_PROPAGATOR(0, 2, cp::partition(s[0], {s[0], s[1], s[1]}), s[1] == 0, Pruning::sound);
  CHECK_PROPAGATOR(0, 1, cp::disjoint(s[0], s[0]), s[0] == 0, Pruning::sound);
}

TEST_CASE("an equation with an offset between two unbounded terms is solved") {
  cp::Model model;
  const cp::SetVar one = model.set_var({0, 1});
  const cp::SetExpr both = cp::union_of({one, model.set_var({1, 2})});
  model.post(cp::cardinality(both) == cp::max(both) + 1);
  // The union is {0} in one way, {0, 1} in three, and {0, 1, 2} in three.
  CHECK(std::ranges::distance(solve(model)) == 7);
}
