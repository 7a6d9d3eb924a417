// The readings of "Every man loves a woman", from a dominance constraint (Koller and Niehren 2000,
// figure 1.1).

#include <iostream>

#include <range/v3/view/take.hpp>

#include <lingcp/dominance/solve.hpp>
#include <lingcp/dominance/write.hpp>

using lingcp::dominance::Constraint;
using lingcp::dominance::NodeId;
using lingcp::dominance::Relations;

int main() {
  Constraint sentence;
  const NodeId loves = sentence.add_node("verb", "loves");
  const auto add_quantifier = [&](const std::string& determiner, const std::string& noun) {
    const NodeId scope = sentence.add_node("scope of " + determiner);
    sentence.dominates(scope, loves);
    return sentence.add_node(determiner, determiner, {sentence.add_node(noun, noun), scope});
  };
  const NodeId every = add_quantifier("every", "man");
  const NodeId a = add_quantifier("a", "woman");

  for (const auto& reading : lingcp::solve(sentence) | ranges::views::take(10)) {
    std::cout << to_formula(reading) << '\n';
  }

  // "Her name is Mary": a pronoun cannot reach below a universal. No search is needed to see what follows.
  sentence.relate(every, ~Relations::above, a);
  std::cout << "'a' is " << to_string(propagate(sentence)->at(a, every)) << " 'every'\n";
}
