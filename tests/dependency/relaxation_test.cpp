#include <catch2/catch.hpp>

#include <lingcp/dependency/diagnosis.hpp>

#include "diagnosis/near_parse.hpp"
#include "parses.hpp"
#include "random_grammar.hpp"
#include "small_grammars.hpp"

namespace lingcp::test {
namespace {

using dependency::detail::Relaxation;
using dependency::detail::RelaxedSentence;

Parses near_parses_of(const dependency::detail::Sentence& sentence,
                      const std::vector<Relaxation>& relaxations) {
  const RelaxedSentence relaxed(sentence, relaxations);
  Parses parses;
  for (const auto& analysis : relaxed.near_parses({}))
    parses.push_back(edges_of(tree_of(sentence, analysis)));
  std::sort(parses.begin(), parses.end());
  return parses;
}

TEST_CASE("a relaxation loses no parse, and a sentence is explained exactly if it has none") {
  const auto order = GENERATE(oracle::Order::free, oracle::Order::projective, oracle::Order::topological);
  unsigned gains = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    const oracle::RandomCase given = oracle::random_case(seed, order, 3);
    std::string text;
    for (const std::string& form : given.sentence) text += form + ' ';
    CAPTURE(seed, given.text, text);
    const auto grammar = dependency::Grammar::from_text(given.text);
    const auto problem = grammar.problem(text);
    const Parses parses = parses_of(grammar, text);
    REQUIRE(near_parses_of(*problem.sentence(), {}) == parses);
    for (const Relaxation& relaxation : relaxations_for(*problem.sentence())) {
      const Parses near = near_parses_of(*problem.sentence(), {relaxation});
      REQUIRE(std::ranges::includes(near, parses));
      gains += near.size() > parses.size() ? 1U : 0U;
    }
    CHECK(explain(problem).empty() == !parses.empty());
  }
  CHECK(gains > 10);
}

TEST_CASE("only the relaxation that a mistake needs gives a near-parse, whose violation has its cost") {
  namespace cost_of = dependency::detail::cost_of;
  const auto [text, kind, cost] = GENERATE(table<const char*, Relaxation::Kind, int>({
      {"these dog sleeps", Relaxation::Kind::feature, cost_of::agreement},
      {"him sleeps", Relaxation::Kind::feature, cost_of::government},
      {"he wakes off", Relaxation::Kind::lemma, cost_of::government},
      {"he sees", Relaxation::Kind::required_slot, cost_of::missing_dependent},
      {"the old dog", Relaxation::Kind::root, cost_of::root},
      {"sleeps he", Relaxation::Kind::order, cost_of::order},
  }));
  CAPTURE(text);
  const auto sentence = dependency::Grammar::from_text(small_english).problem(text).sentence();
  std::vector<Relaxation> helpful = relaxations_for(*sentence);
  std::erase_if(
      helpful, [&](const Relaxation& relaxation) { return near_parses_of(*sentence, {relaxation}).empty(); });
  REQUIRE(helpful.size() == 1);
  CHECK(helpful[0].kind == kind);

  const RelaxedSentence relaxed(*sentence, helpful);
  auto near = relaxed.near_parses({});
  const auto violations = violations_in(*sentence, helpful, relaxed.restored(*near.next()), {});
  REQUIRE(violations.size() == 1);
  CHECK(violations[0].cost == cost);
}

}  // namespace
}  // namespace lingcp::test
