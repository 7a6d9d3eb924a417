#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <lingcp/cp/int_set.hpp>
#include <lingcp/cp/variables.hpp>

namespace lingcp::cp {

class BitDomains;
class Propagator;

namespace detail {
class ModelSpace;
}

/// What is known of each variable once propagation has come to rest. In a solution, everything is.
/// Copies are cheap. A variable that the model does not have throws `std::out_of_range`.
class Store {
 public:
  explicit Store(std::shared_ptr<const detail::ModelSpace> space) : space_(std::move(space)) {}

  [[nodiscard]] bool is_assigned(IntVar variable) const;
  [[nodiscard]] bool is_assigned(SetVar variable) const;
  /// The value; throws `std::logic_error` if the variable is not assigned.
  [[nodiscard]] int operator[](IntVar variable) const;
  [[nodiscard]] IntSet operator[](SetVar variable) const;
  /// The tree, reading or encoding that a solution gives a problem; see `Model::add`.
  template <class View>
  [[nodiscard]] auto operator[](const View& view) const -> decltype(view.value_in(*this)) {
    return view.value_in(*this);
  }

  [[nodiscard]] IntSet domain(IntVar variable) const;
  /// The elements that the set is known to hold.
  [[nodiscard]] IntSet lower_bound(SetVar variable) const;
  /// The elements that it may hold.
  [[nodiscard]] IntSet upper_bound(SetVar variable) const;
  [[nodiscard]] IntSet::Range cardinality(SetVar variable) const;
  /// Nothing while the tuple is unbound.
  [[nodiscard]] std::optional<std::vector<AnyVar>> components(TupleVar variable) const;

  /// A faster way to the variables that a `BitPropagator` has in its scope, and to no others.
  [[nodiscard]] const BitDomains& bits() const;
  /// This store's copy of a propagator that was given to `propagated_by`.
  [[nodiscard]] const Propagator& state_of(const Propagator& posted) const;

 private:
  std::shared_ptr<const detail::ModelSpace> space_;
};

/// A store in which every integer and set variable is assigned.
using Solution = Store;

}  // namespace lingcp::cp
