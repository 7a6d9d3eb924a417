#pragma once
// The conditions of a grammar, tested on one analysis. Features may have several values left, and the order
// may be known only in part, so a test tells whether a condition may still hold.

#include <span>
#include <vector>

#include "grammar/edge_conditions.hpp"
#include "grammar/packed_grammar.hpp"
#include "parser/analysis.hpp"

namespace lingcp::dependency::detail {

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

  /// False only if the relation fails on the edge in every order that starts with `prefix`.
  [[nodiscard]] bool may_hold(const cp::Relation& relation, const UsedEdge& edge,
                              std::span<const Node> prefix) const;

 private:
  void add_edge(Node head, Node dependent, FeatureId tree);

  const CompiledGrammar& grammar_;
  Analysis analysis_;
  std::vector<cp::RecordDomain> records_;
  std::vector<UsedEdge> edges_;
};

}  // namespace lingcp::dependency::detail
