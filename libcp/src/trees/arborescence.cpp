// The heaviest tree over weighted arcs, which bounds the search for the best parse.
//
// For any shape this is the algorithm of Chu and Liu (1965) and Edmonds (1967), in the order of Tarjan
// (1977): follow each node's best arc until the path meets itself, contract that cycle into one node, and go
// on from there. It departs from them in allowing only one root: an arc from the top is a last resort,
// whatever it weighs. The matrix is dense, so rows replace Tarjan's heaps. For projective trees it is
// Eisner's (1996) chart of half trees.

#include <algorithm>
#include <cassert>
#include <numeric>

#include <lingcp/cp/arborescence.hpp>

namespace lingcp::cp {
namespace {

using Heads = std::optional<std::vector<std::size_t>>;

/// Each node takes its best arc, and a cycle becomes a node of its own. An arc from the top is taken only
/// where there is no other, which makes as few roots as can be.
class Contraction {
 public:
  explicit Contraction(const ArcWeights& weights) : top_(weights.nodes()) {
    for (std::size_t node = 0; node < top_; ++node) {
      Group& group = groups_.emplace_back();
      for (std::size_t head = 0; head <= top_; ++head) group.incoming.push_back({weights(node, head), node});
      group_of_.push_back(node);
    }
  }

  Heads heads() && {
    for (std::size_t node = 0; node < top_; ++node) {
      if (!follow_heads(group_of_[node])) return std::nullopt;
    }
    std::vector<std::size_t> heads(top_);
    std::vector<bool> is_entered(groups_.size());
    for (std::size_t group = groups_.size(); group-- > 0;) {
      if (is_entered[group]) continue;
      const std::size_t head = groups_[group].head;
      const std::size_t node = groups_[group].incoming[head].node;
      heads[node] = head;
      for (std::size_t inner = node; inner != group; inner = groups_[inner].parent) is_entered[inner] = true;
    }
    return std::ranges::count(heads, top_) == 1 ? Heads(heads) : std::nullopt;
  }

 private:
  struct Arc {
    std::int64_t weight = ArcWeights::no_arc;
    std::size_t node = 0;
  };
  struct Group {
    /// By head: the best arc to any of its nodes, less the arc that it would replace.
    std::vector<Arc> incoming;
    std::size_t head = 0;
    std::size_t parent = 0;
    bool is_visited = false;
  };

  bool follow_heads(std::size_t group) {
    std::vector<std::size_t> path;
    while (!groups_[group].is_visited) {
      groups_[group].is_visited = true;
      path.push_back(group);
      const std::size_t head = groups_[group].head = best_head(group);
      if (groups_[group].incoming[head].weight == ArcWeights::no_arc) return false;
      if (head == top_) break;
      group = group_of_[head];
      if (const auto cycle = std::ranges::find(path, group); cycle != path.end()) {
        group = contract({cycle, path.end()});
        path.erase(cycle, path.end());
      }
    }
    return true;
  }

  [[nodiscard]] std::size_t best_head(std::size_t group) const {
    std::size_t best = top_;
    std::int64_t weight = ArcWeights::no_arc;
    for (std::size_t head = 0; head < top_; ++head) {
      if (group_of_[head] == group || groups_[group].incoming[head].weight <= weight) continue;
      best = head;
      weight = groups_[group].incoming[head].weight;
    }
    return best;
  }

  std::size_t contract(std::span<const std::size_t> cycle) {
    const std::size_t number = groups_.size();
    Group whole{std::vector<Arc>(top_ + 1)};
    for (const std::size_t member : cycle) {
      Group& part = groups_[member];
      part.parent = number;
      for (std::size_t head = 0; head <= top_; ++head) {
        if (part.incoming[head].weight == ArcWeights::no_arc) continue;
        const std::int64_t gain = part.incoming[head].weight - part.incoming[part.head].weight;
        if (gain > whole.incoming[head].weight) whole.incoming[head] = {gain, part.incoming[head].node};
      }
      std::ranges::replace(group_of_, member, number);
    }
    groups_.push_back(std::move(whole));
    return number;
  }

