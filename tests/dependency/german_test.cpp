#include <iterator>
#include <sstream>

#include <catch2/catch.hpp>

#include "parses.hpp"
#include "support/support.hpp"

namespace lingcp::test {
namespace {

using dependency::Grammar;

const Grammar& german() {
  static const Grammar grammar = Grammar::german();
  return grammar;
}

bool has_word(const dependency::Tree& tree, const std::string& form_and_role) {
  return std::ranges::any_of(
      tree.words, [&](const dependency::Word& word) { return word.form + ':' + word.role == form_and_role; });
}

/// A row is a sentence, its number of parses or "+", and word:role pairs that hold in each, between tabs.
void check_row(const std::string& row) {
  std::istringstream cells(row);
  std::string sentence;
  std::string expected;
  std::getline(cells, sentence, '\t');
  cells >> expected;
  const std::vector<std::string> pairs(std::istream_iterator<std::string>(cells), {});
  CAPTURE(sentence);
  std::size_t count = 0;
  for (const dependency::Tree& tree : solve(german().problem(sentence))) {
    ++count;
    for (const std::string& pair : pairs) {
      CAPTURE(pair);
      CHECK(has_word(tree, pair));
    }
  }
  if (expected == "+") {
    CHECK(count > 0);
  } else {
    CHECK(count == std::stoul(expected));
  }
}

void check_table(const std::filesystem::path& table, std::size_t least_rows) {
  std::vector<std::string> rows = lines_of(read_bytes(table));
  std::erase_if(rows, [](const std::string& row) { return row.starts_with('#'); });
  CHECK(rows.size() >= least_rows);
  for (const std::string& row : rows) check_row(row);
}

TEST_CASE("the paper's two sentences get their tree by propagation alone") {
  const auto [sentence, edges] = GENERATE(table<std::string, std::string>({
      {"Den Mann liebt die Frau", "2:det 3:object 0:root 5:det 3:subject"},
      {"Die Frau liebt den Mann", "2:det 3:subject 0:root 5:det 3:object"},
  }));
  auto trees = solve(german().problem(sentence));
  Parses parses;
  for (const dependency::Tree& tree : trees) parses.push_back(edges_of(tree));
  CHECK(parses == Parses{edges});
  CHECK(trees.exhausted());
  CHECK(trees.statistics().choice_points == 0);
  CHECK(trees.statistics().nodes == 1);
}

TEST_CASE("the German grammar judges the project's sentences") {
  check_table(project_file("tests/dependency/german_sentences.tsv"), 200);
}

TEST_CASE("the German grammar judges the reference sentences", "[corpora]") {
  check_table(corpus_file("german/sentences.tsv"), 82);
}

TEST_CASE("prepositional phrases attach in a Catalan number of ways") {
  const std::vector<std::pair<std::string, std::size_t>> steps{
      {"mit dem Fernrohr", 2}, {"im Park", 5},           {"auf dem Berg", 14},   {"an dem Fluss", 42},
      {"in der Stadt", 132},   {"bei den Kindern", 429}, {"vor dem Haus", 1430}, {"mit dem Hund", 4862},
  };
  std::string sentence = "Der Mann sieht die Frau";
  for (const auto& [phrase, catalan] : steps) {
    sentence += ' ' + phrase;
    CAPTURE(sentence);
    CHECK(parses_of(german(), sentence).size() == catalan);
  }
}

TEST_CASE("the German grammar reads without a warning, and a new word is one line") {
  const auto extended = Grammar::from_text(
      "include german\n"
      "word \"Igel\" s(\"Igel\"): masc, count\n"
      "word \"loben\" regular(\"lob\", \"gelobt\"): transitive\n",
      "more.dg", [](const textio::Diagnostic& warning) { FAIL(to_string(warning)); });
  CHECK(parses_of(extended, "Wir haben den Igel gelobt") ==
        Parses{"2:subject 0:root 4:det 5:object 2:verbal"});
}

TEST_CASE("input is ordinary text") {
  CHECK(parses_of(german(), "„Schla\u0308ft\u00a0das Kind?“") == Parses{"0:root 3:det 1:subject"});
  try {
    (void)german().problem("Schläft Das Kindd, Das xyz?", {"text", 3, 1});
    FAIL("no exception");
  } catch (const dependency::UnknownWords& error) {
    CHECK(error.words() == std::vector<std::string>{"Das", "Kindd", "xyz"});
    CHECK_THAT(error.what(), Catch::StartsWith("text:3:9: unknown words 'Das' (did you mean 'das'?)"));
  }
  CHECK_THROWS_WITH(german().problem("Maria-Peter lacht"), Catch::Contains("unknown word 'Maria-Peter'"));
  std::string endless;
  for (int i = 0; i < 251; ++i) endless += "ich ";
  CHECK_THROWS_WITH(german().problem(endless), Catch::Contains("more than 250 words"));
}

TEST_CASE("a parse search that is cut short says so") {
  const auto problem = german().problem("Die Frau liebt das Kind");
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
