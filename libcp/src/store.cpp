#include <stdexcept>

#include <lingcp/cp/store.hpp>

#include "propagation/workspace.hpp"

namespace lingcp::cp {
namespace {

template <class Ranges>
IntSet from_gecode(Ranges ranges) {
  IntSet set;
  for (; ranges(); ++ranges) set.insert(IntSet::Range{ranges.min(), ranges.max()});
  return set;
}

void require_assigned(bool assigned) {
  if (!assigned) throw std::logic_error("the variable has no value yet; read its bounds instead");
}

/// A derived variable that nobody has asked for yet is made in a copy.
template <class Variable, class Reader>
auto read(const detail::ModelSpace& space, Variable variable, Reader reader) {
  if (const auto* const made = space.find(variable)) return reader(*made);
  return reader(*space.duplicate_with(variable)->find(variable));
}

}  // namespace

bool Store::is_assigned(IntVar variable) const {
  return read(*space_, variable, [](const Gecode::IntVar& integer) { return integer.assigned(); });
}
bool Store::is_assigned(SetVar variable) const {
  return read(*space_, variable, [](const Gecode::SetVar& set) { return set.assigned(); });
}

int Store::operator[](IntVar variable) const {
  return read(*space_, variable, [](const Gecode::IntVar& integer) {
    require_assigned(integer.assigned());
    return integer.val();
  });
}

IntSet Store::operator[](SetVar variable) const {
  return read(*space_, variable, [](const Gecode::SetVar& set) {
    require_assigned(set.assigned());
    return from_gecode(Gecode::SetVarGlbRanges(set));
  });
}

IntSet Store::domain(IntVar variable) const {
  return read(*space_, variable,
              [](const auto& integer) { return from_gecode(Gecode::IntVarRanges(integer)); });
}
IntSet Store::lower_bound(SetVar variable) const {
  return read(*space_, variable, [](const auto& set) { return from_gecode(Gecode::SetVarGlbRanges(set)); });
}
IntSet Store::upper_bound(SetVar variable) const {
  return read(*space_, variable, [](const auto& set) { return from_gecode(Gecode::SetVarLubRanges(set)); });
}

IntSet::Range Store::cardinality(SetVar variable) const {
  return read(*space_, variable, [](const Gecode::SetVar& set) {
    return IntSet::Range{static_cast<int>(set.cardMin()), static_cast<int>(set.cardMax())};
  });
}

const Propagator& Store::state_of(const Propagator& posted) const {
  for (const auto& [original, current] : space_->propagators) {
    if (original == &posted) return *current;
  }
  throw std::out_of_range("the propagator has not been posted");
}

std::optional<std::vector<AnyVar>> Store::components(TupleVar variable) const {
  if (variable.index() >= space_->model.tuple_count) throw std::out_of_range("a variable of another model");
  const auto* binding = space_->tuples.binding[space_->tuples.root(variable)];
  if (binding == nullptr) return std::nullopt;
  return *binding;
}

}  // namespace lingcp::cp
