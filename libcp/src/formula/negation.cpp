// Negation, pushed down to the atoms. An atom is false either because its terms have the opposite relation,
// or because one of them has no value, so its negation is the disjunction of those cases.

#include <stdexcept>

#include "formula/walk.hpp"

namespace lingcp::cp {
namespace detail {
namespace {

/// Collects the ways in which a term can lack a value.
struct Undefinedness {
  std::vector<Constraint>& cases;

  void operator()(const Measure& measure) const {
    if (measure.kind != Measure::Kind::cardinality) cases.push_back(measure.set == IntSet{});
  }
  void operator()(const Union& node) const {
    for (std::size_t i = 0; node.disjoint && i < node.parts.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        cases.push_back(
            make_constraint(SetRelation{SetRelation::Kind::disjoint, node.parts[i], node.parts[j], false}));
      }
    }
  }
  void operator()(const IntSelection& node) const {
    cases.push_back(not_member(node.index, positions_of(node.options)));
  }
  void operator()(const Selection& node) const {
    cases.push_back(not_member(node.index, positions_of(node.options)));
  }
  void operator()(const SelectionUnion& node) const {
    cases.push_back(not_subset(node.indices, positions_of(node.options)));
  }
  void operator()(const auto& /*total*/) const {}
};

// The opposite of each atom, where all its terms have values.

Constraint opposite(const Comparison& atom) {
  if (atom.kind == Comparison::Kind::at_most) return atom.sum > 0;
  return atom.kind == Comparison::Kind::equal ? atom.sum != 0 : atom.sum == 0;
}
Constraint opposite(const Membership& atom) {
  return make_constraint(Membership{atom.element, atom.set, !atom.holds});
}
Constraint opposite(const SetRelation& atom) {
  return make_constraint(SetRelation{atom.kind, atom.left, atom.right, !atom.holds});
}
Constraint opposite(const AllDifferent& atom) {
  std::vector<Constraint> clashes;
  for (std::size_t i = 0; i < atom.terms.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) clashes.push_back(atom.terms[i] == atom.terms[j]);
  }
  return any_of(std::move(clashes));
}

std::vector<Constraint> negations(const std::vector<Constraint>& constraints) {
  std::vector<Constraint> negated;
  negated.reserve(constraints.size());
  for (const Constraint& constraint : constraints) negated.push_back(!constraint);
  return negated;
}

struct Negation {
  Constraint operator()(const Conjunction& node) const { return any_of(negations(node.parts)); }
  Constraint operator()(const Disjunction& node) const { return all_of(negations(node.clauses)); }
  Constraint operator()(const TupleBinding& /*node*/) const { refuse(); }
  Constraint operator()(const TupleEquality& /*node*/) const { refuse(); }
  Constraint operator()(const UserConstraint& /*node*/) const { refuse(); }
  Constraint operator()(const BitConstraint& /*node*/) const { refuse(); }
  Constraint operator()(const auto& atom) const {
    std::vector<Constraint> cases{opposite(atom)};
    TermWalk(Undefinedness{cases})(atom);
    return any_of(std::move(cases));
  }

  [[noreturn]] static void refuse() {
    throw std::invalid_argument(
        "constraints on tuples, trees, records and counts, and those of your own, have no negation");
  }
};

}  // namespace
}  // namespace detail

Constraint operator!(const Constraint& constraint) {
  return std::visit(detail::Negation{}, constraint.node().value);
}

}  // namespace lingcp::cp
