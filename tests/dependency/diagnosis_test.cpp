#include <algorithm>

#include <catch2/catch.hpp>

#include <lingcp/dependency/diagnosis.hpp>

#include "small_grammars.hpp"

namespace lingcp::test {
namespace {

using dependency::Grammar;

std::string first_reason(const Grammar& grammar, const char* sentence) {
  const auto explanations = explain(grammar.problem(sentence));
  return explanations.empty() ? "" : explanations.front().message;
}

TEST_CASE("an explanation names the requirements that conflict") {
  const auto [sentence, reason] = GENERATE(table<const char*, const char*>({
      {"the dog sleeps", ""},
      {"the dog sleep", "sleep is pl; its only possible subject, dog, is sg, and a subject agrees in number"},
      {"these dog sleeps", "dog is sg; its only possible det, these, is pl, and a det agrees in number"},
      {"him sleeps", "him is acc; as the subject of sleeps it must be nom"},
      {"he wakes off", R"(off has the lemma "off"; as the particle of wakes it must have "up")"},
      {"he sees", "sees needs an object, and no word is left that can be one"},
      {"the old dog", "dog is n; as the root it must be v"},
      {"he sleeps the dog", R"(no word can take "the dog" as a dependent here; the rest has a parse)"},
      {"Old the dog sleeps.",
       R"(the words fit together, but not in this order; a close grammatical order is "The old dog sleeps")"},
      {"him sees",
       "him is acc; as the subject of sees it must be nom. Also, sees needs an object, and no word is left "
       "that can be one"},
      {"up off up", "no small set of conflicting requirements was found"},
      {"...", "the sentence has no words"},
  }));
  CHECK(first_reason(Grammar::from_text(small_english), sentence) == reason);
}

TEST_CASE("an explanation covers two faults, and the order of fields") {
  CHECK_THAT(
      first_reason(Grammar::from_text(small_english), "these dog sees he"),
      Catch::Contains("a det agrees in number") && Catch::Contains("as the object of sees it must be acc"));
  CHECK_THAT(first_reason(Grammar::from_text(small_topological), "Jan Piet wil zien"),
             Catch::Contains("not in this order"));
}

TEST_CASE("an explanation that is cut short says so") {
  SearchOptions options;
  options.time_limit = Seconds(0);
  const auto explanations = explain(Grammar::from_text(small_english).problem("he sleep"), options);
  REQUIRE(explanations.size() == 1);
  CHECK_THAT(explanations.front().message, Catch::Contains("cut short (time limit)"));
}

TEST_CASE("propagation keeps the edges of every parse") {
  const auto problem = Grammar::from_text(small_english).problem("he sees dogs with cats with the old dog");
  const auto domains = propagate(problem).value();
  CHECK(domains.front().edges.size() == 1);
  auto trees = solve(problem);
  for (const dependency::Tree& tree : trees) {
    for (std::size_t i = 0; i < domains.size(); ++i) {
      const auto is_used = [&](const auto& edge) {
        return edge.head == tree.words[i].head && edge.role == tree.words[i].role;
      };
      CHECK(std::count_if(domains[i].edges.begin(), domains[i].edges.end(), is_used) == 1);
    }
  }
  CHECK(trees.statistics().solutions == 5);
}

}  // namespace
}  // namespace lingcp::test
