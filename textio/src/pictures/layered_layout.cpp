// A layered drawing of a directed graph, after Sugiyama, Tagawa and Toda (1981), "Methods for visual
// understanding of hierarchical system structures". It has four steps.
//
// 1. Layers. A node goes one layer below its lowest parent.
// 2. Bends. An edge that spans several layers gets a block of no width in each layer between its ends. So all
//    links join neighbouring layers, and the edge has a free lane.
// 3. Order. Starting from a depth-first order, sweeps go down and up in turn, and sort each layer by
//    barycentre: the mean x of a block's neighbours in the layer just visited. A thorough layout also swaps
//    neighbours wherever that removes a crossing (the "transpose" of Gansner et al. 1993), tries several
//    starts, and keeps the order with the fewest crossings.
// 4. Places. With the order fixed, each layer in turn moves as near to its barycentres as the gaps allow.
//
// It departs from the paper in three ways. Cycles are not removed first: step 1 breaks one when it is stuck.
// Blocks have widths and ports. Step 4 is not the priority method, but a least-squares fit for each layer, by
// pooling adjacent violators.

#include <algorithm>
#include <cassert>
#include <functional>
#include <limits>
#include <queue>
#include <utility>

#include <lingcp/textio/pictures/layered_layout.hpp>

namespace lingcp::textio {
namespace {

/// Takes next the node with the fewest parents still to place. That number is 0 unless there is a cycle.
void assign_layers(const LayoutGraph& graph, std::vector<LayeredLayout::Block>& nodes) {
  std::vector<std::vector<std::size_t>> children(nodes.size());
  std::vector<std::size_t> waiting(nodes.size());
  for (const LayoutGraph::Edge& edge : graph.edges) {
    assert(edge.from < nodes.size() && edge.to < nodes.size());
    if (edge.from == edge.to) continue;
    children[edge.from].push_back(edge.to);
    ++waiting[edge.to];
  }
  using Candidate = std::pair<std::size_t, std::size_t>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> agenda;
  for (std::size_t node = 0; node < nodes.size(); ++node) agenda.emplace(waiting[node], node);
  std::vector<bool> is_placed(nodes.size());
  while (!agenda.empty()) {
    const std::size_t node = agenda.top().second;
    agenda.pop();
    if (is_placed[node]) continue;
    is_placed[node] = true;
    for (const std::size_t child : children[node]) {
      if (is_placed[child]) continue;
      agenda.emplace(--waiting[child], child);
      nodes[child].layer = std::max(nodes[child].layer, nodes[node].layer + 1);
    }
  }
}

/// Adds the links and the bends of `edge`, and returns the bends.
std::vector<std::size_t> link_through_layers(const LayoutGraph::Edge& edge,
                                             std::vector<LayeredLayout::Block>& blocks) {
  std::vector<std::size_t> bends;
  if (blocks[edge.from].layer >= blocks[edge.to].layer) return bends;
  std::size_t upper = edge.from;
  double upper_port = edge.from_port;
  const auto descend_to = [&](std::size_t lower, double lower_port) {
    assert(blocks[lower].layer == blocks[upper].layer + 1);
    blocks[upper].down.push_back({lower, upper_port, lower_port});
    blocks[lower].up.push_back({upper, lower_port, upper_port});
    upper = lower;
    upper_port = lower_port;
  };
  for (std::size_t layer = blocks[edge.from].layer + 1; layer < blocks[edge.to].layer; ++layer) {
    bends.push_back(blocks.size());
    blocks.push_back({layer, 0});
    descend_to(bends.back(), 0);
  }
  descend_to(edge.to, edge.to_port);
  return bends;
}

/// Steps 3 and 4, which set the x of each block.
class Arrangement {
 public:
  Arrangement(LayeredLayout& layout, double gap)
      : blocks_(layout.blocks), gap_(gap), rows_(layout.layer_count) {}

