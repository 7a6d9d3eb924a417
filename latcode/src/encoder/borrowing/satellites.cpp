// Finding satellites, which are defined in satellites.hpp and are not in Skala et al. Each node with one
// parent is tried as the root of one. It fails if some node below it has no single most specific supertype
// outside, or if there are too many nodes. A layer takes the candidates from the smallest up, and passes over
// any that overlaps one taken or holds its host. With that layer gone, more nodes may qualify for the next.

#include "encoder/borrowing/satellites.hpp"

#include <algorithm>
#include <cassert>
#include <optional>

namespace lingcp::latcode {
namespace {

class Peeler {
 public:
  Peeler(const Component& component, const Block& block)
      : component_(component), nodes_(block.nodes), is_gone_(nodes_.size()) {}

  /// No satellite of one layer holds a host of another.
  void peel_layer(unsigned layer, std::vector<Satellite>& peeled) {
    std::vector<bool> is_host(nodes_.size());
    for (Satellite& satellite : candidates()) {
      const auto is_taken = [&](std::uint32_t node) { return is_gone_[node] || is_host[node]; };
      if (std::ranges::any_of(satellite.nodes, is_taken)) continue;
      assert(std::ranges::none_of(satellite.hosts, [&](std::uint32_t host) { return is_gone_[host]; }));
      for (const std::uint32_t node : satellite.nodes) is_gone_[node] = true;
      for (const std::uint32_t host : satellite.hosts) is_host[host] = true;
      satellite.layer = layer;
      peeled.push_back(std::move(satellite));
    }
  }

 private:
  [[nodiscard]] std::vector<Satellite> candidates() const {
    std::vector<Satellite> found;
    for (std::uint32_t node = 1; node < nodes_.size(); ++node) {
      if (is_gone_[node] || nodes_[node].parents.size() > 1) continue;
      if (auto satellite = satellite_at(node)) found.push_back(std::move(*satellite));
    }
    std::ranges::stable_sort(found, {}, [](const Satellite& satellite) { return satellite.nodes.size(); });
    return found;
  }

  [[nodiscard]] std::optional<Satellite> satellite_at(std::uint32_t root) const {
    Satellite satellite{{root}, {}};
    std::vector<std::uint32_t>& nodes = satellite.nodes;
    // Children are greater than their parents, so the loop reaches what it inserts.
    while (satellite.hosts.size() < nodes.size()) {
      const std::uint32_t node = nodes[satellite.hosts.size()];
      const auto host = host_of(node, satellite);
      if (!host) return std::nullopt;
      satellite.hosts.push_back(*host);
      for (const std::uint32_t child : nodes_[node].children) {
        const auto place = std::ranges::lower_bound(nodes, child);
        if (!is_gone_[child] && (place == nodes.end() || *place != child)) nodes.insert(place, child);
        if (nodes.size() > Satellite::most_nodes) return std::nullopt;
      }
    }
    return satellite;
  }

  /// Nothing if the node's supertypes outside have no most specific one: the node is then their join.
  [[nodiscard]] std::optional<std::uint32_t> host_of(std::uint32_t node, const Satellite& so_far) const {
    std::vector<std::uint32_t> outside = nodes_[node].parents;
    for (std::uint32_t& parent : outside) {
      const auto place = std::ranges::lower_bound(so_far.nodes, parent);
      if (*place == parent) parent = so_far.hosts[static_cast<std::size_t>(place - so_far.nodes.begin())];
    }
    const std::uint32_t host = std::ranges::max(outside);
    const auto subsumes_host = [&](std::uint32_t other) {
      return other == host ||
             std::ranges::binary_search(component_.members[nodes_[other].member].below, nodes_[host].member);
    };
    return std::ranges::all_of(outside, subsumes_host) ? std::optional(host) : std::nullopt;
  }

  const Component& component_;
  const std::vector<Block::Node>& nodes_;
  std::vector<bool> is_gone_;
};

}  // namespace

std::vector<Satellite> find_satellites(const Component& component, const Block& block, unsigned layers) {
  Peeler peeler(component, block);
  std::vector<Satellite> satellites;
  for (unsigned layer = 0; layer < layers; ++layer) peeler.peel_layer(layer, satellites);
  return satellites;
}

bool has_satellites(const Component& component) {
  return std::ranges::any_of(blocks_of(component), [&](const Block& block) {
    return block.nodes.size() > 2 && !find_satellites(component, block, 1).empty();
  });
}

}  // namespace lingcp::latcode
