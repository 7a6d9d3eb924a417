#include "pictures/layers.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace lingcp::dominance::detail {
namespace {

using Block = Layers::Block;
using Link = Layers::Link;
using Row = std::vector<std::size_t>;

constexpr double block_gap = 10;
constexpr std::size_t most_attempts = 24;
constexpr int ordering_sweeps = 6;
constexpr int placing_sweeps = 200;
/// For a link between two blocks of no width, which are bends of one edge: it should not look like stairs.
constexpr double long_edge_weight = 30;

class Arrangement {
 public:
  explicit Arrangement(std::vector<Block>& blocks) : blocks_(blocks) {}

  void run() {
    const std::size_t stride = blocks_.size() / most_attempts + 1;
    for (std::size_t start = 0; start < blocks_.size() && fewest_crossings_ > 0; start += stride) {
      order_depth_first(start);
      for (int sweep = 0; sweep < ordering_sweeps; ++sweep) {
        for (Row& row : rows_) swap_neighbours(row);
        keep_if_best();
        sort_by_barycentre(sweep % 2 == 0);
      }
    }
    for (const Row& row : best_rows_) pack(row);
    for (int sweep = 0; sweep < placing_sweeps; ++sweep) {
      for (const Row& row : best_rows_) draw_towards_neighbours(row);
    }
  }

 private:
  /// From one end of a chain, this order has no crossing.
  void order_depth_first(std::size_t start) {
    rows_.assign(std::ranges::max(blocks_, {}, &Block::layer).layer + 1, {});
    std::vector<bool> seen(blocks_.size());
    Row agenda;
    for (std::size_t block = blocks_.size(); block-- > 0;) agenda.push_back(block);
    for (agenda.push_back(start); !agenda.empty();) {
      const std::size_t block = agenda.back();
      agenda.pop_back();
      if (seen[block]) continue;
      seen[block] = true;
      rows_[blocks_[block].layer].push_back(block);
      for (const Link& link : blocks_[block].up) agenda.push_back(link.neighbour);
      for (const Link& link : blocks_[block].down) agenda.push_back(link.neighbour);
    }
    for (const Row& row : rows_) pack(row);
  }

  /// Side by side, centred on 0.
  void pack(const Row& row) {
    double x = 0;
    for (const std::size_t block : row) {
      blocks_[block].x = x + blocks_[block].width / 2;
      x += blocks_[block].width + block_gap;
    }
    for (const std::size_t block : row) blocks_[block].x -= x / 2;
  }

  [[nodiscard]] double far_end(const Link& link) const {
    return blocks_[link.neighbour].x + link.neighbour_port;
  }

  /// The x at which the block's links are upright on average.
  [[nodiscard]] double barycentre(const Block& block, bool upwards, bool downwards) const {
    double sum = 0;
    double links = 0;
    const auto add = [&](const Link& link) {
      const double weight = block.width == 0 && blocks_[link.neighbour].width == 0 ? long_edge_weight : 1;
      sum += weight * (far_end(link) - link.own_port);
      links += weight;
    };
    if (upwards) std::ranges::for_each(block.up, add);
    if (downwards) std::ranges::for_each(block.down, add);
    return links == 0 ? block.x : sum / links;
  }

  void sort_by_barycentre(bool from_the_top) {
    for (std::size_t step = 0; step < rows_.size(); ++step) {
      Row& row = rows_[from_the_top ? step : rows_.size() - 1 - step];
      for (const std::size_t block : row)
        blocks_[block].x = barycentre(blocks_[block], from_the_top, !from_the_top);
      std::ranges::stable_sort(row, {}, [this](std::size_t block) { return blocks_[block].x; });
      pack(row);
    }
  }

  [[nodiscard]] std::size_t crossings(const std::vector<Link>& left, const std::vector<Link>& right) const {
    std::size_t count = 0;
    for (const Link& ours : left) {
      for (const Link& theirs : right) count += far_end(ours) > far_end(theirs) ? 1U : 0U;
    }
    return count;
  }
  [[nodiscard]] std::size_t crossings(std::size_t left, std::size_t right) const {
    return crossings(blocks_[left].up, blocks_[right].up) +
           crossings(blocks_[left].down, blocks_[right].down);
  }

  /// Each swap removes a crossing, so this ends.
  void swap_neighbours(Row& row) {
    for (bool swapped = true; std::exchange(swapped, false);) {
      for (std::size_t i = 1; i < row.size(); ++i) {
        if (crossings(row[i], row[i - 1]) >= crossings(row[i - 1], row[i])) continue;
        std::swap(row[i], row[i - 1]);
        swapped = true;
      }
    }
    pack(row);
  }

  void keep_if_best() {
    std::size_t count = 0;
    for (const Row& row : rows_) {
      for (std::size_t right = 0; right < row.size(); ++right) {
        for (std::size_t left = 0; left < right; ++left) count += crossings(row[left], row[right]);
      }
    }
    if (count >= fewest_crossings_) return;
    fewest_crossings_ = count;
    best_rows_ = rows_;
  }

  /// The least-squares places that keep the order: blocks that would overlap are pooled and move as one.
  void draw_towards_neighbours(const Row& row) {
    struct Pool {
      double shift_sum;
      std::size_t size;
      [[nodiscard]] double shift() const { return shift_sum / static_cast<double>(size); }
    };
    std::vector<double> wanted;
    for (const std::size_t block : row) wanted.push_back(barycentre(blocks_[block], true, true));
    pack(row);
    std::vector<Pool> pools;
    for (std::size_t i = 0; i < row.size(); ++i) {
      Pool pool{wanted[i] - blocks_[row[i]].x, 1};
      for (; !pools.empty() && pools.back().shift() > pool.shift(); pools.pop_back()) {
        pool = {pool.shift_sum + pools.back().shift_sum, pool.size + pools.back().size};
      }
      pools.push_back(pool);
    }
    auto block = row.begin();
    for (const Pool& pool : pools) {
      for (std::size_t i = 0; i < pool.size; ++i) blocks_[*block++].x += pool.shift();
    }
  }

  std::vector<Block>& blocks_;
  std::vector<Row> rows_;
  std::vector<Row> best_rows_;
  std::size_t fewest_crossings_ = std::numeric_limits<std::size_t>::max();
};

}  // namespace

void arrange(Layers& layers) { Arrangement(layers.blocks).run(); }

}  // namespace lingcp::dominance::detail
