#include <random>
#include <set>

#include <catch2/catch.hpp>

#include <lingcp/dependency/view.hpp>

#include "parses.hpp"
#include "random_grammar.hpp"

namespace lingcp::test {
namespace {

using dependency::ParseView;
using dependency::Tree;

const dependency::Grammar& german_for_views() {
  static const auto grammar = dependency::Grammar::german();
  return grammar;
}

Parses parses_in(const cp::Model& model, const ParseView& parse) {
  Parses parses;
  for (const cp::Solution& solution : solve(model)) parses.push_back(edges_of(solution[parse]));
  std::sort(parses.begin(), parses.end());
  return parses;
}

cp::IntSet yield_in(const Tree& tree, std::size_t top) {
  cp::IntSet yield;
  for (std::size_t word = 1; word <= tree.words.size(); ++word) {
    std::size_t above = word;
    while (above != 0 && above != top) above = tree.words[above - 1].head;
    if (above == top) yield.insert(static_cast<int>(word));
  }
  return yield;
}

/// In any role, if that is empty.
cp::IntSet daughters_in(const Tree& tree, std::size_t head, const std::string& role = {}) {
  cp::IntSet daughters;
  for (std::size_t word = 1; word <= tree.words.size(); ++word) {
    if (tree.words[word - 1].head == head && (role.empty() || tree.words[word - 1].role == role))
      daughters.insert(static_cast<int>(word));
  }
  return daughters;
}

/// A constraint on the view, and the same as a test of a tree.
struct TreeDemand {
  cp::Constraint constraint;
  std::function<bool(const Tree&)> holds;
};

TreeDemand random_tree_demand(const ParseView& parse, std::mt19937& random, int depth = 1) {
  const std::size_t x = 1 + random() % parse.size();
  const std::size_t y = 1 + random() % parse.size();
  const int number = static_cast<int>(random() % (parse.size() + 1));
  const std::string role = random() % 2 == 0 ? "r" : "s";
  switch (random() % (depth > 0 ? 9 : 7)) {
    case 0:
      return {parse.head(x) != number,
              [=](const Tree& tree) { return static_cast<int>(tree.words[x - 1].head) != number; }};
    case 1:
      return {parse.head(x) <= parse.head(y),
              [=](const Tree& tree) { return tree.words[x - 1].head <= tree.words[y - 1].head; }};
    case 2:
      return {parse.role(x) == parse.role_value(role),
              [=](const Tree& tree) { return tree.words[x - 1].role == role; }};
    case 3:
      return {cp::member(number, parse.yield(x)),
              [=](const Tree& tree) { return yield_in(tree, x).contains(number); }};
    case 4:
      return {cp::cardinality(parse.yield(x)) < cp::cardinality(parse.yield(y)),
              [=](const Tree& tree) { return yield_in(tree, x).size() < yield_in(tree, y).size(); }};
    case 5:
      return {cp::cardinality(parse.daughters(x)) == 1,
              [=](const Tree& tree) { return daughters_in(tree, x).size() == 1; }};
    case 6:
      return {parse.daughters(x, role) == cp::IntSet{},
              [=](const Tree& tree) { return daughters_in(tree, x, role).empty(); }};
    case 7: {
      const TreeDemand inner = random_tree_demand(parse, random, depth - 1);
      return {!inner.constraint, [=](const Tree& tree) { return !inner.holds(tree); }};
    }
    default: {
      const TreeDemand one = random_tree_demand(parse, random, depth - 1);
      const TreeDemand other = random_tree_demand(parse, random, depth - 1);
      return {one.constraint || other.constraint,
              [=](const Tree& tree) { return one.holds(tree) || other.holds(tree); }};
    }
  }
}

TEST_CASE("a sentence under a user's constraints has the plain parses that meet them") {
  const auto order = GENERATE(oracle::Order::free, oracle::Order::projective, oracle::Order::topological);
  unsigned filtered_in_part = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    const oracle::RandomCase given = oracle::random_case(seed, order, oracle::max_words);
    std::string sentence;
    for (const std::string& form : given.sentence) sentence += form + ' ';
    CAPTURE(seed, given.text, sentence);
    const auto problem = dependency::Grammar::from_text(given.text).problem(sentence);
    cp::Model model;
    const ParseView parse = model.add(problem);
    std::mt19937 random(seed);
    const TreeDemand first = random_tree_demand(parse, random);
    const TreeDemand second = random_tree_demand(parse, random);
    model.post(first.constraint);
    model.post(second.constraint);

    Parses expected;
    auto plain = solve(problem);
    for (const Tree& tree : plain) {
      if (first.holds(tree) && second.holds(tree)) expected.push_back(edges_of(tree));
    }
    std::sort(expected.begin(), expected.end());
    REQUIRE(parses_in(model, parse) == expected);
    filtered_in_part += !expected.empty() && expected.size() < plain.statistics().solutions ? 1U : 0U;
  }
  CHECK(filtered_in_part > 20);
}

TEST_CASE("with no constraint of the user's, a model has the plain trees, and every variable can be read") {
  const auto problem = german_for_views().problem("Der Mann hat die Frau mit dem Hund gesehen.");
  cp::Model model;
  const ParseView parse = model.add(problem);
  auto plain = solve(problem);
  auto solutions = solve(model);
  for (const cp::Solution& solution : solutions) {
    const Tree tree = solution[parse];
    REQUIRE(tree == *plain.next());
    for (std::size_t word = 1; word <= parse.size(); ++word) {
      const dependency::Word& found = tree.words[word - 1];
      CHECK(solution[parse.head(word)] == static_cast<int>(found.head));
      CHECK(solution[parse.role(word)] == parse.role_value(found.role));
      CHECK(solution[parse.host(word)] == static_cast<int>(found.landing ? found.landing->host : 0));
      CHECK(solution[parse.field(word)] == parse.field_value(found.landing ? found.landing->field : "root"));
      CHECK(solution[parse.feature(word, "category")] == parse.feature_value("category", found.category));
      CHECK(solution.domain(parse.feature(word, "tense")).contains(solution[parse.feature(word, "tense")]));
      CHECK(solution[parse.yield(word)] == yield_in(tree, word));
      CHECK(solution[parse.daughters(word)] == daughters_in(tree, word));
      CHECK(solution[parse.daughters(word, "det")] == daughters_in(tree, word, "det"));
    }
  }
  CHECK(plain.next() == nullptr);
  // Nothing that was only read has cost the search anything.
  CHECK(solutions.statistics().propagations == plain.statistics().propagations);
  for (const char* kind : {"selection", "disjunction", "tree"})
    CHECK(plain.statistics().propagations.at(kind) > 0);
}

TEST_CASE("constraints on features, entries and fields ask for one analysis of a tree") {
  cp::Model model;
  const ParseView parse = model.add(german_for_views().problem("Die Frau liebt das Kind."));
  REQUIRE(parses_in(model, parse).size() == 2);
  const auto parses_with = [&](const cp::Constraint& constraint) {
    cp::Model copy = model;
    copy.post(constraint);
    return parses_in(copy, parse);
  };
  CHECK(parses_with(parse.feature(1, "case") == parse.feature_value("case", "acc")) ==
        Parses{"2:det 3:object 0:root 5:det 3:subject"});
  CHECK(parses_with(parse.feature(2, "case") == parse.feature(5, "case")).empty());
  // A noun's tense is open, and its two values make no two solutions.
  CHECK(parses_with(parse.feature(2, "tense") != parse.feature(5, "tense")).size() == 2);
  CHECK(parses_with(parse.field(2) == parse.field_value("vf") && parse.host(2) == 3).size() == 2);
  CHECK(parses_with(parse.host(2) == 5).empty());
  CHECK(parses_with(parse.entry(3) > 200).empty());

  model.distribute({parse.feature(2, "tense")});
  CHECK(parses_in(model, parse).size() == 4);
}

TEST_CASE("two sentences and a variable of the user's share a model") {
  cp::Model model;
  const ParseView first = model.add(german_for_views().problem("Die Frau liebt das Kind."));
  const ParseView second = model.add(german_for_views().problem("Das Kind sieht die Frau."));
  model.post(first.role(2) == second.role(5));
  const cp::IntVar free = model.int_var(1, 3);
  std::multiset<std::pair<std::string, int>> found;
  for (const cp::Solution& solution : solve(model)) {
    CHECK(solution[first].words[1].role == solution[second].words[4].role);
    found.emplace(solution[first].words[1].role, solution[free]);
  }
  CHECK(found ==
        decltype(found){
            {"object", 1}, {"object", 2}, {"object", 3}, {"subject", 1}, {"subject", 2}, {"subject", 3}});
}

TEST_CASE("the view of a tagged sentence counts words as its tree does") {
  const auto grammar = dependency::Grammar::from_text(
      "role r\ntoken upos=\"VERB\": fills(root), takes(r*)\ntoken upos=\"NOUN\": fills(r)\n");
  dependency::TaggedSentence sentence;
  for (const auto& [form, upos] :
       {std::pair("(", "PUNCT"), {"dogs", "NOUN"}, {",", "PUNCT"}, {"bark", "VERB"}})
    sentence.words.push_back({.form = form, .upos = upos});
  cp::Model model;
  const ParseView parse = model.add(grammar.problem(sentence));
  const auto store = cp::propagate(model);
  REQUIRE(store);
  CHECK(parse.size() == 4);
  CHECK((*store)[parse.head(2)] == 4);
  CHECK((*store)[parse.yield(4)] == cp::IntSet{2, 4});
  CHECK((*store)[parse].words[1].head == 4);
  CHECK_THROWS_WITH(parse.head(3), Catch::Contains("punctuation"));
  CHECK_THROWS_WITH(parse.host(2), Catch::Contains("not topological"));
}

TEST_CASE("a view refuses what its sentence lacks") {
  cp::Model model;
  const ParseView parse = model.add(german_for_views().problem("Die Frau liebt das Kind."));
  CHECK_THROWS_AS(parse.head(0), std::out_of_range);
  CHECK_THROWS_AS(parse.yield(6), std::out_of_range);
  CHECK_THROWS_WITH(parse.feature(1, "colour"), Catch::Contains("colour"));
  CHECK_THROWS_WITH(parse.daughters(1, "objcet"), Catch::Contains("objcet"));
  CHECK_THROWS_WITH(parse.feature_value("case", "abl"), Catch::Contains("abl"));
  CHECK_THROWS_WITH(cp::propagate(model).value()[parse], Catch::Contains("not decided"));

  cp::Model other;
  const ParseView nothing = other.add(german_for_views().problem("..."));
  CHECK(parses_in(other, nothing).empty());
  cp::Model numbers;
  for (int count = 0; count < 1000; ++count) numbers.int_var(0, 0);
  CHECK_THROWS_AS(cp::propagate(numbers).value()[parse], std::out_of_range);
}

}  // namespace
}  // namespace lingcp::test
