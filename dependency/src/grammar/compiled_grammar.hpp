#pragma once
// A grammar as a plain value. Classes, paradigms and includes are gone, and names are small integers.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "grammar/shared_map.hpp"
#include "scores/score_tables.hpp"

namespace lingcp::dependency::detail {

enum class RoleId : std::uint32_t {};
enum class FieldId : std::uint32_t {};
enum class LiteralId : std::uint32_t {};
/// Every grammar has these four features: a word's category, its own role, the field that it lands in, and
/// its place among the fields that it offers. The values of the last three are `root` and then the roles or
/// fields.
enum class FeatureId : std::uint32_t { category, fills, lands, stands, first_declared };

template <class Id>
constexpr std::size_t index_of(Id id) {
  return static_cast<std::size_t>(id);
}

inline constexpr int root_value = 0;
/// The value of `fills` for a role, or of `lands` and `stands` for a field.
template <class Id>
constexpr int value_of(Id role_or_field) {
  return static_cast<int>(role_or_field) + 1;
}
inline constexpr std::size_t most_values_of_a_feature = 63;

/// Positions in `Feature::values`, ascending.
using Values = std::vector<int>;

/// The agreement tuples that take one of these values for each feature named, and any value for the others.
/// Every set of tuples is a union of boxes, so the product of all features is never spelled out.
using Box = SharedMap<FeatureId, Values>;

/// A word at one end of an edge. In the condition on the root, the root is the head.
enum class End { head, dependent };

/// A set of positions that is never empty.
struct Span {
  enum class Kind { word, yield, sentence };
  Kind kind;
  End end = End::head;
};

struct HasValue {
  End end;
  FeatureId feature;
  int value;
};
struct HasLemma {
  End end;
  std::string lemma;
};
struct HasDaughter {
  End end;
  RoleId role;
};
/// The two values have the same name.
struct Agree {
  FeatureId of_head;
  FeatureId of_dependent;
};
struct Contiguous {
  Span span;
};
/// Compares the first or last position of one span with that of another.
struct Placed {
  enum class Relation {
    /// last(left) < first(right)
    precedes,
    /// last(left) + 1 = first(right)
    meets,
    /// first(left) = first(right)
    starts,
    /// last(left) = last(right)
    ends,
  };
  Span left;
  Relation relation;
  Span right;
};
using Test = std::variant<HasValue, HasLemma, HasDaughter, Agree, Contiguous, Placed>;

/// A Boolean formula over an edge, in negation normal form. The default always holds. The reader bounds its
/// depth.
struct Condition {
  enum class Kind { all_of, any_of, holds, fails };
  Kind kind = Kind::all_of;
  /// For `all_of` and `any_of`.
  std::vector<Condition> parts;
  /// For `holds` and `fails`: the test, and where `pack` has put its compiled form.
  Test test;
  LiteralId id{};

  [[nodiscard]] bool is_trivial() const { return kind == Kind::all_of && parts.empty(); }
};

/// How many daughters a word has in one role, and what it asks of each.
struct Slot {
  static constexpr int unbounded = std::numeric_limits<int>::max();
  int least = 1;
  int most = 1;
  /// Positions in `CompiledGrammar::restrictions`, ascending.
  std::vector<int> restrictions;

  bool operator==(const Slot&) const = default;
};
/// A word has no daughters in the roles that are left out.
using Valency = SharedMap<RoleId, Slot>;

using FieldValency = SharedMap<FieldId, Slot>;

struct Entry {
  std::string lemma;
  Box agrs;
  Valency valency;
  FieldValency fields;
  /// The values of `fills` that cannot climb past it, as a bit mask.
  std::uint64_t blocks = 0;
};

struct Alternative {
  Box agrs;
  Valency valency;
  FieldValency fields{};
  std::uint64_t blocks = 0;

  bool operator==(const Alternative&) const = default;
};

/// What a class or a word says, in disjunctive normal form. Each alternative becomes a lexical entry.
using Description = std::vector<Alternative>;

struct TokenRule {
  TagTest test;
  Description description;
};

struct Feature {
  std::string name;
  std::vector<std::string> values;
  /// What CoNLL-U calls a value.
  std::map<int, std::string> in_conllu{};
};

/// A role, or a field.
struct Role {
  std::string name;
  /// The paper's Γρ.
  Condition constraint;
};

enum class WordOrder { free, projective, topological };

struct PackedGrammar;

struct CompiledGrammar {
  std::vector<Feature> features{
      {"category", {}}, {"fills", {"root"}}, {"lands", {"root"}}, {"stands", {"root"}}};
  std::vector<Role> roles;
  /// From left to right.
  std::vector<Role> fields;
  std::vector<Condition> restrictions;
  Condition root;
  WordOrder order = WordOrder::free;
  /// The paper's Lex: the entries of each form.
  std::map<std::string, std::vector<Entry>, std::less<>> lexicon;
  /// For tagged words that the lexicon lacks, and for those that pass no test either.
  std::vector<TokenRule> token_rules;
  Description other_tokens;
  ScoreTables scores;
  /// The syntax, as the parser reads it. `pack` makes it, and must follow any change.
  std::shared_ptr<const PackedGrammar> packed;

  /// By the value of `fills`, so the root's is first.
  [[nodiscard]] const std::vector<std::string>& role_names() const {
    return features[index_of(FeatureId::fills)].values;
  }
};

/// Throws `std::length_error` if the features have too many values in all.
void pack(CompiledGrammar& grammar);

}  // namespace lingcp::dependency::detail
