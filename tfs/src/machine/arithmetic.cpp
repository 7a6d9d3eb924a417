#include "machine/arithmetic.hpp"

#include <fmt/core.h>

namespace lingcp::tfs::detail {
namespace {

double as_double(Cell number, const Atoms& atoms) {
  return number.is(Cell::Tag::integer) ? static_cast<double>(number.as_integer()) : atoms.value(number);
}

Cell integer_result(Operator op, Cell left, Cell right) {
  if (const auto result = on_integers(op, left, right)) return *result;
  if (op >= Operator::quotient && right == Cell::integer(0)) return unbound;
  throw Error(
      fmt::format("integer overflow on {} and {}: integers have 61 bits; use floats for larger numbers",
                  left.as_integer(), right.as_integer()));
}

}  // namespace

Cell calculate_in_general(Operator op, Cell left, Cell right, Atoms& atoms) {
  if (are_integers(left, right) && op != Operator::divide) return integer_result(op, left, right);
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
