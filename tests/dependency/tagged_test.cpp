// Tagged text, scores, induction and treebanks, through the command line.

#include <catch2/catch.hpp>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "tagged_text.hpp"

namespace lingcp::test {
namespace {

using Catch::Contains;

std::string best_edges(const RunResult& result) {
  INFO(result.err);
  std::string edges;
  const auto answer = nlohmann::json::parse(result.out);
  for (const auto& word : answer.at("parses").at(0).at("words"))
    edges += fmt::format("{}:{} ", word["head"].dump(), word["role"].get<std::string>());
  return edges;
}

/// With `filler` in HEAD, DEPREL and DEPS.
std::string without_annotation(const std::string& treebank, const std::string& filler) {
  std::string text;
  for (std::string line : lines_of(treebank)) {
    std::size_t sixth_tab = 0;
    for (int tab = 0; tab < 6 && sixth_tab != std::string::npos; ++tab)
      sixth_tab = line.find('\t', sixth_tab + 1);
    if (sixth_tab != std::string::npos && line.find_first_not_of("0123456789") == line.find('\t'))
      line.replace(sixth_tab, line.rfind('\t') - sixth_tab, fmt::format("\t{0}\t{0}\t{0}", filler));
    text += line + '\n';
  }
  return text;
}

std::string with_attachment(std::string_view head, std::string_view role) {
  return conllu(fmt::format(
      "1 Dogs dog NOUN _ Number=Plur _ _ _ _\n2 see see VERB _ _ _ _ _ _\n3 cats cat NOUN _ _ _ _ _ _\n"
      "4 in in ADP _ _ _ _ _ _\n5 town town NOUN _ _ {} {} _ _\n",
      head, role));
}

TEST_CASE("all but the tree comes out of CoNLL-U as it went in") {
  const auto sentence = [](std::string_view notes, std::string_view first, std::string_view second) {
    return conllu(
        fmt::format("# newdoc\n# text = <b>&\\ \"\n{}1-2 Dogsleep _ _ _ _ _ _ _ X=1\n1 \"<b>&\\ dog NOUN N "
                    "Number=Plur {} A=b|C\n"
                    "2 sleep sleep VERB _ _ {} SpaceAfter=No\n\n",
                    notes, first, second));
  };
  const std::string expected =
      sentence("# parse_rank = 1\n# parse_score = 1\n# parse_proved = yes\n", "2 nsubj _", "0 root _");
  CHECK(parse_tagged({}, sentence("", "0 root 0:root", "1 obj 1:obj")).out == expected);
  CHECK(parse_tagged({}, expected).out == expected);
}

TEST_CASE("a bad sentence gets its line and its cause, and is not lost") {
  const auto [line, cause] = GENERATE(table<std::string, std::string>({
      {"2 sleep sleep VERB _ _ _ _ _ _", "no tabs"},
      {conllu("2 sleep sleep VERB"), "4 columns"},
      {conllu("1 sleep sleep VERB _ _ _ _ _ _"), "a blank line ends each sentence"},
      {conllu("2 oh oh INTJ _ _ _ _ _ _"), "unknown word 'oh'"},
  }));
  const std::string bad = conllu("1 Dogs dog NOUN _ _ _ _ _ _") + lines_of(line)[0] + "\n\n";
  const RunResult result = parse_tagged({}, bad + with_attachment("_", "_"));
  CHECK(result.exit_code == 1);
  CHECK_THAT(result.err, Contains(":2:1: ") && Contains(cause));
  CHECK_THAT(result.out, Contains(bad) && Contains("# parse_problem") && Contains("2\tobl"));
}

TEST_CASE("a given head or role is kept only on request") {
  CHECK_THAT(best_edges(parse_tagged({"--json"}, with_attachment("3", "nmod"))), Catch::EndsWith("2:obl "));
  CHECK_THAT(best_edges(parse_tagged({"--json", "--keep-heads"}, with_attachment("3", "obl"))),
             Catch::EndsWith("3:nmod "));
  CHECK_THAT(best_edges(parse_tagged({"--json", "--keep-roles"}, with_attachment("2", "nmod"))),
             Catch::EndsWith("3:nmod "));
  CHECK_THAT(parse_tagged({"--keep-heads"}, with_attachment("4", "_")).err,
             Contains("none with the annotation"));
  CHECK_THAT(parse_tagged({"--keep-heads"}, with_attachment("9", "_")).err, Contains(":5:1: the HEAD '9'"));
  CHECK_THAT(best_edges(parse_tagged({"--json", "--keep-heads", "--constraints", "soft"},
                                     with_attachment("4", "_"))),
             Contains(" 4:"));
}

TEST_CASE("the scores of a user's model take the place of the grammar's") {
  ScratchFolder folder;
  const auto with_scores = [&](std::string_view json) {
    return parse_tagged({"--json", "--scores", folder.write("scores.jsonl", json)},
                        with_attachment("_", "_"));
  };
  CHECK_THAT(
      with_scores(R"({"arcs":[{"dependent":5,"head":3,"role":"nmod","score":0.25}],"default":-1})").out,
      Contains("\"score\":-3.75,"));
  CHECK_THAT(best_edges(with_scores(
                 R"({"heads":[[0,0,0,0,0,0],[0,0,0,0,0,0],[0,0,0,0,0,0],[0,0,0,0,0,0],[0,0,null,-9,0,0]]})")),
             Catch::EndsWith("3:nmod "));
  CHECK_THAT(with_scores(R"({"arcs":[{"dependent":6,"head":3,"score":1}]})").err,
             Contains("scores.jsonl:1:1:") && Contains("from 1 to 5"));
  CHECK_THAT(with_scores(R"({"arcs":[{"dependent":5,"head":3,"role":"nmdo","score":1}]})").err,
             Contains("did you mean 'nmod'"));
  CHECK_THAT(with_scores("{\"arcs\": [NaN]}").err, Contains("scores.jsonl:1:11: this is not JSON"));
  CHECK_THAT(with_scores("").err, Contains("no scores for sentence 1"));
  CHECK_THAT(with_scores("{\"arcs\":[]}\n{}").err, Contains("scores.jsonl:2:1: the sentences end after 1"));
}

TEST_CASE("each attribute of a score table looks where the manual says") {
  // The arc from word 1 to word 5 is the only one in the role x.
  const auto [heading, row] = GENERATE(table<std::string, std::string>({
      {"form(head) suffix(head) lemma(dependent) Number(head) feats(head)",
       R"("dogs" "ogs" "town" "Plur" "Number=Plur")"},
      {"side distance", R"("right" "4")"},
      {"upos(before(head)) lemma(after(after(head)))", R"("<none>" "cat")"},
      {R"(form(before(dependent, upos="VERB" | Number="Plur")))", R"("see")"},
      {R"(count(!upos="NOUN") count(lemma="in") alike(upos, head))", R"("2+" "1" "1")"},
      {"upos(between)", R"("ADP")"},
  }));
  ScratchFolder folder;
  const auto grammar =
      folder.write("g.dg", fmt::format("role x, y\ntoken lemma=\"dog\": takes(x[lemma=\"town\"], y*)\ntoken "
                                       "*\nscore {}\n  {}: x 1.5\nscore: y -1\n",
                                       heading, row));
  CHECK_THAT(parse_tagged({}, with_attachment("_", "_"), grammar).out, Contains("# parse_score = -1.5\n"));
}

TEST_CASE("a treebank's faults are listed by their lines") {
  const auto faults_of = [](std::string_view first, std::string_view third) {
    return parse_tagged({"--check"},
                        conllu(fmt::format("# sent_id = a\n1 Dogs dog NOUN _ {} _ _\n2 see see VERB _ "
                                           "Number=Plur 0 root _ _\n3 cats cat NOUN _ _ {} _ _\n",
                                           first, third)))
        .out;
  };
  CHECK(faults_of("_ 2 nsubj", "2 obj") == "1 of 1 trees obey the grammar\n");
  CHECK_THAT(faults_of("Number=Sing 2 nsubj", "2 obj"),
             Contains(":2: a: Dogs (1) cannot be the nsubj of see (2): it is sg and the head is pl") &&
                 Contains("0 of 1"));
  CHECK_THAT(faults_of("_ 2 nsubj", "2 nsubj"),
             Contains(":4: a: see (2) takes only one nsubj, and cats (3) is another") &&
                 Contains("cats (3) must precede see (2)"));
  CHECK_THAT(faults_of("_ 3 amod", "2 obj"),
             Contains("lacks its nsubj") && Contains("it is n, not adj") && Contains("not projective"));
  CHECK_THAT(faults_of("_ 2 nsubj", "2 objx"), Contains("no role for the DEPREL of cats"));
  CHECK_THAT(faults_of("_ 3 nsubj", "1 obj"), Contains("cycle"));
  CHECK_THAT(parse_tagged({"--check"}, conllu("1 a a DET _ _ 0 det _ _")).out,
             Contains("a (1) has no head, but the role det"));
}

TEST_CASE("the German grammar takes CoNLL-U, and its tags narrow the entries") {
  const auto parse = [](std::string_view first_case) {
    return run_lingcp({"parse", "--json", "-"},
                      conllu(fmt::format("1 „ „ PUNCT _ _ _ _ _ _\n2 Die der DET _ {} _ _ _ _\n3 Frau Frau "
                                         "NOUN _ _ _ _ _ _\n4 sieht sehen VERB _ _ _ _ _ _\n"
                                         "5 das der DET _ _ _ _ _ _\n6 Kind Kind NOUN _ _ _ _ _ _\n",
                                         first_case)));
  };
  CHECK(best_edges(parse("Case=Acc")) == "4:punct 3:det 4:object 0:root 6:det 4:subject ");
  CHECK(best_edges(parse("Case=Nom")) == "4:punct 3:det 4:subject 0:root 6:det 4:object ");
}

TEST_CASE("an induced grammar is repeatable, fits its treebank, and never reads the annotation") {
  const std::string treebank = read_bytes(project_file("examples/data/treebank.conllu"));
  ScratchFolder folder;
  const std::string grammar = folder.path() / "induced.dg";
  REQUIRE(run_lingcp({"induce", "-", "-o", grammar}, treebank).exit_code == 0);
  CHECK(run_lingcp({"induce", "-"}, treebank).out == read_bytes(grammar));
  CHECK(run_lingcp({"induce", "-", "--seed", "1"}, treebank).out != read_bytes(grammar));
  CHECK(parse_tagged({"--check"}, treebank, grammar).out == "6 of 6 trees obey the grammar\n");
  CHECK_THAT(parse_tagged({"--evaluate"}, treebank, grammar).out,
             Contains("\nlabelled attachment    100.00%"));
  const RunResult parsed = parse_tagged({"--best", "3"}, treebank, grammar);
  CHECK(parsed.err.empty());
  for (const char* filler : {"_", "nonsense"})
    CHECK(parse_tagged({"--best", "3"}, without_annotation(treebank, filler), grammar).out == parsed.out);
  CHECK_THAT(parse_tagged({"--evaluate"}, without_annotation(treebank, "_"), grammar).err,
             Contains("has no HEAD"));
}

TEST_CASE("induction finds the rules of a treebank, whatever its names") {
  std::string treebank;
  for (int copy = 0; copy < 30; ++copy) {
    treebank +=
        conllu(fmt::format("1 a\"\\ a <b>& _ Case={0} 2 {1} _ _\n2 b b and _ Case={0} 0 ROOT _ _\n3 c c Nom "
                           "_ _ 2 root _ _\n4 c c Nom _ _ 2 root _ _\n\n",
                           copy % 2 == 0 ? "Nom" : "not", copy < 20 ? "x:y" : "x-y"));
  }
  ScratchFolder folder;
  const std::string grammar = folder.path() / "induced.dg";
  const RunResult induced =
      run_lingcp({"induce", "-", "-o", grammar}, treebank + conllu("1 a a X _ _ 1 root _ _\n"));
  CHECK(induced.exit_code == 1);
  CHECK_THAT(induced.err, Contains(":151:1:") && Contains("left out"));
  CHECK_THAT(read_bytes(grammar), Contains("order projective") && Contains("dependent precedes head") &&
                                      Contains("agree(Case)") && Contains("x-y[-b--]?") &&
                                      Contains("root_[category=Nom]*"));
  CHECK(parse_tagged({"--check"}, treebank, grammar).out == "30 of 30 trees obey the grammar\n");
  CHECK_THAT(parse_tagged({}, conllu("1 ? ? UNSEEN _ _ _ _ _ _\n2 ! ! UNSEEN _ _ _ _ _ _"), grammar).out,
             Contains("\t0\tROOT\t"));
}

TEST_CASE("a grammar induced from UD German GSD parses held-out text", "[corpora]") {
  const std::string treebank = read_bytes(corpus_file("german/de_gsd-ud-dev.conllu"));
  const std::size_t cut = treebank.find("\n\n", treebank.size() * 4 / 5) + 2;
  ScratchFolder folder;
  const std::string grammar = folder.path() / "induced.dg";
  REQUIRE(run_lingcp({"induce", "-", "-o", grammar}, treebank.substr(0, cut)).exit_code == 0);
  const std::string held_out = treebank.substr(cut);
  const auto figures = nlohmann::json::parse(parse_tagged({"--evaluate", "--json"}, held_out, grammar).out);
  CHECK(figures["with_tree"] == figures["sentences"]);
  CHECK(figures["las"] > 0.72);
  CHECK(parse_tagged({}, without_annotation(held_out, "_"), grammar).out ==
        parse_tagged({}, held_out, grammar).out);
}

}  // namespace
}  // namespace lingcp::test
