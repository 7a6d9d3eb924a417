#pragma once
// The conditions of a grammar, tested on one analysis. Features may have several values left, and the order
// may be known only in part, so a test tells whether a condition may still hold.

#include <compare>
#include <span>
#include <vector>

#include "parser/analysis.hpp"

namespace lingcp::dependency::detail {

/// A role as a value of `fills`, or a field as a value of `lands`. The default is the root's.
struct EdgeLabel {
  FeatureId tree = FeatureId::fills;
  int value = root_value;

  friend auto operator<=>(const EdgeLabel&, const EdgeLabel&) = default;
};

inline EdgeLabel edge_label(RoleId role) { return {FeatureId::fills, value_of(role)}; }
inline EdgeLabel edge_label(FieldId field) { return {FeatureId::lands, value_of(field)}; }

/// The condition on a role, a field or the root. `Grammar` is `CompiledGrammar`, const or not.
template <class Grammar>
auto& condition_on(EdgeLabel label, Grammar& grammar) {
  if (label.value == root_value) return grammar.root;
  return (label.tree == FeatureId::fills ? grammar.roles : grammar.fields)[index_of(label.value - 1)]
      .constraint;
}

/// Calls `visit(label, slot)` for each role that the entry takes and each field that it offers.
void for_each_slot(const Entry& entry, const auto& visit) {
  for (const auto& [role, slot] : entry.valency) visit(edge_label(role), slot);
  for (const auto& [field, slot] : entry.fields) visit(edge_label(field), slot);
}

/// The tests in a condition, as conditions of the kinds `holds` and `fails`.
std::vector<const Condition*> literals_in(const Condition& condition);

/// An edge of the syntax tree or of the tree of fields. The root has an edge to itself.
struct UsedEdge {
  Node head;
  Node dependent;
  EdgeLabel label;
  /// That of the label, and those of the head's slot.
  std::vector<const Condition*> conditions;

  [[nodiscard]] Node at(End end) const { return end == End::head ? head : dependent; }
};

class CheckedAnalysis {
 public:
  /// The grammar must outlive this.
  CheckedAnalysis(const CompiledGrammar& grammar, Analysis analysis);

  [[nodiscard]] const std::vector<Analysis::Choice>& words() const { return analysis_.words; }
  [[nodiscard]] const std::vector<UsedEdge>& edges() const { return edges_; }
  [[nodiscard]] std::uint64_t values(Node word, FeatureId feature) const {
    return words()[word].values[index_of(feature)];
  }
  /// Whether `word` is in the yield of `top`, in the tree that `fills` or `lands` labels.
  [[nodiscard]] bool is_in_yield(Node word, Node top, FeatureId tree) const;
  [[nodiscard]] bool has_daughter(Node word, RoleId role) const;

  /// False only if the condition fails in every order that starts with `prefix`.
  [[nodiscard]] bool may_hold(const Condition& condition, const UsedEdge& edge,
                              std::span<const Node> prefix) const;

 private:
  void add_edge(Node head, Node dependent, FeatureId tree);

  const CompiledGrammar& grammar_;
  Analysis analysis_;
  std::vector<UsedEdge> edges_;
};

}  // namespace lingcp::dependency::detail
