// A model of your own: the smallest set of distinctive features that tells six consonants apart.

#include <array>
#include <iostream>
#include <vector>

#include <lingcp/cp/model.hpp>

namespace cp = lingcp::cp;

int main() {
  enum Feature { voiced, nasal, labial, continuant, sonorant };
  const std::array names{"voiced", "nasal", "labial", "continuant", "sonorant"};
  const std::vector<cp::IntSet> consonants{
      {labial},                           // p
      {voiced, labial},                   // b
      {voiced, nasal, labial, sonorant},  // m
      {},                                 // t
      {continuant},                       // s
      {voiced, nasal, sonorant},          // n
  };

  cp::Model model;
  const cp::SetVar used = model.set_var(cp::IntSet::range(voiced, sonorant));
  for (std::size_t i = 0; i < consonants.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      model.post(cp::intersection(consonants[i], used) != cp::intersection(consonants[j], used));
    }
  }
  // A theory that has [nasal] needs [sonorant] too.
  model.post(cp::imply(cp::member(nasal, used), cp::member(sonorant, used)));
  model.minimize(cp::cardinality(used));

  // Each solution is smaller than the one before.
  auto solutions = lingcp::solve(model, {.time_limit = lingcp::Seconds(10)});
  for (const cp::Solution& solution : solutions) {
    for (const int feature : solution[used].elements())
      std::cout << '[' << names.at(static_cast<std::size_t>(feature)) << ']';
    std::cout << '\n';
  }
  std::cout << (solutions.exhausted() ? "The last is the smallest.\n" : "There may be a smaller one.\n");
}
