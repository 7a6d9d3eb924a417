#include "pictures/page_layout.hpp"

#include <algorithm>
#include <cmath>

#include <lingcp/textio/pictures/layered_layout.hpp>

namespace lingcp::dominance::detail {
namespace {

constexpr double page_margin = 8;
constexpr double fragment_gap = 10;
constexpr double least_layer_gap = 36;
constexpr double greatest_layer_gap = 120;
/// Layers move apart so that their flattest edge falls by this much for each pixel that it runs.
constexpr double least_slope = 0.2;

/// Each fragment is one node, and a dominance edge meets it where the edge's own node lies.
textio::LayoutGraph graph_of_fragments(const Picture& picture, const FragmentLayout& trees) {
  textio::LayoutGraph graph;
  for (const textio::Size fragment : trees.fragments) graph.widths.push_back(fragment.width);
  for (const Picture::Edge& edge : picture.dominances) {
    const NodeBox& from = trees.nodes[edge.from];
    const NodeBox& to = trees.nodes[edge.to];
    graph.edges.push_back({from.fragment, to.fragment, from.top.x, to.top.x});
  }
  return graph;
}

class PageLayout {
 public:
  explicit PageLayout(const Picture& picture)
      : picture_(picture),
        trees_(lay_out_fragments(picture)),
        layers_(lay_out_in_layers(graph_of_fragments(picture, trees_), fragment_gap,
                                  textio::LayoutEffort::thorough)) {}

  Page run() && {
    if (blocks().empty()) return {2 * page_margin, 2 * page_margin, {}, {}};
    page_.width = layers_.width + 2 * page_margin;
    for (Block& block : blocks()) block.x += page_margin;
    stack_layers();
    for (NodeBox box : trees_.nodes) {
      const Block& block = blocks()[box.fragment];
      box.top = {box.top.x + block.x, box.top.y + bands_[block.layer].top};
      page_.nodes.push_back(box);
    }
    for (std::size_t edge = 0; edge < layers_.bends.size(); ++edge) {
      page_.routes.push_back(route(picture_.dominances[edge], layers_.bends[edge]));
    }
    return std::move(page_);
  }

 private:
  using Block = textio::LayeredLayout::Block;

  /// The strip of the page that one layer takes.
  struct Band {
    double top = 0;
    double height = 0;
    double gap_below = least_layer_gap;
  };

  std::vector<Block>& blocks() { return layers_.blocks; }
  std::size_t layer_of(std::size_t node) { return blocks()[trees_.nodes[node].fragment].layer; }

  void stack_layers() {
    bands_.resize(layers_.layer_count);
    for (std::size_t position = 0; position < blocks().size(); ++position) {
      const Block& block = blocks()[position];
      Band& band = bands_[block.layer];
      if (position < trees_.fragments.size())
        band.height = std::max(band.height, trees_.fragments[position].height);
      for (const textio::LayeredLayout::Link& link : block.down) {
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
  std::vector<Point> route(const Picture::Edge& edge, const std::vector<std::size_t>& bends) {
    std::vector<Point> points{page_.nodes[edge.from].bottom()};
    const double floor = floor_of(layer_of(edge.from));
    if (layer_of(edge.from) < layer_of(edge.to) && points[0].y + 1 < floor)
      points.push_back({points[0].x, floor});
    for (const std::size_t bend : bends) {
      const Block& block = blocks()[bend];
      points.push_back({block.x, bands_[block.layer].top + metrics::padding});
      points.push_back({block.x, floor_of(block.layer)});
    }
    points.push_back(page_.nodes[edge.to].top);
    return points;
  }

  const Picture& picture_;
  FragmentLayout trees_;
  textio::LayeredLayout layers_;
  std::vector<Band> bands_;
  Page page_;
};

}  // namespace

Page lay_out_page(const Picture& picture) { return PageLayout(picture).run(); }

}  // namespace lingcp::dominance::detail
