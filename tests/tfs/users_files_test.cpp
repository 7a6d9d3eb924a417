// `lingcp run` on awkward names, sizes and disks.

#include <catch2/catch.hpp>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "support/support.hpp"

namespace lingcp::test {
namespace {

constexpr const char* markup_name = R"("<b>&\)";

/// Runs the command for text, JSON and SVG, and returns the last JSON object.
nlohmann::json check_every_writer(const std::vector<std::string>& arguments, std::string_view program) {
  const auto output_with = [&](std::vector<std::string> flags) {
    flags.insert(flags.begin(), arguments.begin(), arguments.end());
    const RunResult result = run_lingcp(flags, program);
    REQUIRE(result.exit_code == 0);
    return result.out;
  };
  CHECK_THAT(output_with({}), Catch::Contains(markup_name));
  const std::string svg = output_with({"--to", "svg"});
  CHECK_THAT(svg, Catch::Contains(R"(&lt;b&gt;&amp;\)") && !Catch::Contains("<b>"));
  CHECK(run({"python3", "-c", "import sys, xml.dom.minidom as dom; dom.parse(sys.stdin)"}, svg).exit_code ==
        0);
  return nlohmann::json::parse(lines_of(output_with({"--json"})).back());
}

TEST_CASE("a type, a feature and a predicate with markup come out as text in every writer") {
  const auto answers = check_every_writer({"run", "-", "--all", "-e", R"('p"<b>&\'(X))"}, R"(
    '"<b>&\' <- [bot] + ['"<b>&\'\string].
    'p"<b>&\' <- [pred].
    'p"<b>&\'('"<b>&\'\"""<b>&\").
    'p"<b>&\'(X) :- whentype('"<b>&\', X, 'p"<b>&\'(X)).
  )")
                           .at("answers");
  const auto& root = answers.at(0).at("roots").at(0);
  CHECK(root.at("type") == markup_name);
  CHECK(root.at("features").at(markup_name).at("string") == markup_name);
  CHECK(answers.at(1).at("suspended").at(0).at("until_type") == markup_name);
}

TEST_CASE("a word and a rule with markup come out as text in every writer") {
  const auto parse = check_every_writer({"run", "-", "-s", fmt::format("{0} {0}", markup_name)}, R"(
    bot sub ['"<b>&\\', s].
    s intro ['"<b>&\\':bot].
    '"<b>&\\' ---> '"<b>&\\'.
    '"<b>&\\' rule s ===> cat> '"<b>&\\', cat> '"<b>&\\'.
  )")
                         .at("parses")
                         .at(0);
  CHECK(parse.at("rule") == markup_name);
  CHECK(parse.at("daughters").at(0).at("word") == markup_name);
}

TEST_CASE("a sentence that is too long is refused, and the next is parsed") {
  ScratchFolder folder;
  const std::string grammar = folder.write("a grammar.pl", "bot sub [s].\nw ---> s.\n");
  std::string longest;
  for (int word = 0; word < 10'000; ++word) longest += "w ";
  const RunResult result =
      run_lingcp({"run", grammar, "--count", "--parse", "-"}, longest + "\n" + longest + "w\nw\n");
  CHECK(result.out == "0\n?\n1\n");
  CHECK_THAT(result.err, Catch::Contains(":2:1: the sentence has more than 10000 words"));
}

TEST_CASE("suggestions end in a file with thousands of unknown names") {
  std::string program = "p <- [pred].\n";
  for (int word = 0; word < 3000; ++word) program += fmt::format("p(word{}).\n", word);
  const auto warnings =
      lines_of(run({"env", "LINGCP_ALL_WARNINGS=1", lingcp_program(), "run", "-"}, program).err);
  REQUIRE(warnings.size() == 3000);
  CHECK_THAT(warnings[1], Catch::Contains("did you mean"));
  CHECK_THAT(warnings.back(), !Catch::Contains("did you mean"));
}

TEST_CASE("a full disk is reported for a stream that is never closed") {
  const RunResult result =
      run_lingcp({"run", "-e", R"(open_file_stream("/dev/full", "w", _S), write_string(_S, "x"))"});
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.err, Catch::Contains("No space left"));
}

TEST_CASE("what a program has printed is written while it still runs") {
  // `head` ends the run by a signal, which writes no buffer. The time limit's message would mean that it
  // never did.
  const std::string script = R"(exec "$0" run - --time-limit 20 > >(head -n 1; kill $$))";
  const RunResult result =
      run({"bash", "-c", script, lingcp_program()}, "spin <- [pred]. spin :- spin. :- print(7), spin.");
  CHECK(result.out == "7\n");
  CHECK(result.err.empty());
}

}  // namespace
}  // namespace lingcp::test
