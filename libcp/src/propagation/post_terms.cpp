#include <set>

#include "propagation/post.hpp"

namespace lingcp::cp::detail {
namespace {

Gecode::IntVar any_integer(Workspace& home) {
  return {home, Gecode::Int::Limits::min, Gecode::Int::Limits::max};
}
Gecode::SetVar any_set(Workspace& home) { return {home, Gecode::IntSet::empty, -max_value, max_value}; }

Gecode::IntVar measured(Workspace& home, const Measure& measure) {
  const Gecode::SetVar set = variable_for(home, measure.set);
  if (measure.kind == Measure::Kind::cardinality) {
    Gecode::IntVar size(home, 0, Gecode::Int::Limits::max);
    Gecode::cardinality(home, set, size);
    return size;
  }
  Gecode::IntVar extreme(home, -max_value, max_value);
  if (measure.kind == Measure::Kind::min) {
    Gecode::min(home, set, extreme);
  } else {
    Gecode::max(home, set, extreme);
  }
  return extreme;
}

Gecode::IntVar selected(Workspace& home, const IntSelection& selection) {
  Gecode::IntVar result = any_integer(home);
  Gecode::IntVarArgs options;
  for (const IntExpr& option : selection.options) options << variable_for(home, option);
  if (selection.options.empty()) {
    home.fail();
  } else {
    Gecode::element(home, options, home[selection.index], result, Gecode::IPL_DOM);
  }
  return result;
}

/// Posts `term == result` for each kind of set term.
class SetDefinition {
 public:
  SetDefinition(Workspace& home, const Gecode::SetVar& result)
      : home_(home), result_(result), used_{result.varimp()} {}

  void operator()(SetVar variable) { Gecode::rel(home_, operand(variable), Gecode::SRT_EQ, result_); }
  void operator()(const IntSet& constant) {
    Gecode::dom(home_, result_, Gecode::SRT_EQ, to_gecode(constant));
  }
  void operator()(const Singleton& term) {
    Gecode::rel(home_, result_, Gecode::SRT_EQ, variable_for(home_, term.element));
  }
  void operator()(const Intersection& term) {
    const Gecode::SetVar left = operand(term.left);
    Gecode::rel(home_, left, Gecode::SOT_INTER, operand(term.right), Gecode::SRT_EQ, result_);
  }

  void operator()(const Union& term) {
    if (term.parts.empty()) return (*this)(IntSet{});
    const Gecode::SetVarArgs parts = operands(term.parts);
    Gecode::rel(home_, term.disjoint ? Gecode::SOT_DUNION : Gecode::SOT_UNION, parts, result_);
    // Gecode's n-ary union lacks the rule that an element goes to the only part that can hold it.
    if (!term.disjoint && parts.size() > 2) {
      Gecode::element(home_, Gecode::SOT_UNION, parts, operand(positions_of(term.parts)), result_);
    }
  }

  void operator()(const Selection& term) {
    if (term.options.empty()) return home_.fail();
    const Gecode::SetVarArgs options = operands(term.options);
    const Gecode::SetVar chosen(home_, Gecode::IntSet::empty, 0, options.size() - 1, 1, 1);
    Gecode::rel(home_, chosen, Gecode::SRT_EQ, home_[term.index]);
    // Over one index, union and intersection coincide; the first prunes upper bounds and the second lower
    // ones.
    Gecode::element(home_, Gecode::SOT_UNION, options, chosen, result_);
    Gecode::element(home_, Gecode::SOT_INTER, options, chosen, result_);
  }

  void operator()(const SelectionUnion& term) {
    const Gecode::SetVar indices = operand(term.indices);
    Gecode::dom(home_, indices, Gecode::SRT_SUB, to_gecode(positions_of(term.options)));
    if (term.options.empty()) return (*this)(IntSet{});
    Gecode::element(home_, Gecode::SOT_UNION, operands(term.options), indices, result_);
  }

 private:
  Gecode::SetVar operand(const SetExpr& term) {
    const Gecode::SetVar set = variable_for(home_, term);
    return used_.insert(set.varimp()).second ? set : unshared(home_, set);
  }
  Gecode::SetVarArgs operands(const SetExprs& terms) {
    Gecode::SetVarArgs sets;
    for (const SetExpr& term : terms) sets << operand(term);
    return sets;
  }

  Workspace& home_;
  Gecode::SetVar result_;
  std::set<const void*> used_;
};

}  // namespace

Gecode::IntVar variable_for(Workspace& home, const IntAtom& atom) {
  return std::visit(Overloaded{[&](IntVar variable) { return home[variable]; },
                               [&](const Measure& measure) { return measured(home, measure); },
                               [&](const IntSelection& selection) { return selected(home, selection); }},
                    atom);
}

Gecode::IntVar variable_for(Workspace& home, const IntExpr& term) {
  const LinearSum& sum = term.node();
  if (sum.summands.empty()) return {home, sum.constant, sum.constant};
  if (sum.summands.size() == 1 && sum.summands[0].factor == 1 && sum.constant == 0) {
    return variable_for(home, sum.summands[0].atom);
  }
  Gecode::IntVar result = any_integer(home);
  Gecode::IntArgs factors{-1};
  Gecode::IntVarArgs variables{result};
  for (const auto& [factor, atom] : sum.summands) {
    factors << factor;
    variables << variable_for(home, atom);
  }
  Gecode::linear(home, factors, variables, Gecode::IRT_EQ, -sum.constant);
  return result;
}

Gecode::SetVar variable_for(Workspace& home, const SetExpr& term) {
  if (const SetVar* variable = term.node().as_variable()) return home[*variable];
  if (const IntSet* constant = term.node().as_constant()) {
    const Gecode::IntSet elements = to_gecode(*constant);
    return {home, elements, elements};
  }
  Gecode::SetVar result = any_set(home);
  equate(home, term, result);
  return result;
}

void equate(Workspace& home, const SetExpr& term, const Gecode::SetVar& result) {
  std::visit(SetDefinition(home, result), term.node().value);
}

Gecode::SetVar unshared(Workspace& home, const Gecode::SetVar& set) {
  Gecode::SetVar twin = any_set(home);
  Gecode::rel(home, twin, Gecode::SRT_EQ, set);
  return twin;
}

}  // namespace lingcp::cp::detail
