#include "machine/arithmetic.hpp"

#include <fmt/core.h>

namespace lingcp::tfs::detail {
namespace {

double as_double(Cell number, const Atoms& atoms) {
  return number.is(Cell::Tag::integer) ? static_cast<double>(number.as_integer()) : atoms.value(number);
}

Cell on_integers(Operator op, std::int64_t left, std::int64_t right) {
  if (op == Operator::bit_and) return Cell::integer(left & right);
  if (op == Operator::bit_or) return Cell::integer(left | right);
  if (op == Operator::bit_xor) return Cell::integer(left ^ right);
  if (op >= Operator::quotient && right == 0) return unbound;
  std::int64_t result = op == Operator::add ? left + right : left - right;
  if (op == Operator::quotient) result = left / right;
  if (op == Operator::remainder) result = left % right;
  const bool overflows = op == Operator::multiply && __builtin_mul_overflow(left, right, &result);
  if (overflows || result < Cell::least_integer || result > Cell::most_integer) {
    throw Error(fmt::format(
        "integer overflow on {} and {}: integers have 61 bits; use floats for larger numbers", left, right));
  }
  return Cell::integer(result);
}

}  // namespace

Cell calculate_in_general(Operator op, Cell left, Cell right, Atoms& atoms) {
  if (are_integers(left, right) && op != Operator::divide)
    return on_integers(op, left.as_integer(), right.as_integer());
  if (left.is(Cell::Tag::string) || right.is(Cell::Tag::string)) return unbound;
  const double x = as_double(left, atoms);
  const double y = as_double(right, atoms);
  if (op == Operator::add) return atoms.floating(x + y);
  if (op == Operator::subtract) return atoms.floating(x - y);
  if (op == Operator::multiply) return atoms.floating(x * y);
  return op == Operator::divide && y != 0 ? atoms.floating(x / y) : unbound;
}

bool compare_in_general(Comparison comparison, Cell left, Cell right, const Atoms& atoms) {
  if (left.is(Cell::Tag::string) || right.is(Cell::Tag::string))
    return left.tag() == right.tag() &&
           holds<std::string_view>(comparison, atoms.text(left), atoms.text(right));
  return holds(comparison, as_double(left, atoms), as_double(right, atoms));
}

}  // namespace lingcp::tfs::detail
