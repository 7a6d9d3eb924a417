#pragma once

#include <cstdint>
#include <variant>

namespace lingcp::cp {

/// A handle to a variable of one `Model`, and of its copies.
template <class Kind>
class Var {
 public:
  /// No variable yet; using it in a model is an error.
  Var() = default;
  explicit Var(std::uint32_t index) : index_(index) {}
  /// Variables of a kind are numbered from 0 in the order of their making.
  [[nodiscard]] std::uint32_t index() const { return index_; }

 private:
  std::uint32_t index_ = UINT32_MAX;
};

/// Denotes an integer.
using IntVar = Var<struct IntKind>;
/// Denotes a finite set of integers.
using SetVar = Var<struct SetKind>;
/// Denotes a tuple of integers, sets and tuples.
using TupleVar = Var<struct TupleKind>;

using AnyVar = std::variant<IntVar, SetVar, TupleVar>;

/// Integers and elements of sets lie between `-max_value` and `max_value`.
inline constexpr int max_value = 1'000'000'000;

}  // namespace lingcp::cp
