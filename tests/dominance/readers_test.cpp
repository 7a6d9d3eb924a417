#include <catch2/catch.hpp>

#include <lingcp/dominance/read.hpp>
#include <lingcp/dominance/write.hpp>

#include "support/support.hpp"

using namespace lingcp;
using namespace lingcp::dominance;

namespace {

/// For each item, its id and sentence, then its SimpleMRS, "constraint" or its diagnostic.
std::vector<std::string> summaries(Reader reader) {
  std::vector<std::string> found;
  while (const auto item = reader.next()) {
    std::string& summary = found.emplace_back();
    if (item->id) summary += *item->id + "|";
    if (item->sentence) summary += *item->sentence + "|";
    if (const auto* error = std::get_if<textio::Diagnostic>(&item->content)) {
      summary += to_string(*error);
    } else {
      const auto* mrs = std::get_if<Mrs>(&item->content);
      summary += mrs != nullptr ? to_simple_mrs(*mrs) : "constraint";
    }
  }
  return found;
}

std::vector<std::string> summaries(const std::string& text) {
  return summaries(Reader(textio::TextStream::from_bytes(text, "f")));
}

using Strings = std::vector<std::string>;

Strings warnings_about(const std::string& text) {
  Strings found;
  summaries(Reader(textio::TextStream::from_bytes(text, "f"), std::nullopt,
                   [&](const textio::Diagnostic& warning) { found.push_back(warning.message); }));
  return found;
}

const std::string as_simple_mrs =
    R"([ TOP: h0 INDEX: e2 RELS: < [ _sné_v_1 LBL: h1 ARG0: e2 CARG: "R2 d'2" ] > HCONS: < h0 qeq h1 > ICONS: < e2 topic x3 > ])";
const std::string as_prolog =
    "psoa(h0,e2,[rel('_sné_v_1',h1,[attrval('ARG0',e2),attrval('CARG','R2 d''2')])],hcons([qeq(h0,h1)]),"
    "icons([topic(e2,x3)]))";
const std::string as_json =
    R"({"top":"h0","index":"e2","relations":[{"label":"h1","predicate":"_sn\u00e9_v_1","arguments":{"ARG0":"e2",)"
    R"("CARG":"R2 d'2"}}],"constraints":[{"relation":"qeq","high":"h0","low":"h1"},)"
    R"({"relation":"topic","left":"e2","right":"x3"}]})";
const std::string as_mrx =
    "<mrs><label vid='0'/><var vid='2' sort='e'/><ep><realpred lemma='sn&#233;' pos='v' sense='1'/><label "
    "vid='1'/>"
    "<fvpair><rargname>ARG0</rargname><var vid='2'/></fvpair><!-- </mrs> -->"
    "<fvpair><rargname>CARG</rargname><constant>R2 d&apos;2</constant></fvpair></ep>"
    "<hcons hreln='qeq'><hi><var vid='0'/></hi><lo><label vid='1'/></lo></hcons>"
    "<icons ireln='topic'><left><var vid='2'/></left><right><var vid='3' sort='x'/></right></icons></mrs>";
const std::string as_hole_semantics =
    "some(A,and(hole(A),some(B,and(label(B),and(label(C),and(hole(H),and(not(B,H),and(pred1(C,snore,mia),"
    "and(leq(C,H),leq(B,A))))))))))";

}  // namespace

TEST_CASE("every format gives the same MRS") {
  const std::string text = GENERATE(
      as<std::string>{}, as_prolog, "% one\n/* two */ " + as_prolog + ".\n", as_json, "[\n" + as_json + "\n]",
      as_mrx,
      "<?xml version='1.0'?>\n<!DOCTYPE mrs-list SYSTEM 'mrs.dtd'>\n<mrs-list>" + as_mrx + "</mrs-list>");
  CHECK(summaries(text) == Strings{as_simple_mrs});
}

TEST_CASE("a Prolog atom may hold a quote, escaped or not") {
  const auto [written, meant] = GENERATE(table<std::string, std::string>({{"'o''c'", "o'c"},
                                                                          {"'o\\'c'", "o'c"},
                                                                          {"'o'c'", "o'c"},
                                                                          {"'dogs''", "dogs'"},
                                                                          {"'dogs'''", "dogs'"},
                                                                          {"''", ""},
                                                                          {"'a, b)'", "a, b)"},
                                                                          {"\"a\"", "a"},
                                                                          {"r2", "r2"}}));
  const Mrs mrs = mrs_from_text("psoa(None,[rel(named,h1,[attrval('CARG'," + written + ")])],hcons([]))");
  CHECK(std::get<std::string>(mrs.predications.at(0).arguments.at(0).value) == meant);
  CHECK_FALSE(mrs.top);
}

