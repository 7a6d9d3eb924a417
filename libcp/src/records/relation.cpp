// A relation is a conjunction of three bit masks and a rest. The masks hold every test of a value and every
// equation between the same field of both records, so conjoining two relations is mostly a bitwise and. The
// rest is a tree of tables, side conditions and disjunctions, which narrowing walks once. That is sound but
// not complete: two disjunctions can each keep a value that they do not keep together. `OpenFieldSearch`
// names the field on which that may happen, for the search to try.

#include <algorithm>
#include <bit>
#include <stdexcept>

#include <lingcp/cp/bit_set.hpp>

#include "records/relation_rest.hpp"

namespace lingcp::cp {
namespace {

using detail::PairField;
using detail::RelationRest;

bool narrow_by_table(const RelationRest::Table& table, const RecordType& type, RecordPair& pair) {
  const std::uint64_t right = type[table.right_field].in(pair.right);
  std::uint64_t left_supported = 0;
  std::uint64_t right_supported = 0;
  for (const std::size_t value : BitSet<1>::from_word(type[table.left_field].in(pair.left))) {
    if ((table.allowed[value] & right) != 0) left_supported |= std::uint64_t{1} << value;
    right_supported |= table.allowed[value];
  }
  type[table.left_field].restrict(pair.left, left_supported);
  type[table.right_field].restrict(pair.right, right_supported);
  return left_supported != 0;
}

bool narrow_by_choice(const std::vector<Relation>& alternatives, const RecordType& type, RecordPair& pair,
                      const Relation::SideConditions& may_hold) {
  RecordPair either{};
  bool is_possible = false;
  for (const Relation& alternative : alternatives) {
    RecordPair trial = pair;
    if (!alternative.narrow(type, trial, may_hold)) continue;
    either = {either.left | trial.left, either.right | trial.right};
    if (either.left == pair.left && either.right == pair.right) return true;
    is_possible = true;
  }
  pair = either;
  return is_possible;
}

/// Finds what keeps a relation that may hold from being certain.
class OpenFieldSearch {
 public:
  OpenFieldSearch(const RecordType& type, const RecordPair& pair, const Relation::SideConditions& may_hold)
      : type_(type), pair_(pair), may_hold_(may_hold) {}

