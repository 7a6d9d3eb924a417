#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include <lingcp/cp/record.hpp>

namespace lingcp::cp {

namespace detail {
struct RelationRest;
}

/// The domains of the two records that a `Relation` is about.
struct RecordPair {
  RecordDomain left;
  RecordDomain right;
};

/// A Boolean formula over the fields of two records of one type, compiled for propagation. Copies are cheap.
///
/// Tests of values and equations between the same field of both are bit masks, and cost the same however many
/// there are. Tables, side conditions and what is left of a disjunction are tested one by one.
class Relation {
 public:
  /// Tells whether the side condition with that number may still hold.
  using SideConditions = std::function<bool(std::uint32_t)>;

  /// The relation that always holds.
  explicit Relation(const RecordType& type)
      : values_{type.anything(), type.anything()}, unequal_(type.anything()) {}
  /// The records are within these domains.
  static Relation within(const RecordType& type, const RecordPair& values);
  /// The field has the same value in both.
  static Relation equal(const RecordType& type, std::size_t field);
  /// If the left's field has the value v, the right's has one in the bit mask `allowed[v]`.
  static Relation table(const RecordType& type, std::size_t left_field, std::size_t right_field,
                        std::vector<std::uint64_t> allowed);
  /// A condition on something other than the two records, which whoever applies the relation judges.
  static Relation side_condition(const RecordType& type, std::uint32_t number);
  static Relation any_of(const RecordType& type, const std::vector<Relation>& alternatives);
  /// Conjunction.
  Relation& operator&=(const Relation& other);

  /// No pair outside these domains is in the relation.
  [[nodiscard]] const RecordPair& values() const { return values_; }
  /// Whether all its pairs have the same value in that field, by an equation.
  [[nodiscard]] bool equates(const RecordField& field) const { return field.in(unequal_) == 0; }
  /// True if it is all bit masks. `narrow` is then complete, and a second call changes nothing.
  [[nodiscard]] bool is_plain() const { return rest_ == nullptr; }

  /// Removes values that no pair in the relation has; false if none is left. Of a disjunction, it keeps what
  /// any alternative keeps. The answer is exact once each field has one value.
  [[gnu::always_inline]] bool narrow(const RecordType& type, RecordPair& pair,
                                     const SideConditions& may_hold) const {
    const RecordDomain left = pair.left & values_.left;
    const RecordDomain right = pair.right & values_.right;
    pair = {left & (right | unequal_), right & (left | unequal_)};
    return type.is_possible(pair.right) && type.is_possible(pair.left) &&
           (is_plain() || narrow_by_rest(type, pair, may_hold));
  }

 private:
  friend struct detail::RelationRest;
  bool narrow_by_rest(const RecordType& type, RecordPair& pair, const SideConditions& may_hold) const;

  RecordPair values_;
  /// All values of the fields in which the two may differ.
  RecordDomain unequal_;
  std::shared_ptr<const detail::RelationRest> rest_;
};

}  // namespace lingcp::cp
