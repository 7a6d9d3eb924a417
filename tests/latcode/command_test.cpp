#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "support/support.hpp"

namespace lingcp::test {
namespace {

using Catch::Contains;

nlohmann::json encode_to_json(const std::filesystem::path& file, std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(), {"encode", "--json", file.string()});
  const RunResult result = run_lingcp(flags);
  REQUIRE(result.exit_code == 0);
  return nlohmann::json::parse(result.out);
}

TEST_CASE("encode writes JSON, the same on every run") {
  const auto file = project_file("examples/data/agreement.tdl");
  const auto answer = encode_to_json(file, {"--show-codes"});
  CHECK(answer["types"] == answer["declared"].get<int>() + 1);
  REQUIRE(answer["modules"].size() == 3);
  for (const auto& module : answer["modules"]) CHECK(module["codes"].size() == module["types"]);
  CHECK(answer == encode_to_json(file, {"--show-codes"}));
}

TEST_CASE("encode writes a table, and tells failure from wrong usage") {
  CHECK_THAT(run_lingcp({"encode", "-", "--flat"}, "a := *top*.").out,
             Contains("2 declared") && Contains("optimal"));
  CHECK_THAT(run_lingcp({"encode", "-"}, "a := *top*.").out, Contains("is a tree"));
  const RunResult failed = run_lingcp({"encode", "-", "--json"}, "a := b. c := d.");
  CHECK(failed.exit_code == 1);
  CHECK(nlohmann::json::parse(failed.out).contains("error"));
  CHECK(lines_of(failed.err).size() == 2);
  CHECK(run_lingcp({"encode", "-", "--lambda", "251"}).exit_code == 2);
}

TEST_CASE("encode reports bounds and rules, and has the classical schemes") {
  const auto file = project_file("examples/data/agreement.tdl");
  const auto module = encode_to_json(
      file, {"--flat", "--report", "--seed", "7", "--work-limit", "500", "-j", "2"})["modules"][0];
  CHECK(module["lower_bound"] <= module["bits"]);
  CHECK(module["rules"].is_object());
  CHECK(encode_to_json(file, {"--flat", "--scheme", "classical"})["modules"][0]["bits"] ==
        module["classical_bits"]);
  CHECK_THAT(run_lingcp({"encode", "-", "--flat", "--json", "--scheme", "failure-only"}, "a b\nb c\n").out,
             Contains("\"bits\":1,"));
}

TEST_CASE("encode names the solvers that ran") {
  const auto file = project_file("examples/data/agreement.tdl");
  const auto [flags, solver] = GENERATE(
      table<std::vector<std::string>, std::string>({{{"--lambda", "0"}, "greedy"},
                                                    {{"--flat", "--work-limit", "3"}, "local search"},
                                                    {{"--flat", "--work-limit", "3000"}, "local search+cp"},
                                                    {{"--scheme", "classical"}, "classical"},
                                                    {{"--scheme", "failure-only"}, "failure-only"}}));
  const auto stats = encode_to_json(file, flags)["stats"];
  CHECK(stats["solver"] == solver);
  CHECK(stats.contains("propagations") == solver.ends_with("cp"));
}

TEST_CASE("the report names the solvers that ran") {
  const std::string file = project_file("examples/data/agreement.tdl").string();
  CHECK_THAT(run_lingcp({"encode", file, "--report", "--lambda", "0"}).out,
             Contains("Solver: greedy\n") && !Contains("Propagator runs"));
  CHECK_THAT(run_lingcp({"encode", file, "--report"}).out,
             Contains("Solver: local search+cp\n") && Contains("Propagator runs"));
}

TEST_CASE("encode writes a code file, but not over its input nor of failure-only codes") {
  ScratchFolder folder;
  const std::string input = folder.write("types.csv", "r,a\nr,b\na,c\nb,c\n").string();
  const std::string codes = (folder.path() / "codes").string();
  CHECK(run_lingcp({"encode", input, "-o", input}).exit_code == 2);
  CHECK(run_lingcp({"encode", input, "-o", codes, "--scheme", "failure-only"}).exit_code == 2);
  CHECK_THAT(run_lingcp({"encode", input, "-o", codes + "/below"}).err, Contains("folder does not exist"));
  CHECK_FALSE(std::filesystem::exists(codes));
  CHECK(run_lingcp({"encode", input, "-o", codes}).exit_code == 0);
  CHECK(run_lingcp({"join", codes, "a", "b"}).out == "c\n");
}

TEST_CASE("Ctrl-C keeps the best codes so far", "[corpora]") {
  const ScratchFolder folder;
  const std::string codes = (folder.path() / "codes").string();
  const RunResult result =
      run({"timeout", "--preserve-status", "--signal=INT", "3", lingcp_program().string(), "encode",
           corpus_file("types/jacy/japanese.tdl").string(), "--flat", "--time-limit", "60", "-o", codes});
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.err, Contains("Ctrl-C ended the search"));
  CHECK_THAT(result.out, Contains("2546 after closure"));
  CHECK(run_lingcp({"join", codes, "*top*", "sign"}).out == "sign\n");
}

