#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <random>
#include <vector>

#include "encoder/borrowing/block_codes.hpp"

namespace lingcp::latcode {

/// Chooses the codes of one satellite at a time, with all other codes fixed; see borrowing.hpp.
/// Here a satellite's nodes go by their positions in it.
class SatellitePlacer {
 public:
  SatellitePlacer(BlockCodes& codes, std::size_t block_size, std::mt19937_64& random)
      : codes_(codes), random_(random), under_(block_size) {}

  /// Returns the number of bits that it had to add to the block.
  std::size_t place(const Satellite& satellite);

  /// In bits looked at.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  using Nodes = cp::BitSet<Satellite::most_nodes / 64>;

  struct Placement {
    CommonBits dropped;
    /// For each node, the bits that it borrows, and how many more it needs.
    std::vector<Code> borrowed;
    std::vector<std::size_t> missing;
    std::size_t cost = 0;
  };

  void survey(const Satellite& satellite);
  Placement cheapest_placement();
  std::optional<Placement> placement_without(const CommonBits& dropped, std::size_t cost_to_beat);
  void borrow_for(std::size_t node, Placement& placement);
  bool try_to_borrow(std::size_t node, std::uint32_t bit, Placement& placement);
  bool meets_siblings(std::size_t taker, std::uint32_t bit, const CommonBits& dropped, Nodes& takers);
  bool meets_other_takers(std::size_t taker, const Nodes& others, std::size_t slack, Nodes& takers);

  BlockCodes& codes_;
  std::mt19937_64& random_;
  std::uint64_t work_ = 0;

  const Satellite* satellite_ = nullptr;
  /// For each node of the block, the satellite's nodes that it subsumes; `marked_` lists those that have any.
  std::vector<Nodes> under_;
  std::vector<std::uint32_t> marked_;
  /// Within the satellite; both include the node itself.
  std::vector<Nodes> above_;
  std::vector<Nodes> below_;
  Nodes children_of_hosts_;

  /// How many borrowed bits a node shares with each child of its host, and with each other node.
  std::vector<std::vector<std::uint8_t>> shared_with_sibling_;
  std::vector<std::vector<std::uint8_t>> shared_within_;
  /// The counts that the bit in question would raise.
  std::vector<std::uint8_t*> to_raise_;
};

}  // namespace lingcp::latcode
