#include <map>
#include <sstream>

#include <catch2/catch.hpp>

#include <lingcp/dominance/classes.hpp>
#include <lingcp/dominance/read.hpp>
#include <lingcp/dominance/write.hpp>

#include "oracle.hpp"

using namespace lingcp;
using namespace lingcp::dominance;

namespace {

const Settings solved_forms{.notion = Notion::solved_forms};

/// One verb with `count` arguments: count! readings.
Mrs free_quantifiers(unsigned count) {
  std::ostringstream text;
  std::ostringstream arguments;
  std::ostringstream hcons;
  for (unsigned n = 10; n <= 10 * count; n += 10) {
    text << "[ q LBL: h" << n << " ARG0: x" << n << " RSTR: h" << n + 1 << " BODY: h" << n + 2
         << " ] [ n LBL: h" << n + 3 << " ARG0: x" << n << " ] ";
    arguments << " ARG" << n << ": x" << n;
    hcons << " h" << n + 1 << " qeq h" << n + 3;
  }
  return mrs_from_text("[ TOP: h0 RELS: < " + text.str() + "[ v LBL: h1" + arguments.str() +
                       " ] > HCONS: < h0 qeq h1" + hcons.str() + " > ]");
}

void check_against(const Problem& problem, const std::vector<std::string>& expected) {
  CHECK(test::readings_of(problem) == expected);
  CHECK(count(problem).count == expected.size());
}

}  // namespace

TEST_CASE("the chart has the readings of brute force on random MRSs, nets or not") {
  for (unsigned seed = 0; seed < 900; ++seed) {
    std::mt19937 random(seed);
    const std::string text =
        seed % 5 == 0 ? test::random_sentence(random, 1 + seed % 2) : test::random_mrs(random, 1 + seed % 6);
    CAPTURE(text);
    check_against({mrs_from_text(text), {Solver::chart}}, test::brute_force_readings(mrs_from_text(text)));
  }
}

TEST_CASE("the chart has the readings of brute force on random constraints") {
  unsigned by_chart = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    std::mt19937 random(seed);
    const Constraint constraint = test::random_fragments(random, 1 + seed / 2 % 4, seed % 2 == 0);
    const auto expected = test::brute_force_readings(constraint);
    CAPTURE(seed);
    check_against(constraint, expected);
    by_chart += !expected.empty() && count(constraint).statistics.solver == "chart" ? 1 : 0;
  }
  CHECK(by_chart > 1000);
}

TEST_CASE("counting with floating quantifiers agrees with enumeration and with the cp solver") {
  for (unsigned seed = 0; seed < 400; ++seed) {
    std::mt19937 random(seed);
    const std::string text = test::random_sentence(random, 2 + seed % 5);
    Problem problem = mrs_from_text(text);
    if (seed % 2 == 0) {
      const auto any_node = [&] {
        return static_cast<NodeId>(random() % problem.mrs()->predications.size());
      };
      const NodeId x = any_node();
      problem = problem.with(x, static_cast<Relations>(random() % 16), any_node());
    }
    CAPTURE(seed, text);
    CHECK(count(problem).count == static_cast<std::uint64_t>(std::ranges::distance(solve(problem))));
    if (seed % 5 < 2) check_against(problem, test::readings_of(problem.with({Solver::cp})));
  }
}

TEST_CASE("a restriction can take more than its leaf in a graph that is no net") {
  const Mrs mrs = mrs_from_text(
      "[ TOP: h0 RELS: < [ q LBL: h1 ARG0: x1 RSTR: h2 BODY: h3 ] [ n LBL: h4 ARG0: x1 ] [ v LBL: h5 ARG1: "
      "x1 ]"
      " [ vacuous LBL: h6 ARG0: x2 RSTR: h7 BODY: h8 ] [ m LBL: h9 ARG0: x2 ] > HCONS: < h2 qeq h4 h7 qeq h9 "
      "> ]");
  check_against(mrs, test::brute_force_readings(mrs));
  CHECK(count(mrs).count == 3);
}

TEST_CASE("counts have any size and need no exponential chart") {
  const std::string catalan_100 = "896519947090131496687170070074100632420837521538745909320";
  CHECK(count(test::chain(100)).count.digits() == catalan_100);
  CHECK(count(Problem(test::chain(100), solved_forms)).count.digits() == catalan_100);
  const Tally tally = count(free_quantifiers(30));
  CHECK(tally.count.digits() == "265252859812191058636308480000000");
  CHECK(tally.statistics.nodes < 10);
  CHECK_THROWS_AS(count(test::chain(600)), Unsupported);
}

