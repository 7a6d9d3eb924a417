// A parse and a dominance constraint in one model. In German, a quantifier can outscope another only if it
// comes first or is the subject. So the word order limits the readings, and a known reading limits the
// parses.

#include <iostream>

#include <lingcp/dependency/view.hpp>
#include <lingcp/dominance/problem.hpp>
#include <lingcp/dominance/view.hpp>
#include <lingcp/dominance/write.hpp>

namespace cp = lingcp::cp;
namespace dependency = lingcp::dependency;
namespace dominance = lingcp::dominance;

int main() {
  // Neither noun phrase shows its case, so either can be the subject.
  cp::Model model;
  const dependency::ParseView parse =
      model.add(dependency::Grammar::german().problem("Jede Frau liebt ein Kind."));

  struct Quantifier {
    dominance::NodeId node;
    std::size_t noun;
  };
  dominance::Constraint meaning;
  const dominance::NodeId verb = meaning.add_node("verb", "love");
  const auto add_quantifier = [&](const std::string& determiner, const std::string& noun) {
    const dominance::NodeId scope = meaning.add_node("scope of " + determiner);
    meaning.dominates(scope, verb);
    return meaning.add_node(determiner, determiner, {meaning.add_node(noun, noun), scope});
  };
  const Quantifier every{add_quantifier("every", "woman"), 2};
  const Quantifier a{add_quantifier("a", "child"), 5};
  const dominance::ScopeView scope = model.add(meaning);

  const auto outscopes = [&](Quantifier high, Quantifier low) {
    return scope.holds(high.node, dominance::Relations::above, low.node);
  };
  for (const auto& [high, low] : {std::pair(every, a), std::pair(a, every)}) {
    const cp::Constraint comes_first = cp::max(parse.yield(high.noun)) < cp::min(parse.yield(low.noun));
    model.post(
        cp::imply(outscopes(high, low), comes_first || parse.role(high.noun) == parse.role_value("subject")));
  }

  const auto print_solutions = [&] {
    for (const cp::Solution& solution : lingcp::solve(model)) {
      std::cout << "  Frau is the " << solution[parse].words[every.noun - 1].role << ": "
                << to_formula(solution[scope]) << '\n';
    }
  };
  std::cout << "Of two parses and two readings, these go together:\n";
  print_solutions();

  model.post(outscopes(a, every));
  std::cout << "If it is known to be about one child:\n";
  print_solutions();
}
