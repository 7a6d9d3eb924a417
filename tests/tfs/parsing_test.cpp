// Parsing as users see it: `tfs::Grammar`, and `lingcp run` on ALE grammars.

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include <lingcp/tfs/grammar.hpp>

#include "support/support.hpp"

namespace lingcp::test {
namespace {

using Catch::Contains;
using tfs::Grammar;

/// A row of n words has a Catalan number of parses. An `o` is wrapped without end.
constexpr const char* bracketings = R"(
bot sub [x, loop, stuck, list].
list sub [e_list, ne_list].
ne_list intro [hd:bot, tl:list].
a ---> x.
'A.B' ---> x.
o ---> loop.
oh ---> stuck.
pair rule x ===> cat> x, cat> x.
wrap rule loop ===> cat> loop.
hang rule x ===> cat> stuck, goal> app(_, _, _), cat> loop.
app([], L, L) if true.
app([H|T], L, [H|R]) if app(T, L, R).
)";

struct BracketingGrammar {
  [[nodiscard]] RunResult run_with(std::vector<std::string> flags, std::string_view input = {}) const {
    flags.insert(flags.begin(), {"run", file});
    return run_lingcp(flags, input);
  }

  ScratchFolder folder;
  std::string file = folder.write("grammar", bracketings).string();
};

RunResult run_fragment(std::vector<std::string> flags) {
  flags.insert(flags.begin(),
               {"run", project_file("examples/grammars/hpsg.pl").string(), "--root", "@ sentence"});
  return run_lingcp(flags);
}

TEST_CASE_METHOD(BracketingGrammar, "the prompt answers goals on a grammar") {
  const RunResult result = run_with({"-i"}, "app(X, _, [x]).\n;\n;\nX = y.\nX = loop.\n");
  CHECK(result.out == "X: < >\n;\nX: < x >\n;\nno\nX: loop\n");
  CHECK_THAT(result.err, Contains("<prompt>:1:5: the signature has no type 'y'"));
}

TEST_CASE_METHOD(BracketingGrammar, "a Prolog term without variables is shown as Prolog writes it") {
  CHECK(run_with({"-e", "X = (a_ f(1+2, [k]))"}).out == "X: f(1+2,[k])\n");
  CHECK_THAT(run_with({"-e", "X = (a_ f(g(k), Y))"}).out, Contains("1:g(k)") && Contains("2:[$1]"));
}

TEST_CASE("a parse is a tree with spans, and has the signs that were asked for") {
  const Grammar grammar = Grammar::from_text(bracketings);
  const auto signs = GENERATE(tfs::Signs::none, tfs::Signs::root, tfs::Signs::all);
  const tfs::Parse parse = *solve(grammar.problem("a A.B", signs)).begin();
  REQUIRE(parse.tree.size() == 3);
  CHECK(parse.total == 1);
  CHECK(parse.tree[0].label == "pair");
  CHECK(parse.tree[0].daughters == std::vector<std::size_t>{1, 2});
  CHECK(parse.tree[0].sign.has_value() == (signs != tfs::Signs::none));
  CHECK(parse.tree[2].label == "A.B");
  CHECK(std::pair(parse.tree[2].begin, parse.tree[2].end) == std::pair<std::size_t, std::size_t>(1, 2));
  CHECK(parse.tree[2].sign.has_value() == (signs == tfs::Signs::all));
}

TEST_CASE("text is split into the words of the lexicon") {
  const Grammar grammar = Grammar::from_text(bracketings);
  CHECK(grammar.problem(" A, (A.B)\ta!").words() == std::vector<std::string>{"a", "A.B", "a"});
  CHECK(grammar.problem("[a,o].").words() == std::vector<std::string>{"a", "o"});
  CHECK_THROWS_WITH(grammar.problem("a zzzz a zzzz yyyy", tfs::Signs::none, {"text", 3, 1}),
                    Catch::StartsWith("text:3:3: unknown words 'zzzz', 'yyyy';"));
}

TEST_CASE("a new search on a grammar ends the open one") {
  const Grammar grammar = Grammar::from_text(bracketings);
  auto answers = solve(grammar.goal("app(X, Y, [x, x])"));
  auto parses = solve(grammar.problem("a a a"));
  REQUIRE(answers.next() != nullptr);
  REQUIRE(parses.next() != nullptr);
  CHECK(answers.next() == nullptr);
  CHECK(answers.outcome() == Outcome::cancelled);
  CHECK(std::ranges::distance(solve(grammar.goal("app(X, Y, [x, x])"))) == 3);
  CHECK(parses.next() == nullptr);
  CHECK(parses.outcome() == Outcome::cancelled);
}

TEST_CASE("each limit stops a parse, and the grammar goes on working") {
  const Grammar grammar = Grammar::from_text(bracketings);
  const auto outcome_of = [&](const char* sentence, const SearchOptions& options) {
    auto parses = solve(grammar.problem(sentence), options);
    CHECK(parses.next() == nullptr);
    CHECK(std::ranges::distance(solve(grammar.problem("a a a a"))) == 5);
    return parses.outcome();
  };
  CHECK(outcome_of("o", {}) == Outcome::work_limit);
  CHECK(outcome_of("o", {.memory_limit = 100'000}) == Outcome::memory_limit);
  CHECK(outcome_of("oh", {.time_limit = Seconds(0.02)}) == Outcome::time_limit);
  CHECK(chart_of(grammar.problem("a"), {.time_limit = Seconds(0)}).edges.empty());
}

TEST_CASE("a mistake in a grammar is thrown, unless there is a handler") {
  const std::string text = std::string(bracketings) + "b ---> (x.\n";
  CHECK_THROWS_AS(Grammar::from_text(text), textio::Error);
  const RunResult result = run_lingcp({"run", "-", "--count", "-s", "a a a"}, text);
  CHECK(result.exit_code == 1);
  CHECK(result.out == "2\n");
  CHECK_THAT(result.err, Contains("<stdin>:14:"));
}

TEST_CASE_METHOD(BracketingGrammar, "run counts parses, and goes on after a bad line") {
  const RunResult result =
      run_with({"--parse", "-", "--count", "--edge-limit", "500", "--jobs", GENERATE("1", "3")},
               "a a a a a\n\na ohh\no\nA a.\n");
  CHECK(result.exit_code == 1);
  CHECK(result.out == "14\n?\n?\n1\n");
  CHECK_THAT(result.err,
             Contains("<stdin>:3:3: unknown word 'ohh'") && Contains("<stdin>:4:1: stopped at 500 edges"));
}

TEST_CASE_METHOD(BracketingGrammar, "run shows a parse, and says how many there are") {
  CHECK(run_with({"-s", "a a"}).out == "a a\n\npair\n├─ a\n└─ a\n\nx\n\n1 parse\n");
  CHECK_THAT(run_with({"-s", "a a a a", "--limit", "2"}).out, Contains("5 parses, 2 shown"));
  CHECK_THAT(run_with({"-s", "a A.B", "--to", "svg"}).out,
             Catch::StartsWith("<svg") && Contains(">A.B</text>"));
}

TEST_CASE_METHOD(BracketingGrammar, "run writes a JSON object for each sentence") {
  const auto lines = lines_of(run_with({"--json", "--all", "--chart", "-s", "a a a", "-s", "\"b\""}).out);
  REQUIRE(lines.size() == 2);
  const auto item = nlohmann::json::parse(lines[0]);
  CHECK(item["count"] == "2");
  CHECK(item["exhausted"] == true);
  CHECK(item["parses"][1]["rule"] == "pair");
  CHECK(item["parses"][1]["sign"]["roots"][0]["type"] == "x");
  CHECK(item["parses"][1]["daughters"][1]["end"] == 3);
  CHECK(item["chart"]["edges"].size() == 7);
  CHECK(nlohmann::json::parse(lines[1]).contains("error"));
}

TEST_CASE_METHOD(BracketingGrammar, "run tells ALE from LiLFeS, and answers goals") {
  const std::string answer = run_with({"-e", "app(X, [x], [loop, x])"}).out;
  CHECK_THAT(answer, Contains("X: < loop >"));
  CHECK(run_lingcp({"run", "-", "-e", "app(X, [x], [loop, x])"}, bracketings).out == answer);
  CHECK(run_with({"-e", "app([x], [], [])"}).out == "no\n");
  CHECK(run_with({"--from", "lilfes"}).exit_code == 1);
  CHECK(run_with({"--count"}).exit_code == 2);
}

TEST_CASE("the example fragment judges its sentences") {
  const RunResult result =
      run_fragment({"--count", "--parse", project_file("examples/grammars/hpsg.txt").string()});
  CHECK(result.err.empty());
  CHECK(lines_of(result.out) == std::vector<std::string>{"1", "0", "1", "0", "1", "0", "0", "1", "0", "1",
                                                         "1", "0", "1", "1", "0", "2", "5", "1", "0", "2"});
}

TEST_CASE("a sentence that fails shows its chart") {
  const RunResult result = run_fragment({"-s", "Her walks with these dogs"});
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.out,
             Contains("0 parses\n\nchart:\n") && Contains("fewest pieces: [her] [walks with these dogs]\n"));
}

TEST_CASE("an empty category has the position where it is used") {
  const auto item = nlohmann::json::parse(run_fragment({"--json", "-s", "her Kim sees"}).out);
  const auto trace = item["parses"][0]["daughters"][1]["daughters"][1]["daughters"][1];
  CHECK(trace == nlohmann::json::parse(R"({"empty":true,"begin":3,"end":3,"type":"word","daughters":[]})"));
}

}  // namespace
}  // namespace lingcp::test
