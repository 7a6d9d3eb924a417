// Runs the parser of literal_model.hpp, which is the file to read. Propagation alone parses the first
// sentence.

#include "literal_model.hpp"

#include <iostream>

int main() {
  for (const char* sentence : {"den Mann liebt die Frau", "der Mann sieht die Frau mit dem Fernrohr"}) {
    const literal::Parser parser(sentence);
    auto solutions = lingcp::solve(parser.model());
    for (const auto& solution : solutions) std::cout << to_text(parser.tree_of(solution)) << '\n';
    std::cout << "choice points: " << solutions.statistics().choice_points << "\n\n";
  }
}