TEST_CASE("the LKB's spelling of SimpleMRS is read") {
  const Mrs mrs = mrs_from_text(
      " [ LTOP: H1\n   INDEX: e2 [ e E.TENSE: PAST* ]\n   RELS: <\n [ \"_rain_v_1_rel\"<3:9>\n LBL: h3\n "
      "ARG0: e2 ] >\n"
      "   HCONS: < h1 qeq h3, h4 QEQ h3 > ]");
  CHECK(mrs.top == mrs.handle_constraints.at(0).high);
  CHECK(mrs.handle_constraints.size() == 2);
  CHECK(mrs.variables.at(1).properties == std::vector<Mrs::Property>{{"E.TENSE", "PAST*"}});
}

TEST_CASE("in every format, an item that is cut off anywhere costs only itself") {
  const std::string item = GENERATE(as_prolog, as_json, as_mrx);
  const auto with_line_ends = [&](const std::string& cut) {
    return item + "\n" + cut + "\n" + item + "\n" + item;
  };
  for (std::size_t length = 1; length < item.size(); ++length) {
    const std::string cut = item.substr(0, length);
    if (cut.find("<!--") != std::string::npos && cut.find("-->") == std::string::npos) continue;
    const Strings found = summaries(with_line_ends(cut));
    CAPTURE(cut, found);
    REQUIRE(found.size() == 4);
    CHECK_THAT(found[1], Catch::StartsWith("f:2:"));
    CHECK(Strings{found[0], found[2], found[3]} == Strings(3, as_simple_mrs));
  }
}

TEST_CASE("a list that is cut off between items is reported") {
  CHECK(summaries("[" + as_json + ",").at(1) == "f:1: the file is cut off: it ends without ']'");
  CHECK_THAT(summaries("<mrs-list>" + as_mrx).at(1), Catch::EndsWith("without '</mrs-list>'"));
  CHECK(summaries("<mrs-list/>").empty());
  CHECK(summaries("[]").empty());
}

TEST_CASE("items on one very long line are read wherever its pieces end") {
  const std::string item = GENERATE(as_simple_mrs, as_prolog, as_json, as_mrx);
  constexpr std::size_t piece = 1U << 16U;
  for (std::size_t shift = 0; shift <= item.size(); ++shift) {
    CAPTURE(shift, item);
    std::string text = item;
    text.append(piece - item.size() - shift, ' ').append(item).append(piece, ' ').append(item);
    REQUIRE(summaries(text) == Strings(3, as_simple_mrs));
  }
}

TEST_CASE("an answer of the web API gives an item for each result") {
  CHECK(summaries(R"({"input":"Snow.","results":[{"eds":{"edges":{}},"mrs":)" + as_json +
                  R"(},{"result-id":1}]})") ==
        Strings{"Snow.|" + as_simple_mrs, "Snow.|f:1:1: this is no MRS: it has no \"relations\""});
}

TEST_CASE("a fault in the content of JSON or MRX is named") {
  CHECK(summaries(R"({"relations":3} {"relations":[{"label":"h1"}]})") ==
        Strings{"f:1:1: \"relations\" must be a JSON array", "f:1:17: a \"predicate\" is missing"});
  CHECK(summaries("<mrs>\n <ep><pred>a</pred></ep></mrs>") == Strings{"f:2:2: <ep> has no <label>"});
  CHECK_THAT(summaries("{\"relations\":" + std::string(5000, '[')).at(0), Catch::EndsWith("levels deep"));
}

TEST_CASE("Hole Semantics becomes a dominance constraint without its top hole") {
  const Constraint constraint = constraint_from_text(as_hole_semantics);
  CHECK(constraint.nodes().size() == 4);
  CHECK_FALSE(constraint.find("A"));
  REQUIRE(constraint.edges().size() == 1);
  CHECK(constraint.edges()[0].from == constraint.find("H"));
  CHECK(constraint[constraint.edges()[0].to].label == "snore");
  CHECK(summaries("and(label(B),hole(A)).\nand(hole(A),geq(A,A))\n" + as_hole_semantics) ==
        Strings{"f:1:5: the label B has no formula", "f:2:13: Hole Semantics has no geq/2", "constraint"});
}

