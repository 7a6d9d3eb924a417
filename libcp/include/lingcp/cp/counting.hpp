#pragma once

#include <cstddef>
#include <vector>

#include <lingcp/cp/constraints.hpp>

namespace lingcp::cp {

/// How many variables take one value.
struct Quota {
  std::size_t least = 0;
  std::size_t most = 0;
};

/// Counting under a selector, as for the valency of a word's lexical entries. The quotas of all options, one
/// after the other, are for the values from `first_value` on. Each value of the option that `selector` picks
/// is taken as often as its quota says, and those of the other options are not taken. Other values are free,
/// within 0..`BitScope::most_values`-1.
///
/// It reasons on each option as if that were picked. The option goes if a value has too few possible takers
/// or too many certain ones, or if its required values have too few takers between them. A value whose quota
/// is full leaves the other variables, and a variable that a quota cannot spare loses the option's other
/// values. A variable that no option can spare loses the free values. It does not see that a proper subset of
/// the required values is short of takers. A run takes a few word operations for each pair of a variable and
/// an option.
///
/// It takes up to 256 options of up to 64 values, or throws `std::length_error`. Without an option, it throws
/// `std::invalid_argument`. It has no negation.
Constraint select_counts(std::vector<IntVar> variables, std::size_t first_value,
                         const std::vector<std::vector<Quota>>& options, IntVar selector);

}  // namespace lingcp::cp
