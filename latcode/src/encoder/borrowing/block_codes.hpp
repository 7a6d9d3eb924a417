#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include <lingcp/cp/bit_set.hpp>

#include "encoder/borrowing/satellites.hpp"

namespace lingcp::latcode {

/// Some of a block's λ common bits.
using CommonBits = cp::BitSet<4>;

/// The codes of a block while its satellites are added, indexed by what the hosts can lend.
class BlockCodes {
 public:
  /// Gives codes to the skeleton, the nodes in no satellite. `needs` is that of `BorrowingTask`.
  BlockCodes(const Block& block, std::span<const Satellite> satellites, unsigned lambda,
             std::span<const std::size_t> needs);

  [[nodiscard]] unsigned lambda() const { return lambda_; }
  [[nodiscard]] std::size_t bits() const { return bits_; }
  /// In bits looked at.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] const Block::Node& at(std::uint32_t node) const { return block_.nodes[node]; }

  /// From now on its nodes count as children of their parents.
  void admit(const Satellite& satellite);
  /// The bits that a node must have beyond those of its children, if it lacks `dropped` common bits.
  [[nodiscard]] std::size_t need_of(std::uint32_t node, std::size_t dropped) const;

  [[nodiscard]] const CommonBits& dropped_by(std::uint32_t node) const { return states_[node].dropped; }
  /// A host's bits without the common ones. The caller may reorder them.
  std::span<std::uint32_t> pool_of(std::uint32_t host) { return states_[host].pool; }
  /// The children of a host that have the bit, as positions among its children. Null if the host lacks it.
  [[nodiscard]] const std::vector<std::uint32_t>* holders(std::uint32_t host, std::uint32_t bit) const;

  void drop(std::uint32_t node, const CommonBits& bits) { states_[node].dropped = bits; }
  /// The node's parents must have the bit, or get it too.
  void lend(std::uint32_t node, std::uint32_t bit);
  /// Lengthens the block by a bit that only this node and its supertypes have, which is always sound.
  void add_bit(std::uint32_t node);

  /// The node and its supertypes; valid until the next call of this or of `add_bit`.
  const std::vector<std::uint32_t>& above(std::uint32_t node);

  /// A node's code is these bits and those of its children.
  [[nodiscard]] Code seed_of(std::uint32_t node) const;

 private:
  struct State {
    bool is_host = false;
    bool is_admitted = true;
    CommonBits dropped;
    Code given;
    /// Its parents that are hosts, each with this node's position among their children.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> links_to_hosts;
    /// These two only for a host.
    Code pool;
    std::unordered_map<std::uint32_t, std::vector<std::uint32_t>> holders;
  };

  void index(std::uint32_t node, std::uint32_t bit);

  const Block& block_;
  unsigned lambda_;
  std::span<const std::size_t> needs_;
  std::vector<State> states_;
  std::size_t bits_;
  std::vector<std::uint32_t> above_;
  std::vector<bool> is_above_;
  std::uint64_t work_ = 0;
};

}  // namespace lingcp::latcode
