// Input that is huge, empty, oddly named or saved by other tools, through the command line.

#include <catch2/catch.hpp>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "support/support.hpp"

namespace lingcp::test {
namespace {

using Catch::Contains;

const std::string i_laugh =
    "# sent_id = 7\n1\tIch\tich\tPRON\t_\t_\t_\t_\t_\t_\n2\tlache\tlachen\tVERB\t_\t_\t_\t_\t_\t_\n";

TEST_CASE("a word with too many entries costs only its sentence") {
  std::string grammar = "role r\nword \"y\": takes(r?)\n";
  for (int entry = 0; entry < 300; ++entry)
    grammar += fmt::format("word \"x\": takes(r[lemma=\"w{}\"]?)\n", entry);
  ScratchFolder folder;
  const std::string file = folder.write("many entries.dg", grammar);

  const RunResult plain = run_lingcp({"parse", "-g", file, "-"}, "y x\ny\n");
  CHECK_THAT(plain.err, Contains(":1:3: 'x' has 300 lexical entries, and the limit is 256"));
  CHECK_THAT(plain.out, Contains("1 parse"));
  const RunResult tagged =
      run_lingcp({"parse", "-g", file, "-"}, "1\ty\t_\t_\t_\t_\t_\t_\t_\t_\n2\tx\t_\t_\t_\t_\t_\t_\t_\t_\n");
  CHECK_THAT(tagged.err, Contains(":2:1: 'x' has 300 lexical entries"));
}

TEST_CASE("a huge line is refused, and a file without sentences gets a warning") {
  const RunResult huge = run_lingcp({"parse", "-"}, std::string(100'001, '.') + "\nIch lache.\n");
  CHECK_THAT(huge.err, Contains(":1:1: more than 100000 bytes"));
  CHECK_THAT(huge.out, Contains("1 parse"));
  CHECK(run_lingcp({"parse", "-"}, "\n").err == "<stdin>: warning: there are no sentences\n");
}

TEST_CASE("a suite may have all its cells in quotes") {
  const auto verdict = [](const std::string& row) { return run_lingcp({"parse", "--test", "-"}, row).out; };
  CHECK(verdict("\"Ich lache.\"\t\"1\"\t\"Ich:subject\"\n") == "1 of 1 sentences pass\n");
  CHECK_THAT(verdict("\"\"\"Ich lache.\"\"\"\t\"2\"\t\"\"\n"),
             Contains(R"(: ""Ich lache."": expected 2 parses)"));
}

TEST_CASE("scores are read as scripts write them") {
  ScratchFolder folder;
  const auto with_scores = [&](const std::string& scores) {
    return run_lingcp({"parse", "--scores", folder.write("scores.jsonl", scores).string(), "-"}, i_laugh);
  };
  CHECK_THAT(with_scores(R"({"sent_id":7,"arcs":[{"dependent":1.0,"head":2.0,"score":3}]})").out,
             Contains("# parse_score = 3\n"));
  CHECK_THAT(with_scores(R"({"arcs":[{"dependent":1.5,"head":2,"score":3}]})").err, Contains("from 1 to 2"));
  CHECK_THAT(with_scores(R"({"sent_id":"\"[[[[[[[[[[[[","arcs":[]})").err,
             Contains("not for the sentence '7'"));
  CHECK_THAT(with_scores(std::string(100'000, '[')).err, Contains("nested too deeply"));
}

TEST_CASE("punctuation without an entry keeps its annotation on request") {
  const std::string input = i_laugh + "3\t.\t.\tPUNCT\t_\t_\t1\tpunct:end\t_\t_\n";
  CHECK_THAT(run_lingcp({"parse", "-"}, input).out, Contains("\t2\tpunct\t"));
  CHECK_THAT(run_lingcp({"parse", "--keep-heads", "--keep-roles", "-"}, input).out,
             Contains("\t1\tpunct:end\t"));
}

TEST_CASE("induce finds a wrong output path before it reads") {
  ScratchFolder folder;
  const auto error_for = [](const std::filesystem::path& output) {
    return run_lingcp({"induce", "-", "-o", output.string()}).err;
  };
  CHECK_THAT(error_for(folder.path() / "absent" / "g.dg"), Contains("its folder does not exist"));
  CHECK_THAT(error_for(folder.path()), Contains("this is a folder"));
}

TEST_CASE("an odd word, lemma, tag, role and id stay text in every writer") {
  const std::string odd = R"("<b>&\)";
  const std::string words = fmt::format(
      "1\t{0}\t{0}\t{0}\t{0}\t{0}={0}\t2\t{0}\t_\t{0}\n2\t{0}\t{0}\t{0}\t{0}\t{0}={0}\t0\troot\t_\t_\n", odd);
  const std::string treebank = fmt::format("# sent_id = {}\n{}", odd, words);
  ScratchFolder folder;
  const std::string induced = folder.write("odd names.dg", run_lingcp({"induce", "-"}, treebank).out);
  const auto parsed = [&](const char* flag) {
    return run_lingcp({"parse", "-g", induced, flag, "-"}, treebank).out;
  };

  CHECK_THAT(parsed("--to=conllu"), Catch::StartsWith("# sent_id = " + odd) && Contains(words));
  CHECK_THAT(parsed("--to=text"), Contains(odd + " (1)"));
  CHECK_THAT(parsed("--to=svg"), Contains(R"(&lt;b&gt;&amp;\<)") && !Contains("<b>"));
  const auto answer = nlohmann::json::parse(parsed("--json"));
  CHECK(answer.at("sent_id") == odd);
  for (const char* key : {"form", "lemma", "deprel"})
    CHECK(answer.at("parses").at(0).at("words").at(0).at(key) == odd);

  const std::string listed = folder.write("word.dg", R"(word "\"<b>&\\")");
  const auto parsed_text = [&](std::vector<std::string> flags) {
    flags.insert(flags.begin(), {"parse", "-g", listed, "-"});
    return run_lingcp(flags, odd).out;
  };
  CHECK_THAT(parsed_text({"--to=conllu"}), Contains(fmt::format("1\t{0}\t{0}\t", odd)));
  CHECK(nlohmann::json::parse(parsed_text({"--json", "--orders"})).at("orders").at(0) == odd);
  CHECK(nlohmann::json::parse(parsed_text({"--json", "--propagate"})).at("words").at(0).at("form") == odd);
}

}  // namespace
}  // namespace lingcp::test
