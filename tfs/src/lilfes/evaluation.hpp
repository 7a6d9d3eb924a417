#pragma once

#include "lilfes/symbols.hpp"

namespace lingcp::tfs::detail::lilfes {

struct Operation {
  Operator op;
  /// Makes a prefix operator a binary one: `-X` is `X * -1`.
  std::optional<Cell> right{};
};

std::optional<Operation> operation_named(std::string_view name, std::size_t arity);

/// The value of a term such as `1 + 2` that was built at run time. A string is its own value.
std::optional<Cell> evaluate(Symbols& symbols, Machine& machine, Cell* term);

}  // namespace lingcp::tfs::detail::lilfes
