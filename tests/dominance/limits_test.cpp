// Items that are huge, empty or oddly named, through the command line.

#include <catch2/catch.hpp>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "support/support.hpp"

namespace lingcp::test {
namespace {

using Catch::Contains;

/// `pattern` for each number from 1, with that number for {0} and the next for {1}.
std::string numbered(std::string_view pattern, int count) {
  std::string text;
  for (int number = 1; number <= count; ++number)
    text += fmt::format(fmt::runtime(pattern), number, number + 1);
  return text;
}

std::string nested_mrs(int depth) {
  return fmt::format("[ TOP: h0 RELS: < {} [ a LBL: h{} ] > HCONS: < h0 qeq h1 > ]\n",
                     numbered("[ p LBL: h{0} ARG1: h{1} ] ", depth), depth + 1);
}

RunResult count_readings(const std::string& input) { return run_lingcp({"scope", "--count", "-"}, input); }

TEST_CASE("an item without end is refused at its start") {
  const RunResult result =
      count_readings(nested_mrs(1) + "[ TOP: h0 RELS: < [ " + std::string(17U << 20U, 'p'));
  CHECK(result.out == "1\n?\n");
  CHECK_THAT(result.err, Contains(":2:1: this item has more than 16 MB"));
}

TEST_CASE("too many properties or keys cost only their item") {
  const RunResult properties =
      count_readings("[ TOP: h0 INDEX: e2 [ e " + numbered("P{0}: a ", 1001) + "] ]\n" + nested_mrs(1));
  CHECK(properties.out == "?\n1\n");
  CHECK_THAT(properties.err, Contains(":1:1: a variable has more than 1000 properties"));

  const std::string opening = R"({"top":"h1","relations":[{"label":"h1","predicate":"a"}],"variables":{)";
  const RunResult keys =
      count_readings(opening + numbered(R"("x{0}":0,)", 10'001) + "\"y\":0}}\n" + opening + "}}\n");
  CHECK(keys.out == "?\n1\n");
  CHECK_THAT(keys.err, Contains("more than 10000 keys"));
}

TEST_CASE("a deep item is counted, but not compared pair by pair") {
  const std::string deep = nested_mrs(20'000);
  CHECK(count_readings(deep).out == "1\n");
  for (const char* flag : {"--relations", "--classify", "--graph", "--to=svg"}) {
    const RunResult result = run_lingcp({"scope", flag, "-"}, deep);
    CHECK(result.exit_code == 1);
    CHECK_THAT(result.err, Contains("nodes, and the limit of"));
  }
}

TEST_CASE("a file without items gets a warning") {
  const RunResult result = count_readings("\n");
  CHECK(result.exit_code == 0);
  CHECK(result.err == "<stdin>: warning: there are no items\n");
}

TEST_CASE("the pictures of a run make one SVG file") {
  const std::string file = project_file("examples/data/sentences.mrs");
  const auto picture = [&](const char* item) {
    return run_lingcp({"scope", "--to=svg", "--item", item, file}).out;
  };
  const std::string sheet = run_lingcp({"scope", "--to=svg", "--jobs", "2", file}).out;
  CHECK_THAT(picture("1"), Catch::StartsWith("<svg ") && !Contains("translate(0 0)"));
  CHECK_THAT(sheet, Catch::StartsWith("<svg ") &&
                        Contains("translate(0 0)\">\n" + picture("1") + "</g>\n<g ") &&
                        Catch::EndsWith(picture("2") + "</g>\n</svg>\n"));
}

TEST_CASE("an odd id, role, property or relation stays text in JSON and SimpleMRS") {
  const std::string item = R"({"identifier":@,"input":@,"top":"h1",
      "relations":[{"label":"h1","predicate":@,"arguments":{"ARG0":"e2",@:"e3","CARG":@}}],
      "icons":[{"relation":@,"left":"e2","right":"e3"}],"variables":{"e2":{"properties":{@:@}}}})";
  const std::string odd = R"("<b>&\)";
  std::string input;
  for (const char byte : item) input += byte == '@' ? nlohmann::json(odd).dump() : std::string(1, byte);

  const auto answer = nlohmann::json::parse(run_lingcp({"scope", "--json", "-"}, input).out);
  CHECK(answer.at("id") == odd);
  CHECK(answer.at("sentence") == odd);
  const std::string written = run_lingcp({"scope", "--to=simplemrs", "-"}, input).out;
  CHECK_THAT(written, Contains(R"( "\"<B>&\\": e3)") && Contains(R"(e2 "\"<b>&\\" e3)"));
  CHECK(run_lingcp({"scope", "--to=simplemrs", "-"}, written).out == written);
  CHECK_THAT(count_readings(R"({"top":"<b>1","relations":[]})").err, Contains("expected a variable"));
}

}  // namespace
}  // namespace lingcp::test
