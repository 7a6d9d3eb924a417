#include <algorithm>

#include "formula/walk.hpp"

namespace lingcp::cp::detail {
namespace {

void add_variables(Scope& scope, const Constraint& constraint) {
  TermWalk walk(Overloaded{[&](const IntVar& variable) { scope.add(variable); },
                           [&](const SetVar& variable) { scope.add(variable); },
                           [](const auto& /*other*/) {}});
  std::visit(Overloaded{[&](const TupleBinding& binding) {
                          scope.add(binding.tuple);
                          for (const AnyVar& component : binding.components) scope.add(component);
                        },
                        [&](const TupleEquality& equality) {
                          scope.add(equality.left);
                          scope.add(equality.right);
                        },
                        [&](const UserConstraint& user) {
                          for (const IntVar variable : user.variables) scope.add(variable);
                        },
                        [&](const BitConstraint& on_bits) {
                          for (const BitScope::Int& integer : on_bits.scope.ints) scope.add(integer.variable);
                          for (const SetVar set : on_bits.scope.sets) scope.add(set);
                          for (const RecordVar record : on_bits.scope.records)
                            scope.records.push_back(record.index());
                        },
                        [&](const Conjunction& conjunction) {
                          for (const Constraint& part : conjunction.parts) add_variables(scope, part);
                        },
                        [&](const Disjunction& disjunction) { scope.add(disjunction.scope); },
                        [&](const auto& atom) { walk(atom); }},
             constraint.node().value);
}

}  // namespace

void Scope::add(const AnyVar& variable) {
  std::visit(Overloaded{[this](IntVar integer) { ints.push_back(integer.index()); },
                        [this](SetVar set) { sets.push_back(set.index()); },
                        [this](TupleVar tuple) { tuples.push_back(tuple.index()); }},
             variable);
}

void Scope::add(const Scope& other) {
  for (const auto kind : {&Scope::ints, &Scope::sets, &Scope::tuples, &Scope::records}) {
    (this->*kind).insert((this->*kind).end(), (other.*kind).begin(), (other.*kind).end());
  }
}

void Scope::sort() {
  for (auto* indices : {&ints, &sets, &tuples, &records}) {
    std::ranges::sort(*indices);
    indices->erase(std::unique(indices->begin(), indices->end()), indices->end());
  }
}

Scope scope_of(const std::vector<Constraint>& constraints) {
  Scope scope;
  for (const Constraint& constraint : constraints) add_variables(scope, constraint);
  scope.sort();
  return scope;
}

}  // namespace lingcp::cp::detail
