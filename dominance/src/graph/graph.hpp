#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <lingcp/dominance/constraint.hpp>

namespace lingcp::dominance::detail {

struct MrsOrigin;

inline constexpr Relations dominance = Relations::equal | Relations::above;
inline constexpr std::array four_relations{Relations::equal, Relations::above, Relations::below,
                                           Relations::disjoint};

/// The nodes of a constraint, for a range-based `for`.
class NodeIds {
 public:
  struct Iterator {
    std::size_t position;
    NodeId operator*() const { return static_cast<NodeId>(position); }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
  };
  explicit NodeIds(std::size_t count) : count_(count) {}
  [[nodiscard]] Iterator begin() const { return {0}; }
  [[nodiscard]] Iterator end() const { return {count_}; }

 private:
  std::size_t count_;
};
inline NodeIds ids_of(const Constraint& constraint) { return NodeIds(constraint.nodes().size()); }

/// A constraint seen as fragments, the trees that its labellings form, with edges between them.
struct Graph {
  Graph(Constraint source, std::shared_ptr<const MrsOrigin> source_mrs);

  [[nodiscard]] bool is_labelled(NodeId node) const { return constraint[node].label.has_value(); }
  [[nodiscard]] bool is_hole(NodeId node) const { return !is_labelled(node) && mother[index_of(node)]; }
  /// Neither labelled nor a child: it only names some node of the tree.
  [[nodiscard]] bool is_loose(NodeId node) const { return !is_labelled(node) && !mother[index_of(node)]; }
  /// Loose and not the root, so that a reading does not tell where it is.
  [[nodiscard]] bool is_adrift(NodeId node) const { return is_loose(node) && node != constraint.root(); }
  [[nodiscard]] std::vector<NodeId> labelled_nodes() const;
  /// Reflexive, and along labellings alone. Needs `is_forest()`.
  [[nodiscard]] bool is_ancestor(NodeId ancestor, NodeId node) const;
  /// How `x` stands to `y`, a node of the same fragment.
  [[nodiscard]] Relations relation_within_fragment(NodeId x, NodeId y) const;

  [[nodiscard]] bool is_forest() const { return !second_mother && !on_cycle; }
  /// An MRS whose handle constraints name the wrong kind of handle has no solution of any kind.
  [[nodiscard]] bool is_ill_formed() const;
  /// False if the shapes of the fragments alone rule out every reading.
  [[nodiscard]] bool may_have_readings() const {
    return is_forest() && !is_ill_formed() && roots.size() == holes.size() + 1;
  }

  Constraint constraint;
  std::shared_ptr<const MrsOrigin> origin;

  std::vector<std::optional<NodeId>> mother;
  /// For each node, the position in `roots` of its fragment; nothing if it is loose or under a cycle.
  std::vector<std::optional<std::uint32_t>> fragment;
  std::vector<NodeId> roots;
  /// Fragment by fragment, from left to right.
  std::vector<NodeId> holes;

  struct SecondMother {
    NodeId child;
    NodeId mother;
  };
  std::optional<SecondMother> second_mother;
  std::optional<NodeId> on_cycle;
};

/// The node in the user's terms: "h4 (_the_q)", "h5 (RSTR of _the_q)".
std::string describe(const Graph& graph, NodeId node);

}  // namespace lingcp::dominance::detail
