// The two best trees of a tagged sentence, under the grammar's scores and then under a model of our own.

#include <cstdlib>
#include <iostream>

#include <lingcp/dependency/best_trees.hpp>

namespace dependency = lingcp::dependency;

int main() {
  const auto grammar = dependency::Grammar::read("examples/grammars/tagged.dg");
  const dependency::ArcScores short_arcs = [](const dependency::Arc& arc) {
    return arc.head == 0 ? 0 : -std::abs(static_cast<double>(arc.head) - static_cast<double>(arc.dependent));
  };
  dependency::ConlluReader reader(lingcp::textio::TextStream::open("examples/data/tagged.conllu"));
  while (const auto sentence = reader.next()) {
    for (const dependency::ArcScores& scores : {dependency::ArcScores{}, short_arcs}) {
      const dependency::BestTrees best{grammar.problem(*sentence), scores};
      for (const auto& ranked : lingcp::solve(best, {.solution_limit = 2}))
        std::cout << "score " << ranked.score << ": \"village\" is " << ranked.tree.words.at(7).role << '\n';
    }
  }
}
