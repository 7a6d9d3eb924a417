// What the quick check learns from the goals of rules, against the parser without it.

#include <random>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "ale/grammar.hpp"
#include "chart/chart_parser.hpp"

namespace lingcp::tfs::detail {
namespace {

constexpr std::string_view valence_signature = R"(
  sign intro [cat:cat, own:cat, wants:list].
  cat sub [nv, vp]. nv sub [n, v]. vp sub [v, p].
  append([], L, L) if true.
  append([H|T], L, [H|R]) if append(T, L, R).
  member(X, [X|_]) if true.
  member(X, [_|T]) if member(X, T).
  wants(wants:L, L) if true.
  same(cat:C, cat:C) if true.
  nominal(cat:n) if !.
  nominal(own:n) if true.
  endless(X) if endless([X]).
)";

struct Chart {
  /// Each as its span, its rule and the numbers of its daughters.
  std::vector<std::string> edges;
  std::uint64_t unified;
  std::string output;
};

Chart chart_of(const std::string& statements, const std::vector<std::string>& words,
               ChartParser::Filter filter = ChartParser::Filter::quick_check) {
  Chart chart{};
  ale::Grammar grammar(textio::Source::from_bytes(std::string(valence_signature) + statements),
                       {.on_output = [&](std::string_view text) { chart.output += text; }});
  REQUIRE(grammar.error_count() == 0);
  ChartParser parser(grammar.machine, grammar.phrases, filter);
  parser.parse(words);
  std::map<const Edge*, std::size_t> numbers;
  for (const Edge& edge : parser.edges()) {
    std::string text =
        fmt::format("{}-{} {}", edge.begin, edge.end, edge.rule != nullptr ? edge.rule->name : "");
    for (const Edge* daughter : edge.daughters) text += fmt::format(" {}", numbers.at(daughter));
    numbers.emplace(&edge, numbers.size());
    chart.edges.push_back(std::move(text));
  }
  chart.unified = parser.attempts - parser.filtered;
  return chart;
}

constexpr std::string_view valence_words = R"(
  kim ---> cat:n, wants:[].  up ---> cat:p, wants:[].
  walks ---> cat:v, wants:[cat:n].  gives ---> cat:v, wants:[cat:p].
)";

TEST_CASE("the quick check knows what a rule's goals and mother demand") {
  const std::string grammar = std::string(valence_words) + R"(
    subject rule (cat:v, wants:(Rest, [])) ===>
      cat> (Subject, wants:[]), cat> Head, goal> (wants(Head, Wanted), append(Rest, [Subject], Wanted)).
  )";
  const Chart fitting = chart_of(grammar, {"kim", "walks"});
  CHECK(fitting.edges.back() == "0-2 subject 1 0");
  // `kim` as a subject, and nothing as its head.
  CHECK(chart_of(grammar, {"kim", "gives"}).unified == 1);
  CHECK(chart_of(grammar, {"kim", "gives"}, ChartParser::Filter::none).unified == 3);
}

TEST_CASE("a goal writes even in an attempt that is bound to fail") {
  const Chart chart = chart_of(std::string(valence_words) + R"(
    pair rule cat:v ===> cat> (X, wants:[]), goal> prolog(write(tried)), cat> (Y, cat:v), goal> same(X, Y).
  )",
                               {"kim", "walks"});
  CHECK(chart.output == "tried");
  CHECK(chart.edges.size() == 2);
}

TEST_CASE("a principle writes even if a disjunction of the daughter then fails") {
  const Chart chart = chart_of(std::string(valence_words) + R"(
    sign sub [marked].
    marked *> bot goal prolog(write(marking)).
    never rule cat:v ===> cat> (marked, (cat:p ; own:n, own:p)).
  )",
                               {"kim"});
  CHECK(chart.output == "marking");
}

TEST_CASE("a goal without end does not keep a grammar from loading") {
  CHECK(chart_of(std::string(valence_words) + "never rule cat:v ===> cat> (X, cat:p), goal> endless(X).",
                 {"kim"})
            .edges.size() == 1);
}

/// Binary rules, whose goals have cuts, negations, tests and delays.
std::string random_statements(std::mt19937& random) {
  const auto pick = [&](const std::vector<std::string>& choices) {
    return choices[random() % choices.size()];
  };
  const auto category = [&] { return pick({"cat", "nv", "vp", "n", "v", "p"}); };
  const auto closed_sign = [&] {
    const std::string wanted = pick({"", "", "cat:n", "cat:vp", "own:v, cat:p"});
    const std::string own = category();
    return fmt::format("(cat:{}, own:{}, wants:[{}])", category(), own, wanted);
  };
  const auto goal = [&] {
    return pick({"true", "!", "same(M, A)", "same(A, B)", "nominal(A)", "nominal(M)", "\\+ nominal(B)",
                 "C =@ D", "append(Ms, [B], As)", "append([A], Ms, Bs)", "member(A, Bs)",
                 "(same(A, B) -> C = n ; D = v)", "(C = p ; C = D)", "when(C = (n), D = vp)", "C = (=\\= D)",
                 "(C = n, fail ; D = p)"});
  };
  std::string text;
  for (const char* word : {"x", "x", "y", "y", "z"})
    text += fmt::format("{} ---> {}.\n", word, closed_sign());
  for (int rule = 0; rule < 3; ++rule) {
    text += fmt::format("r{} rule (M, wants:(Ms, {}), cat:", rule, pick({"[]", "[]", "[_]"}));
    text += pick({"C", "D", "v", "_"}) + ") ===> cat> (A, wants:As, own:C), goal> ";
    text += pick({"true", "true", "nominal(A)", "(C = v ; C = p)"}) + ", cat> (B, wants:Bs, own:D), goal> (";
    text += goal() + ", ";
    text += goal() + ").\n";
  }
  return text;
}

TEST_CASE("the quick check loses no edge of rules with goals") {
  std::ptrdiff_t phrases = 0;
  std::uint64_t saved = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    const std::string statements = random_statements(random);
    std::vector<std::string> words(3);
    for (std::string& word : words) word = "xyz"[random() % 3];
    const Chart checked = chart_of(statements, words);
    const Chart unchecked = chart_of(statements, words, ChartParser::Filter::none);
    CAPTURE(statements, words);
    REQUIRE(checked.edges == unchecked.edges);
    phrases +=
        std::ranges::count_if(checked.edges, [](const std::string& edge) { return !edge.ends_with(' '); });
    saved += unchecked.unified - checked.unified;
  }
  CHECK(phrases > 1000);
  CHECK(saved > 1000);
}

}  // namespace
}  // namespace lingcp::tfs::detail
