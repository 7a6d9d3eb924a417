#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "signature/type_order.hpp"
#include "structure/atoms.hpp"
#include "structure/description.hpp"

namespace lingcp::tfs::detail {

/// A position among the predicates of a `Program`.
enum class PredicateId : std::uint32_t {};

/// The types and features that a language makes its lists of.
struct ListTypes {
  Type cons;
  Type nil;
  Feature head;
  Feature tail;
};

/// What all nodes of one type have in common.
struct TypeInfo {
  /// Ascending, and so in the order of the cells.
  std::vector<Feature> features;
  std::vector<Type> restrictions;
  /// By feature: the distance of its cell from the head, or 0. It ends with the last appropriate feature.
  std::vector<std::uint32_t> offsets;
  /// To be called on each node of the type, the most general first.
  std::vector<PredicateId> goals;
  bool has_constraints = false;
  bool is_satisfiable = true;

  // The rest is there once `is_complete`.
  bool is_complete = false;
  /// The most general structure, from its head on, with pointers as offsets.
  std::vector<Cell> prototype;
  /// The cells of the prototype that have goals to run, or lead to some.
  std::vector<std::uint32_t> eager_cells;
  /// A node of the type cannot stay a leaf, since goals must run.
  bool is_eager = false;
  /// Satisfiable, with no constraint and not eager: the prototype is a head and leaves.
  bool is_plain = false;

  [[nodiscard]] std::size_t offset_of(Feature feature) const {
    return index_of(feature) < offsets.size() ? offsets[index_of(feature)] : 0;
  }
  /// The feature must be appropriate.
  [[nodiscard]] Type restriction_of(Feature feature) const { return restrictions[offset_of(feature) - 1]; }
};

/// How a leaf is spelled out when one of its features is asked for, if that needs nothing but a copy.
struct Expansion {
  /// No node has a reference as its content.
  Cell leaf = Cell::from_bits(0);
  Feature feature{};
  std::uint32_t offset = 0;
  std::span<const Cell> prototype;
};

/// What it takes to unify two nodes, as far as their own cells tell.
enum class Merge : std::uint8_t {
  /// That node is a leaf or a constant with nothing to add.
  left_gives_way,
  right_gives_way,
  younger_gives_way,
  clash,
  /// Both are heads. That one has the more general type, and the other has its features at the same offsets.
  left_head_gives_way,
  right_head_gives_way,
  general,
};

struct alignas(32) RecentMerge {
  Cell left = Cell::from_bits(0);
  Cell right = Cell::from_bits(0);
  Merge merge = Merge::general;
};

/// Types, appropriateness and type constraints. It may grow between unifications. Members throw `Error`.
class Signature {
 public:
  Type add_type(std::string name);
  /// These three refuse a type of which structures have been built already, unless they change no layout.
  void link(Type child, Type parent);
  /// Also to narrow a restriction. If neither of two types with the feature subsumes the other, a common
  /// supertype is added to introduce it.
  void make_appropriate(Type type, Feature feature, Type restriction);
  Feature add_feature(std::string name);

  /// It must have no disjunction or inequation. Structures that exist already are not revisited.
  void add_constraint(Type type, Description description);
  /// A predicate of one argument, to be called on each node that reaches the type.
  void add_goal(Type type, PredicateId goal);
  /// Two nodes of an extensional type whose values are identical count as identical, for inequations and
  /// waits.
  void make_extensional(Type type) { declared(type).is_extensional = true; }

  /// Grows when a join, an introducer or a `TypeInfo` that has been asked for may have changed.
  [[nodiscard]] std::uint64_t version() const { return version_ + order.version(); }
  [[nodiscard]] bool has_goals() const { return has_goals_; }
  [[nodiscard]] std::size_t feature_count() const { return features_.size(); }
  [[nodiscard]] const std::string& name(Type type) const { return order.name(type); }
  [[nodiscard]] const std::string& name(Feature feature) const {
    return features_.at(index_of(feature)).name;
  }
  /// Throws if the feature is appropriate to no type.
  [[nodiscard]] Type introducer(Feature feature) const;
  bool is_extensional(Type type) { return declared(type).is_extensional; }
  /// Whether structures of the type only serve the implementation.
  bool is_record(Type type) { return declared(type).is_record; }
  /// A type with that many features and nothing else, for closures and waits.
  Type record_type(std::size_t features);

  /// Valid until the signature changes.
  const TypeInfo& info(Type type) {
    const TypeInfo* known = index_of(type) < infos_.size() ? infos_[index_of(type)].get() : nullptr;
    return known != nullptr && known->is_complete ? *known : complete(type);
  }
  /// Without the prototype, and without fixing the type's features.
  const TypeInfo& layout(Type type);
  /// The place of an expansion in a cache. It may hold another, or none.
  Expansion& recent_expansion(Cell leaf, Feature feature) {
    return expansions_[((leaf.bits() >> 32U) * 9 + index_of(feature)) % expansions_.size()];
  }

  /// Of two dereferenced nodes with these cells.
  [[gnu::always_inline]] Merge merge_of(Cell left, Cell right) {
    const RecentMerge& recent = recent_merge(left, right);
    return recent.left == left && recent.right == right ? recent.merge : find_merge(left, right);
  }

  TypeOrder order;
  Atoms atoms;

 private:
  struct Declared {
    std::vector<std::pair<Feature, Type>> appropriate;
    std::vector<Description> constraints;
    std::vector<PredicateId> goals;
    bool is_extensional = false;
    bool is_record = false;
    bool has_instances = false;
    bool is_being_completed = false;
  };
  struct FeatureInfo {
    std::string name;
    std::optional<Type> introducer;
  };

  RecentMerge& recent_merge(Cell left, Cell right) {
    return merges_[(left.bits() * 33 + right.bits()) * 0x9E3779B97F4A7C15 >> 54U];
  }
  Merge find_merge(Cell left, Cell right);
  Declared& declared(Type type);
  void forget_infos(Type changed);
  void require_no_instances(Type type);
  void restore_introducer(Feature feature, Type type, Type restriction);
  const TypeInfo& complete(Type type);
  void apply_constraints(Type type, const std::vector<Cell>& defaults, TypeInfo& info);
  void find_eager_cells(TypeInfo& info);

  std::vector<Declared> declared_;
  std::vector<FeatureInfo> features_;
  std::vector<std::unique_ptr<TypeInfo>> infos_;
  std::vector<std::optional<Type>> record_types_;
  std::array<Expansion, 512> expansions_{};
  std::array<RecentMerge, 1024> merges_{};
  bool has_merges_ = false;
  bool has_goals_ = false;
  std::size_t completion_depth_ = 0;
  std::uint64_t version_ = 0;
};

}  // namespace lingcp::tfs::detail
