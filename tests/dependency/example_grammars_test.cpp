#include <random>

#include <catch2/catch.hpp>

#include "../../examples/literal_model.hpp"
#include "parses.hpp"
#include "support/support.hpp"

namespace lingcp::test {
namespace {

Parses literal_parses_of(const std::string& sentence) {
  const literal::Parser parser(sentence);
  Parses parses;
  for (const cp::Solution& solution : solve(parser.model()))
    parses.push_back(edges_of(parser.tree_of(solution)));
  std::sort(parses.begin(), parses.end());
  return parses;
}

/// A clause with its phrases in any order, and now and then a wrong word or two words swapped.
std::string random_clause(std::mt19937& random) {
  const auto any = [&](const std::vector<std::string>& options) {
    return options[random() % options.size()];
  };
  std::vector<std::string> phrases{
      any({"der Mann", "die Frau", "das alte Kind", "der alte Mann"}),
      any({"liebt den Mann", "die alte Frau sieht", "schläft", "sieht das Kind"}),
      any({"", "mit dem Fernrohr", "mit der alten Frau"}), any({"", "in dem Park"})};
  if (random() % 2 == 0) std::swap(phrases[0], phrases[1 + random() % 3]);
  std::vector<std::string> words;
  for (const std::string& phrase : phrases) {
    std::istringstream stream(phrase);
    for (std::string word; stream >> word;) words.push_back(word);
  }
  const std::size_t place = random() % (words.size() - 1);
  if (random() % 3 == 0) std::swap(words[place], words[place + 1]);
  if (random() % 4 == 0) words[place] = any({"der", "den", "die", "alten", "Frau", "mit"});
  std::string sentence;
  for (const std::string& word : words) sentence += word + ' ';
  return sentence;
}

TEST_CASE("the parser agrees with the paper's literal model") {
  const auto grammar = dependency::Grammar::read(project_file("examples/grammars/paper.dg"));
  std::mt19937 random(1);
  std::array<int, 3> with_parses{};
  for (int round = 0; round < 80; ++round) {
    const std::string sentence = random_clause(random);
    CAPTURE(sentence);
    const Parses expected = literal_parses_of(sentence);
    REQUIRE(parses_of(grammar, sentence) == expected);
    ++with_parses[std::min<std::size_t>(expected.size(), 2)];
  }
  for (const int sentences : with_parses) CHECK(sentences >= 8);
}

TEST_CASE("Dutch objects and verbs pair up crosswise") {
  const auto dutch = dependency::Grammar::read(project_file("examples/grammars/dutch.dg"));
  CHECK(parses_of(dutch, "Ik zeg dat Jan Piet Marie hem paarden ziet helpen leren voeren") ==
        Parses{"2:subject 0:root 2:that 9:subject 9:object 10:object 11:object 12:object "
               "3:clause 9:verb 10:verb 11:verb"});
}

TEST_CASE("the Dutch grammar passes its suite") {
  const auto dutch = dependency::Grammar::read(project_file("examples/grammars/dutch.dg"));
  for (const std::string& row : lines_of(read_bytes(project_file("examples/grammars/dutch.tsv")))) {
    if (row.starts_with('#')) continue;
    CAPTURE(row);
    std::istringstream cells(row);
    std::string sentence;
    std::size_t count = 0;
    REQUIRE(std::getline(cells, sentence, '\t') >> count);
    CHECK(parses_of(dutch, sentence).size() == count);
    for (std::string role; cells >> role;) {
      for (const dependency::Tree& tree : solve(dutch.problem(sentence))) {
        CHECK(std::any_of(tree.words.begin(), tree.words.end(),
                          [&](const dependency::Word& word) { return word.form + ':' + word.role == role; }));
      }
    }
  }
}

}  // namespace
}  // namespace lingcp::test
