#include <catch2/catch.hpp>

#include "support/support.hpp"

namespace lingcp::test {
namespace {

TEST_CASE("parse draws a tree by default") {
  const RunResult result = run_lingcp({"parse", "-s", "Den Mann liebt die Frau."});
  CHECK(result.exit_code == 0);
  CHECK(result.out == R"(Den Mann liebt die Frau.

liebt (3)
├─ object: Mann (2)
│  └─ det: Den (1)
└─ subject: Frau (5)
   └─ det: die (4)

1 parse
)");
}

TEST_CASE("parse answers the other sentences when one has an unknown word") {
  const RunResult result =
      run_lingcp({"parse", "--json", "--jobs", "2", "-"}, "Ich lache.\n\nIch xyz.\nIch lacht.\n");
  CHECK(result.exit_code == 1);
  const auto lines = lines_of(result.out);
  REQUIRE(lines.size() == 3);
  CHECK_THAT(lines[0],
             Catch::StartsWith(R"({"item":1,"parses":[{"words":[{"form":"Ich","head":2,"role":"subject"},)"
                               R"({"form":"lache","head":0,"role":"root"}]}],"exhausted":true,"stats":{)"));
  CHECK_THAT(lines[1], Catch::StartsWith(R"({"item":2,"error":")") && Catch::Contains("unknown word 'xyz'"));
  CHECK_THAT(lines[2], Catch::StartsWith(R"({"item":3,"parses":[],)"));
  CHECK_THAT(result.err, Catch::Contains(":3:5: unknown word 'xyz'"));
}

TEST_CASE("parse keeps to its limits and says so") {
  ScratchFolder folder;
  const std::string grammar = folder.write("any.dg", "role r\nword \"w\": takes(r*)");
  // Cayley's formula: 4^3 rooted trees.
  CHECK_THAT(run_lingcp({"parse", "-g", grammar, "-s", "w w w w", "--all"}).out,
             Catch::EndsWith("\n64 parses\n"));

  const RunResult limited = run_lingcp({"parse", "-g", grammar, "-s", "w w w w", "--limit", "3"});
  CHECK(limited.exit_code == 0);
  CHECK_THAT(limited.out, Catch::Contains("3 parses shown"));

  const RunResult timed =
      run_lingcp({"parse", "-g", grammar, "-s", "w w w w", "--json", "--time-limit", "0"});
  CHECK(timed.exit_code == 1);
  CHECK_THAT(timed.out, Catch::Contains(R"("exhausted":false,"error":"the search was cut short)"));
}

TEST_CASE("parse tells wrong usage from unreadable input") {
  CHECK(run_lingcp({"parse"}).exit_code == 2);
  CHECK(run_lingcp({"parse", "-", "-s", "Ich lache"}).exit_code == 2);
  CHECK(run_lingcp({"parse", "-", "--all", "--limit", "1"}).exit_code == 2);
  CHECK(run_lingcp({"parse", "missing.txt"}).exit_code == 1);
  CHECK(run_lingcp({"parse", "-g", "missing.dg", "-s", "Ich lache"}).exit_code == 1);
}

}  // namespace
}  // namespace lingcp::test
