// `lingcp encode` and `join` on awkward names, encodings and sizes.

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "support/support.hpp"

namespace lingcp::test {
namespace {

using Catch::Contains;

TEST_CASE("a name with markup comes out as text in every writer") {
  ScratchFolder folder;
  const std::string name = R"("<b>&\)";
  const std::string as_json = R"("\"<b>&\\")";
  const std::string as_xml = R"(>&quot;&lt;b&gt;&amp;\<)";
  const std::string table = folder.write("odd names.csv", R"(parent,child
top,"""<b>&\"
top,b
"""<b>&\",c
b,c
)");
  const std::string codes = folder.path() / "odd names.codes";
  CHECK_THAT(run_lingcp({"encode", table, "--show-codes", "-o", codes}).out, Contains('\n' + name + ' '));
  CHECK_THAT(run_lingcp({"encode", table, "--show-codes", "--json"}).out, Contains(as_json + ':'));
  CHECK(run_lingcp({"join", codes, name, "top"}).out == name + '\n');
  CHECK_THAT(run_lingcp({"join", codes, name, "top", "--json"}).out, Contains(':' + as_json + '}'));
  CHECK_THAT(run_lingcp({"encode", table, "--to", "svg"}).out, Contains(as_xml));
  CHECK_THAT(run({"dot", "-Tsvg"}, run_lingcp({"encode", table, "--to", "dot"}).out).out, Contains(as_xml));
  const std::string tdl = run_lingcp({"encode", table, "--to", "tdl"}).out;
  CHECK_THAT(tdl, Contains("; " + as_json + " is written as"));
  CHECK_THAT(run_lingcp({"encode", "-"}, tdl).out, Contains("4 declared, 4 after closure"));
}

TEST_CASE("each included file is decoded by its own marks") {
  ScratchFolder folder;
  folder.write("in euc.tdl", "; -*- coding: euc-jp -*-\r\n\xCC\xBE\xBB\xEC := *top*.");
  const std::string top = folder.write("top.tdl", "\xEF\xBB\xBF:include \"in euc\".\nna\u0308me := 名詞.\n");
  CHECK_THAT(run_lingcp({"encode", top, "--to", "tdl"}).out, Contains("\nn\u00E4me := 名詞.\n"));
}

TEST_CASE("includes that double are refused") {
  ScratchFolder folder;
  for (int level = 0; level < 30; ++level)
    folder.write(fmt::format("{}.tdl", level), fmt::format(":include \"{0}\". :include \"{0}\".", level + 1));
  folder.write("30.tdl", "; nothing\n");
  const RunResult result = run_lingcp({"encode", folder.path() / "0.tdl"});
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.err, Contains("included more than 10000 times"));
}

TEST_CASE("brackets of any depth are skipped in ALE, and refused in TDL") {
  const auto nested = [](char open, char close) {
    return std::string(100'000, open) + std::string(100'000, close);
  };
  CHECK_THAT(run_lingcp({"encode", "-"}, "bot sub [a].\nx" + nested('(', ')') + ".").out,
             Contains("2 declared"));
  CHECK_THAT(run_lingcp({"encode", "-"}, "a := *top* & " + nested('<', '>') + ".").err, Contains("200 deep"));
}

}  // namespace
}  // namespace lingcp::test
