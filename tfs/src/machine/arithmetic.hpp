#pragma once
// Arithmetic on cells that are numbers. Integers have 61 bits: a result beyond that throws `Error`, and never
// wraps.

#include <optional>

#include "program/goal.hpp"

namespace lingcp::tfs::detail {

/// `unbound` for what has no value: a division by zero, or an integer operation on a float.
Cell calculate_in_general(Operator op, Cell left, Cell right, Atoms& atoms);
/// Also of two strings, by their bytes.
bool compare_in_general(Comparison comparison, Cell left, Cell right, const Atoms& atoms);

inline bool are_integers(Cell left, Cell right) {
  return left.is(Cell::Tag::integer) && right.is(Cell::Tag::integer);
}

/// With the tag taken off, a sum or a product overflows exactly when the integer does.
inline std::int64_t untagged(Cell integer) {
  return static_cast<std::int64_t>(integer.bits() - Cell::integer(0).bits());
}

/// False on an overflow.
inline bool add_or_subtract(Operator op, Cell left, Cell right, Cell& result) {
  const auto tagged = static_cast<std::int64_t>(left.bits());
  std::int64_t bits = 0;
  const bool overflows = op == Operator::add ? __builtin_add_overflow(tagged, untagged(right), &bits)
                                             : __builtin_sub_overflow(tagged, untagged(right), &bits);
  result = Cell::from_bits(static_cast<std::uint64_t>(bits));
  return !overflows;
}

/// Nothing if the result is no integer, has no value, or overflows.
[[gnu::always_inline]] inline std::optional<Cell> on_integers(Operator op, Cell left, Cell right) {
  if (Cell sum = unbound; op <= Operator::subtract && add_or_subtract(op, left, right, sum)) return sum;
  const std::int64_t x = left.as_integer();
  const std::int64_t y = right.as_integer();
  if (std::int64_t product = 0;
      op == Operator::multiply && !__builtin_mul_overflow(x, untagged(right), &product))
    return Cell::integer(x * y);
  if (op == Operator::quotient && y != 0 && x / y <= Cell::most_integer) return Cell::integer(x / y);
  if (op == Operator::remainder && y != 0) return Cell::integer(x % y);
  if (op == Operator::bit_and) return Cell::integer(x & y);
  if (op == Operator::bit_or) return Cell::integer(x | y);
  if (op == Operator::bit_xor) return Cell::integer(x ^ y);
  return std::nullopt;
}

inline Cell calculate(Operator op, Cell left, Cell right, Atoms& atoms) {
  if (Cell sum = unbound;
      are_integers(left, right) && op <= Operator::subtract && add_or_subtract(op, left, right, sum))
    return sum;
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
