#include <catch2/catch.hpp>

#include "parses.hpp"

namespace lingcp::test {
namespace {

using dependency::Grammar;

TEST_CASE("the paper's two sentences get their tree by propagation alone") {
  const auto [sentence, edges] = GENERATE(table<std::string, std::string>({
      {"Den Mann liebt die Frau", "2:det 3:object 0:root 5:det 3:subject"},
      {"Die Frau liebt den Mann", "2:det 3:subject 0:root 5:det 3:object"},
  }));
  auto trees = solve(Grammar::german().problem(sentence));
  Parses parses;
  for (const dependency::Tree& tree : trees) parses.push_back(edges_of(tree));
  CHECK(parses == Parses{edges});
  CHECK(trees.exhausted());
  CHECK(trees.statistics().choice_points == 0);
  CHECK(trees.statistics().nodes == 1);
}

TEST_CASE("German case, agreement and declension") {
  const Grammar german = Grammar::german();
  const std::vector<std::pair<std::string, std::size_t>> judged{
      {"Die Frau liebt das Kind.", 2},
      {"Die Kinder liebt die Frau.", 1},
      {"Der Mann liebt der Hund.", 0},
      {"Der Mann lieben die Frau.", 0},
      {"Mann der liebt die Frau.", 0},
      {"Die Frau schläft den Mann.", 0},
      {"Wir sahen ihn.", 1},
      {"Ich schläft.", 0},
      {"Ein alter großer Mann schläft.", 1},
      {"Der alter Mann schläft.", 0},
      {"Kleine Kinder schlafen.", 1},
      {"Kleinen Kinder schlafen.", 0},
      {"Die kleine Kinder schlafen.", 0},
      {"Das Buch gibt der Mann dem Kind.", 1},
      {"Maria hilft den Kindern.", 1},
      {"?!", 0},
  };
  for (const auto& [sentence, count] : judged) {
    CAPTURE(sentence);
    CHECK(parses_of(german, sentence).size() == count);
  }
}

TEST_CASE("input is ordinary text") {
  const Grammar german = Grammar::german();
  CHECK(parses_of(german, "„Schla\u0308ft\u00a0das Kind?“") == Parses{"0:root 3:det 1:subject"});
  try {
    (void)german.problem("Schläft Das Kindd, Das xyz?", {"text", 3, 1});
    FAIL("no exception");
  } catch (const dependency::UnknownWords& error) {
    CHECK(error.words() == std::vector<std::string>{"Das", "Kindd", "xyz"});
    CHECK_THAT(error.what(), Catch::StartsWith("text:3:9: unknown words 'Das' (did you mean 'das'?)"));
  }
  CHECK_THROWS_WITH(german.problem("Maria-Peter lacht"), Catch::Contains("unknown word 'Maria-Peter'"));
  std::string endless;
  for (int i = 0; i < 251; ++i) endless += "ich ";
  CHECK_THROWS_WITH(german.problem(endless), Catch::Contains("more than 250 words"));
}

TEST_CASE("a parse search that is cut short says so") {
  const auto problem = Grammar::german().problem("Die Frau liebt das Kind");
  auto first = solve(problem, {.solution_limit = 1});
  CHECK(first.next() != nullptr);
  CHECK(first.next() == nullptr);
  CHECK(first.outcome() == Outcome::solution_limit);

  auto stopped = solve(problem, {.work_limit = 1});
  CHECK(stopped.next() == nullptr);
  CHECK(stopped.outcome() == Outcome::work_limit);
}

}  // namespace
}  // namespace lingcp::test
