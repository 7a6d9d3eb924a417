#include "pictures/fragment_layout.hpp"

#include <algorithm>
#include <utility>

#include <lingcp/textio/text.hpp>

namespace lingcp::dominance::detail {
namespace {

constexpr double sibling_gap = 12;
constexpr double generation_gap = 22;

double text_width(std::string_view text, double font_size) {
  return static_cast<double>(textio::display_width(text)) * font_size * metrics::advance_per_size;
}

NodeBox measure_node(const Picture::Node& node) {
  const double name_width = text_width(node.name, metrics::name_font_size);
  if (node.is_hole()) return {{}, 2 * (metrics::hole_radius + name_width) + 2, 2 * metrics::hole_radius};
  double width = name_width;
  for (const std::string& line : node.lines) width = std::max(width, text_width(line, metrics::font_size));
  return {
      {}, width, metrics::name_font_size + 3 + static_cast<double>(node.lines.size()) * metrics::line_height};
}

/// How far a subtree reaches on each level, relative to its root. The deepest level comes first.
struct Reach {
  double left;
  double right;
};
using Contour = std::vector<Reach>;

/// Sets `next` as near to the right of `row` as it may be, takes it into `row`, and returns its offset.
double abut(Contour& row, const Contour& next) {
  double offset = 0;
  auto ours = row.rbegin();
  for (auto theirs = next.rbegin(); ours != row.rend() && theirs != next.rend(); ++ours, ++theirs) {
    offset = std::max(offset, ours->right + sibling_gap - theirs->left);
  }
  Contour merged = next;
  for (Reach& reach : merged) reach = {reach.left + offset, reach.right + offset};
  if (row.size() > merged.size()) {
    merged.insert(merged.begin(), row.begin(), row.end() - static_cast<std::ptrdiff_t>(merged.size()));
  }
  std::transform(row.rbegin(), row.rend(), merged.rbegin(), merged.rbegin(), [](Reach old, Reach added) {
    return Reach{old.left, added.right};
  });
  row = std::move(merged);
  return offset;
}

class TidyTrees {
 public:
  explicit TidyTrees(const Picture& picture)
      : picture_(picture),
        children_(picture.nodes.size()),
        depth_(children_.size()),
        placed_(children_.size()),
        contours_(children_.size()) {
    for (const Picture::Node& node : picture.nodes) layout_.nodes.push_back(measure_node(node));
  }

  FragmentLayout run() && {
    std::vector<bool> is_child(children_.size());
    for (const Picture::Node& node : picture_.nodes) {
      for (const std::size_t child : node.children) is_child[child] = true;
    }
    // The second round takes the labellings that form cycles.
    for (const bool takes_children : {false, true}) {
      for (std::size_t node = 0; node < children_.size(); ++node) {
        if (!placed_[node] && is_child[node] == takes_children) add_fragment(node);
      }
    }
    return std::move(layout_);
  }

 private:
  std::vector<std::size_t> breadth_first(std::size_t root) {
    std::vector<std::size_t> order{root};
    placed_[root] = true;
    for (std::size_t next = 0; next < order.size(); ++next) {
      const std::size_t node = order[next];
      for (const std::size_t child : picture_.nodes[node].children) {
        if (placed_[child]) continue;
        placed_[child] = true;
        depth_[child] = depth_[node] + 1;
        children_[node].push_back(child);
        order.push_back(child);
      }
    }
    return order;
  }

  /// Leaves each child's x relative to `node`.
  void centre_over_children(std::size_t node) {
    Contour& row = contours_[node];
    double last = 0;
    for (const std::size_t child : children_[node]) {
      last = layout_.nodes[child].top.x = abut(row, std::exchange(contours_[child], {}));
    }
    for (const std::size_t child : children_[node]) layout_.nodes[child].top.x -= last / 2;
    for (Reach& reach : row) reach = {reach.left - last / 2, reach.right - last / 2};
    // The edges to the children need room too, beside a taller neighbour.
    const double half_width = std::max(layout_.nodes[node].width, last) / 2;
    row.push_back({-half_width, half_width});
  }

  void add_fragment(std::size_t root) {
    const std::vector<std::size_t> order = breadth_first(root);
    std::for_each(order.rbegin(), order.rend(), [this](std::size_t node) { centre_over_children(node); });
    const double left = std::ranges::min(contours_[root], {}, &Reach::left).left;
    const double right = std::ranges::max(contours_[root], {}, &Reach::right).right;
    layout_.nodes[root].top.x = -(left + right) / 2;

    std::vector<double> level_top(contours_[root].size() + 1, metrics::padding);
    for (const std::size_t node : order) {
      NodeBox& box = layout_.nodes[node];
      box.top.y = level_top[depth_[node]];
      box.fragment = layout_.fragments.size();
      level_top[depth_[node] + 1] = std::max(level_top[depth_[node] + 1], box.bottom().y + generation_gap);
      for (const std::size_t child : children_[node]) layout_.nodes[child].top.x += box.top.x;
    }
    layout_.fragments.push_back(
        {right - left + 2 * metrics::padding, level_top.back() - generation_gap + metrics::padding});
  }

  const Picture& picture_;
  /// A spanning forest: a child of two mothers belongs to the first.
  std::vector<std::vector<std::size_t>> children_;
  std::vector<std::size_t> depth_;
  std::vector<bool> placed_;
  std::vector<Contour> contours_;
  FragmentLayout layout_;
};

}  // namespace

FragmentLayout lay_out_fragments(const Picture& picture) { return TidyTrees(picture).run(); }

}  // namespace lingcp::dominance::detail