TEST_CASE("skipping gives the readings that enumeration gives") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    const Problem problem =
        mrs_from_text(seed % 2 == 0 ? test::random_sentence(random, 4) : test::random_mrs(random, 5));
    std::uint64_t rank = 0;
    for (const Reading& reading : solve(problem)) {
      auto rest = solve(Skipping{problem, rank++});
      CHECK(rest.next()->pluggings() == reading.pluggings());
      if (rank % 16 == 0)
        CHECK(count(problem).count == rank + static_cast<std::uint64_t>(std::ranges::distance(rest)));
    }
    CHECK(solve(Skipping{problem, rank}).next() == nullptr);
  }
  const Problem huge = free_quantifiers(30);
  CHECK(std::ranges::distance(solve(Skipping{huge, count(huge).count.predecessor()})) == 1);
}

TEST_CASE("samples are uniform and follow the seed") {
  const auto histogram = [](std::uint64_t seed) {
    std::map<std::string, int> seen;
    for (const Reading& reading : solve(Samples{test::chain(4)}, {.solution_limit = 7000, .seed = seed})) {
      ++seen[test::plugging_text(reading)];
    }
    return seen;
  };
  CHECK(histogram(1).size() == 14);
  for (const auto& [reading, times] : histogram(1)) CHECK(std::abs(times - 500) < 100);
  CHECK(histogram(1) == histogram(1));
  CHECK(histogram(1) != histogram(2));
}

TEST_CASE("solved forms leave dominances open, and are the readings of a net") {
  const Constraint open =
      constraint_from_text("[label(x f(h)) label(y a) label(z b) dom(h y) dom(h z) label(w c)]");
  CHECK(count(open).count == 0);
  CHECK(count(Problem(open, solved_forms)).count == 1);
  CHECK(to_formula(*solve(Problem(open, solved_forms)).next()) == "{f(h{a, b}), c}");
  CHECK(count(Problem(constraint_from_text("[label(x f(h i)) label(y a) dom(h y) dom(i y)]"), solved_forms))
            .count == 0);
  for (unsigned seed = 0; seed < 100; ++seed) {
    std::mt19937 random(seed);
    const Mrs net = mrs_from_text(test::random_sentence(random, 4));
    const GraphClasses classes = classify(net);
    if (classes.normal && classes.hypernormally_connected && classes.leaf_labelled)
      check_against({net, solved_forms}, test::readings_of(net));
  }
}

TEST_CASE("the chart stops at a limit and says so") {
  const Problem problem(free_quantifiers(40), solved_forms);
  CHECK(count(problem, {.work_limit = 1000}).outcome == Outcome::work_limit);
  CHECK(count(problem, {.memory_limit = 100000}).outcome == Outcome::memory_limit);
  auto readings = solve(free_quantifiers(40), {.time_limit = Seconds(0.01)});
  while (readings.next() != nullptr) {
  }
  CHECK(readings.outcome() == Outcome::time_limit);
}

TEST_CASE("scope relations are those of all readings") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    const Problem problem =
        mrs_from_text(seed % 2 == 0 ? test::random_sentence(random, 3) : test::random_mrs(random, 4));
    const auto labelled = static_cast<std::size_t>(std::ranges::count_if(
        problem.constraint().nodes(), [](const auto& node) { return node.label.has_value(); }));
    RelationTable expected(problem.constraint().nodes().size());
    for (const Reading& reading : solve(problem)) {
      Constraint resolved = problem.constraint();
      for (const auto [hole, plug] : reading.pluggings()) resolved.relate(hole, Relations::equal, plug);
      const RelationTable actual = *propagate(resolved);
      for (std::size_t pair = 0; pair < labelled * labelled; ++pair) {
        const auto x = static_cast<NodeId>(pair / labelled);
        const auto y = static_cast<NodeId>(pair % labelled);
        expected.add(x, actual.at(x, y), y);
      }
    }
    CAPTURE(seed);
    CHECK(scope_relations(problem).possible == expected);
  }
}

TEST_CASE("a conflict is explained by the constraints that take part in it") {
  const Problem problem = free_quantifiers(3);
  const auto quantifier = [&](const char* variable) { return problem.nodes_called(variable).at(0); };
  const Problem circular = problem.with(quantifier("x10"), Relations::above, quantifier("x30"))
                               .with(quantifier("x30"), Relations::above, quantifier("x10"));
  CHECK(explain(circular) ==
        std::vector<std::string>{
            "no tree meets all of these: h10 (q) must outscope h30 (q) and h30 (q) must outscope h10 (q)"});
  const Problem apart = problem.with(quantifier("x10"), Relations::disjoint, quantifier("x20"));
  CHECK(explain(apart).at(0) ==
        "no tree meets all of these: h10 (q) must outscope h1 (v), h20 (q) must outscope h1 (v) and h10 (q) "
        "must be disjoint from h20 (q)");
}
