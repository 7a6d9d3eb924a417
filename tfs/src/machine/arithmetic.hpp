#pragma once
// Arithmetic on cells that are numbers. Integers have 61 bits: a result beyond that throws `Error`, and never
// wraps.

#include "program/goal.hpp"

namespace lingcp::tfs::detail {

/// `unbound` for what has no value: a division by zero, or an integer operation on a float.
Cell calculate_in_general(Operator op, Cell left, Cell right, Atoms& atoms);
/// Also of two strings, by their bytes.
bool compare_in_general(Comparison comparison, Cell left, Cell right, const Atoms& atoms);

inline bool are_integers(Cell left, Cell right) {
  return left.is(Cell::Tag::integer) && right.is(Cell::Tag::integer);
}

inline Cell calculate(Operator op, Cell left, Cell right, Atoms& atoms) {
  if (are_integers(left, right) && op <= Operator::subtract) {
    // With the tag taken off one side, the result has it, and overflows exactly when the integer does.
    const auto tagged = static_cast<std::int64_t>(left.bits());
    const auto untagged = static_cast<std::int64_t>(right.bits() - Cell::integer(0).bits());
    std::int64_t result = 0;
    const bool overflows = op == Operator::add ? __builtin_add_overflow(tagged, untagged, &result)
                                               : __builtin_sub_overflow(tagged, untagged, &result);
    if (!overflows) return Cell::from_bits(static_cast<std::uint64_t>(result));
  }
  return calculate_in_general(op, left, right, atoms);
}

template <class Number>
bool holds(Comparison comparison, Number left, Number right) {
  if (comparison == Comparison::less) return left < right;
  if (comparison == Comparison::at_most) return left <= right;
  return (left == right) == (comparison == Comparison::equal);
}

inline bool compare(Comparison comparison, Cell left, Cell right, const Atoms& atoms) {
  if (are_integers(left, right)) return holds(comparison, left.as_integer(), right.as_integer());
  return compare_in_general(comparison, left, right, atoms);
}

}  // namespace lingcp::tfs::detail
