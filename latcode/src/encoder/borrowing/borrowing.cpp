// The sweeps over a block's satellites; borrowing.hpp explains why they can borrow. A sweep encodes the block
// from nothing, placing the satellites of higher layers first, since they hold the hosts of lower ones. As in
// squeaky wheel optimisation, each satellite is blamed for the share of its needs that it could not borrow,
// and within a layer the next sweep takes the most blamed first.

#include "encoder/borrowing/borrowing.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <utility>

#include "encoder/borrowing/satellite_placer.hpp"

namespace lingcp::latcode {
namespace {

/// A host in a satellite makes its guests drop bits too. Four layers take 25 bits more off the ERG of 2025
/// than one, and twenty add 125.
constexpr unsigned most_layers = 4;

/// Places the satellites of some layers again and again, in an order that learns from their costs.
class Sweeper {
 public:
  Sweeper(const BorrowingTask& task, unsigned layers)
      : task_(task),
        satellites_(find_satellites(task.component, task.block, layers)),
        order_(satellites_.size()),
        blame_(satellites_.size()) {
    std::iota(order_.rbegin(), order_.rend(), 0U);
  }

  [[nodiscard]] bool has_satellites() const { return !satellites_.empty(); }

  /// False if the meter stops it.
  bool sweep(std::mt19937_64& random, const WorkMeter& spend) {
    BlockCodes codes(task_.block, satellites_, task_.lambda, task_.needs);
    SatellitePlacer placer(codes, task_.block.nodes.size(), random);
    std::uint64_t spent = 0;
    for (const std::size_t index : order_) {
      blame_[index] += share_of_needs(placer.place(satellites_[index]), satellites_[index]);
      const std::uint64_t work = codes.work() + placer.work();
      if (!spend(work - std::exchange(spent, work))) return false;
    }
    std::ranges::stable_sort(order_, std::greater{}, [this](std::size_t index) {
      return std::pair(satellites_[index].layer, blame_[index]);
    });
    if (!best_ || codes.bits() < best_->bits) keep(codes);
    return true;
  }

  std::optional<Borrowing>& best() { return best_; }

 private:
  /// In thousandths, so that every machine takes the same steps.
  [[nodiscard]] std::size_t share_of_needs(std::size_t added, const Satellite& satellite) const {
    std::size_t needs = 0;
    for (const std::uint32_t node : satellite.nodes) needs += task_.needs[node];
    constexpr std::size_t whole = 1000;
    return whole * added / std::max<std::size_t>(needs, 1);
  }

  void keep(const BlockCodes& codes) {
    best_ = {codes.bits(), {}};
    for (std::uint32_t node = 0; node < task_.block.nodes.size(); ++node)
      best_->seeds.push_back(codes.seed_of(node));
  }

  const BorrowingTask& task_;
  std::vector<Satellite> satellites_;
  std::vector<std::size_t> order_;
  std::vector<std::size_t> blame_;
  std::optional<Borrowing> best_;
};

}  // namespace

// The first sweep takes one layer and the second all. The others go on with whichever did better.
std::optional<Borrowing> borrow_bits(const BorrowingTask& task, unsigned sweeps, std::uint64_t seed,
                                     const WorkMeter& spend) {
  std::mt19937_64 random(seed);
  Sweeper shallow(task, 1);
  if (!shallow.has_satellites() || !shallow.sweep(random, spend) || sweeps < 2)
    return std::move(shallow.best());
  Sweeper deep(task, most_layers);
  if (!deep.sweep(random, spend)) return std::move(shallow.best());
  Sweeper& better = deep.best()->bits < shallow.best()->bits ? deep : shallow;
  for (unsigned done = 2; done < sweeps && better.sweep(random, spend);) ++done;
  return std::move(better.best());
}

}  // namespace lingcp::latcode