  /// The masks of a relation that must hold are enforced by propagation. Those of a mere alternative are not.
  [[nodiscard]] std::optional<PairField> in(const Relation& relation, bool must_hold) const {
    if (const auto open = must_hold ? std::nullopt : in_masks(relation)) return open;
    const RelationRest* const rest = RelationRest::of(relation);
    if (rest == nullptr) return std::nullopt;
    for (const RelationRest::Table& table : rest->tables) {
      if (const auto open = in(table)) return open;
    }
    for (const std::vector<Relation>& alternatives : rest->choices) {
      if (const auto open = in(alternatives, must_hold)) return open;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::optional<PairField> in_masks(const Relation& relation) const {
    for (std::size_t index = 0; index < type_.fields().size(); ++index) {
      const RecordField& field = type_[index];
      const auto is_open = [&](const RecordDomain& record, const RecordDomain& allowed) {
        const std::uint64_t values = field.in(record);
        return (values & ~field.in(allowed)) != 0 ||
               (relation.equates(field) && !std::has_single_bit(values));
      };
      if (is_open(pair_.right, relation.values().right)) return PairField{false, index};
      if (is_open(pair_.left, relation.values().left)) return PairField{true, index};
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<PairField> in(const RelationRest::Table& table) const {
    const std::uint64_t right = type_[table.right_field].in(pair_.right);
    for (const std::size_t value : BitSet<1>::from_word(type_[table.left_field].in(pair_.left))) {
      if ((right & ~table.allowed[value]) == 0) continue;
      return std::has_single_bit(right) ? PairField{true, table.left_field}
                                        : PairField{false, table.right_field};
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<PairField> in(const std::vector<Relation>& alternatives, bool must_hold) const {
    const auto is_possible = [&](const Relation& alternative) {
      RecordPair trial = pair_;
      return alternative.narrow(type_, trial, may_hold_);
    };
    const bool has_one_way = std::count_if(alternatives.begin(), alternatives.end(), is_possible) == 1;
    std::optional<PairField> first;
    for (const Relation& alternative : alternatives) {
      if (!is_possible(alternative)) continue;
      const auto open = in(alternative, must_hold && has_one_way);
      if (!open) return std::nullopt;
      if (!first) first = open;
    }
    return first;
  }

  const RecordType& type_;
  const RecordPair& pair_;
  const Relation::SideConditions& may_hold_;
};

template <class Part>
void append(std::vector<Part>& parts, const std::vector<Part>& more) {
  parts.insert(parts.end(), more.begin(), more.end());
}

}  // namespace

Relation Relation::within(const RecordType& type, const RecordPair& values) {
  Relation relation(type);
  relation.values_ = {values.left & type.anything(), values.right & type.anything()};
  return relation;
}

Relation Relation::equal(const RecordType& type, std::size_t field) {
  Relation relation(type);
  type.fields().at(field).restrict(relation.unequal_, 0);
  return relation;
}

Relation Relation::table(const RecordType& type, std::size_t left_field, std::size_t right_field,
                         std::vector<std::uint64_t> allowed) {
  if (std::max(left_field, right_field) >= type.fields().size())
    throw std::out_of_range("the record has no such field");
  allowed.resize(static_cast<std::size_t>(std::popcount(type[left_field].all_values())));
  Relation relation(type);
  relation.rest_ =
      std::make_shared<RelationRest>(RelationRest{.tables = {{left_field, right_field, std::move(allowed)}}});
  return relation;
}

Relation Relation::side_condition(const RecordType& type, std::uint32_t number) {
  Relation relation(type);
  relation.rest_ = std::make_shared<RelationRest>(RelationRest{.side_conditions = {number}});
  return relation;
}

// Two alternatives that differ in one field of one record are one.
bool RelationRest::absorb(const RecordType& type, Relation& kept, const Relation& added) {
  if (!kept.is_plain() || !added.is_plain() || kept.unequal_ != added.unequal_) return false;
  int differences = 0;
  for (const RecordField& field : type.fields()) {
    differences += field.in(kept.values_.left) != field.in(added.values_.left) ? 1 : 0;
    differences += field.in(kept.values_.right) != field.in(added.values_.right) ? 1 : 0;
  }
  if (differences > 1) return false;
  kept.values_ = {kept.values_.left | added.values_.left, kept.values_.right | added.values_.right};
  return true;
}

Relation Relation::any_of(const RecordType& type, const std::vector<Relation>& alternatives) {
  std::vector<Relation> merged;
  // What all alternatives demand can rule out a pair before any of them is looked at.
  Relation hull = within(type, {});
  hull.unequal_ = {};
  for (const Relation& added : alternatives) {
    hull.values_ = {hull.values_.left | added.values_.left, hull.values_.right | added.values_.right};
    hull.unequal_ |= added.unequal_;
    const auto absorbs = [&](Relation& kept) { return RelationRest::absorb(type, kept, added); };
    if (std::none_of(merged.begin(), merged.end(), absorbs)) merged.push_back(added);
  }
  if (merged.size() == 1) return merged[0];
  if (!merged.empty())
    hull.rest_ = std::make_shared<RelationRest>(RelationRest{.choices = {std::move(merged)}});
  return hull;
}

Relation& Relation::operator&=(const Relation& other) {
  values_ = {values_.left & other.values_.left, values_.right & other.values_.right};
  unequal_ &= other.unequal_;
  if (is_plain()) {
    rest_ = other.rest_;
  } else if (!other.is_plain()) {
    auto both = std::make_shared<RelationRest>(*rest_);
    append(both->side_conditions, other.rest_->side_conditions);
    append(both->tables, other.rest_->tables);
    append(both->choices, other.rest_->choices);
    rest_ = std::move(both);
  }
  return *this;
}

bool Relation::narrow_by_rest(const RecordType& type, RecordPair& pair,
                              const SideConditions& may_hold) const {
  const auto all = [](const auto& parts, const auto& test) {
    return std::all_of(parts.begin(), parts.end(), test);
  };
  return all(rest_->side_conditions, std::cref(may_hold)) &&
         all(rest_->tables, [&](const auto& table) { return narrow_by_table(table, type, pair); }) &&
         all(rest_->choices,
             [&](const auto& choice) { return narrow_by_choice(choice, type, pair, may_hold); });
}

std::optional<PairField> detail::open_field_of(const Relation& relation, const RecordType& type,
                                               const RecordPair& pair,
                                               const Relation::SideConditions& may_hold) {
  return OpenFieldSearch(type, pair, may_hold).in(relation, true);
}

}  // namespace lingcp::cp