TEST_CASE("a profile gives ids and sentences, in whatever order its tables are") {
  test::ScratchFolder folder;
  CHECK_THROWS_WITH(Reader::open(folder.path()), Catch::Contains("'relations'"));
  folder.write("relations",
               "item:\n  i-input :string # text\n  i-id :integer :key\n\nparse:\n  parse-id :integer\n"
               "  i-id :integer\n\nresult:\n  parse-id :integer\n  mrs :string\n");
  CHECK_THROWS_WITH(Reader::open(folder.path()), Catch::Contains("no table 'result'"));
  folder.write("item", "a\\sb\\\\s@10\nsecond@20\n");
  folder.write("parse", "1@10\n2@20\n");
  const std::string file =
      folder.write("result", "2@" + as_simple_mrs + "\n1@[ TOP: ! ]\n1@\n3@" + as_simple_mrs).string();
  CHECK(summaries(Reader::open(folder.path())) ==
        Strings{"20|second|" + as_simple_mrs,
                "10|a@b\\s|" + file + ":2:10: expected a variable such as h1 or x3, but found '!'",
                "10|a@b\\s|" + file + ":3:1: this result was stored without its MRS", as_simple_mrs});
}

TEST_CASE("a virtual profile gives the items of those that it lists, and goes on after a bad one") {
  test::ScratchFolder folder;
  for (const char* name : {"a", "inner", "all"}) std::filesystem::create_directory(folder.path() / name);
  folder.write("a/relations", "result:\n  mrs :string\n  parse-id :integer\n");
  folder.write("a/result", as_simple_mrs + "@1\n");
  folder.write("inner/virtual", "\"all\"\n\"a\"\n");
  folder.write("all/virtual", "; a comment\n\"gone\"\n\"a\" \"a\"\n\n\"inner\"\n\"a\"\n");
  const Strings found = summaries(Reader::open(folder.path() / "all"));
  REQUIRE(found.size() == 5);
  CHECK_THAT(found[0], Catch::Contains("virtual:2:1: there is no profile"));
  CHECK_THAT(found[1], Catch::Contains("virtual:3:1: expected the name of one profile"));
  CHECK_THAT(found[2], Catch::EndsWith("lists itself"));
  CHECK(Strings{found[3], found[4]} == Strings(2, as_simple_mrs));
}

TEST_CASE("an MRS in ACE's output has only its own sentence") {
  const std::string mrs = "[ TOP: h0 RELS: < > HCONS: < > ]";
  const std::string text = "SENT: a\nprobability = 0.5\n" + mrs + " ; (1 x)\n" + mrs + "\n\n\n" + mrs +
                           "\nSENT: b\nSKIP: c\n" + mrs;
  CHECK(summaries(text) == Strings{"a|" + mrs, "a|" + mrs, mrs, mrs});
  CHECK(warnings_about(text).size() == 1);
}

TEST_CASE("ACE's records give an item for each result, and one that is cut off costs only itself") {
  const std::string result =
      R"x(((:derivation ."(:mrs \"") (:mrs ."[ RELS: < [ \"p\" LBL: h1 ] > ]") (:flags ((:ascore . 0.5)))))x";
  const std::string record = "(:ninputs . 1) (:results . (" + result + " " + result + ")) (:readings . 2)\n";
  const std::string failure = "(:readings . 0) (:error . \"gap\")\n";
  const std::string mrs = "[ RELS: < [ p LBL: h1 ] > HCONS: < > ]";
  CHECK(summaries("NOTE: tsdb run: (:avms . 1)\n" + record + failure + record) == Strings(4, mrs));
  CHECK(warnings_about(failure) == Strings{"ACE gave no MRS for this sentence, so it is no item: gap"});
  CHECK(summaries("(:results . (" + result + "\n" + record) ==
        Strings{"f:1:1: this line of ACE's output is cut off", mrs, mrs});
}

TEST_CASE("a no-break space separates tokens, but stays in a string and in an unknown word") {
  const std::string plain =
      "[ TOP: h0 RELS: < [ p LBL: h1 ] [ _1~000_u<0:5> LBL: h1 CARG: \"a~b\" ] > HCONS: < h0 qeq h1 > ]";
  std::string pasted;
  for (const char byte : plain) pasted += byte == ' ' || byte == '~' ? "\u00A0" : std::string(1, byte);
  const Mrs mrs = mrs_from_text(to_simple_mrs(mrs_from_text(pasted)));
  CHECK(mrs.predications.at(0).predicate == "p");
  CHECK(mrs.predications.at(1).predicate == "_1\u00A0000_u");
  CHECK(std::get<std::string>(mrs.predications[1].arguments.at(0).value) == "a\u00A0b");
  CHECK(constraint_from_text("[label(x\u00A0f(y\u202Fz))]").nodes().size() == 3);
}

