#include "parser/engine/climbing.hpp"

#include <algorithm>
#include <utility>

namespace lingcp::dependency::detail {

Climbing::Climbing(const Candidates& candidates)
    : candidates_(candidates),
      nodes_(candidates.top + 1),
      reaching_(nodes_ * nodes_),
      landing_(nodes_ * nodes_),
      barriers_(nodes_) {}

void Climbing::begin_syntax_sweep(const ParseState& state) {
  std::ranges::fill(reaching_, 0);
  std::ranges::fill(barriers_, ~std::uint64_t{0});
  for (const std::uint32_t alive : state.alive) {
    const Candidate& candidate = candidates_[alive];
    if (candidate.entry != nullptr) barriers_[candidate.word] &= candidate.entry->blocks;
  }
  cached_roles_ = 0;
}

void Climbing::begin_topology_sweep() {
  std::ranges::fill(landing_, 0);
  knows_landings_ = true;
}

const NodeSet& Climbing::hosts_above(Node head, std::size_t role, const ParseState& state) {
  if (std::exchange(cached_head_, head) != head) cached_roles_ = 0;
  NodeSet& hosts = cached_hosts_[role];
  if ((cached_roles_ >> role & 1U) != 0) return hosts;
  cached_roles_ |= std::uint64_t{1} << role;

  hosts = NodeSet::of(head);
  for (NodeSet passed = hosts; !passed.empty();) {
    const NodeSet reached = state[Layer::syntax].heads[passed.pop_front()] - hosts;
    hosts |= reached;
    for (const Node node : reached) {
      if ((barriers_[node] >> role & 1U) == 0) passed.insert(node);
    }
  }
  return hosts &= state[Layer::topology].tree.possibly_above(head);
}

bool Climbing::can_land(Node word, const Candidate& head, std::size_t role, const ParseState& state) {
  const std::uint64_t role_bit = std::uint64_t{1} << role;
  const auto land_on = [&](Node host) {
    if (knows_landings_ && (landing_[cell(word, host)] & role_bit) == 0) return false;
    reaching_[cell(word, host)] |= role_bit;
    return true;
  };
  const NodeSet& possible = state[Layer::topology].heads[word];
  if (head.entry == nullptr || (head.entry->blocks & role_bit) != 0)
    return possible.contains(head.word) && land_on(head.word);
  bool lands = false;
  for (const Node host : hosts_above(head.word, role, state) & possible) lands = land_on(host) || lands;
  return lands;
}

}  // namespace lingcp::dependency::detail
