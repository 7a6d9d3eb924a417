#include <iostream>

#include <lingcp/dependency/grammar.hpp>
#include <lingcp/dominance/read.hpp>
#include <lingcp/dominance/solve.hpp>
#include <lingcp/latcode/code_file.hpp>
#include <lingcp/latcode/formats.hpp>
#include <lingcp/latcode/problem.hpp>

int main() {
  using namespace lingcp;
  const auto chain =
      dominance::constraint_from_text("[label(x f(x1)) label(y g(y1)) label(z a) dom(x1 z) dom(y1 z)]");
  std::cout << std::ranges::distance(solve(chain)) << " readings\n";

  for (const auto& tree : solve(dependency::Grammar::german().problem("Den Mann liebt die Frau")))
    std::cout << tree.words[4].form << " is the " << tree.words[4].role << '\n';

  const auto hierarchy = latcode::hierarchy_from_text("a := *top*. b := *top*. both := a & b.");
  const auto table = latcode::make_code_table(hierarchy, *solve(latcode::Problem{hierarchy}).next());
  std::cout << "the join is "
            << table.name(table.join(table.find("a").value(), table.find("b").value()).value()) << '\n';
}
