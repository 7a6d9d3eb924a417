#include "pictures/page_layout.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "pictures/layers.hpp"

namespace lingcp::dominance::detail {
namespace {

constexpr double page_margin = 8;
constexpr double least_layer_gap = 36;
constexpr double greatest_layer_gap = 120;
/// Layers move apart so that their flattest edge falls by this much for each pixel that it runs.
constexpr double least_slope = 0.2;

class PageLayout {
 public:
  explicit PageLayout(const Picture& picture) : picture_(picture), trees_(lay_out_fragments(picture)) {}

  Page run() && {
    for (const FragmentBox& fragment : trees_.fragments) blocks().push_back({0, fragment.width});
    if (blocks().empty()) return {2 * page_margin, 2 * page_margin, {}, {}};
    assign_layers();
    std::vector<std::vector<std::size_t>> waypoints;
    for (const Picture::Edge& edge : picture_.dominances) waypoints.push_back(link(edge));
    arrange(layers_);
    fit_width();
    stack_layers();
    for (NodeBox box : trees_.nodes) {
      const Layers::Block& block = blocks()[box.fragment];
      box.top = {box.top.x + block.x, box.top.y + bands_[block.layer].top};
      page_.nodes.push_back(box);
    }
    for (std::size_t edge = 0; edge < waypoints.size(); ++edge) {
      page_.routes.push_back(route(picture_.dominances[edge], waypoints[edge]));
    }
    return std::move(page_);
  }

 private:
  struct Band {
    double top = 0;
    double height = 0;
    double gap_below = least_layer_gap;
  };

  std::vector<Layers::Block>& blocks() { return layers_.blocks; }
  std::size_t& layer_of(std::size_t node) { return blocks()[trees_.nodes[node].fragment].layer; }

  /// By longest path from the top. On a cycle, the fragment with the fewest edges from above goes first.
  void assign_layers() {
    constexpr std::size_t done = std::numeric_limits<std::size_t>::max();
    std::vector<std::vector<std::size_t>> below(blocks().size());
    std::vector<std::size_t> waiting(blocks().size());
    for (const Picture::Edge& edge : picture_.dominances) {
      const std::size_t upper = trees_.nodes[edge.from].fragment;
      const std::size_t lower = trees_.nodes[edge.to].fragment;
      if (upper == lower) continue;
      below[upper].push_back(lower);
      ++waiting[lower];
    }
    for (std::size_t step = 0; step < waiting.size(); ++step) {
      const auto upper = static_cast<std::size_t>(std::ranges::min_element(waiting) - waiting.begin());
      waiting[upper] = done;
      for (const std::size_t lower : below[upper]) {
        if (waiting[lower] == done) continue;
        --waiting[lower];
        blocks()[lower].layer = std::max(blocks()[lower].layer, blocks()[upper].layer + 1);
      }
    }
  }

  /// Returns the empty blocks that keep a way free for the edge through the layers that it passes.
  std::vector<std::size_t> link(const Picture::Edge& edge) {
    std::vector<std::size_t> waypoints;
    if (layer_of(edge.from) >= layer_of(edge.to)) return waypoints;
    std::size_t upper = trees_.nodes[edge.from].fragment;
    double upper_port = trees_.nodes[edge.from].top.x;
    const auto descend_to = [&](std::size_t lower, double lower_port) {
      blocks()[upper].down.push_back({lower, upper_port, lower_port});
      blocks()[lower].up.push_back({upper, lower_port, upper_port});
      upper = lower;
      upper_port = lower_port;
    };
    for (std::size_t layer = layer_of(edge.from) + 1; layer < layer_of(edge.to); ++layer) {
      waypoints.push_back(blocks().size());
      blocks().push_back({layer, 0});
      descend_to(waypoints.back(), 0);
    }
    descend_to(trees_.nodes[edge.to].fragment, trees_.nodes[edge.to].top.x);
    return waypoints;
  }

  void fit_width() {
    double left = std::numeric_limits<double>::max();
    for (const Layers::Block& block : blocks()) left = std::min(left, block.x - block.width / 2);
    for (Layers::Block& block : blocks()) {
      block.x += page_margin - left;
      page_.width = std::max(page_.width, block.x + block.width / 2 + page_margin);
    }
  }

  void stack_layers() {
    bands_.resize(std::ranges::max(blocks(), {}, &Layers::Block::layer).layer + 1);
    for (std::size_t position = 0; position < blocks().size(); ++position) {
      const Layers::Block& block = blocks()[position];
      Band& band = bands_[block.layer];
      if (position < trees_.fragments.size())
        band.height = std::max(band.height, trees_.fragments[position].height);
      for (const Layers::Link& link : block.down) {
        const double run =
            std::abs(block.x + link.own_port - blocks()[link.neighbour].x - link.neighbour_port);
        band.gap_below = std::clamp(run * least_slope, band.gap_below, greatest_layer_gap);
      }
    }
    double top = page_margin;
    for (Band& band : bands_) {
      band.top = top;
      top += band.height + band.gap_below;
    }
    page_.height = bands_.back().top + bands_.back().height + page_margin;
  }

  [[nodiscard]] double floor_of(std::size_t layer) const {
    return bands_[layer].top + bands_[layer].height - metrics::padding;
  }

  /// Upright within a layer and slanted between two, so that it runs through no other fragment.
  std::vector<Point> route(const Picture::Edge& edge, const std::vector<std::size_t>& waypoints) {
    std::vector<Point> points{page_.nodes[edge.from].bottom()};
    const double floor = floor_of(layer_of(edge.from));
    if (layer_of(edge.from) < layer_of(edge.to) && points[0].y + 1 < floor)
      points.push_back({points[0].x, floor});
    for (const std::size_t waypoint : waypoints) {
      const Layers::Block& block = blocks()[waypoint];
      points.push_back({block.x, bands_[block.layer].top + metrics::padding});
      points.push_back({block.x, floor_of(block.layer)});
    }
    points.push_back(page_.nodes[edge.to].top);
    return points;
  }

  const Picture& picture_;
  FragmentLayout trees_;
  /// The fragments come first, in their order.
  Layers layers_;
  std::vector<Band> bands_;
  Page page_;
};

}  // namespace

Page lay_out_page(const Picture& picture) { return PageLayout(picture).run(); }

}  // namespace lingcp::dominance::detail
