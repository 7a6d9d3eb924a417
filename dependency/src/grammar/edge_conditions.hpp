#pragma once
// Finding the conditions on an edge, and their parts.

#include <compare>
#include <vector>

#include "grammar/compiled_grammar.hpp"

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

/// That of the label, and those of the slot if there is one.
std::vector<const Condition*> conditions_on(EdgeLabel label, const Slot* slot,
                                            const CompiledGrammar& grammar);

/// The conditions of the kinds `holds` and `fails` in a condition.
std::vector<const Condition*> literals_in(const Condition& condition);
/// Those of its parts that must each hold: literals and disjunctions.
std::vector<const Condition*> conjuncts_of(const Condition& condition);

}  // namespace lingcp::dependency::detail
