#include <algorithm>
#include <random>
#include <sstream>

#include <catch2/catch.hpp>

#include <lingcp/dependency/generation.hpp>

#include "small_grammars.hpp"

namespace lingcp::test {
namespace {

using dependency::Grammar;
using dependency::WordBag;

std::vector<std::string> orders_by_trial(const Grammar& grammar, const std::string& bag) {
  std::istringstream stream(bag);
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  std::sort(words.begin(), words.end());
  std::vector<std::string> orders;
  do {
    std::string text;
    for (const std::string& word : words) text += (text.empty() ? "" : " ") + word;
    if (solve(grammar.problem(text)).next() != nullptr) orders.push_back(text);
  } while (std::next_permutation(words.begin(), words.end()));
  return orders;
}

/// Returns how many there are.
std::size_t check_orders(const Grammar& grammar, const std::string& bag) {
  std::vector<std::string> orders;
  for (const dependency::Tree& tree : solve(WordBag{grammar.problem(bag)})) orders.push_back(tree.text);
  std::sort(orders.begin(), orders.end());
  CHECK(orders == orders_by_trial(grammar, bag));
  return orders.size();
}

std::string grammar_with_random_order(std::mt19937& random) {
  const auto pick = [&](const std::vector<std::string>& choices) {
    return choices[random() % choices.size()];
  };
  const auto test = [&] {
    const std::vector<std::string> spans{"head", "dependent", "yield(head)", "yield(dependent)", "sentence"};
    std::string text = pick({"", "not "});
    if (random() % 4 == 0)
      return text + pick({"yield(dependent) is contiguous", "dependent is x", "agree(f)"});
    text += pick({"dependent", "yield(dependent)"});
    text += pick({" precedes ", " follows ", " adjoins ", " starts ", " ends "});
    return text + pick(spans);
  };
  const std::string order = pick({"free", "projective", "topological"});
  std::string text = "order " + order + "\nfeature f: x y\nrole r, s\n";
  if (order == "topological") text += "fields: early mid late\n";
  for (const std::string label : {"role r", order == "topological" ? "field mid" : "role s"}) {
    text += label + ": " + test();
    text += " or " + test() + '\n';
  }
  for (const std::string word : {"a", "b", "c"}) {
    text += "word \"" + word + "\": " + pick({"x", "y", "x | y"});
    text += pick({", takes(r*)", ", takes(r?, s?)", ", takes(s?)", ""});
    if (order == "topological") {
      text += pick({", offers(early?, mid*)", ", offers(mid?, late*)"});
      text += pick({"", ", stands(mid)", ", stands(early, late)", ", stands(early), blocks(r)"});
    }
    text += '\n';
  }
  return text;
}

TEST_CASE("the orders of a bag are the permutations that have a parse") {
  const Grammar english = Grammar::from_text(small_english);
  CHECK(check_orders(english, "the the dog cat sees old") == 4);
  CHECK(check_orders(english, "he sees dogs with cats") == 4);
  CHECK(check_orders(english, "he sleep") == 0);
  CHECK(check_orders(english, "") == 0);
  CHECK(check_orders(Grammar::from_text(small_topological), "wil zien Jan Piet nu") > 0);
}

TEST_CASE("the orders of a bag are right for random grammars") {
  std::size_t partly_ordered = 0;
  for (unsigned seed = 0; seed < 600; ++seed) {
    std::mt19937 random(seed);
    const std::string grammar = grammar_with_random_order(random);
    CAPTURE(seed, grammar);
    const std::size_t orders = check_orders(Grammar::from_text(grammar), "a b c a");
    if (orders > 0 && orders < 12) ++partly_ordered;
  }
  CHECK(partly_ordered > 20);
}

TEST_CASE("orders come lazily, and a limit stops them") {
  const Grammar grammar = Grammar::from_text(small_english);
  const WordBag bag{grammar.problem("he sees the old dog with the cat with dogs with these cats with him")};
  SearchOptions options;
  options.work_limit = 500;
  auto orders = solve(bag, options);
  CHECK(orders.next() != nullptr);
  while (orders.next() != nullptr) continue;
  CHECK(orders.outcome() == Outcome::work_limit);
}

}  // namespace
}  // namespace lingcp::test
