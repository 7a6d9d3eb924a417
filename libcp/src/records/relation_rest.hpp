#pragma once

#include <optional>
#include <vector>

#include <lingcp/cp/relation.hpp>

namespace lingcp::cp::detail {

/// A field of one of the two records of a relation.
struct PairField {
  bool is_left;
  std::size_t field;
};

/// The conjuncts of a relation that are not bit masks.
struct RelationRest {
  struct Table {
    std::size_t left_field;
    std::size_t right_field;
    std::vector<std::uint64_t> allowed;
  };
  std::vector<std::uint32_t> side_conditions{};
  std::vector<Table> tables{};
  /// At least one of each list holds.
  std::vector<std::vector<Relation>> choices{};

  /// Null for a plain relation.
  static const RelationRest* of(const Relation& relation) { return relation.rest_.get(); }
  /// Widens `kept` to cover `added`, if that adds nothing else.
  static bool absorb(const RecordType& type, Relation& kept, const Relation& added);
};

/// A field with several values, on which it still depends whether the relation holds. The pair must be a
/// fixpoint of `narrow`. With no such field, any values that meet the relation's equations will do.
std::optional<PairField> open_field_of(const Relation& relation, const RecordType& type,
                                       const RecordPair& pair, const Relation::SideConditions& may_hold);

}  // namespace lingcp::cp::detail
