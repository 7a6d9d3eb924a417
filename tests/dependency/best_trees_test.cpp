// Ranked trees against plain enumeration, and against a textbook Chu-Liu/Edmonds.

#include <array>
#include <cmath>
#include <map>

#include <catch2/catch.hpp>

#include <lingcp/dependency/treebank.hpp>

#include "dependency/parses.hpp"
#include "dependency/random_grammar.hpp"

namespace lingcp::test {
namespace {

using dependency::Arc;
using dependency::BestTrees;
using dependency::Constraints;
using dependency::Grammar;
using dependency::RankedTree;
using dependency::TaggedSentence;

/// Small whole numbers, so that there are ties; now and then an arc is forbidden.
dependency::ArcScores random_scores(unsigned seed, bool forbids) {
  return [=](const Arc& arc) {
    const std::array<std::size_t, 4> key{seed, arc.dependent, arc.head,
                                         static_cast<std::size_t>(arc.role.back())};
    const std::size_t random =
        std::hash<std::string_view>{}({reinterpret_cast<const char*>(key.data()), sizeof key});
    return forbids && random / 30 % 15 == 0 ? -HUGE_VAL : static_cast<double>(random % 30) - 10;
  };
}

double score_of(const dependency::Tree& tree, const dependency::ArcScores& scores) {
  double sum = 0;
  for (std::size_t word = 0; word < tree.words.size(); ++word)
    sum += scores({word + 1, tree.words[word].head, tree.words[word].role});
  return sum;
}

TEST_CASE("the best trees of random grammars are their parses in the order of their scores") {
  // The parses themselves are checked against brute force on the same cases.
  const oracle::Order order =
      GENERATE(oracle::Order::free, oracle::Order::projective, oracle::Order::topological);
  std::size_t trees = 0;
  for (unsigned seed = 0; seed < 80; ++seed) {
    const oracle::RandomCase random = oracle::random_case(seed, order, oracle::max_words);
    std::string sentence;
    for (const std::string& form : random.sentence) sentence += form + ' ';
    CAPTURE(seed, random.text, sentence);
    const dependency::Problem problem = Grammar::from_text(random.text).problem(sentence);
    const dependency::ArcScores scores = random_scores(seed, true);
    std::map<std::string, double> expected;
    for (const dependency::Tree& tree : solve(problem)) {
      if (std::isfinite(score_of(tree, scores))) expected[edges_of(tree)] = score_of(tree, scores);
    }
    std::map<std::string, double> found;
    double last = HUGE_VAL;
    bool is_in_order = true;
    for (const RankedTree& ranked : solve(BestTrees{problem, scores})) {
      is_in_order &= ranked.is_proved && ranked.score <= std::exchange(last, ranked.score) &&
                     found.emplace(edges_of(ranked.tree), ranked.score).second;
    }
    REQUIRE(is_in_order);
    REQUIRE(found == expected);
    trees += found.size();
  }
  CHECK(trees > 300);
}

/// Every labelled tree over the words, with its violations and its score negated.
std::vector<std::pair<std::size_t, double>> all_trees(const Grammar& grammar, TaggedSentence sentence,
                                                      const dependency::ArcScores& scores) {
  const std::size_t size = sentence.words.size();
  const std::size_t choices = 1 + oracle::role_count * size;
  std::vector<std::pair<std::size_t, double>> trees;
  for (std::size_t code = 0; code < static_cast<std::size_t>(std::pow(choices, size)); ++code) {
    double score = 0;
    bool has_loop = false;
    std::size_t roots = 0;
    for (std::size_t word = 0, rest = code; word < size; ++word, rest /= choices) {
      const std::size_t head = (rest % choices + 1) / 2;
      sentence.words[word].head = std::to_string(head);
      sentence.words[word].deprel = oracle::role_names[head == 0 ? 2 : rest % choices % 2];
      score += scores({word + 1, head, sentence.words[word].deprel});
      has_loop |= head == word + 1;
      roots += head == 0 ? 1 : 0;
    }
    if (has_loop || roots != 1) continue;
    const auto violations = check(grammar, sentence);
    const bool is_tree = violations.empty() || violations[0].kind != dependency::Violation::Kind::tree ||
                         violations[0].word == 0;
    if (is_tree) trees.emplace_back(violations.size(), -score);
  }
  std::ranges::sort(trees);
  return trees;
}

TEST_CASE("without a parse, trees come by their violations and then by their scores") {
  const oracle::Order order =
      GENERATE(oracle::Order::free, oracle::Order::projective, oracle::Order::topological);
  unsigned without_parse = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    const oracle::RandomCase random = oracle::random_case(seed, order, seed % 30 == 0 ? 4 : 3);
    CAPTURE(seed, random.text, random.sentence);
    const Grammar grammar = Grammar::from_text(random.text);
    TaggedSentence sentence;
    for (const std::string& form : random.sentence) sentence.words.push_back({form});
    const dependency::ArcScores scores = random_scores(seed, false);
    auto expected = all_trees(grammar, sentence, scores);
    if (expected.front().first == 0) std::erase_if(expected, [](const auto& tree) { return tree.first > 0; });
    without_parse += expected.front().first > 0 ? 1U : 0U;
    expected.resize(std::min<std::size_t>(expected.size(), 12));
    std::vector<std::pair<std::size_t, double>> found;
    for (const RankedTree& ranked :
         solve(BestTrees{grammar.problem(sentence), scores, Constraints::soft}, {.solution_limit = 12}))
      found.emplace_back(ranked.violations.size(), -ranked.score);
    REQUIRE(found == expected);
  }
  CHECK(without_parse > 8);
}

struct Edge {
  std::size_t from;
  std::size_t to;
  double weight;
};

/// The weight of the heaviest arborescence of a complete graph.
double chu_liu_edmonds(std::vector<Edge> edges, std::size_t nodes, std::size_t root) {
  std::vector<Edge> best(nodes, {root, root, -HUGE_VAL});
  for (const Edge& edge : edges) {
    if (edge.to != root && edge.from != edge.to && edge.weight > best[edge.to].weight) best[edge.to] = edge;
  }
  best[root].weight = 0;
  // Each node goes by the least node of its cycle, if it is on one.
  std::vector<std::size_t> group(nodes);
  bool has_cycle = false;
  double sum = 0;
  for (std::size_t node = 0; node < nodes; ++node) {
    std::size_t least = node;
    std::size_t above = best[node].from;
    for (std::size_t step = 0; step < nodes && above != node; ++step, above = best[above].from)
      least = std::min(least, above);
    group[node] = above == node ? least : node;
    has_cycle |= group[node] != node;
    sum += best[node].weight;
  }
  if (!has_cycle) return sum;
  std::vector<std::size_t> kept(group);
  std::ranges::sort(kept);
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  const auto renumbered = [&](std::size_t node) {
    return static_cast<std::size_t>(std::ranges::find(kept, group[node]) - kept.begin());
  };
  for (Edge& edge : edges)
    edge = {renumbered(edge.from), renumbered(edge.to), edge.weight - best[edge.to].weight};
  return sum + chu_liu_edmonds(edges, kept.size(), renumbered(root));
}

TEST_CASE("with no constraints the best score is that of Chu, Liu and Edmonds") {
  const Grammar permissive = Grammar::from_text("role r\ntoken *: takes(r*)");
  const Grammar strict =
      Grammar::from_text("order projective\nrole r: dependent precedes head\ntoken *: takes(r?)");
  for (unsigned seed = 0; seed < 30; ++seed) {
    const std::size_t size = 1 + seed;
    const TaggedSentence sentence{std::vector<dependency::TaggedWord>(size, {"w"})};
    const dependency::ArcScores scores = random_scores(seed, false);
    std::vector<Edge> edges;
    for (std::size_t arc = 0; arc < size * size; ++arc)
      edges.push_back({arc / size, arc % size, scores({arc % size + 1, arc / size + 1, "r"})});
    double expected = -HUGE_VAL;
    for (std::size_t root = 0; root < size; ++root)
      expected = std::max(expected, scores({root + 1, 0, "root"}) + chu_liu_edmonds(edges, size, root));
    CHECK(solve(BestTrees{permissive.problem(sentence), scores}).next()->score == expected);
    CHECK(solve(BestTrees{strict.problem(sentence), scores, Constraints::none}).next()->score == expected);
  }
}

TEST_CASE("the nearest tree of a German sentence names the fault") {
  auto trees = solve(BestTrees{Grammar::german().problem("Der Mann lieben die Frau"), {}, Constraints::soft});
  const RankedTree* const nearest = trees.next();
  REQUIRE(nearest != nullptr);
  CHECK(nearest->is_proved);
  REQUIRE(nearest->violations.size() == 1);
  CHECK_THAT(nearest->violations[0].message, Catch::Contains("it is sg and the head is pl"));
}

TEST_CASE("a score that is no number is refused") {
  const dependency::Problem problem = Grammar::from_text("word \"a\"").problem("a");
  CHECK_THROWS_AS(solve(BestTrees{problem, [](const Arc&) { return std::nan(""); }}).next(),
                  std::invalid_argument);
}

}  // namespace
}  // namespace lingcp::test
