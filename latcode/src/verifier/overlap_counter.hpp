#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <lingcp/latcode/encoding.hpp>

namespace lingcp::latcode {

/// Counts the bits that a code shares with each of several others. The first few of those are counted all at
/// once, in the bytes of a word, so add the longest first.
class OverlapCounter {
 public:
  /// All codes must lie within this many bits.
  explicit OverlapCounter(std::size_t bits) : lanes_(bits), holders_(bits) {}

  /// The code must live until `clear`.
  void add(const Code& code);
  void clear();
  /// One count for each code that was added. Valid until the next call.
  std::span<const std::uint32_t> shared_with(const Code& code);

 private:
  static constexpr std::size_t lane_count = 8;

  std::vector<const Code*> codes_;
  /// For each bit, a byte for each of the first codes, which is 1 if that code has the bit.
  std::vector<std::uint64_t> lanes_;
  /// For each bit, the later codes that have it.
  std::vector<std::vector<std::uint32_t>> holders_;
  std::vector<std::uint32_t> counts_;
};

}  // namespace lingcp::latcode
