#include <random>

#include <catch2/catch.hpp>

#include <lingcp/dependency/treebank.hpp>

#include "induction/census.hpp"
#include "induction/marginals.hpp"
#include "tagged/annotation.hpp"
#include "tagged_text.hpp"

namespace lingcp::test {
namespace {

namespace detail = dependency::detail;

std::vector<dependency::TaggedSentence> sentences_in(const std::string& spaced) {
  dependency::ConlluReader reader(textio::TextStream::from_bytes(conllu(spaced)));
  std::vector<dependency::TaggedSentence> sentences;
  while (auto sentence = reader.next()) sentences.push_back(*sentence);
  return sentences;
}

std::vector<double> marginals_by_brute_force(const std::vector<double>& weights, std::size_t words) {
  std::vector<double> sums(weights.size());
  double total = 0;
  // As in CoNLL-U: words count from 1, and the root's head is 0.
  std::vector<std::size_t> heads(words);
  const auto arc_of = [&](std::size_t word) {
    return word * (words + 1) + (heads[word] + words) % (words + 1);
  };
  for (std::size_t carry = 0; carry < words;) {
    if (!detail::tree_fault(heads) && detail::crossing_words(heads).empty()) {
      double product = 1;
      for (std::size_t word = 0; word < words; ++word) product *= weights[arc_of(word)];
      for (std::size_t word = 0; word < words; ++word) sums[arc_of(word)] += product;
      total += product;
    }
    for (carry = 0; carry < words && ++heads[carry] > words; ++carry) heads[carry] = 0;
  }
  for (double& sum : sums) sum /= total;
  return sums;
}

TEST_CASE("the marginals of arcs are those over all projective trees") {
  std::mt19937 random(1);
  for (std::size_t words = 1; words <= 5; ++words) {
    std::vector<double> weights(words * (words + 1));
    for (double& weight : weights) weight = 0.01 + static_cast<double>(random() % 100) / 100;
    CHECK_THAT(detail::projective_marginals(weights, words),
               Catch::Approx(marginals_by_brute_force(weights, words)).margin(1e-12));
  }
}

TEST_CASE("the census counts a tree once for a rule, however many of its edges are against it") {
  const auto sentences = sentences_in(
      "1 a a DET _ Case=Nom 2 det _ _\n2 b b NOUN _ Case=Nom,Acc 0 root _ _\n\n"
      "1 b b NOUN _ Case=Acc 0 root _ _\n2 a a DET _ Case=Nom 1 det _ _\n3 a a DET _ Case=Dat 1 det _ _\n4 c "
      "c ADJ _ _ 1 amod _ _\n");
  std::vector<detail::AnnotatedTree> trees;
  trees.reserve(sentences.size());
  for (const auto& sentence : sentences) trees.push_back({&sentence, detail::annotated_heads(sentence)});
  const detail::Census census(trees);
  const auto figures = [](const detail::Tally& tally) {
    return std::vector{tally.cases, tally.trees, tally.excluded};
  };
  const detail::RoleCensus& det = census.roles.at("det");
  CHECK(figures(det.precedes) == std::vector<std::size_t>{3, 2, 1});
  CHECK(figures(det.agrees.at("Case")) == std::vector<std::size_t>{3, 2, 1});
  CHECK(figures(det.is_alone) == std::vector<std::size_t>{2, 2, 1});
  CHECK(det.with_sister.at("amod").excluded == 1);
  CHECK(census.rarest_arcs == std::vector<std::size_t>{3, 1});
}

/// Which noun is the subject shows only in the lemmas, so no constraint can decide it.
std::string ambiguous_treebank() {
  std::string treebank;
  for (int copy = 0; copy < 15; ++copy) {
    treebank +=
        "1 cat cat NOUN _ _ 2 nsubj _ _\n2 eats eat VERB _ _ 0 root _ _\n3 fish fish NOUN _ _ 2 obj _ _\n\n"
        "1 fish fish NOUN _ _ 2 obj _ _\n2 eats eat VERB _ _ 0 root _ _\n3 cat cat NOUN _ _ 2 nsubj _ _\n\n";
  }
  return treebank;
}

TEST_CASE("learned scores decide what the constraints leave open") {
  const auto treebank = sentences_in(ambiguous_treebank());
  const auto right_arcs = [&](unsigned epochs) {
    const auto grammar = dependency::Grammar::from_text(induce(treebank, {.epochs = epochs}));
    dependency::AttachmentScores scores;
    for (const auto& gold : std::span(treebank).first(2)) {
      auto best = solve(dependency::BestTrees{grammar.problem(gold)});
      scores.add(gold, &best.next()->tree);
    }
    return scores.right_arcs;
  };
  CHECK(right_arcs(0) < 6);
  CHECK(right_arcs(4) == 6);
}

TEST_CASE("the seed alone decides the learned grammar") {
  const auto treebank = sentences_in(ambiguous_treebank());
  const std::string grammar = induce(treebank, {.epochs = 2, .seed = 5});
  CHECK(induce(treebank, {.epochs = 2, .seed = 5}) == grammar);
  CHECK(induce(treebank, {.epochs = 2, .seed = 6}) != grammar);
}

TEST_CASE("an arc that is too rare is left to the role dep") {
  const auto treebank =
      sentences_in(ambiguous_treebank() + "1 oh oh INTJ _ _ 2 obj _ _\n2 eats eat VERB _ _ 0 root _ _\n");
  const auto violations = [&](std::size_t least) {
    return check(dependency::Grammar::from_text(induce(treebank, {.least_count = least, .epochs = 0})),
                 treebank.back())
        .size();
  };
  CHECK(violations(1) == 0);
  CHECK(violations(2) == 1);
}

}  // namespace
}  // namespace lingcp::test
