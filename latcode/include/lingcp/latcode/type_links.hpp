#pragma once
// The hierarchy that a code file holds. Part of `lingcp::latcode_runtime`.

#include <span>
#include <vector>

#include <lingcp/latcode/code_table.hpp>

namespace lingcp::latcode {

/// The links between the types of a `CodeTable`. They stand apart because joins do not need them in memory.
/// All lists ascend. A type that the table does not have throws `std::out_of_range`.
class TypeLinks {
 public:
  explicit TypeLinks(const CodeTable& table);

  /// The immediate supertypes and subtypes in the closed hierarchy.
  [[nodiscard]] std::span<const TypeId> parents(TypeId type) const { return parents_.at(index_of(type)); }
  [[nodiscard]] std::span<const TypeId> children(TypeId type) const { return children_.at(index_of(type)); }

  /// False for a type that a closure added. A code file has no mark for that, so it is told by the name, and
  /// by the several parents and children that such a type has.
  [[nodiscard]] bool is_declared(TypeId type) const { return is_declared_.at(index_of(type)); }
  /// The most specific declared types that subsume the type, which is their join. A declared type has itself.
  [[nodiscard]] std::vector<TypeId> declared_supertypes(TypeId type) const;
  /// The most general declared types that the type subsumes.
  [[nodiscard]] std::vector<TypeId> declared_subtypes(TypeId type) const;

 private:
  using Links = std::vector<std::vector<TypeId>>;

  [[nodiscard]] std::vector<TypeId> nearest_declared(TypeId start, const Links& links) const;

  Links parents_;
  Links children_;
  std::vector<bool> is_declared_;
};

}  // namespace lingcp::latcode
