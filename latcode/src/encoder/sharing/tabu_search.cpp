// Tightens a packing by tabu search with weights on the constraints. This is not in Skala et al.
//
// The last bit is taken away, and each code that had it gets the bit that does least harm. A pair that now
// shares more than λ bits is a conflict. A move takes a code in conflict, removes the bit that is in the
// heaviest conflicts, and adds the one that causes the lightest, so sizes never change. Both bits are then
// tabu for that code for a few moves, and each of its conflicts that is left gains weight, which pushes the
// search out of local minima. Once no conflict is left, the packing is kept and the next bit is taken away.

#include <algorithm>
#include <cassert>
#include <span>
#include <tuple>

#include "encoder/sharing/packing.hpp"

namespace lingcp::latcode {
namespace {

/// A flipped bit is tabu for 2 to 4 ticks of the clock. That is enough to keep the next move from undoing
/// this one, and the random part breaks cycles.
constexpr std::uint64_t least_tenure = 2;
constexpr std::uint64_t tenure_spread = 3;

class TabuSearch {
 public:
  TabuSearch(const PackingTask& task, const Packing& packing, std::mt19937_64& random)
      : lambda_(static_cast<int>(task.lambda)),
        movable_(packing.codes.size()),
        count_(movable_ + task.fixed.size()),
        bits_(packing.bits),
        stride_(packing.bits),
        random_(random),
        has_(count_ * stride_),
        tabu_until_(movable_ * stride_),
        overlap_(movable_ * count_),
        weight_(movable_ * count_, 1),
        pressure_(stride_) {
    for (std::size_t code = count_; code-- > 0;) {
      for (const std::uint32_t bit : code < movable_ ? packing.codes[code] : task.fixed[code - movable_]) {
        if (code < movable_) {
          flip(code, bit);
        } else {
          has_[code * stride_ + bit] = 1;
        }
      }
    }
  }

  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// False if the codes are still in conflict after `patience` moves. The last bit must be in no fixed code.
  bool drop_last_bit(std::uint64_t patience) {
    assert(conflicts_ == 0);
    --bits_;
    for (std::size_t code = 0; code < movable_; ++code) {
      if (has_[code * stride_ + bits_] == 0) continue;
      flip(code, bits_);
      flip(code, best_flip(code, Flip::add));
    }
    for (std::uint64_t move = 0; move < patience && conflicts_ > 0; ++move) repair_one();
    return conflicts_ == 0;
  }

  [[nodiscard]] Packing packing() const {
    Packing result{bits_, std::vector<Code>(movable_)};
    for (std::size_t code = 0; code < movable_; ++code) {
      for (std::uint32_t bit = 0; bit < bits_; ++bit) {
        if (has_[code * stride_ + bit] != 0) result.codes[code].push_back(bit);
      }
    }
    return result;
  }

 private:
  enum class Flip { add, remove };

  void repair_one() {
    assert(conflicts_ > 0);
    ++clock_;
    std::size_t code = random_() % movable_;
    const auto in_conflict = [&] {
      const auto row = std::span(overlap_).subspan(code * count_, count_);
      work_ += count_;
      return std::ranges::any_of(row, [this](int shared) { return shared > lambda_; });
    };
    while (!in_conflict()) code = (code + 1) % movable_;

    for (const Flip kind : {Flip::remove, Flip::add}) {
      const std::size_t bit = best_flip(code, kind);
      flip(code, bit);
      tabu_until_[code * stride_ + bit] = clock_ + least_tenure + random_() % tenure_spread;
    }
    for (std::size_t other = 0; other < count_; ++other) {
      if (overlap_[code * count_ + other] <= lambda_) continue;
      ++weight_[code * count_ + other];
      if (other < movable_) ++weight_[other * count_ + code];
    }
  }

  /// The bit whose removal ends the most conflicts, or whose addition causes the fewest.
  std::size_t best_flip(std::size_t code, Flip kind) {
    std::fill_n(pressure_.begin(), bits_, 0);
    const int critical = kind == Flip::remove ? lambda_ + 1 : lambda_;
    for (std::size_t other = 0; other < count_; ++other) {
      if (other == code || overlap_[code * count_ + other] < critical) continue;
      const int weight =
          kind == Flip::remove ? -weight_[code * count_ + other] : weight_[code * count_ + other];
      for (std::size_t bit = 0; bit < bits_; ++bit) pressure_[bit] += weight * has_[other * stride_ + bit];
      work_ += bits_;
    }
    std::size_t best = 0;
    std::pair<bool, int> best_rank{true, INT32_MAX};
    std::size_t bit = random_() % bits_;
    for (std::size_t seen = 0; seen < bits_; ++seen, bit = bit + 1 == bits_ ? 0 : bit + 1) {
      if ((has_[code * stride_ + bit] != 0) != (kind == Flip::remove)) continue;
      const std::pair rank{tabu_until_[code * stride_ + bit] > clock_, pressure_[bit]};
      if (rank < best_rank) std::tie(best, best_rank) = std::pair(bit, rank);
    }
    // There is a bit to add as long as no code is longer than the packing.
    assert(best_rank.second != INT32_MAX);
    work_ += 2 * bits_ + 2 * count_;
    return best;
  }

  void flip(std::size_t code, std::size_t bit) {
    const int change = (has_[code * stride_ + bit] ^= 1U) != 0 ? 1 : -1;
    for (std::size_t other = 0; other < count_; ++other) {
      if (other == code || has_[other * stride_ + bit] == 0) continue;
      int& shared = overlap_[code * count_ + other];
      conflicts_ -= shared > lambda_ ? 1 : 0;
      shared += change;
      conflicts_ += shared > lambda_ ? 1 : 0;
      if (other < movable_) overlap_[other * count_ + code] = shared;
    }
  }

  int lambda_;
  /// The movable codes come first, then the fixed ones.
  std::size_t movable_;
  std::size_t count_;
  std::size_t bits_;
  std::size_t stride_;
  std::mt19937_64& random_;
  /// These two by code and bit; the next two by movable code and code.
  std::vector<std::uint8_t> has_;
  std::vector<std::uint64_t> tabu_until_;
  std::vector<int> overlap_;
  std::vector<int> weight_;
  std::vector<int> pressure_;
  int conflicts_ = 0;
  std::uint64_t clock_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace

std::uint64_t tighten(const PackingTask& task, Packing& packing, std::uint64_t patience,
                      std::mt19937_64& random) {
  // The tables grow with the square of the number of codes.
  constexpr std::size_t most_codes = 1000;
  if (patience == 0 || packing.bits == task.bits || task.sizes.size() + task.fixed.size() > most_codes)
    return 0;
  TabuSearch search(task, packing, random);
  while (packing.bits > task.bits && search.drop_last_bit(patience)) packing = search.packing();
  return search.work();
}

}  // namespace lingcp::latcode
