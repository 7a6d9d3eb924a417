#include <algorithm>
#include <random>

#include <catch2/catch.hpp>

#include <lingcp/textio/pictures/layered_layout.hpp>
#include <lingcp/textio/pictures/svg_canvas.hpp>

#include "support/support.hpp"

namespace {

using Catch::Contains;
using lingcp::textio::LayeredLayout;
using lingcp::textio::LayoutEffort;
using lingcp::textio::LayoutGraph;
using lingcp::textio::SvgCanvas;

constexpr double block_gap = 10;

LayoutGraph random_graph(std::mt19937& random, std::size_t nodes, bool is_acyclic) {
  LayoutGraph graph;
  for (std::size_t node = 0; node < nodes; ++node)
    graph.widths.push_back(static_cast<double>(1 + random() % 50));
  for (std::size_t edge = random() % (2 * nodes); edge > 0; --edge) {
    const std::size_t from = random() % nodes;
    const std::size_t to = random() % nodes;
    if (from < to || !is_acyclic) graph.edges.push_back({from, to});
  }
  return graph;
}

bool has_room_for_all(const LayeredLayout& layout) {
  constexpr double rounding = 1e-6;
  for (const auto& one : layout.blocks) {
    if (one.x - one.width / 2 < -rounding || one.x + one.width / 2 > layout.width + rounding) return false;
    for (const auto& other : layout.blocks) {
      const double distance = std::abs(one.x - other.x) - (one.width + other.width) / 2;
      if (&one != &other && one.layer == other.layer && distance < block_gap - rounding) return false;
    }
  }
  return true;
}

bool passes_each_layer(const LayoutGraph& graph, const LayeredLayout& layout, std::size_t edge) {
  std::size_t layer = layout.blocks[graph.edges[edge].from].layer;
  for (const std::size_t bend : layout.bends[edge]) {
    if (layout.blocks[bend].layer != ++layer) return false;
  }
  return layout.blocks[graph.edges[edge].to].layer == layer + 1;
}

bool has_crossing(const LayoutGraph& graph, const LayeredLayout& layout) {
  const auto& blocks = layout.blocks;
  for (const auto& one : graph.edges) {
    for (const auto& other : graph.edges) {
      const double above = blocks[one.from].x - blocks[other.from].x;
      const double below = blocks[one.to].x - blocks[other.to].x;
      if (blocks[one.from].layer == blocks[other.from].layer && above * below < 0) return true;
    }
  }
  return false;
}

TEST_CASE("a canvas makes well-formed XML, in which text stays text") {
  const std::string text = "\"<b>&\\'ä";
  SvgCanvas part;
  part.text({1, 2}, text, R"(fill="red")");
  part.circle({1, 2}, 3);
  SvgCanvas canvas;
  canvas.define_arrowhead("red");
  canvas.group(part, R"(stroke="blue")");
  canvas.place(part.document({5, 5}), {0, 5});
  const auto parsed = lingcp::test::run({"python3", "-c",
                                         "import sys, xml.etree.ElementTree as t; "
                                         "print(*''.join(t.parse(sys.stdin).getroot().itertext()).split())"},
                                        canvas.document({10, 10}).text);
  CHECK(parsed.out == text + ' ' + text + '\n');
}

TEST_CASE("a canvas writes lengths to a tenth of a pixel, and its size in whole pixels") {
  SvgCanvas canvas;
  canvas.line({0.26, -0.04}, {-1.5, 12345678.96});
  canvas.path({{'M', {{1, 2}}}, {'Q', {{3, 4}, {5, -6}}}, {'Z'}});
  canvas.polyline(std::vector<lingcp::textio::Point>{{1, 2}, {3, 4}});
  canvas.text({}, "");
  const auto [size, text] = canvas.document({10.2, 20});
  CHECK(size.width == 11);
  CHECK(size.height == 20);
  CHECK_THAT(text, Contains(R"(width="11" height="20" viewBox="0 0 11 20")"));
  CHECK_THAT(text, Contains(R"(<line x1="0.3" y1="0" x2="-1.5" y2="12345679"/>)"));
  CHECK_THAT(text,
             Contains(R"(d="M1 2Q3 4 5 -6Z")") && Contains(R"(points="1,2 3,4")") && !Contains("<text"));
}

TEST_CASE("blocks keep their distance, and without a cycle each edge passes down through the layers") {
  const LayoutEffort effort = GENERATE(LayoutEffort::quick, LayoutEffort::thorough);
  CHECK(lay_out_in_layers({}, block_gap, effort).layer_count == 0);
  std::mt19937 random(16);
  for (std::size_t round = 0; round < 200; ++round) {
    const bool is_acyclic = round % 2 == 0;
    const LayoutGraph graph = random_graph(random, 1 + round % 13, is_acyclic);
    const LayeredLayout layout = lay_out_in_layers(graph, block_gap, effort);
    INFO("round " << round);
    CHECK(has_room_for_all(layout));
    for (std::size_t edge = 0; is_acyclic && edge < graph.edges.size(); ++edge)
      CHECK(passes_each_layer(graph, layout, edge));
  }
}

TEST_CASE("a tree is laid out without a crossing") {
  const LayoutEffort effort = GENERATE(LayoutEffort::quick, LayoutEffort::thorough);
  std::mt19937 random(17);
  for (std::size_t nodes = 1; nodes < 40; ++nodes) {
    LayoutGraph tree{.widths = std::vector(nodes, 20.0)};
    for (std::size_t node = 1; node < nodes; ++node) tree.edges.push_back({random() % node, node});
    CHECK_FALSE(has_crossing(tree, lay_out_in_layers(tree, block_gap, effort)));
  }
}

TEST_CASE("children stand under the ports of their edges") {
  const LayoutGraph graph{{100, 10, 10}, {{0, 1, 40, 0}, {0, 2, -40, 0}}};
  const auto blocks = lay_out_in_layers(graph, block_gap, LayoutEffort::thorough).blocks;
  CHECK(blocks[1].x == Approx(90));
  CHECK(blocks[2].x == Approx(10));
}

TEST_CASE("a quick layout keeps siblings in the order of their edges") {
  const LayoutGraph graph{{10, 10, 10, 10}, {{0, 1}, {0, 2}, {0, 3}}};
  const auto blocks = lay_out_in_layers(graph, block_gap, LayoutEffort::quick).blocks;
  CHECK(blocks[1].x < blocks[2].x);
  CHECK(blocks[2].x < blocks[3].x);
}

TEST_CASE("a cycle loses one edge") {
  const LayoutGraph cycle{{10, 10, 10}, {{0, 1}, {1, 2}, {2, 0}}};
  const LayeredLayout layout = lay_out_in_layers(cycle, block_gap, LayoutEffort::quick);
  CHECK(layout.layer_count == 3);
  CHECK(layout.blocks.size() == 3);
  CHECK(layout.blocks[2].down.empty());
}

}  // namespace
