#include <algorithm>
#include <set>

#include <catch2/catch.hpp>

#include <lingcp/dominance/read.hpp>
#include <lingcp/dominance/write.hpp>

#include "oracle.hpp"

using namespace lingcp;
using namespace lingcp::dominance;

namespace {

Mrs mrs_of(const std::string& top, const std::string& rels, const std::string& hcons) {
  return mrs_from_text("[ " + top + " RELS: < " + rels + " > HCONS: < " + hcons + " > ]");
}

const std::string every_dog =
    "[ every LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] [ dog LBL: h7 ARG0: x3 ] [ old LBL: h7 ARG1: x3 ] ";
const std::string does_not_bark = "[ neg LBL: h1 ARG1: h8 ] [ bark LBL: h9 ARG0: e2 ARG1: x3 ] ";

std::string reason_for(const Mrs& mrs) {
  REQUIRE(count(mrs).count == 0);
  return explain(mrs).at(0);
}

}  // namespace

TEST_CASE("the readings of random MRSs are those of brute force") {
  unsigned ambiguous = 0;
  for (unsigned seed = 0; seed < 500; ++seed) {
    std::mt19937 random(seed);
    const std::string text = test::random_mrs(random, 1 + seed % 5);
    const auto expected = test::brute_force_readings(mrs_from_text(text));
    CAPTURE(text);
    CHECK(test::readings_of({mrs_from_text(text), {Solver::cp}}) == expected);
    ambiguous += expected.size() > 1 ? 1 : 0;
  }
  CHECK(ambiguous > 75);
}

TEST_CASE("a top that is a label with a hole is the root; any other top is a qeq or nothing") {
  const std::string rels = every_dog + does_not_bark;
  CHECK(count(mrs_of("TOP: h0", rels, "h0 qeq h1 h5 qeq h7 h8 qeq h9")).count == 2);
  CHECK(count(mrs_of("TOP: h1", rels, "h5 qeq h7 h8 qeq h9")).count == 1);
  CHECK(count(mrs_of("TOP: h0", rels, "h5 qeq h7")).count == 2);
  CHECK(count(mrs_of("", rels, "h5 outscopes h7")).count == 3);
  CHECK(count(mrs_of("TOP: h9", every_dog + "[ bark LBL: h9 ARG1: x3 ]", "h5 qeq h7")).count == 1);
}

TEST_CASE("a reading prints as a formula and as a scope-resolved MRS") {
  auto readings = solve(mrs_of("TOP: h1", every_dog + does_not_bark, "h5 qeq h7 h8 qeq h9"));
  const Reading reading = *readings.next();
  CHECK(to_formula(reading) == "neg(every(x3, dog(x3) & old(x3), bark(e2, x3)))");
  CHECK(to_formula(*solve(mrs_from_text(to_simple_mrs(to_mrs(reading)))).next()) == to_formula(reading));
  CHECK(to_mrs(reading).handle_constraints.empty());
}

TEST_CASE("an unbound variable is reported and does not stop the count") {
  const Problem problem = mrs_of("TOP: h0", "[ bark LBL: h1 ARG1: x3 TPC: x4 ]", "h0 qeq h1");
  CHECK(problem.oddities() == std::vector<std::string>{"x3 (ARG1 of bark) has no quantifier"});
  CHECK(count(problem).count == 1);
}

TEST_CASE("a misshapen MRS is explained in its own handles") {
  const std::string rain = "[ rain LBL: h1 ] ";
  CHECK(reason_for(mrs_of("TOP: h0", rain, "h0 qeq h17")) ==
        "in h0 qeq h17, h17 is the label of no predication");
  CHECK_THAT(reason_for(mrs_of("TOP: h0", rain, "h2 qeq h1")), Catch::Contains("h2 is neither the top nor"));
  CHECK_THAT(reason_for(mrs_of("TOP: h0", rain + "[ hail LBL: h3 ]", "h0 qeq h1")),
             Catch::StartsWith("h3 (hail) has no place"));
  CHECK_THAT(reason_for(mrs_of("", "[ neg LBL: h1 ARG1: h2 ]", "")),
             Catch::StartsWith("nothing is meant to fill h2 (ARG1 of neg)"));
  CHECK_THAT(reason_for(mrs_of("", rain + "[ or LBL: h2 ARG1: h3 ARG2: h4 ]", "h3 qeq h1 h4 qeq h1")),
             Catch::StartsWith("h3 (ARG1 of or) and h4 (ARG2 of or) each claim h1 (rain)"));
  CHECK_THAT(reason_for(mrs_of("", rain + "[ or LBL: h2 ARG1: h1 ARG2: h1 ]", "")),
             Catch::StartsWith("h1 is an argument twice"));
  CHECK(reason_for(mrs_of("", "[ a LBL: h1 ARG1: h2 ] [ b LBL: h2 ARG1: h1 ]", "")) ==
        "h1 (a) and h2 (b) are arguments of each other");
}

