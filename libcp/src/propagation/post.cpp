#include "propagation/post.hpp"

namespace lingcp::cp::detail {
namespace {

Gecode::IntRelType relation_of(Comparison::Kind kind) {
  if (kind == Comparison::Kind::at_most) return Gecode::IRT_LQ;
  return kind == Comparison::Kind::equal ? Gecode::IRT_EQ : Gecode::IRT_NQ;
}

void post(Workspace& home, const Comparison& comparison) {
  if (post_to_bits(home, comparison)) return;
  const LinearSum& sum = comparison.sum.node();
  const Gecode::IntRelType relation = relation_of(comparison.kind);
  if (sum.summands.empty()) return Gecode::rel(home, variable_for(home, comparison.sum), relation, 0);
  Gecode::IntArgs factors;
  Gecode::IntVarArgs variables;
  for (const auto& [factor, atom] : sum.summands) {
    factors << factor;
    variables << variable_for(home, atom);
  }
  const bool relates_two = factors.size() == 2 && factors[0] == -factors[1] && std::abs(factors[0]) == 1;
  // With an offset, Gecode tries the values one by one, and the variable for a term starts with 2·10⁹ of
  // them.
  constexpr std::int64_t widest_to_try = 1 << 16;
  const auto is_narrow = [](const Gecode::IntVar& variable) {
    return std::int64_t{variable.max()} - variable.min() <= widest_to_try;
  };
  const bool prunes_domains =
      relates_two && (sum.constant == 0 || (is_narrow(variables[0]) && is_narrow(variables[1])));
  Gecode::linear(home, factors, variables, relation, -sum.constant,
                 prunes_domains ? Gecode::IPL_DOM : Gecode::IPL_BND);
}

void post(Workspace& home, const Membership& membership) {
  if (post_to_bits(home, membership)) return;
  const Gecode::SetRelType relation = membership.holds ? Gecode::SRT_SUP : Gecode::SRT_DISJ;
  if (const auto value = membership.element.node().as_constant()) {
    return Gecode::dom(home, variable_for(home, membership.set), relation, *value);
  }
  const Gecode::IntVar element = variable_for(home, membership.element);
  if (const IntSet* constant = membership.set.node().as_constant()) {
    const int truth = membership.holds ? 1 : 0;
    return Gecode::dom(home, element, to_gecode(*constant), Gecode::BoolVar(home, truth, truth));
  }
  Gecode::rel(home, variable_for(home, membership.set), relation, element);
}

/// Some element is in `left` and in `right`, or in `left` and not in `right`.
void post_witness(Workspace& home, const Gecode::SetVar& left, const Gecode::SetVar& right, bool in_right) {
  Gecode::SetVarLubRanges candidates(left);
  if (!candidates()) return home.fail();
  const Gecode::IntVar witness(home, Gecode::IntSet(candidates));
  Gecode::rel(home, left, Gecode::SRT_SUP, witness);
  Gecode::rel(home, right, in_right ? Gecode::SRT_SUP : Gecode::SRT_DISJ, witness);
}

void post(Workspace& home, const SetRelation& relation) {
  using Kind = SetRelation::Kind;
  if (relation.holds && relation.kind == Kind::equal) {
    const bool left_is_variable = relation.left.node().as_variable() != nullptr;
    const bool swap = !left_is_variable && relation.right.node().as_variable() != nullptr;
    return equate(home, swap ? relation.left : relation.right,
                  variable_for(home, swap ? relation.right : relation.left));
  }
  const Gecode::SetVar left = variable_for(home, relation.left);
  Gecode::SetVar right = variable_for(home, relation.right);
  if (left.varimp() == right.varimp()) right = unshared(home, right);
  if (relation.kind == Kind::equal) return Gecode::rel(home, left, Gecode::SRT_NQ, right);
  if (!relation.holds) return post_witness(home, left, right, relation.kind == Kind::disjoint);
  Gecode::rel(home, left, relation.kind == Kind::subset ? Gecode::SRT_SUB : Gecode::SRT_DISJ, right);
}

void post(Workspace& home, const AllDifferent& constraint) {
  Gecode::IntVarArgs variables;
  for (const IntExpr& term : constraint.terms) variables << variable_for(home, term);
  if (variables.size() < 2) return;
  Gecode::unshare(home, variables);
  Gecode::distinct(home, variables,
                   Gecode::IPL_BND);  // The domain-consistent one reads uninitialised memory.
}

void post(Workspace& home, const Conjunction& conjunction) {
  for (const Constraint& part : conjunction.parts) post(home, part);
}

}  // namespace

void post(Workspace& home, const Constraint& constraint) {
  if (!home.failed()) std::visit([&](const auto& formula) { post(home, formula); }, constraint.node().value);
}

}  // namespace lingcp::cp::detail
