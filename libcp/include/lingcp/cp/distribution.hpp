#pragma once

#include <functional>
#include <optional>

#include <lingcp/cp/constraints.hpp>
#include <lingcp/cp/store.hpp>

namespace lingcp::cp {

/// Which unassigned variable to distribute on. A set's size is its number of undecided elements.
/// Ties go to the earlier variable.
enum class VariableOrder { as_given, first_fail, largest_domain, random };

/// The first of the two cases; the second is its negation. For a set, the value is an undecided element.
enum class ValueOrder {
  /// N = v, or v ∈ S.
  smallest,
  largest,
  random,
  /// N ≠ v, or v ∉ S, for the smallest v.
  exclude_smallest,
  /// N ≤ its median, as in figure 1.4 of Koller and Niehren; for a set, its median element is included.
  split,
};

/// Random orders follow `SearchOptions::seed`.
struct Strategy {
  VariableOrder variable = VariableOrder::first_fail;
  ValueOrder value = ValueOrder::smallest;
};

/// A strategy of the user's own. It returns a constraint, to be tried first and then negated, or nothing when
/// it has no more to decide. Both cases must narrow the store, which is valid only during the call.
using Distributor = std::function<std::optional<Constraint>(const Store&)>;

}  // namespace lingcp::cp
