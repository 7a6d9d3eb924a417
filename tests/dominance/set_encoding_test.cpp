#include <catch2/catch.hpp>

#include <lingcp/dominance/read.hpp>

#include "oracle.hpp"

using namespace lingcp;
using namespace lingcp::dominance;

namespace {

Settings cp_settings(unsigned seed) {
  return {Solver::cp, seed % 2 == 0 ? Treeness::two_way : Treeness::four_way};
}

}  // namespace

TEST_CASE("chains have Catalan many readings, and the two-way propagators never fail") {
  const auto [length, readings] = GENERATE(table<unsigned, std::uint64_t>({{3, 5}, {5, 42}, {7, 429}}));
  const Tally two_way = count(Problem(test::chain(length), {Solver::cp, Treeness::two_way}));
  CHECK(two_way.count == readings);
  CHECK(two_way.statistics.failures == 0);
  const Tally four_way = count(Problem(test::chain(length), {Solver::cp, Treeness::four_way}));
  CHECK(four_way.count == readings);
  CHECK(four_way.statistics.failures > 0);
}

TEST_CASE("the readings of random constraints are those of brute force") {
  unsigned solvable = 0;
  for (unsigned seed = 0; seed < 600; ++seed) {
    std::mt19937 random(seed);
    const Constraint constraint = seed % 3 == 0 ? test::random_constraint(random, 1 + seed % 5)
                                                : test::random_fragments(random, 1 + seed / 2 % 4, false);
    const auto expected = test::brute_force_readings(constraint);
    CAPTURE(seed);
    CHECK(test::readings_of({constraint, cp_settings(seed)}) == expected);
    solvable += expected.empty() ? 0 : 1;
  }
  CHECK(solvable > 150);
}

TEST_CASE("the models of random constraints are those of brute force") {
  unsigned solvable = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    const Constraint constraint = test::random_constraint(random, 2 + seed / 2 % 3);
    std::vector<RelationTable> models;
    for (const RelationTable& model : solve(Models{{constraint, cp_settings(seed)}})) models.push_back(model);
    std::ranges::sort(models);
    CAPTURE(seed);
    CHECK(models == test::brute_force_models(constraint));
    solvable += models.empty() ? 0 : 1;
  }
  CHECK(solvable > 75);
}

TEST_CASE("an anaphor resolves a scope ambiguity by propagation alone") {
  Constraint sentence = constraint_from_text(
      "[label(every every(r1 s1)) label(man man) label(a a(r2 s2)) label(woman woman) label(loves loves)"
      " dom(r1 man) dom(r2 woman) dom(s1 loves) dom(s2 loves)]");
  const NodeId every = *sentence.find("every");
  const NodeId a = *sentence.find("a");
  CHECK(propagate(sentence)->at(a, every) == (Relations::above | Relations::below));

  sentence.relate(every, ~Relations::above, a);
  CHECK(propagate(sentence)->at(a, every) == Relations::above);
  const Tally tally = count(Problem(sentence, {Solver::cp}));
  CHECK(tally.count == 1);
  CHECK(tally.statistics.choice_points == 0);
}

TEST_CASE("a limit gives a lower bound and says so") {
  const Tally tally = count(Problem(test::chain(7), {Solver::cp}), {.work_limit = 50});
  CHECK(tally.outcome == Outcome::work_limit);
  CHECK(tally.count > 0);
  CHECK(tally.count < 50);
  CHECK(count(Problem(test::chain(100), {Solver::cp}), {.memory_limit = 1000000}).outcome ==
        Outcome::memory_limit);
}
