// Placing one satellite (borrowing.hpp). It tries several sets of common bits to drop, and keeps the set that
// leaves fewest bits to add. For each set, the nodes borrow from the most specific up, trying their hosts'
// bits at random.
//
// A bit cannot go to one node alone. Its supertypes in the satellite must take it too, and so must the join
// of a taker with any type that has the bit, or their intersection would not be the join's code. The bit is
// refused if a taker's host lacks it, if the node would only inherit it from a subtype, or if a taker and a
// type that it does not join have no slack left. Their slack is the number of common bits that either has
// dropped: with so many borrowed bits in common, they still share only λ.

#include "encoder/borrowing/satellite_placer.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace lingcp::latcode {
namespace {

/// Weights in the count of work: a look into a host's hash table, and a comparison of two sets of nodes.
constexpr std::uint64_t steps_per_lookup = 32;
constexpr std::uint64_t steps_per_pair = 8;

}  // namespace

std::size_t SatellitePlacer::place(const Satellite& satellite) {
  codes_.admit(satellite);
  survey(satellite);
  const Placement placement = cheapest_placement();
  for (std::size_t node = 0; node < satellite.nodes.size(); ++node) {
    codes_.drop(satellite.nodes[node], placement.dropped);
    for (const std::uint32_t bit : placement.borrowed[node]) codes_.lend(satellite.nodes[node], bit);
    for (std::size_t count = placement.missing[node]; count > 0; --count)
      codes_.add_bit(satellite.nodes[node]);
  }
  return placement.cost;
}

void SatellitePlacer::survey(const Satellite& satellite) {
  satellite_ = &satellite;
  const std::size_t size = satellite.nodes.size();
  assert(size <= Satellite::most_nodes && satellite.hosts.size() == size);
  for (const std::uint32_t earlier : std::exchange(marked_, {})) under_[earlier] = {};
  for (std::size_t node = 0; node < size; ++node) {
    for (const std::uint32_t supertype : codes_.above(satellite.nodes[node])) {
      if (under_[supertype].empty()) marked_.push_back(supertype);
      under_[supertype].insert(node);
    }
  }
  above_.assign(size, {});
  below_.assign(size, {});
  children_of_hosts_ = {};
  for (std::size_t node = 0; node < size; ++node) {
    below_[node] = under_[satellite.nodes[node]];
    for (const std::size_t subtype : below_[node]) above_[subtype].insert(node);
    if (std::ranges::binary_search(codes_.at(satellite.nodes[node]).parents, satellite.hosts[node]))
      children_of_hosts_.insert(node);
  }
}

/// Drops 0, 1, 2, 4, 7, ... more common bits than the hosts did. More give more slack, but need replacing.
SatellitePlacer::Placement SatellitePlacer::cheapest_placement() {
  CommonBits dropped;
  for (const std::uint32_t host : satellite_->hosts) dropped |= codes_.dropped_by(host);
  const std::size_t by_hosts = dropped.size();
  const std::size_t lambda = codes_.lambda();
  Placement best = placement_without(dropped, SIZE_MAX).value();
  for (std::size_t more = 1; best.cost > 0 && dropped.size() < lambda; more += 1 + more / 2) {
    while (dropped.size() < std::min(lambda, by_hosts + more)) dropped.insert(random_() % lambda);
    if (auto cheaper = placement_without(dropped, best.cost)) best = std::move(*cheaper);
  }
  return best;
}

std::optional<SatellitePlacer::Placement> SatellitePlacer::placement_without(const CommonBits& dropped,
                                                                             std::size_t cost_to_beat) {
  const std::size_t size = satellite_->nodes.size();
  Placement placement{dropped, std::vector<Code>(size), {}};
  shared_with_sibling_.resize(std::max(size, shared_with_sibling_.size()));
  shared_within_.resize(shared_with_sibling_.size());
  for (std::size_t node = 0; node < size; ++node) {
    placement.missing.push_back(codes_.need_of(satellite_->nodes[node], dropped.size()));
    shared_with_sibling_[node].assign(codes_.at(satellite_->hosts[node]).children.size(), 0);
    shared_within_[node].assign(size, 0);
  }
  for (std::size_t node = size; node-- > 0;) {
    borrow_for(node, placement);
    placement.cost += placement.missing[node];
    if (placement.cost >= cost_to_beat) return std::nullopt;
  }
  return placement;
}

