// Parses two German sentences with the built-in grammar. Case decides the first; the second is ambiguous.
#include <iostream>

#include <lingcp/dependency/grammar.hpp>

int main() {
  const auto grammar = lingcp::dependency::Grammar::german();

  for (const char* sentence : {"Den Mann liebt die Frau.", "Die Frau liebt das Kind."}) {
    std::cout << sentence << '\n';
    auto trees = lingcp::solve(grammar.problem(sentence));
    for (const auto& tree : trees) std::cout << to_text(tree);
    std::cout << "choice points: " << trees.statistics().choice_points << "\n\n";
  }
}