  void run(LayoutEffort effort) {
    const bool is_quick = effort == LayoutEffort::quick;
    is_quick ? order_once() : search_for_order();
    for (const Row& row : rows_) pack(row);
    for (int sweep = 0; sweep < (is_quick ? quick_placing_sweeps : thorough_placing_sweeps); ++sweep) {
      for (const Row& row : rows_) draw_towards_neighbours(row);
    }
  }

 private:
  using Block = LayeredLayout::Block;
  using Link = LayeredLayout::Link;
  /// The blocks of one layer, from the left.
  using Row = std::vector<std::size_t>;

  /// Enough to start at every block of a small graph. It bounds the time for a large one.
  static constexpr std::size_t most_starts = 24;
  /// Three down and three up. The sweeps need not converge, so their number is fixed.
  static constexpr int ordering_sweeps = 6;
  /// A sweep carries a pull only one layer upwards, so long edges straighten slowly.
  static constexpr int thorough_placing_sweeps = 200;
  /// Enough to bring blocks near their neighbours, at about the cost of the ordering.
  static constexpr int quick_placing_sweeps = 12;
  /// For a link between two bends of one edge, which should not look like stairs.
  static constexpr double long_edge_weight = 30;

  void order_once() {
    order_depth_first(0);
    // The search takes the last link first. Mirrored, siblings stand in the order of their edges.
    for (Row& row : rows_) {
      std::ranges::reverse(row);
      pack(row);
    }
    for (int sweep = 0; sweep < ordering_sweeps; ++sweep) sort_by_barycentre(sweep % 2 == 0);
    // A sweep upwards can leave a leaf away from its siblings. After one downwards, a tree has no crossing.
    sort_by_barycentre(true);
  }

  void search_for_order() {
    const std::size_t stride = blocks_.size() / most_starts + 1;
    for (std::size_t start = 0; start < blocks_.size() && fewest_crossings_ > 0; start += stride) {
      order_depth_first(start);
      for (int sweep = 0; sweep < ordering_sweeps; ++sweep) {
        for (Row& row : rows_) swap_neighbours(row);
        keep_if_best();
        sort_by_barycentre(sweep % 2 == 0);
      }
    }
    rows_ = best_rows_;
  }

  /// From one end of a chain, this order has no crossing.
  void order_depth_first(std::size_t start) {
    for (Row& row : rows_) row.clear();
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
      x += blocks_[block].width + gap_;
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
    wanted.reserve(row.size());
    for (const std::size_t block : row) wanted.push_back(barycentre(blocks_[block], true, true));
    pack(row);
    std::vector<Pool> pools;
    pools.reserve(row.size());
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
  double gap_;
  std::vector<Row> rows_;
  std::vector<Row> best_rows_;
  std::size_t fewest_crossings_ = std::numeric_limits<std::size_t>::max();
};

void align_left(LayeredLayout& layout) {
  double left = std::numeric_limits<double>::max();
  for (const LayeredLayout::Block& block : layout.blocks) left = std::min(left, block.x - block.width / 2);
  for (LayeredLayout::Block& block : layout.blocks) {
    block.x -= left;
    layout.width = std::max(layout.width, block.x + block.width / 2);
  }
}

}  // namespace

LayeredLayout lay_out_in_layers(const LayoutGraph& graph, double gap, LayoutEffort effort) {
  LayeredLayout layout;
  if (graph.widths.empty()) return layout;
  for (const double width : graph.widths) layout.blocks.push_back({0, width});
  assign_layers(graph, layout.blocks);
  layout.layer_count = std::ranges::max_element(layout.blocks, {}, &LayeredLayout::Block::layer)->layer + 1;
  for (const LayoutGraph::Edge& edge : graph.edges)
    layout.bends.push_back(link_through_layers(edge, layout.blocks));
  Arrangement(layout, gap).run(effort);
  align_left(layout);
  return layout;
}

}  // namespace lingcp::textio
