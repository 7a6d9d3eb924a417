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

}  // namespace

bool Store::is_assigned(IntVar variable) const { return space_->at(variable).assigned(); }
bool Store::is_assigned(SetVar variable) const { return space_->at(variable).assigned(); }

int Store::operator[](IntVar variable) const {
  require_assigned(is_assigned(variable));
  return space_->at(variable).val();
}

IntSet Store::operator[](SetVar variable) const {
  require_assigned(is_assigned(variable));
  return lower_bound(variable);
}

IntSet Store::domain(IntVar variable) const {
  return from_gecode(Gecode::IntVarRanges(space_->at(variable)));
}
IntSet Store::lower_bound(SetVar variable) const {
  return from_gecode(Gecode::SetVarGlbRanges(space_->at(variable)));
}
IntSet Store::upper_bound(SetVar variable) const {
  return from_gecode(Gecode::SetVarLubRanges(space_->at(variable)));
}

IntSet::Range Store::cardinality(SetVar variable) const {
  const Gecode::SetVar& set = space_->at(variable);
  return {static_cast<int>(set.cardMin()), static_cast<int>(set.cardMax())};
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
