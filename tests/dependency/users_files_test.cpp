// Other people's treebanks and suites: nothing of them is lost or misread.

#include <catch2/catch.hpp>

#include <lingcp/dependency/suite.hpp>
#include <lingcp/dependency/treebank.hpp>

#include "parses.hpp"
#include "tagged_text.hpp"

namespace lingcp::test {
namespace {

using Catch::Contains;

TEST_CASE("annotation that is to be kept survives, whether or not a tree fits") {
  const std::string flag = GENERATE("--keep-heads", "--keep-roles");
  // The determiner cannot be the root; the grammar has no role 'nonesuch'; and there is no word 9.
  const std::string words = conllu(GENERATE(
      "1 the the DET _ _ 0 root 0:root _\n1.1 is be AUX _ _ _ _ 1:cop _\n2 dog dog NOUN _ _ 1 _ 1:dep _\n",
      "1 the the DET _ _ 9 nonesuch _ _\n2 dog dog NOUN _ _ _ obj _ _\n"));
  const RunResult result = parse_tagged({flag}, words);
  CHECK_THAT(result.out, Catch::StartsWith("# parse_problem") && Catch::EndsWith(words + '\n'));
}

TEST_CASE("a tagged sentence without a parse gets a reason, and the next its tree") {
  const RunResult result =
      parse_tagged({}, conllu("1 bark bark VERB _ _ _ _ _ _\n2 dog dog NOUN _ _ _ _ _ _\n3 the the DET _ _ _ "
                              "_ _ _\n\n1 dogs dog NOUN _ _ _ _ _ _\n2 bark bark VERB _ _ _ _ _ _\n"));
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.out, Contains("# parse_problem = no parse: the words are in the wrong order") &&
                             Contains("\t2\tnsubj\t"));
}

TEST_CASE("the enhanced graph stays with a kept annotation, and otherwise goes as a whole") {
  const std::string given = conllu(
      "1 dogs dog NOUN _ _ 2 _ 2.1:nsubj _\n2 bark bark VERB _ _ _ _ 0:root _\n2.1 do do AUX _ _ _ _ 2:conj "
      "_\n");
  CHECK_THAT(parse_tagged({"--keep-heads"}, given).out,
             Contains(conllu("1 dogs dog NOUN _ _ 2 nsubj 2.1:nsubj _\n2 bark bark VERB _ _ 0 root 0:root "
                             "_\n2.1 do do AUX _ _ _ _ 2:conj _\n")));
  CHECK_THAT(parse_tagged({}, given).out,
             Catch::EndsWith(conllu("1 dogs dog NOUN _ _ 2 nsubj _ _\n2 bark bark VERB _ _ 0 root _ _\n\n")));
}

TEST_CASE("further trees of a sentence get ids of their own, and the user's comments stay") {
  const std::string out =
      parse_tagged(
          {"--best", "2"},
          "# newdoc id = d\n# parse_by = me\n# parse_score = 99\n# sent_id = s\n" +
              conllu("1 Dogs dog NOUN _ _ _ _ _ _\n2 see see VERB _ _ _ _ _ _\n3 cats cat NOUN _ _ _ _ _ _\n"
                     "4 in in ADP _ _ _ _ _ _\n5 town town NOUN _ _ _ _ _ _\n"))
          .out;
  CHECK_THAT(out, Catch::StartsWith("# newdoc id = d\n# parse_by = me\n# sent_id = s\n# parse_rank = 1\n") &&
                      Contains("\n\n# parse_by = me\n# sent_id = s-parse2\n# parse_rank = 2\n") &&
                      !Contains("99"));
}

TEST_CASE("the columns of CoNLL-U Plus are read by name, and written back in their order") {
  const std::string heading = "# global.columns = FORM X:MWE ID UPOS";
  const std::string out =
      parse_tagged(
          {}, heading +
                  conllu("\ndogs * 1 NOUN\nbark 1:V 2 VERB\n\nIt's _ 1-2 _\ncats _ 1 NOUN\npurr _ 2 VERB\n"))
          .out;
  CHECK_THAT(out, Catch::StartsWith(heading + " HEAD DEPREL\n") &&
                      Contains(conllu("dogs * 1 NOUN 2 nsubj\nbark 1:V 2 VERB 0 root\n")) &&
                      Contains(conllu("It's _ 1-2 _ _ _\ncats _ 1 NOUN 2 nsubj\n")));
  CHECK(parse_tagged({}, out).out == out);
  CHECK_THAT(parse_tagged({}, "# global.columns = ID LEMMA\n1\tdog\n").err,
             Contains(":1:1: global.columns must name ID and FORM"));
}

TEST_CASE("missing tags are reported, and a warning that repeats is summarised") {
  ScratchFolder folder;
  const std::string grammar =
      folder.write("g.dg", "role r\ntoken upos=\"NOUN\": takes(r*)\ntoken *: takes(r?)\n");
  CHECK(parse_tagged({"--limit", "1"}, conllu("1 a _ NOUN _ _ _ _ _ _\n2 b _ X _ _ _ _ _ _\n"), grammar)
            .err.empty());
  CHECK_THAT(parse_tagged({}, conllu("1 a _ NN _ _ _ _ _ _\n2 b _ VB _ _ _ _ _ _\n"), grammar).err,
             Contains("none of these tags"));
  std::string untagged;
  for (int copy = 0; copy < 50; ++copy) untagged += conllu("1 a _ _ _ _ _ _ _ _\n\n");
  const std::vector<std::string> warnings = lines_of(parse_tagged({}, untagged, grammar).err);
  REQUIRE(warnings.size() == 11);
  CHECK_THAT(warnings[0], Contains(":1:1: warning: the UPOS tags are missing"));
  CHECK_THAT(warnings[10], Contains(":21:1:") && Contains("39 more like this"));
  CHECK(
      lines_of(
          run({"env", "LINGCP_ALL_WARNINGS=1", lingcp_program(), "parse", "-g", grammar, "-"}, untagged).err)
          .size() == 50);
}

TEST_CASE("scores with a key given twice are refused") {
  const auto problem = dependency::Grammar::from_text("word \"a\"\n").problem("a");
  CHECK(arc_scores_from_json(R"({"heads": [[2, 0]], "sent_id": "a:b"})", problem)({1, 0, "root"}) == 2);
  CHECK_THROWS_WITH(arc_scores_from_json(R"({"heads": [[2, 0]], "heads": [[3, 0]]})", problem),
                    Contains("key twice"));
}

TEST_CASE("the apostrophe of print and that of a keyboard are one") {
  for (const std::string written : {"'", "’"}) {
    const auto grammar =
        dependency::Grammar::from_text("role r\nword \"l" + written + "\"\nword \"eau\": takes(r)\n");
    for (const char* sentence : {"l'eau", "L’eau"})
      CHECK(parses_of(grammar, sentence) == Parses{"2:r 0:root"});
  }
}

std::vector<std::string> rows_in(const std::string& suite) {
  std::vector<std::string> rows;
  for (const auto& row : dependency::read_suite(textio::TextStream::from_bytes(suite))) {
    const auto* const judged = std::get_if<dependency::Judgement>(&row);
    rows.push_back(judged == nullptr
                       ? "fault at " + std::to_string(std::get<textio::Diagnostic>(row).location.line)
                       : judged->sentence + '|' + (judged->parses ? std::to_string(*judged->parses) : "+") +
                             '|' + (judged->roles.empty() ? "" : judged->roles[0].role));
  }
  return rows;
}

TEST_CASE("a suite is read as a spreadsheet saves it") {
  const std::string suite = GENERATE(
      "he sleeps\t1\the:subject\nhe says, \"go\"\t+\n",
      "My tests;;\n;;\nSentence;Parses;Roles\nhe sleeps;1,0;he:subject\n\"he says, \"\"go\"\"\";+;\n",
      "sep=,\nid,roles,count,text\n7,he:subject,1,he sleeps\n8,,+,\"he says, \"\"go\"\"\"\n",
      "\"sentence\"\t\"parses\"\t\"roles\"\n\"he sleeps\"\t\"1\"\t\"he:subject\"\n\t\t\n\"he says, "
      "\"\"go\"\"\"\t\"+\"\n");
  CAPTURE(suite);
  CHECK(rows_in(suite) == std::vector<std::string>{"he sleeps|1|subject", "he says, \"go\"|+|"});
}

TEST_CASE("no row of a suite is passed over without a word") {
  CHECK(rows_in("he sleeps;many\nhe goes;0\n") == std::vector<std::string>{"fault at 1", "he goes|0|"});
  CHECK(rows_in("he goes;0\nhe sleeps\nhe is;1;\"open\nhe was;1\n") ==
        std::vector<std::string>{"he goes|0|", "fault at 2", "fault at 3"});
}

std::string induced_constraints(const std::string& treebank) {
  dependency::ConlluReader reader(textio::TextStream::from_bytes(treebank));
  std::vector<dependency::TaggedSentence> trees;
  while (auto sentence = reader.next()) trees.push_back(*sentence);
  return induce(trees, {.tolerance = 0.05, .epochs = 0});
}

TEST_CASE("a constraint is judged by the trees that it would exclude, not by their edges") {
  // Thirty words on the last, of which the first may cross an edge, or stand on the wrong side.
  const auto tree = [](int head_of_first, int head_of_second) {
    std::string words;
    for (int word = 1; word < 30; ++word) {
      const int head = word == 1 ? head_of_first : word == 2 ? head_of_second : 30;
      words += std::to_string(word) + " w w X _ _ " + std::to_string(head) + " mod _ _\n";
    }
    return conllu(words + "30 w w X _ _ 0 root _ _\n\n");
  };
  std::string regular;
  for (int copy = 0; copy < 9; ++copy) regular += tree(30, 30);
  CHECK_THAT(induced_constraints(regular),
             Contains("order projective") && Contains("dependent precedes head"));
  CHECK_THAT(induced_constraints(regular + tree(3, 30)),
             Contains("order free    # 9 of 10 trees") && Contains("dependent precedes head"));
  CHECK_THAT(induced_constraints(regular + tree(30, 1)),
             Contains("order projective") && !Contains("dependent precedes head"));
  CHECK_THAT(induced_constraints(regular + regular + regular + tree(3, 30)),
             Contains("order projective    # 27 of 28 trees"));
}

}  // namespace
}  // namespace lingcp::test
