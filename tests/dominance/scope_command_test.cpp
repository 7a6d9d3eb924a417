#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "support/support.hpp"

using namespace lingcp;
using nlohmann::json;

namespace {

std::string example_treebank() { return test::project_file("examples/data/sentences.mrs"); }

std::vector<json> scope_json(const std::string& file) {
  std::vector<json> items;
  for (const std::string& line : test::lines_of(test::run_lingcp({"scope", "--json", file}).out)) {
    items.push_back(json::parse(line));
  }
  return items;
}

std::string broken(const std::string& name) { return test::corpus_file("scope/broken/" + name); }

}  // namespace

TEST_CASE("scope counts, lists and writes JSON") {
  CHECK(test::run_lingcp({"scope", "--count", example_treebank()}).out == "2\n5\n");
  CHECK(test::lines_of(test::run_lingcp({"scope", "--all", example_treebank()}).out).size() == 9);
  CHECK(
      test::lines_of(test::run_lingcp({"scope", "--limit", "3", "--to", "simplemrs", example_treebank()}).out)
          .size() == 5);
  const json item = scope_json(example_treebank()).at(1);
  CHECK(item["item"] == 2);
  CHECK(item["count"] == "5");
  CHECK(item["readings"].size() == 5);
  CHECK(item["problems"].empty());
  CHECK(item["stats"]["nodes"] > 0);
}

TEST_CASE("scope has the documented exit codes") {
  CHECK(test::run_lingcp({"scope", "--count", "-"}, "[label(x a) label(y b)]").exit_code == 0);
  const auto missing = test::run_lingcp({"scope", "--count", "no such file", example_treebank()});
  CHECK(missing.out == "?\n2\n5\n");
  CHECK(missing.exit_code == 1);
  const auto stopped = test::run_lingcp({"scope", "--count", "--time-limit", "0", example_treebank()});
  CHECK(stopped.out == "?\n?\n");
  CHECK_THAT(stopped.err, Catch::Contains("time limit"));
  CHECK(stopped.exit_code == 1);
  CHECK(test::run_lingcp({"scope", "--count", "--all", "-"}).exit_code == 2);
  CHECK(test::run_lingcp({"scope", "--limit", "-1", "-"}).exit_code == 2);
  CHECK(test::run_lingcp({"scope"}).exit_code == 2);
}

TEST_CASE("scope picks readings by rank, at random and by a requirement") {
  const auto listed = [](std::vector<std::string> flags) {
    flags.insert(flags.begin(), {"scope", "--json", "--item", "2", example_treebank()});
    return json::parse(test::run_lingcp(flags).out);
  };
  const json all = listed({})["readings"];
  CHECK(listed({"--nth", "4"})["readings"] == json::array({all[3]}));
  CHECK(listed({"--nth", "100000000000000000000"})["readings"].empty());
  CHECK(listed({"--sample", "20", "--seed", "1"})["readings"].size() == 20);
  CHECK(listed({"--require", "x3 outscopes _a_q"})["count"] == "2");
  CHECK(listed({"--require", "h14 does-not-outscope x3", "--require", "x3 outscopes x8"})["count"] == "1");
  CHECK_THAT(listed({"--require", "x3 outscopes h99"})["error"], Catch::Contains("'h99'"));
  CHECK(listed({"--relations"})["relations"].at(0) == json{{"high", "h4"},
                                                           {"high_label", "_most_q"},
                                                           {"low", "h9"},
                                                           {"low_label", "_a_q"},
                                                           {"readings", "some"}});
  CHECK(listed({"--classify"})["classes"]["normal"] == true);
  CHECK_THAT(listed({"--graph", "--to", "dot"})["graph"], Catch::StartsWith("digraph"));
}

TEST_CASE("scope lists a reading though the count does not end, and says that it was cut short") {
  // The cp solver counts the 14! orders of these fragments one by one.
  std::string constraint = "[label(z a)";
  for (char name = 'a'; name < 'o'; ++name)
    constraint += std::string(" label(x") + name + " f(y" + name + ")) dom(y" + name + " z)";
  const auto result = test::run_lingcp(
      {"scope", "--json", "--limit", "1", "--solver", "cp", "--time-limit", "1", "-"}, constraint + "]");
  const json item = json::parse(result.out);
  CHECK(item["readings"].size() == 1);
  CHECK(item.contains("at_least"));
  CHECK_FALSE(item.contains("count"));
  CHECK_THAT(item["error"], Catch::Contains("time limit"));
}