TEST_CASE("the order of roles, predications and handle constraints changes no reading") {
  const auto formulas = [](const Mrs& mrs) {
    std::multiset<std::string> found;
    for (const Reading& reading : solve(mrs)) found.insert(to_formula(reading));
    return found;
  };
  for (unsigned seed = 0; seed < 100; ++seed) {
    std::mt19937 random(seed);
    Mrs mrs = mrs_from_text(test::random_mrs(random, 1 + seed % 4));
    CAPTURE(seed);
    const auto expected = formulas(mrs);
    for (Mrs::Predication& predication : mrs.predications)
      std::ranges::shuffle(predication.arguments, random);
    std::ranges::shuffle(mrs.handle_constraints, random);
    CHECK(formulas(mrs) == expected);
    std::ranges::shuffle(mrs.predications, random);
    CHECK(count(mrs).count == expected.size());
    if (expected.empty()) CHECK_THAT(reason_for(mrs), Catch::Matches(".*h[0-9].*"));
  }
}

TEST_CASE("a reason blames the handles and variables at fault") {
  const std::string bark = every_dog + "[ bark LBL: h1 ARG1: x3 ] ";
  const auto reason = [&](const std::string& rels, const std::string& hcons) {
    return reason_for(mrs_of("TOP: h0", bark + rels, "h0 qeq h1 h5 qeq h7 " + hcons));
  };
  CHECK_THAT(reason("[ neg LBL: h8 ARG1: h9 ]", "h9 qeq h1"),
             Catch::StartsWith("h0 (the top) and h9 (ARG1 of neg) each claim h1"));
  CHECK(reason("[ some LBL: h8 ARG0: x3 RSTR: h9 BODY: h10 ]", "") ==
        "x3 has two quantifiers: h4 (every) and h8 (some)");
  CHECK(reason("[ try LBL: h1 ARG2: h9 ]", "h9 qeq h1") ==
        "h9 (ARG2 of try) claims h1 (bark&try), which is above it");
  CHECK(reason("[ neg LBL: h8 ARG1: h7 ]", "") ==
        "h5 (RSTR of every) claims h7 (dog&old), which is already an argument of h8 (neg)");
  CHECK_THAT(reason("[ no LBL: h1 ARG0: x8 RSTR: h9 BODY: h10 ] [ cat LBL: h11 ]", "h9 qeq h11"),
             Catch::StartsWith("nothing is meant to fill h10 (BODY of no)"));
  CHECK_THAT(reason("[ cat LBL: h8 ]", "h5 qeq h8"),
             Catch::EndsWith("and h8 (cat), and has room for only one"));
  CHECK_THAT(reason("[ so LBL: h8 ARG1: h9 ] [ rain LBL: h10 ]", "h9 qeq h10"),
             Catch::StartsWith("h8 (so) has no place"));
  CHECK_THAT(explain(mrs_of("",
                            "[ p LBL: h1 ARG0: x1 ARG1: x2 RSTR: h2 BODY: h3 ] [ q LBL: h4 ARG0: x2 ARG1: x1 "
                            "RSTR: h5 BODY: h6 ] "
                            "[ a LBL: h7 ] [ b LBL: h8 ] [ c LBL: h9 ]",
                            "")),
             Catch::VectorContains(std::string("h1 (p) binds x1, which h4 (q) uses")));
}

TEST_CASE("unlinked parts and second values are reported and do not stop the count") {
  const Problem problem = mrs_of(
      "TOP: h0", every_dog + "[ rain LBL: h1 ARG1: e2 [ SF: a ] ARG1: e2 [ SF: b ] ]", "h0 qeq h1 h5 qeq h7");
  CHECK(problem.oddities() == std::vector<std::string>{"nothing links x3 (every, dog and old) to the rest",
                                                       "h1 (rain) has ARG1 twice",
                                                       "e2 has two values of SF: a and b"});
  CHECK(count(problem).count == 1);
}
