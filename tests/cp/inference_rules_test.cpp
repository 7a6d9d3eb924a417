// The inferences that Koller and Niehren state in section 3.

#include <catch2/catch.hpp>

#include <lingcp/cp/model.hpp>

using namespace lingcp;
using cp::IntSet;

TEST_CASE("set inclusions and a disjunction propagate as in section 3.1") {
  cp::Model model;
  const auto s = model.set_var(IntSet::range(1, 6));
  const auto s1 = model.set_var({1, 3});
  const auto s2 = model.set_var({2});
  const auto s3 = model.set_var({1, 2});
  model.post(cp::member(1, s) && cp::subset(s, cp::union_of({s1, s2})));
  model.post(cp::member(3, s) || cp::member(2, s2));
  CHECK(cp::propagate(model)->upper_bound(s) == IntSet{1, 2, 3});
  CHECK(cp::propagate(model)->lower_bound(s2).empty());

  model.post(cp::subset(s1, s3));
  const cp::Store store = *cp::propagate(model);
  CHECK(store[s1] == IntSet{1});
  CHECK(store.upper_bound(s) == IntSet{1, 2});
  CHECK(store.lower_bound(s3) == IntSet{1});
  CHECK(store[s2] == IntSet{2});
}

TEST_CASE("selection is constructive disjunction, and a shared selector communicates") {
  cp::Model model;
  const auto n = model.int_var(0, 9);
  const auto s = model.set_var(IntSet::range(0, 9));
  const auto t = model.set_var(IntSet::range(0, 9));
  model.post(s == cp::select({IntSet{1, 2}, IntSet{1, 3}, IntSet{4}}, n));
  model.post(t == cp::select({IntSet{7}, IntSet{7, 8}, IntSet{9}}, n));
  model.post(cp::member(7, t));
  const cp::Store store = *cp::propagate(model);
  CHECK(store.domain(n) == IntSet{0, 1});
  CHECK(store.lower_bound(s) == IntSet{1});
  CHECK(store.upper_bound(s) == IntSet{1, 2, 3});
}

TEST_CASE("a clause is dead when only its constraints together show it") {
  const int largest = GENERATE(5, 200, 100000);
  cp::Model model;
  const auto s = model.set_var(IntSet::range(0, largest));
  const auto t = model.set_var(IntSet::range(0, largest));
  const auto n = model.int_var(0, 5);
  const cp::Constraint dead =
      GENERATE_COPY(cp::subset(s, t) && cp::member(1, s) && cp::not_member(1, t),
                    cp::not_member(1, t) && cp::subset(s, t) && (cp::member(1, s) || cp::member(-1, s)),
                    t == cp::union_of({s, IntSet{3}}) && cp::min(t) > 3,
                    cp::all_different({n, cp::cardinality(s)}) && n == 0 && s == IntSet{});
  model.post(dead || n == 4);
  CHECK(cp::propagate(model)->domain(n) == IntSet{4});
}

TEST_CASE("a disjunction waits, and infers nothing from its live clauses") {
  cp::Model model;
  const auto n = model.int_var(0, 9);
  model.post(cp::any_of({n == 1, n == 2, n == 3}));
  model.post(n != 1);
  CHECK(cp::propagate(model)->domain(n).size() == 9);
  model.post(n != 3);
  CHECK(cp::propagate(model)->domain(n) == IntSet{2});
  model.post(n != 2);
  CHECK_FALSE(cp::propagate(model));
}

TEST_CASE("imply and equiv propagate in both directions") {
  const auto connective = GENERATE(&cp::imply, &cp::equiv);
  cp::Model forward;
  const auto s = forward.set_var({1});
  const auto n = forward.int_var(0, 3);
  forward.post(connective(cp::member(1, s), n == 2));
  cp::Model backward = forward;
  forward.post(cp::member(1, s));
  backward.post(n != 2);
  CHECK(cp::propagate(forward)->domain(n) == IntSet{2});
  CHECK(cp::propagate(backward)->upper_bound(s).empty());
}

TEST_CASE("tuples unify their components") {
  cp::Model model;
  const auto x = model.tuple_var();
  const auto y = model.tuple_var();
  const auto m = model.int_var(0, 1);
  const auto n = model.int_var(1, 2);
  const auto s = model.set_var({1, 2});
  const auto t = model.set_var({2, 3});
  model.post(cp::unify(x, {m, s, x}));

  SECTION("through tuples that contain themselves") {
    model.post(cp::unify(y, {n, t, y}) && cp::unify(x, y));
    CHECK((*cp::propagate(model))[m] == 1);
    CHECK(cp::propagate(model)->upper_bound(t) == IntSet{2});
  }
  SECTION("and bind an unbound tuple") {
    CHECK_FALSE(cp::propagate(model)->components(y).has_value());
    model.post(cp::unify(y, x));
    CHECK(cp::propagate(model)->components(y)->size() == 3);
  }
  SECTION("but not of another length or kind") {
    model.post(GENERATE_COPY(cp::unify(x, {n, t}), cp::unify(x, {t, n, x})));
    CHECK_FALSE(cp::propagate(model));
  }
  SECTION("inside a clause, which a later binding kills") {
    model.post((cp::unify(x, y) && m == 0) || cp::member(3, t));
    CHECK(cp::propagate(model)->lower_bound(t).empty());
    model.post(n == 7 || cp::unify(y, {n, s, y}));
    CHECK(cp::propagate(model)->lower_bound(t) == IntSet{3});
  }
  SECTION("and have no negation") { CHECK_THROWS_AS(!cp::unify(x, y), std::invalid_argument); }
}

TEST_CASE("open disjunctions over tuples give no false or double solution") {
  cp::Model model;
  const auto x = model.tuple_var();
  const auto n = model.int_var(0, 0);
  model.post(cp::unify(x, {n}) || cp::unify(x, {n, n}));
  CHECK(std::ranges::distance(solve(model)) == 1);
  model.post(cp::unify(x, {n, n, n}) || cp::unify(x, {n, n, n, n}));
  CHECK(std::ranges::distance(solve(model)) == 0);
}
