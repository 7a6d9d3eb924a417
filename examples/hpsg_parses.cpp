// Parses with an ALE grammar. The phrase "with a telescope" can attach in two places.
#include <iostream>

#include <lingcp/tfs/grammar.hpp>

int main() {
  using namespace lingcp::tfs;
  const Grammar grammar = Grammar::read("examples/grammars/hpsg.pl").with_root("@ sentence");

  for (const Parse& parse : lingcp::solve(grammar.problem("Kim sees the dog with a telescope.", Signs::none)))
    std::cout << to_text(parse) << '\n';

  std::cout << to_text(chart_of(grammar.problem("Her walks.")));
}
