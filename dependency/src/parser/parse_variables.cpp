#include "parser/parse_variables.hpp"

#include <cassert>

#include <lingcp/cp/bit_propagator.hpp>

namespace lingcp::dependency::detail {

void ParseVariables::read(const cp::Solution& solution, Analysis& analysis) const {
  const cp::BitDomains& domains = solution.bits();
  const auto head_in = [&](Layer layer, Node word) -> std::optional<Node> {
    const Node head = domains[(*this)[layer].heads[word]].front();
    return head == candidates.top ? std::nullopt : std::optional(head);
  };
  analysis.words.resize(candidates.top);
  for (Node word = 0; word < candidates.top; ++word) {
    Analysis::Choice& choice = analysis.words[word];
    assert(domains[entries[word]].is_singleton() &&
           domains[(*this)[Layer::syntax].labels[word]].is_singleton());
    choice.entry = candidates[candidates.first[word] + domains[entries[word]].front()].entry;
    choice.head = head_in(Layer::syntax, word);
    choice.host = candidates.is_topological() ? head_in(Layer::topology, word) : std::nullopt;
    candidates.grammar.unpack(domains[features[word]], choice.values);
  }
}

}  // namespace lingcp::dependency::detail
