#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace lingcp::dominance {

/// A variable of one `Constraint`. They are numbered from 0 in the order of their making.
enum class NodeId : std::uint32_t {};
constexpr std::size_t index_of(NodeId node) { return static_cast<std::size_t>(node); }

/// A set of the four ways in which two nodes of a tree can stand to each other. `above` and `below` are
/// strict.
enum class Relations : std::uint8_t { none = 0, equal = 1, above = 2, below = 4, disjoint = 8, any = 15 };

constexpr Relations operator|(Relations a, Relations b) {
  return static_cast<Relations>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}
constexpr Relations operator&(Relations a, Relations b) {
  return static_cast<Relations>(static_cast<unsigned>(a) & static_cast<unsigned>(b));
}
constexpr Relations operator~(Relations a) {
  return static_cast<Relations>(~static_cast<unsigned>(a) & static_cast<unsigned>(Relations::any));
}
constexpr bool includes(Relations set, Relations part) { return (set & part) == part; }
/// How Y stands to X, given how X stands to Y.
constexpr Relations converse(Relations a) {
  return (a & (Relations::equal | Relations::disjoint)) |
         (includes(a, Relations::above) ? Relations::below : Relations::none) |
         (includes(a, Relations::below) ? Relations::above : Relations::none);
}

/// "above", "equal or above", and so on.
std::string to_string(Relations relations);

/// For each pair of nodes, how the first may stand to the second.
class RelationTable {
 public:
  explicit RelationTable(std::size_t nodes = 0) : size_(nodes), cells_(nodes * nodes, Relations::none) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Relations at(NodeId x, NodeId y) const {
    return cells_.at(index_of(x) * size_ + index_of(y));
  }
  /// Adds the converse too.
  void add(NodeId x, Relations relations, NodeId y) {
    cells_.at(index_of(x) * size_ + index_of(y)) = at(x, y) | relations;
    cells_.at(index_of(y) * size_ + index_of(x)) = at(y, x) | converse(relations);
  }

  auto operator<=>(const RelationTable&) const = default;

 private:
  std::size_t size_;
  std::vector<Relations> cells_;
};

}  // namespace lingcp::dominance
