// Greedy packing: codes of given sizes, of which no two share more than λ bits, within as few bits as may be.
// Skala et al. (2010, section 3.2) solve this only where each size is λ+1, by taking distinct subsets.
//
// Codes are placed from the largest down. A new code begins as all the bits that there are, and gives up bits
// until it shares at most λ with each placed code. As in greedy set cover, it first gives up those that help
// against most codes. It is then cut to its size, or filled with new bits. tabu_search.cpp tries to take
// those away again.

#include "encoder/sharing/packing.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <numeric>

namespace lingcp::latcode {
namespace {

class GreedyPacker {
 public:
  GreedyPacker(const PackingTask& task, std::mt19937_64& random)
      : lambda_(task.lambda), random_(random), holders_(task.bits) {
    for (const Code& code : task.fixed) record(code);
  }

  [[nodiscard]] std::size_t bits() const { return holders_.size(); }

  Code place(std::size_t size) {
    Code code = widest_free_code();
    if (code.size() > size) {
      // Keeping the popular bits lets the next code escape this one and the others with the same few losses.
      std::ranges::stable_sort(code, std::greater{},
                               [this](std::uint32_t bit) { return holders_[bit].size(); });
      code.resize(size);
    }
    while (code.size() < size) {
      code.push_back(static_cast<std::uint32_t>(holders_.size()));
      holders_.emplace_back();
    }
    std::ranges::sort(code);
    record(code);
    return code;
  }

 private:
  void record(const Code& code) {
    assert(code.size() >= lambda_);
    for (const std::uint32_t bit : code) holders_[bit].push_back(placed_.size());
    placed_.push_back(code);
  }

  /// Starts from all the parent's bits, and drops the one that is in most of the codes it still overlaps too
  /// much.
  Code widest_free_code() {
    std::vector<std::size_t> excess(placed_.size());
    std::ranges::transform(placed_, excess.begin(),
                           [this](const Code& code) { return code.size() - lambda_; });
    std::vector<std::size_t> benefit(bits());
    std::ranges::transform(holders_, benefit.begin(), [](const auto& holders) { return holders.size(); });

    Code kept(bits());
    std::iota(kept.begin(), kept.end(), 0U);
    for (std::size_t count = kept.size(); count > 1; --count)
      std::swap(kept[count - 1], kept[random_() % count]);
    for (std::size_t level = placed_.size(); level > 0; --level) {
      std::erase_if(kept, [&](std::uint32_t bit) {
        if (benefit[bit] < level) return false;
        for (const std::size_t holder : holders_[bit]) {
          if (excess[holder] == 0 || --excess[holder] > 0) continue;
          for (const std::uint32_t its_bit : placed_[holder]) --benefit[its_bit];
        }
        return true;
      });
    }
    assert(std::ranges::all_of(excess, [](std::size_t shared_too_many) { return shared_too_many == 0; }));
    return kept;
  }

  unsigned lambda_;
  std::mt19937_64& random_;
  std::vector<Code> placed_;
  /// For each bit, the placed codes that have it.
  std::vector<std::vector<std::size_t>> holders_;
};

}  // namespace

Packing pack_greedily(const PackingTask& task, std::mt19937_64& random) {
  GreedyPacker packer(task, random);
  std::vector<Code> codes;
  codes.reserve(task.sizes.size());
  for (const std::size_t size : task.sizes) codes.push_back(packer.place(size));
  return {packer.bits(), std::move(codes)};
}

std::size_t bits_to_keep_apart(std::vector<std::size_t> sizes, unsigned lambda) {
  std::ranges::sort(sizes, std::greater{});
  std::size_t bits = 0;
  for (std::size_t rank = 0; rank < sizes.size(); ++rank)
    bits += sizes[rank] - std::min(sizes[rank], rank * lambda);
  return bits;
}

}  // namespace lingcp::latcode
