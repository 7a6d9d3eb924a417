#include <catch2/catch.hpp>

#include "small_grammars.hpp"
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
             Catch::StartsWith(R"({"item":1,"parses":[{"words":[{"form":"Ich","head":2,"role":"subject",)") &&
                 Catch::Contains(R"({"form":"lache","head":0,"role":"root",)") &&
                 Catch::Contains(R"(}]}],"exhausted":true,"stats":{)"));
  CHECK_THAT(lines[1], Catch::StartsWith(R"({"item":2,"error":")") && Catch::Contains("unknown word 'xyz'"));
  CHECK_THAT(lines[2], Catch::StartsWith(R"({"item":3,"parses":[],"exhausted":true,"problems":["lacht is )"));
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

RunResult parse_english(std::vector<std::string> flags, const std::string& input) {
  ScratchFolder folder;
  flags.insert(flags.begin(), {"parse", "-g", folder.write("english.dg", small_english)});
  flags.emplace_back("-");
  return run_lingcp(flags, input);
}

TEST_CASE("parse says why there is no parse, unless told not to") {
  CHECK(parse_english({}, "sleeps he").out == R"(sleeps he
0 parses
  the words fit together, but not in this order; a close grammatical order is "he sleeps"

sleeps (2)
└─ subject: he (1)
)");
  CHECK(parse_english({"--no-explain"}, "sleeps he").out == "sleeps he\n0 parses\n");
}

TEST_CASE("parse shows what propagation settles") {
  CHECK_THAT(parse_english({"--propagate"}, "he sees dogs with cats").out,
             Catch::Contains("? with (4)") && Catch::Contains("pp of sees (2), or pp of dogs (3)") &&
                 Catch::EndsWith("propagation settles 4 of 5 edges\n"));
  CHECK_THAT(parse_english({"--propagate", "--json"}, "he sleep").out,
             Catch::StartsWith(R"({"item":1,"refuted":true,"words":[],"problems":["sleep is pl;)"));
}

TEST_CASE("parse lists orders") {
  CHECK(parse_english({"--orders"}, "Him sees he.").out == "Him sees he.\n\nHe sees him\n\n1 order\n");
  CHECK_THAT(parse_english({"--orders", "--json"}, "him sees he").out,
             Catch::StartsWith(R"({"item":1,"orders":["he sees him"],"exhausted":true,)"));
}

TEST_CASE("parse runs a suite, and goes on after a bad row") {
  const std::string good =
      "# a comment\nHe sleeps.\t1\tHe:subject\nhe sleep\t0\t\n\nhe sees dogs with cats\t+\n";
  const RunResult passed = parse_english({"--test"}, good);
  CHECK(passed.exit_code == 0);
  CHECK(passed.out == "3 of 3 sentences pass\n");

  const RunResult failed = parse_english({"--test"}, "he sleeps\tmany\nhe xyz\t0\nhe sleeps\t1\the\n" + good);
  CHECK(failed.exit_code == 1);
  CHECK(failed.out == "3 of 6 sentences pass\n");
  CHECK_THAT(failed.err,
             Catch::Contains(":1:11: expected a tab or a new cell, and then the number of parses") &&
                 Catch::Contains(":2:4: unknown word") && Catch::Contains(":3:13: expected WORD:ROLE"));

  const RunResult differs = parse_english({"--test"}, "he sleeps\t0\nhe sleeps\t+\the:object\nhe sleep\t+\n");
  CHECK(differs.exit_code == 1);
  CHECK_THAT(differs.out, Catch::Contains("expected 0 parses, found 1") &&
                              Catch::Contains("but a parse has he:subject") &&
                              Catch::Contains("expected a parse, found 0\n  sleep is pl") &&
                              Catch::EndsWith("0 of 3 sentences pass\n"));
  CHECK(parse_english({"--test"}, "# nothing\n").exit_code == 1);
  CHECK(parse_english({"--time-limit", "0", "--test"}, "he sleeps\t0\n").exit_code == 1);
}

TEST_CASE("parse keeps CoNLL-U and SVG free of remarks") {
  const std::string input = "he sleep\nhe sees dogs with cats\nhe sleeps\n";
  const RunResult conllu = parse_english({"--to", "conllu"}, input);
  CHECK(conllu.exit_code == 0);
  CHECK_THAT(conllu.out, Catch::StartsWith("# sent_id = 2-1\n") && Catch::Contains("# sent_id = 2-2\n"));
  CHECK_THAT(conllu.err, Catch::Contains("warning: no parse: sleep is pl"));

  const std::string svg = parse_english({"--to", "svg", "--jobs", "2"}, input).out;
  CHECK(svg.rfind("<svg") == 0);
  CHECK(svg.find(">cats<") < svg.find(">sleeps<"));
}

TEST_CASE("parse tells wrong usage from unreadable input") {
  CHECK(run_lingcp({"parse"}).exit_code == 2);
  CHECK(run_lingcp({"parse", "-", "-s", "Ich lache"}).exit_code == 2);
  CHECK(run_lingcp({"parse", "-", "--all", "--limit", "1"}).exit_code == 2);
  CHECK(run_lingcp({"parse", "-", "--json", "--to", "svg"}).exit_code == 2);
  CHECK(run_lingcp({"parse", "-", "--orders", "--propagate"}).exit_code == 2);
  CHECK(run_lingcp({"parse", "missing.txt"}).exit_code == 1);
  CHECK(run_lingcp({"parse", "-g", "missing.dg", "-s", "Ich lache"}).exit_code == 1);
}

}  // namespace
}  // namespace lingcp::test
