#include "grammar/edge_conditions.hpp"

namespace lingcp::dependency::detail {
namespace {

void collect_parts(const Condition& condition, bool enters_disjunctions,
                   std::vector<const Condition*>& parts) {
  if (condition.kind == Condition::Kind::all_of ||
      (enters_disjunctions && condition.kind == Condition::Kind::any_of)) {
    for (const Condition& part : condition.parts) collect_parts(part, enters_disjunctions, parts);
  } else {
    parts.push_back(&condition);
  }
}

}  // namespace

std::vector<const Condition*> conditions_on(EdgeLabel label, const Slot* slot,
                                            const CompiledGrammar& grammar) {
  std::vector<const Condition*> conditions{&condition_on(label, grammar)};
  if (slot == nullptr) return conditions;
  for (const int restriction : slot->restrictions)
    conditions.push_back(&grammar.restrictions[index_of(restriction)]);
  return conditions;
}

std::vector<const Condition*> literals_in(const Condition& condition) {
  std::vector<const Condition*> literals;
  collect_parts(condition, true, literals);
  return literals;
}

std::vector<const Condition*> conjuncts_of(const Condition& condition) {
  std::vector<const Condition*> conjuncts;
  collect_parts(condition, false, conjuncts);
  return conjuncts;
}

}  // namespace lingcp::dependency::detail