  std::size_t top_;
  std::vector<Group> groups_;
  std::vector<std::size_t> group_of_;
};

/// The best half trees over each interval. A table has the head as its row and the far end as its column.
class EisnerChart {
 public:
  explicit EisnerChart(const ArcWeights& weights)
      : weights_(weights),
        size_(weights.nodes()),
        complete_(size_ * size_),
        by_end_(size_ * size_),
        open_(size_ * size_) {
    for (std::size_t width = 1; width < size_; ++width) {
      for (std::size_t left = 0, right = width; right < size_; ++left, ++right) {
        const std::int64_t halves = best_halves(left, right).weight;
        open_[left * size_ + right] = with_arc(halves, right, left);
        open_[right * size_ + left] = with_arc(halves, left, right);
        by_end_[right * size_ + left] = complete_[left * size_ + right] = best_last(left, right).weight;
        by_end_[left * size_ + right] = complete_[right * size_ + left] = best_last(right, left).weight;
      }
    }
  }

  [[nodiscard]] Heads heads() const {
    Split root;
    for (std::size_t node = 0; node < size_; ++node)
      root.offer(with_arc(complete_[node * size_] + complete_[node * size_ + size_ - 1], node, size_), node);
    if (root.weight == impossible) return std::nullopt;
    std::vector<std::size_t> heads(size_, size_);
    std::vector<std::pair<std::size_t, std::size_t>> halves{{root.at, 0}, {root.at, size_ - 1}};
    while (!halves.empty()) {
      const auto [head, end] = halves.back();
      halves.pop_back();
      if (head == end) continue;
      const std::size_t dependent = best_last(head, end).at;
      heads[dependent] = head;
      const auto [left, right] = std::minmax(head, dependent);
      const std::size_t border = best_halves(left, right).at;
      halves.insert(halves.end(), {{dependent, end}, {left, border}, {right, border + 1}});
    }
    return heads;
  }

 private:
  /// Two of these add up without overflow, and one with any tree's weight stays below `least_possible`.
  static constexpr std::int64_t impossible = -(std::int64_t{1} << 62U);
  static constexpr std::int64_t least_possible = impossible / 2;

  struct Split {
    std::int64_t weight = impossible;
    std::size_t at = 0;
    void offer(std::int64_t other, std::size_t place) {
      if (other > weight && other > least_possible) *this = {other, place};
    }
  };

  [[nodiscard]] std::int64_t with_arc(std::int64_t rest, std::size_t node, std::size_t head) const {
    return rest <= least_possible || weights_(node, head) == ArcWeights::no_arc ? impossible
                                                                                : rest + weights_(node, head);
  }
  [[nodiscard]] Split best_halves(std::size_t left, std::size_t right) const {
    Split best;
    for (std::size_t border = left; border < right; ++border)
      best.offer(complete_[left * size_ + border] + complete_[right * size_ + border + 1], border);
    return best;
  }
  /// The head's outermost dependent.
  [[nodiscard]] Split best_last(std::size_t head, std::size_t end) const {
    Split best;
    for (std::size_t last = std::min(head + 1, end); last <= (head < end ? end : head - 1); ++last)
      best.offer(open_[head * size_ + last] + by_end_[end * size_ + last], last);
    return best;
  }

  const ArcWeights& weights_;
  std::size_t size_;
  std::vector<std::int64_t> complete_;
  /// `complete_` transposed, so that the inner loops read rows.
  std::vector<std::int64_t> by_end_;
  /// Those whose far end is a dependent of the head, and may take more dependents beyond it.
  std::vector<std::int64_t> open_;
};

}  // namespace

std::optional<Arborescence> best_arborescence(const ArcWeights& weights, TreeShape shape) {
  Heads heads = shape == TreeShape::any ? Contraction(weights).heads() : EisnerChart(weights).heads();
  if (!heads) return std::nullopt;
  Arborescence best{std::move(*heads)};
  assert(std::ranges::count(best.heads, weights.nodes()) == 1);
  for (std::size_t node = 0; node < weights.nodes(); ++node) {
    assert(weights(node, best.heads[node]) != ArcWeights::no_arc);
    best.weight += weights(node, best.heads[node]);
  }
  return best;
}

}  // namespace lingcp::cp