TEST_CASE("several jobs keep the order of the input") {
  std::string input;
  for (int copy = 0; copy < 40; ++copy) input += test::read_bytes(example_treebank()) + "[ TOP: ]\n";
  const auto alone = test::run_lingcp({"scope", "--all", "-"}, input);
  const auto together = test::run_lingcp({"scope", "--all", "--jobs", "3", "-"}, input);
  CHECK(together.out == alone.out);
  CHECK(together.err == alone.err);
  CHECK(together.exit_code == 1);
}

TEST_CASE("the cp solver gives the reference counts", "[corpora]") {
  const auto [input, counts] = GENERATE(table<std::string, std::string>(
      {{"erg-2025-mrs.mrs", "erg-2025-mrs.counts"}, {"erg-2025-csli.mrs.gz", "erg-2025-csli.counts"}}));
  CHECK(test::run_lingcp(
            {"scope", "--solver", "cp", "--count", "--jobs", "2", test::corpus_file("scope/" + input)})
            .out == test::read_bytes(test::corpus_file("scope/" + counts)));
}

TEST_CASE("the chart gives the reference counts", "[corpora]") {
  const std::string input = GENERATE("erg-2025-mrs.mrs", "erg-2025-csli.mrs.gz", "erg-2025-rondane.mrs.gz",
                                     "rondane-2006.mrs.pl.gz");
  CHECK(
      test::run_lingcp({"scope", "--solver", "chart", "--count", test::corpus_file("scope/" + input)}).out ==
      test::read_bytes(test::corpus_file("scope/" + input.substr(0, input.find('.')) + ".counts")));
}

TEST_CASE("readings and solved forms of Utool's graphs have Utool's counts", "[corpora]") {
  std::string counts;
  for (const std::string& row :
       test::lines_of(test::read_bytes(test::corpus_file("scope/rondane-2006-nets.tsv")))) {
    if (!row.starts_with("readings")) counts += row.substr(0, row.find('\t')) + '\n';
  }
  const std::string nets = test::corpus_file("scope/rondane-2006-nets.clls.gz");
  CHECK(test::run_lingcp({"scope", "--count", nets}).out == counts);
  CHECK(test::run_lingcp({"scope", "--count", "--solved-forms", nets}).out == counts);
  CHECK(test::run_lingcp({"scope", "--count", "--solved-forms",
                          test::corpus_file("scope/formats/thatwould.clls"),
                          test::corpus_file("scope/formats/kallmeyer-romero.clls")})
            .out == "64764\n4\n");
}

TEST_CASE("the broken MRSs get their stated results", "[corpora]") {
  for (const auto& [name, handles] :
       std::map<std::string, std::vector<std::string>>{{"two-holes-one-label.mrs", {"h6", "h8", "h9"}},
                                                       {"dangling-qeq.mrs", {"h17"}},
                                                       {"too-few-holes.mrs", {"h3"}}}) {
    const json item = scope_json(broken(name)).at(0);
    CHECK(item["count"] == "0");
    for (const std::string& handle : handles) CHECK_THAT(item["problems"].dump(), Catch::Contains(handle));
  }

  const std::string rewritten =
      test::run_lingcp({"scope", "--to", "simplemrs", broken("odd-predicates.mrs")}).out;
  CHECK(test::run_lingcp({"scope", "--count", "-"}, rewritten).out == "1\n");
  for (const char* text : {"_t]ool:kit/NN_u_unknown", "_<tag>/JJ_u_unknown", "_fall over_v_1_rel",
                           "loud_a_rel", R"("say \"x\" ] >")"}) {
    CHECK_THAT(rewritten, Catch::Contains(text));
  }

  const auto cut_off = test::run_lingcp({"scope", "--count", broken("second-item-cut-off.mrs")});
  CHECK(cut_off.out == "1\n?\n1\n");
  CHECK_THAT(cut_off.err, Catch::Contains("cut-off.mrs:2:"));
  CHECK(cut_off.exit_code == 1);
}
