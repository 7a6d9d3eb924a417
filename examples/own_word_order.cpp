// A word-order principle of your own, added to the German grammar: Behaghel's law of increasing constituents.
// Of two sisters that follow their head, the later is at least as long.

#include <iostream>
#include <string>
#include <vector>

#include <lingcp/dependency/view.hpp>

namespace cp = lingcp::cp;
using lingcp::dependency::Grammar;
using lingcp::dependency::ParseView;

namespace {

void post_increasing_constituents(cp::Model& model, const ParseView& parse) {
  for (std::size_t early = 1; early <= parse.size(); ++early) {
    for (std::size_t late = early + 1; late <= parse.size(); ++late) {
      const cp::Constraint are_sisters = parse.head(early) == parse.head(late);
      const cp::Constraint follow_their_head = parse.head(early) < static_cast<int>(early);
      model.post(cp::imply(are_sisters && follow_their_head,
                           cp::cardinality(parse.yield(early)) <= cp::cardinality(parse.yield(late))));
    }
  }
}

/// With brackets around each yield of several words.
void print_parses(const cp::Model& model, const ParseView& parse) {
  for (const cp::Solution& solution : lingcp::solve(model)) {
    std::vector<std::size_t> opened(parse.size() + 1);
    std::vector<std::size_t> closed(parse.size() + 1);
    for (std::size_t word = 1; word <= parse.size(); ++word) {
      const cp::IntSet yield = solution[parse.yield(word)];
      if (yield.size() == 1) continue;
      ++opened[static_cast<std::size_t>(yield.min())];
      ++closed[static_cast<std::size_t>(yield.max())];
    }
    const lingcp::dependency::Tree tree = solution[parse];
    for (std::size_t word = 1; word <= parse.size(); ++word)
      std::cout << ' ' << std::string(opened[word], '[') << tree.words[word - 1].form
                << std::string(closed[word], ']');
    std::cout << '\n';
  }
}

}  // namespace

int main() {
  cp::Model model;
  const ParseView parse = model.add(Grammar::german().problem("Maria sieht den Mann mit dem Hund im Park."));
  std::cout << "By the grammar alone:\n";
  print_parses(model, parse);

  post_increasing_constituents(model, parse);
  std::cout << "With increasing constituents:\n";
  print_parses(model, parse);
}
