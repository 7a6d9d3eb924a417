#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "structure/cell.hpp"

namespace lingcp::tfs::detail {

/// Numbered from 0 within one clause or constraint.
enum class Variable : std::uint32_t {};

/// Structures off the heap, with their sharing and their waits. The first cells are the roots, and pointers
/// are offsets.
struct StoredStructure {
  std::vector<Cell> cells;
  bool operator==(const StoredStructure&) const = default;
};

/// A description of Carpenter's logic. The readers bound its depth; a list is flat, however long.
struct Description {
  enum class Kind : std::uint8_t {
    variable,
    type,
    constant,
    /// `parts[0]` describes the value.
    feature,
    conjunction,
    /// The elements, then the tail.
    list,
    /// A copy of the first root of `stored`.
    stored,
    /// The compiler turns these two into goals; `Heap::satisfy` throws `Error` on them.
    disjunction,
    inequation,
  };

  /// The default describes anything.
  Kind kind = Kind::conjunction;
  Variable variable{};
  Type type = Type::bot;
  /// Pinned.
  Cell constant = unbound;
  /// For a list, its two features.
  Feature feature{};
  Feature tail{};
  std::vector<Description> parts{};
  std::shared_ptr<const StoredStructure> stored{};

  static Description of(Variable variable) { return {.kind = Kind::variable, .variable = variable}; }
  static Description of(Type type) { return {.kind = Kind::type, .type = type}; }
  static Description of(Cell constant) { return {.kind = Kind::constant, .constant = constant}; }
  static Description of(Feature feature, Description value) {
    Description description{.kind = Kind::feature, .feature = feature};
    description.parts.push_back(std::move(value));
    return description;
  }
  static Description all_of(std::vector<Description> parts) { return {.parts = std::move(parts)}; }
  static Description any_of(std::vector<Description> parts) {
    return {.kind = Kind::disjunction, .parts = std::move(parts)};
  }
  static Description list(Feature head, Feature tail, std::vector<Description> elements_and_tail) {
    return {.kind = Kind::list, .feature = head, .tail = tail, .parts = std::move(elements_and_tail)};
  }
};

}  // namespace lingcp::tfs::detail