TEST_CASE("the keys of JSON come in any order, and a predicate may come in parts") {
  CHECK(summaries(R"({"eds":{"edges":{}},"input":"TOP:","mrs":)" + as_json + "}") ==
        Strings{"TOP:|" + as_simple_mrs});
  CHECK(summaries(R"({"results":[{"index":0,"mrs":)" + as_json + "}]}") == Strings{as_simple_mrs});
  CHECK(
      summaries(
          R"({"relations":[{"arguments":{"BODY":"h3","RSTR":"h2"},"label":"h1","predicate":{"pos":"q","lemma":"a"}}]})") ==
      Strings{"[ RELS: < [ _a_q LBL: h1 RSTR: h2 BODY: h3 ] > HCONS: < > ]"});
}

TEST_CASE("what is given twice or left open is an error") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"[ TOP: h0 LTOP: h1 ]", "TOP is given twice, as h0 and as h1"},
      {"[ RELS: < [ p LBL: h1 LBL: h2 ] > ]", "LBL is given twice, as h1 and as h2"},
      {R"({"relations":[],"top":"h0","top":"h1"})", "the key \"top\" twice"},
      {"<mrs><label vid='0' vid='1'/></mrs>", "the attribute vid twice"},
      {"<mrs><label vid='0'/><label vid='1'/></mrs>", "the top is given twice"},
      {"<mrs><ep><pred>a</pred><spred>b</spred><label vid='1'/></ep></mrs>", "one too many in <ep>"},
      {"<mrs></mrs><!-- <mrs></mrs>", "ends without '-->'"},
      {"and(hole(A),label(A))", "both as a hole and as a label"},
  }));
  CHECK_THAT(summaries(text).back(), Catch::StartsWith("f:1") && Catch::EndsWith(message));
}

TEST_CASE("what a reader does not know gets a warning") {
  CHECK(warnings_about(R"({"relations":[],"constraint":[]})") ==
        Strings{"the unknown key \"constraint\" is ignored; did you mean 'constraints'?"});
  CHECK(warnings_about("<mrs><ep><pred>a</pred><label vid='1' n='2'/><arg/></ep></mrs>") ==
        Strings{"the attribute n is unknown in <label>, and is ignored",
                "<arg> is unknown in <ep>, and is ignored"});
  CHECK(warnings_about(as_json).empty());
  CHECK(warnings_about(as_mrx).empty());
}

TEST_CASE("a file of another kind is named") {
  const auto [text, name] = GENERATE(table<std::string, std::string>({
      {"; RELS: of signs\nsign := *top* & [ RELS list ].", "TDL"},
      {"# text = TOP: a\n1\ta\ta\tX\t_\t_\t0\troot\t_\t_", "CoNLL-U"},
      {"order projective\ncategory: n v", "dependency grammar"},
      {"bot sub [a, b].", "ALE"},
      {"dmrs {\n [top=10000]", "DMRS"},
      {"<dmrs-list><dmrs>", "DMRS"},
      {R"([{"top": 10000, "nodes": [{"nodeid": 10000}]}])", "DMRS"},
      {"{e2:\n e2:_rain_v_1<3:9>[]\n}", "EDS"},
      {R"({"top": "e2", "nodes": {"e2": {"edges": {}}}})", "EDS"},
      {"11@0@-1@-1@-1@[ TOP: h0 ]", "profile's folder"},
      {"It rains.", "parser"},
  }));
  CHECK_THROWS_WITH(summaries(text), Catch::Contains(name));
}

TEST_CASE("the five forms of a treebank give the same counts", "[corpora]") {
  const std::string form = GENERATE("erg-2025-mrs.indented.mrs", "erg-2025-mrs.json", "erg-2025-mrs.mrs.pl",
                                    "erg-2025-mrs.mrx", "profile");
  CHECK(test::run_lingcp({"scope", "--count", test::corpus_file("scope/formats/" + form)}).out ==
        test::read_bytes(test::corpus_file("scope/erg-2025-mrs.counts")));
}

TEST_CASE("Utool's example of Hole Semantics has 14 readings", "[corpora]") {
  CHECK(
      test::run_lingcp({"scope", "--count", test::corpus_file("scope/formats/holesemantics-14.hs.pl")}).out ==
      "14\n");
}
