#pragma once
// Analysis of types, modes and determinism across predicates. A predicate that takes integers to at most one
// integer, and leaves no choice point, becomes a C++ function: it needs no heap, frame, trail or type check.

#include <map>
#include <optional>
#include <span>
#include <string>

#include "program/predicate.hpp"

namespace lingcp::tfs::detail {

struct IntegerFunction {
  /// The argument that it binds. The others are its parameters.
  std::optional<std::size_t> output;
  /// In C++. It takes the machine, the depth of the call and the parameters.
  std::string name;
  std::string declaration;
  std::string body;
};

/// Those of the predicates that are functions and call only each other.
std::map<const Predicate*, IntegerFunction> integer_functions(std::span<const Predicate* const> predicates);

}  // namespace lingcp::tfs::detail
