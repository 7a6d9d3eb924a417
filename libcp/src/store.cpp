#include <stdexcept>

#include <lingcp/cp/store.hpp>

#include "search/field_values.hpp"

namespace lingcp::cp {
namespace {

using detail::ModelSpace;

void require_assigned(bool assigned) {
  if (!assigned) throw std::logic_error("the variable has no value yet; read its bounds instead");
}

/// A derived variable that nobody has asked for yet is made in a copy.
template <class Variable, class Reader>
auto read(const ModelSpace& space, Variable variable, Reader reader) {
  if (space.has(variable)) return std::invoke(reader, space, variable);
  const auto copy = space.private_copy();
  copy->make(variable);
  if (!copy->propagate()) throw std::logic_error("the definition of a derived variable has no solution here");
  return std::invoke(reader, *copy, variable);
}

}  // namespace

bool Store::is_assigned(IntVar variable) const { return read(*space_, variable, &ModelSpace::size) == 1; }
bool Store::is_assigned(SetVar variable) const {
  return read(*space_, variable, &ModelSpace::undecided_count) == 0;
}

int Store::operator[](IntVar variable) const {
  if (const auto* const made = space_->find(variable); made != nullptr && made->assigned())
    return made->val();
  const IntSet values = domain(variable);
  if (values.size() == 1) return values.min();
  require_assigned(space_->is_solution);
  const IntSet chosen = read(*detail::with_all_fields_assigned(*space_), variable, &ModelSpace::domain);
  require_assigned(chosen.size() == 1);
  return chosen.min();
}

IntSet Store::operator[](SetVar variable) const {
  return read(*space_, variable, [](const ModelSpace& space, SetVar set) {
    require_assigned(space.undecided_count(set) == 0);
    return space.lower_bound(set);
  });
}

IntSet Store::domain(IntVar variable) const { return read(*space_, variable, &ModelSpace::domain); }
IntSet Store::lower_bound(SetVar variable) const { return read(*space_, variable, &ModelSpace::lower_bound); }
IntSet Store::upper_bound(SetVar variable) const { return read(*space_, variable, &ModelSpace::upper_bound); }

IntSet::Range Store::cardinality(SetVar variable) const {
  return read(*space_, variable, [](const ModelSpace& space, SetVar set) -> IntSet::Range {
    if (const auto* const made = space.find(set))
      return {static_cast<int>(made->cardMin()), static_cast<int>(made->cardMax())};
    return {static_cast<int>(space.bits[set].lower.size()), static_cast<int>(space.bits[set].upper.size())};
  });
}

const BitDomains& Store::bits() const { return space_->bits; }

const Propagator& Store::state_of(const Propagator& posted) const {
  for (const auto& [original, current] : space_->bits.states) {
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
