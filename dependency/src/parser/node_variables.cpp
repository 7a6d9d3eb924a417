#include "parser/node_variables.hpp"

namespace lingcp::dependency::detail {

cp::Constraint ConditionTranslator::translate(const Condition& condition) {
  if (condition.kind == Condition::Kind::holds || condition.kind == Condition::Kind::fails) {
    const auto holds = std::visit([this](const auto& test) { return constraint_for(test); }, condition.test);
    return condition.kind == Condition::Kind::holds ? holds : !holds;
  }
  std::vector<cp::Constraint> parts;
  parts.reserve(condition.parts.size());
  for (const Condition& part : condition.parts) parts.push_back(translate(part));
  return condition.kind == Condition::Kind::all_of ? cp::all_of(std::move(parts))
                                                   : cp::any_of(std::move(parts));
}

cp::Constraint ConditionTranslator::constraint_for(const HasValue& test) {
  return value(test.end, test.feature) == test.value;
}

cp::Constraint ConditionTranslator::constraint_for(const HasLemma& test) {
  const Node word = edge_.at(test.end);
  const auto& entries = sentence_.words[word].entries;
  cp::IntSet matching;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i]->lemma == test.lemma) matching.insert(number_of(i));
  }
  return cp::member(nodes_[word].entry, matching);
}

cp::Constraint ConditionTranslator::constraint_for(const HasDaughter& test) {
  const auto& roles = nodes_[edge_.at(test.end)].roles;
  const auto daughters = roles.find(test.role);
  return daughters == roles.end() ? cp::constant(false) : cp::cardinality(daughters->second) > 0;
}

cp::Constraint ConditionTranslator::constraint_for(const Agree& test) {
  const cp::IntVar of_head = value(End::head, test.feature);
  return of_head == value(End::dependent, test.feature);
}

cp::Constraint ConditionTranslator::constraint_for(const Contiguous& test) {
  if (test.span.kind != Span::Kind::yield) return cp::constant(true);
  const cp::IntExpr start = first(test.span);
  return cp::cardinality(nodes_[edge_.at(test.span.end)].yield) == last(test.span) - start + 1;
}

cp::Constraint ConditionTranslator::constraint_for(const Placed& test) {
  using enum Placed::Relation;
  const cp::IntExpr left = test.relation == starts ? first(test.left) : last(test.left);
  const cp::IntExpr right = test.relation == ends ? last(test.right) : first(test.right);
  if (test.relation == precedes) return left < right;
  return test.relation == meets ? left + 1 == right : left == right;
}

/// agr(w) ∈ <agrs(e1), ..., agrs(ek)>[N_w], one feature at a time: the selections share N_w.
cp::IntVar ConditionTranslator::value(End end, FeatureId feature) {
  const Node word = edge_.at(end);
  NodeVariables& node = nodes_[word];
  if (const auto made = node.values.find(feature); made != node.values.end()) return made->second;

  const int count = number_of(sentence_.grammar->features[index_of(feature)].values.size());
  std::vector<cp::IntSet> options;
  cp::IntSet domain;
  for (const Entry* entry : sentence_.words[word].entries) {
    const auto values = entry->agrs.find(feature);
    options.push_back(values == entry->agrs.end() ? cp::IntSet::range(0, count - 1)
                                                  : cp::IntSet(values->second));
    for (const cp::IntSet::Range range : options.back().ranges()) domain.insert(range);
  }
  const cp::IntVar variable = model_.int_var(domain);
  if (options.size() > 1) model_.post(cp::member(variable, cp::select(options, node.entry)));
  return node.values[feature] = variable;
}

cp::IntExpr ConditionTranslator::first(Span span) {
  const Node word = edge_.at(span.end);
  if (span.kind != Span::Kind::yield) return span.kind == Span::Kind::word ? number_of(word) : 0;
  NodeVariables& node = nodes_[word];
  if (!node.first) {
    node.first = model_.int_var(0, number_of(word));
    model_.post(*node.first == cp::min(node.yield));
  }
  return *node.first;
}

cp::IntExpr ConditionTranslator::last(Span span) {
  const Node word = edge_.at(span.end);
  const int last_node = number_of(nodes_.size()) - 1;
  if (span.kind != Span::Kind::yield) return span.kind == Span::Kind::word ? number_of(word) : last_node;
  NodeVariables& node = nodes_[word];
  if (!node.last) {
    node.last = model_.int_var(number_of(word), last_node);
    model_.post(*node.last == cp::max(node.yield));
  }
  return *node.last;
}

}  // namespace lingcp::dependency::detail
