#include "encoder/borrowing/block_codes.hpp"

#include <algorithm>
#include <cassert>

#include <lingcp/latcode/problem.hpp>

namespace lingcp::latcode {

static_assert(max_lambda < CommonBits::capacity);

BlockCodes::BlockCodes(const Block& block, std::span<const Satellite> satellites, unsigned lambda,
                       std::span<const std::size_t> needs)
    : block_(block),
      lambda_(lambda),
      needs_(needs),
      states_(block.nodes.size()),
      bits_(lambda),
      is_above_(block.nodes.size()) {
  for (const Satellite& satellite : satellites) {
    for (const std::uint32_t host : satellite.hosts) states_[host].is_host = true;
    for (const std::uint32_t node : satellite.nodes) states_[node].is_admitted = false;
  }
  for (std::uint32_t host = 0; host < states_.size(); ++host) {
    if (!states_[host].is_host) continue;
    std::uint32_t position = 0;
    for (const std::uint32_t child : at(host).children)
      states_[child].links_to_hosts.emplace_back(host, position++);
  }
  // The type from which the block hangs gets its own bits in its own block.
  for (std::uint32_t node = 1; node < states_.size(); ++node) {
    if (!states_[node].is_admitted) continue;
    for (std::size_t count = need_of(node, 0); count > 0; --count) add_bit(node);
  }
}

void BlockCodes::admit(const Satellite& satellite) {
  assert(std::ranges::all_of(satellite.hosts, [&](std::uint32_t host) { return states_[host].is_admitted; }));
  for (const std::uint32_t node : satellite.nodes) states_[node].is_admitted = true;
}

std::size_t BlockCodes::need_of(std::uint32_t node, std::size_t dropped) const {
  const auto children = std::ranges::count_if(
      at(node).children, [&](std::uint32_t child) { return states_[child].is_admitted; });
  // A host that has lost children would else be their equal. Its satellites can borrow this bit.
  const std::size_t least = children < 2 ? 1 : 0;
  return std::max(needs_[node], least) + (children == 0 ? dropped : 0);
}

const std::vector<std::uint32_t>* BlockCodes::holders(std::uint32_t host, std::uint32_t bit) const {
  assert(states_[host].is_host);
  const auto found = states_[host].holders.find(bit);
  return found == states_[host].holders.end() ? nullptr : &found->second;
}

void BlockCodes::lend(std::uint32_t node, std::uint32_t bit) {
  states_[node].given.push_back(bit);
  index(node, bit);
}

void BlockCodes::add_bit(std::uint32_t node) {
  const auto bit = static_cast<std::uint32_t>(bits_++);
  states_[node].given.push_back(bit);
  for (const std::uint32_t supertype : above(node)) index(supertype, bit);
}

void BlockCodes::index(std::uint32_t node, std::uint32_t bit) {
  State& state = states_[node];
  if (state.is_host) {
    state.pool.push_back(bit);
    state.holders.try_emplace(bit);
  }
  for (const auto& [host, position] : state.links_to_hosts) states_[host].holders[bit].push_back(position);
}

const std::vector<std::uint32_t>& BlockCodes::above(std::uint32_t node) {
  // In the count of work, following a link weighs more than a look at a bit, as it may miss the cache.
  constexpr std::uint64_t steps_per_link = 16;
  for (const std::uint32_t earlier : above_) is_above_[earlier] = false;
  above_ = {node};
  for (std::size_t next = 0; next < above_.size(); ++next) {
    const std::vector<std::uint32_t>& parents = at(above_[next]).parents;
    work_ += steps_per_link * parents.size();
    for (const std::uint32_t parent : parents) {
      if (!is_above_[parent]) above_.push_back(parent);
      is_above_[parent] = true;
    }
  }
  return above_;
}

Code BlockCodes::seed_of(std::uint32_t node) const {
  Code code = states_[node].given;
  for (const std::size_t bit : CommonBits::first(lambda_) - states_[node].dropped)
    code.push_back(static_cast<std::uint32_t>(bit));
  std::ranges::sort(code);
  return code;
}

}  // namespace lingcp::latcode
