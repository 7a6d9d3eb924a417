#include <catch2/catch.hpp>

#include <lingcp/dominance/read.hpp>
#include <lingcp/dominance/write.hpp>

using namespace lingcp;
using namespace lingcp::dominance;

namespace {

/// For each item, its first line and "ok", or its diagnostic.
std::vector<std::string> verdicts(const std::string& text) {
  std::vector<std::string> found;
  Reader reader(textio::TextStream::from_bytes(text, "f"));
  while (const auto item = reader.next()) {
    const auto* error = std::get_if<textio::Diagnostic>(&item->content);
    found.push_back(error != nullptr ? to_string(*error) : to_string(item->location) + " ok");
  }
  return found;
}

const std::string rains =
    R"([ TOP: h0 INDEX: e2 [ e SF: prop ] RELS: < [ _rain_v_1<3:9> LBL: h1 ARG0: e2 CARG: "Kim" ] > HCONS: < h0 qeq h1 > ])";

}  // namespace

TEST_CASE("every spelling of SimpleMRS gives the same MRS") {
  const std::string text =
      GENERATE(std::string(rains),
               "[LTOP:h0 INDEX:e2[e SF:prop]RELS:<[_rain_v_1<3:9>LBL:h1 ARG0:e2 CARG:\"Kim\"]>HCONS:<h0 qeq "
               "h1>ICONS:<>]",
               "[\n ltop: h0\n index: e2 [ SF: prop ]\n rels: <\n [ \"_rain_v_1\" <3:9>\n\tlbl: h1\n arg0: "
               "e2 [ e SF: prop ]\n"
               " CARG: Kim ] >\n hcons: < h0 QEQ h1 >\n]\n",
               "SENT: It rains.\n" + rains + " ;  (1 rule [0] (\"a\"))\nNOTE: 1 readings\n\n");
  CHECK(to_simple_mrs(mrs_from_text(text)) == rains);
}

TEST_CASE("odd predicates, links and constants survive a rewrite") {
  const std::string predicate = GENERATE("_t]o:l/NN_u", "_<b>/JJ_u", "_a<1_u", "_\"<b>&\\_u", "_ä_n");
  const std::string lnk = GENERATE("0:9", "-1:-1", "0#2", "@3", "1 2 3");
  const Mrs mrs = mrs_from_text(
      to_simple_mrs(mrs_from_text("[ <0:9> \"a \\\"b\\\"\" TOP: h1 RELS: < [ " + predicate + "<" + lnk +
                                  R"(> "word" LBL: h1 CARG: "\" ] >" ] > ICONS: < e2 topic x3 > ])")));
  CHECK(mrs.predications.at(0).predicate == predicate);
  CHECK(mrs.predications[0].lnk == lnk);
  CHECK(mrs.predications[0].surface == "word");
  CHECK(std::get<std::string>(mrs.predications[0].arguments.at(0).value) == "\" ] >");
  CHECK(mrs.surface == "a \"b\"");
  CHECK(mrs.individual_constraints.at(0).relation == "topic");
}

TEST_CASE("an item that is cut off anywhere costs only itself") {
  const std::size_t length = GENERATE(range<std::size_t>(1, rains.size()));
  const auto found = verdicts(rains + "\n" + rains.substr(0, length) + "\n" + rains + " " + rains);
  CAPTURE(length, found);
  REQUIRE(found.size() == 4);
  CHECK_THAT(found[1], Catch::StartsWith("f:2:") && !Catch::EndsWith("ok"));
  CHECK(found[2] == "f:3:1 ok");
  CHECK(found[3] == "f:3:" + std::to_string(rains.size() + 2) + " ok");
}

TEST_CASE("a mistake has its position and what was expected") {
  CHECK(verdicts("[ TOP: h0\n  HCONS: < h0 geq h1 > ]").at(0) ==
        "f:2:15: expected qeq, lheq or outscopes, but found 'geq'");
  CHECK_THAT(verdicts("[ TOP: h0 RELS: < [ ä ARG0: e2 ] > ]").at(0), Catch::EndsWith("'ä' has no LBL"));
  CHECK(verdicts("[label(x f) label(x g)]\n% a comment\n[dom(x y)]") ==
        std::vector<std::string>{"f:1:13: x has a label already", "f:3:1 ok"});
  CHECK(verdicts("").empty());
  CHECK_THROWS_AS(verdicts("Just prose."), textio::Error);
}
