#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/dominance/relations.hpp>

namespace lingcp::dominance {

/// A dominance constraint (Koller and Niehren 2000, section 4.1): a description of trees.
/// A node without a label that is the child of another is a hole. A node of another constraint throws
/// `std::out_of_range`.
class Constraint {
 public:
  struct Node {
    std::string name;
    std::optional<std::string> label;
    std::vector<NodeId> children;
    /// The child through which `qeq` may pass: a quantifier's body.
    std::optional<NodeId> body;
  };

  /// `from` stands to `to` in one of `relations`.
  struct Edge {
    NodeId from;
    Relations relations;
    NodeId to;
    /// Also, the path between the two leads through quantifier bodies alone.
    bool is_qeq = false;
  };

  NodeId add_node(std::string name);
  /// A new node X with X:label(children).
  NodeId add_node(std::string name, std::string label, std::vector<NodeId> children = {});

  /// X:label(children). A second label for one node throws `std::invalid_argument`.
  void label(NodeId node, std::string label, std::vector<NodeId> children = {});
  /// `body` must be a child of `quantifier`, or this throws `std::invalid_argument`.
  void set_body(NodeId quantifier, NodeId body);
  /// The node is the root of the whole tree. It replaces an earlier root.
  void set_root(NodeId node);

  void add(const Edge& edge);
  void relate(NodeId x, Relations relations, NodeId y) { add({x, relations, y}); }
  /// X ◁* Y
  void dominates(NodeId x, NodeId y) { relate(x, Relations::equal | Relations::above, y); }
  /// X ⊥ Y
  void disjoint(NodeId x, NodeId y) { relate(x, Relations::disjoint, y); }
  /// X ≠ Y
  void different(NodeId x, NodeId y) { relate(x, ~Relations::equal, y); }
  /// `low` is `high`, or is reached from it through quantifier bodies alone.
  void qeq(NodeId high, NodeId low) { add({high, Relations::equal | Relations::above, low, true}); }

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const Node& operator[](NodeId node) const { return nodes_.at(index_of(node)); }
  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
  [[nodiscard]] std::optional<NodeId> root() const { return root_; }
  /// The first node of that name.
  [[nodiscard]] std::optional<NodeId> find(std::string_view name) const;

 private:
  void check(NodeId node) const;

  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  std::optional<NodeId> root_;
};

}  // namespace lingcp::dominance
