#include <catch2/catch.hpp>

#include "support/support.hpp"

namespace lingcp::test {
namespace {

using Catch::Contains;

RunResult join(std::vector<std::string> arguments, std::string_view input = {}) {
  arguments.insert(arguments.begin(),
                   {"join", project_file("tests/latcode/fixtures/version-1.codes").string()});
  return run_lingcp(arguments, input);
}

TEST_CASE("join takes several types") {
  CHECK(join({"head", "nominal", "verbal"}).out == "participle\n");
  CHECK(join({"nominal", "verbal", "noun", "head", "--json"}).out == "{\"joinable\":false}\n");
  CHECK(join({"noun", "verb", "nuon"}).exit_code == 1);
}

TEST_CASE("join answers each line of standard input, and goes on after a faulty one") {
  const std::string queries = "nominal verbal\r\n\n  größe nuon\nnoun\nnoun \t verb\nhead Nominal  verbal";
  const RunResult text = join({}, queries);
  CHECK(text.out == "participle\nerror\nerror\nfail\nparticiple\n");
  CHECK_THAT(text.err, Contains(":3:9: there is no type 'nuon'") && Contains(":4:1: name two types"));
  CHECK(text.exit_code == 1);
  const auto objects = lines_of(join({"-", "--json"}, queries).out);
  REQUIRE(objects.size() == 5);
  CHECK_THAT(objects[1], Catch::StartsWith("{\"error\":"));
  CHECK(objects[4] == R"({"joinable":true,"join":"participle"})");
  CHECK(join({}, "noun verb\n").exit_code == 0);
  CHECK(join({}).exit_code == 2);
  CHECK(run_lingcp({"join", "-"}).exit_code == 2);
}

TEST_CASE("join tells parents, children and what a glb name stands for, in a file of version 1") {
  CHECK(join({"--parents", "--children", "participle"}).out ==
        "participle\n  parents: nominal verbal\n  children:\n");
  CHECK(join({"--children", "--json"}, "nominal\n").out ==
        R"({"joinable":true,"join":"nominal","children":["noun","participle"]})"
        "\n");
  CHECK(join({"--parents", "noun", "verb"}).out == "fail\n");
  const std::string glb(lines_of(join({"non-genitive", "non-nominative"}).out).at(0));
  CHECK(join({"--declared", glb}).out ==
        glb +
            "\n  declared supertypes: non-genitive non-nominative\n  declared subtypes: accusative dative\n");
  CHECK_THAT(join({"--declared", "--json", "noun"}).out,
             Contains(R"("declared_supertypes":["noun"],"declared_subtypes":["noun"])"));
}

TEST_CASE("join keeps names with spaces whole") {
  const ScratchFolder folder;
  const std::string codes = (folder.path() / "codes").string();
  REQUIRE(run_lingcp({"encode", "-", "-o", codes}, "r,a 1\nr,b\na 1,c\nb,c\n").exit_code == 0);
  CHECK(run_lingcp({"join", codes, "--parents"}, "a 1\tb\n").out == "c\n  parents: \"a 1\" b\n");
}

}  // namespace
}  // namespace lingcp::test
