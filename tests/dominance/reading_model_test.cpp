// How much the model of the cp solver prunes. Its answers are checked in set_encoding_test.cpp and
// mrs_test.cpp.

#include <sstream>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <lingcp/dominance/classes.hpp>
#include <lingcp/dominance/read.hpp>

#include "oracle.hpp"
#include "support/support.hpp"

using namespace lingcp;
using namespace lingcp::dominance;

namespace {

/// The predications and handle constraints, under twelve quantifiers that can stand in any order.
Mrs under_many_quantifiers(std::string rels, std::string hcons) {
  for (int n = 100; n < 220; n += 10) {
    rels += fmt::format(
        " [ q LBL: h{0} ARG0: x{0} RSTR: h{1} BODY: h{2} ] [ n LBL: h{3} ARG0: x{0} ] [ use LBL: h1 ARG1: "
        "x{0} ]",
        n, n + 1, n + 2, n + 3);
    hcons += fmt::format(" h{} qeq h{}", n + 1, n + 3);
  }
  return mrs_from_text(fmt::format("[ TOP: h0 RELS: < {} > HCONS: < {} > ]", rels, hcons));
}

}  // namespace

TEST_CASE("the cp solver lists the readings of a net without a failure") {
  unsigned nets = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    const Problem problem = mrs_from_text(test::random_sentence(random, 2 + seed % 5));
    const Count readings = count(problem).count;
    const Tally tally = count(problem.with({Solver::cp}));
    CAPTURE(seed);
    CHECK(tally.count == readings);
    if (readings == 0 || !classify(problem).hypernormally_connected) continue;
    ++nets;
    CHECK(tally.statistics.failures == 0);
  }
  CHECK(nets > 200);
}

TEST_CASE("beyond nets, the cp solver has the readings of the chart") {
  unsigned solvable = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    std::mt19937 random(seed);
    const Problem problem = mrs_from_text(test::random_mrs(random, 5 + seed % 3));
    const auto expected = test::readings_of(problem);
    CAPTURE(seed);
    CHECK(test::readings_of(problem.with({Solver::cp})) == expected);
    solvable += expected.empty() ? 0 : 1;
  }
  CHECK(solvable > 300);
}

TEST_CASE("the cp solver refutes a fault without trying the orders of the quantifiers above it") {
  const std::string two_verbs = "[ v LBL: h1 ] [ may LBL: h2 ARG1: h3 ] [ not LBL: h4 ARG1: h5 ]";
  const std::string crossed =
      "[ v LBL: h1 ] [ w LBL: h8 ] [ u LBL: h9 ] [ and LBL: h2 ARG1: h3 ARG2: h4 ] [ or LBL: h5 ARG1: h6 "
      "ARG2: h7 ]";
  const auto [rels, hcons] = GENERATE_COPY(table<std::string, std::string>(
      {{two_verbs, "h3 qeq h1 h5 qeq h1"},
       {two_verbs, "h3 lheq h1 h5 qeq h1"},
       {two_verbs, "h3 outscopes h4 h5 outscopes h2 h5 outscopes h1"},
       {crossed, "h3 outscopes h1 h4 outscopes h8 h6 outscopes h1 h7 outscopes h8"}}));
  const Tally tally = count(Problem(under_many_quantifiers(rels, hcons), {Solver::cp}), {.work_limit = 100});
  CAPTURE(hcons);
  CHECK(tally.count == 0);
  CHECK(tally.outcome == Outcome::exhausted);
  CHECK(tally.statistics.choice_points == 0);
}

TEST_CASE("the cp solver goes straight to a first reading of every item of a treebank", "[corpora]") {
  const std::string input =
      GENERATE("erg-2025-rondane.mrs.gz", "erg-2025-hard.mrs.gz", "rondane-2006.mrs.pl.gz");
  unsigned solvable = 0;
  for (Reader reader = Reader::open(test::corpus_file("scope/" + input)); const auto item = reader.next();) {
    auto readings = solve(Problem(std::get<Mrs>(item->content), {Solver::cp}), {.work_limit = 100});
    if (readings.next() == nullptr) {
      CHECK(readings.exhausted());
      CHECK(count(std::get<Mrs>(item->content)).count == 0);
    } else {
      CHECK(readings.statistics().failures == 0);
      ++solvable;
    }
  }
  CHECK(solvable > 0);
}

TEST_CASE("the cp solver counts the items of Rondane that have few readings, without a failure",
          "[corpora]") {
  std::istringstream counts(test::read_bytes(test::corpus_file("scope/erg-2025-rondane.counts")));
  unsigned counted = 0;
  for (Reader reader = Reader::open(test::corpus_file("scope/erg-2025-rondane.mrs.gz"));
       const auto item = reader.next();) {
    std::string expected;
    counts >> expected;
    if (expected == "0" || std::stod(expected) > 1000) continue;
    const Tally tally = count(Problem(std::get<Mrs>(item->content), {Solver::cp}));
    CHECK(tally.count.digits() == expected);
    CHECK(tally.statistics.failures == 0);
    ++counted;
  }
  CHECK(counted == 795);
}
