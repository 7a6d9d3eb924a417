#pragma once
// From syntax trees to Gecode's propagators. A tree must outlive the space that it is posted to.

#include "propagation/workspace.hpp"

namespace lingcp::cp::detail {

void post(Workspace& home, const Constraint& constraint);
void post(Workspace& home, const Disjunction& disjunction);
void post(Workspace& home, const UserConstraint& constraint);
void post(Workspace& home, const BitConstraint& constraint);
void post(Workspace& home, const TupleBinding& binding);
void post(Workspace& home, const TupleEquality& equality);

/// A constraint on one variable that has a bit set needs no twin in Gecode. False for any other constraint.
bool post_to_bits(Workspace& home, const Comparison& comparison);
bool post_to_bits(Workspace& home, const Membership& membership);

/// A variable for the value of a term. The space fails where the term has none.
Gecode::IntVar variable_for(Workspace& home, const IntAtom& atom);
Gecode::IntVar variable_for(Workspace& home, const IntExpr& term);
Gecode::SetVar variable_for(Workspace& home, const SetExpr& term);
/// Posts `term == result` with no variable in between.
void equate(Workspace& home, const SetExpr& term, const Gecode::SetVar& result);

/// A variable equal to `set`. Several of Gecode's set propagators are wrong when an argument occurs twice.
Gecode::SetVar unshared(Workspace& home, const Gecode::SetVar& set);

}  // namespace lingcp::cp::detail