void SatellitePlacer::borrow_for(std::size_t node, Placement& placement) {
  // It bounds the work for a node; a pool in which so many random bits fail has few to spare.
  constexpr std::size_t most_bits_tried = 1000;
  const std::span<std::uint32_t> pool = codes_.pool_of(satellite_->hosts[node]);
  for (std::size_t tried = 0; tried < std::min(pool.size(), most_bits_tried) && placement.missing[node] > 0;
       ++tried) {
    std::swap(pool[tried], pool[tried + random_() % (pool.size() - tried)]);
    try_to_borrow(node, pool[tried], placement);
  }
}

/// The takers of the bit are the node, its supertypes, and every join of a taker with a type that has it.
bool SatellitePlacer::try_to_borrow(std::size_t node, std::uint32_t bit, Placement& placement) {
  // The satellite's first node has all that it has borrowed.
  if (std::ranges::find(placement.borrowed[0], bit) != placement.borrowed[0].end()) return false;
  const auto gains = [&](std::size_t taker, const Nodes& all) {
    return (below_[taker] & all).is_singleton();
  };
  to_raise_.clear();
  Nodes takers = above_[node];
  for (Nodes checked; checked != takers;) {
    const std::size_t taker = (takers - checked).front();
    if (!meets_siblings(taker, bit, placement.dropped, takers) ||
        !meets_other_takers(taker, checked, placement.dropped.size(), takers) || !gains(node, takers))
      return false;
    checked.insert(taker);
  }
  assert(takers.contains(0));
  for (std::uint8_t* const count : to_raise_) {
    assert(*count < codes_.lambda());
    ++*count;
  }
  for (const std::size_t taker : takers) {
    placement.borrowed[taker].push_back(bit);
    if (placement.missing[taker] > 0 && gains(taker, takers)) --placement.missing[taker];
  }
  return true;
}

/// Conditions between siblings imply all others, and a node's siblings outside are children of its host.
bool SatellitePlacer::meets_siblings(std::size_t taker, std::uint32_t bit, const CommonBits& dropped,
                                     Nodes& takers) {
  const std::uint32_t host = satellite_->hosts[taker];
  const std::vector<std::uint32_t>* const holders = codes_.holders(host, bit);
  work_ += steps_per_lookup;
  if (holders == nullptr) return false;
  if (!children_of_hosts_.contains(taker)) return true;
  const std::size_t least_slack = dropped.size();
  for (const std::uint32_t position : *holders) {
    const std::uint32_t sibling = codes_.at(host).children[position];
    work_ += steps_per_pair;
    if (const Nodes common = under_[sibling] & below_[taker]; !common.empty()) {
      takers |= above_[common.front()];
      continue;
    }
    std::uint8_t& shared = shared_with_sibling_[taker][position];
    if (shared >= least_slack && shared >= (dropped | codes_.dropped_by(sibling)).size()) return false;
    to_raise_.push_back(&shared);
  }
  return true;
}

bool SatellitePlacer::meets_other_takers(std::size_t taker, const Nodes& others, std::size_t slack,
                                         Nodes& takers) {
  for (const std::size_t other : others - above_[taker] - below_[taker]) {
    work_ += steps_per_pair;
    if (const Nodes common = below_[other] & below_[taker]; !common.empty()) {
      takers |= above_[common.front()];
      continue;
    }
    std::uint8_t& shared = shared_within_[std::min(taker, other)][std::max(taker, other)];
    if (shared >= slack) return false;
    to_raise_.push_back(&shared);
  }
  return true;
}

}  // namespace lingcp::latcode