TEST_CASE("the time limit and Ctrl-C end a closure that explodes") {
  std::string links;
  for (int upper = 0; upper < 300; ++upper) {
    for (int lower = 0; lower < 300; ++lower) {
      if (lower != upper) links += "u" + std::to_string(upper) + ",l" + std::to_string(lower) + "\n";
    }
  }
  std::vector<std::string> command{
      lingcp_program().string(), "encode", "-", "--max-added-types", "100000000", "--time-limit", "0"};
  const RunResult late = run(command, links);
  CHECK(late.exit_code == 1);
  CHECK_THAT(late.err, Contains("the time limit ended the closure"));
  // The program catches SIGINT, which has the value 2 in that mask, from the moment that the closure starts.
  const std::string interrupt_when_caught = R"sh("$@" <&0 &
    until [[ /proc/$!/exe -ef $1 ]] && grep -q '^SigCgt:.*[2367abef]$' /proc/$!/status; do
      kill -0 $! && sleep 0.05 || exit 99
    done
    kill -INT $! && wait $!)sh";
  command.insert(command.begin(), {"bash", "-c", interrupt_when_caught, "bash"});
  const RunResult interrupted = run(command, links);
  CHECK(interrupted.exit_code == 1);
  CHECK_THAT(interrupted.err, Contains("Ctrl-C ended the closure"));
  CHECK(run_lingcp({"encode", "-", "--time-limit", "0"}, "r,a\nr,b\na,c\nb,c\n").exit_code == 0);
}

TEST_CASE("encode converts and draws") {
  const std::string signature = "bot sub [noun]. noun sub [name].";
  CHECK_THAT(run_lingcp({"encode", "-", "--to", "tdl"}, signature).out, Contains("name := noun."));
  const RunResult dot =
      run_lingcp({"encode", "-", "--to", "dot", "--around", "name", "--depth", "1"}, signature);
  CHECK_THAT(run({"dot", "-Tplain"}, dot.out).out, Contains("+1 noun") && !Contains("bot"));
  CHECK_THAT(run_lingcp({"encode", "-", "--to", "svg", "--around", "nouns"}, signature).err,
             Contains("did you mean 'noun'"));
  CHECK(run_lingcp({"encode", "-", "--around", "noun"}, signature).exit_code == 2);
  CHECK(run_lingcp({"encode", "-", "--from", "trale"}, signature).exit_code == 1);
}

TEST_CASE("real hierarchies give their known figures", "[corpora]") {
  const auto [file, declared, types, classical_bits, modules, most_bits] =
      GENERATE(table<std::string, int, int, int, std::size_t, int>(
          {{"figure-2.tdl", 14, 14, 10, 1, 8},
           {"erg-2000.tdl", 7175, 8068, 6545, 11, 700},
           {"jacy/japanese.tdl", 2339, 2546, 1712, 20, 490},
           {"erg-2025/english.tdl", 7483, 12213, 5690, 1, 2050}}));
  const auto path = corpus_file("types/" + file);
  const auto flat = encode_to_json(path, {"--flat"});
  CHECK(flat["declared"] == declared);
  CHECK(flat["types"] == types);
  CHECK(flat["modules"][0]["classical_bits"] == classical_bits);
  CHECK(flat["modules"][0]["bits"] <= most_bits);
  CHECK(encode_to_json(path, {"--lambda", "0"})["modules"].size() == modules);
}

TEST_CASE("faulty and odd type files get their answers", "[corpora]") {
  const auto [file, exit_code, words] = GENERATE(table<std::string, int, std::string>(
      {{"cycle", 1, "tool := hammer := tool"},
       {"includes-itself", 1, "includes-itself.tdl -> includes-itself.tdl"},
       {"undefined-parent", 1, ":2:11: the type 'tol' is not defined; did you mean 'tool'?"},
       {"missing-dot", 1, ":1:30: a '.' is missing"},
       {"redundant-parent", 0, "from 'mallet' to 'tool'"},
       {"legal-oddities", 0, "5 declared, 5 after closure"}}));
  const RunResult result = run_lingcp({"encode", corpus_file("types/broken/" + file + ".tdl").string()});
  CHECK(result.exit_code == exit_code);
  CHECK_THAT(result.out + result.err, Contains(words));
}

}  // namespace
}  // namespace lingcp::test
