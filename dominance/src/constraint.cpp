#include <algorithm>
#include <stdexcept>

#include <lingcp/dominance/constraint.hpp>

namespace lingcp::dominance {

void Constraint::check(NodeId node) const {
  if (index_of(node) >= nodes_.size()) throw std::out_of_range("a node of another constraint");
}

NodeId Constraint::add_node(std::string name) {
  nodes_.push_back({std::move(name)});
  return static_cast<NodeId>(nodes_.size() - 1);
}

NodeId Constraint::add_node(std::string name, std::string label, std::vector<NodeId> children) {
  const NodeId node = add_node(std::move(name));
  this->label(node, std::move(label), std::move(children));
  return node;
}

void Constraint::label(NodeId node, std::string label, std::vector<NodeId> children) {
  for (const NodeId child : children) check(child);
  Node& labelled = nodes_.at(index_of(node));
  if (labelled.label) throw std::invalid_argument(labelled.name + " has a label already");
  labelled.label = std::move(label);
  labelled.children = std::move(children);
}

void Constraint::set_body(NodeId quantifier, NodeId body) {
  Node& node = nodes_.at(index_of(quantifier));
  if (std::ranges::count(node.children, body) == 0) {
    throw std::invalid_argument("the body of " + node.name + " must be one of its children");
  }
  node.body = body;
}

void Constraint::set_root(NodeId node) {
  check(node);
  root_ = node;
}

void Constraint::add(const Edge& edge) {
  check(edge.from);
  check(edge.to);
  edges_.push_back(edge);
  if (edge.is_qeq) edges_.back().relations = edge.relations & (Relations::equal | Relations::above);
}

std::optional<NodeId> Constraint::find(std::string_view name) const {
  const auto node = std::ranges::find(nodes_, name, &Node::name);
  if (node == nodes_.end()) return std::nullopt;
  return static_cast<NodeId>(node - nodes_.begin());
}

}  // namespace lingcp::dominance
