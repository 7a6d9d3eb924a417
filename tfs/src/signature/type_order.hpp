#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <lingcp/tfs/ids.hpp>

namespace lingcp::latcode {
class CodeTable;
}

namespace lingcp::tfs::detail {

/// A hierarchy that can grow while a program runs, and is always a semilattice. Types keep their numbers.
///
/// Joins come from latcode. Only the types above one with several parents are encoded, since the others form
/// trees: so declaring a predicate, or any other type with one parent, encodes nothing anew.
class TypeOrder {
 public:
  TypeOrder();

  /// A child of `bot` until it is linked. Names need not be unique: the languages keep their own tables.
  Type add(std::string name);
  /// Throws `Error` if it would make a cycle.
  void link(Type child, Type parent);
  /// Adds the types that the closure needs. Joins call it when they must.
  void close();

  /// Grows when the join of two types that already had one, or had none, may have changed.
  [[nodiscard]] std::uint64_t version() const { return version_; }
  [[nodiscard]] std::size_t size() const { return types_.size(); }
  [[nodiscard]] const std::string& name(Type type) const { return at(type).name; }
  /// False for a type that the closure added.
  [[nodiscard]] bool is_declared(Type type) const { return at(type).is_declared; }
  /// The immediate ones, once it is closed.
  [[nodiscard]] const std::vector<Type>& parents(Type type) const { return at(type).parents; }
  [[nodiscard]] const std::vector<Type>& children(Type type) const { return at(type).children; }
  /// With the type itself, each before its subtypes.
  [[nodiscard]] std::vector<Type> ancestors(Type type) const;

  /// For the unifier's inner loop, where an optional goes through memory.
  static constexpr Type no_type = static_cast<Type>(UINT32_MAX);
  Type join_or_none(Type left, Type right) {
    if (left == right) return left;
    const CachedJoin& cached = cache_[slot_of(left, right)];
    return cached.left == left && cached.right == right ? cached.join : find_join(left, right);
  }
  std::optional<Type> join(Type left, Type right) {
    const Type join = join_or_none(left, right);
    return join == no_type ? std::nullopt : std::optional(join);
  }
  bool subsumes(Type general, Type specific) { return join_or_none(general, specific) == specific; }
  /// The most specific common supertype.
  Type meet(Type left, Type right);

 private:
  struct Node {
    std::string name;
    bool is_declared = true;
    std::vector<Type> parents;
    std::vector<Type> children;
    /// Its number in the code table.
    std::optional<std::uint32_t> code;
    bool has_been_joined = false;
  };
  struct CachedJoin {
    Type left = Type::bot;
    Type right = Type::bot;
    Type join = Type::bot;
  };

  static constexpr std::size_t cache_size = 4096;
  static std::size_t slot_of(Type left, Type right) {
    return (index_of(left) * 67 + index_of(right)) % cache_size;
  }

  [[nodiscard]] const Node& at(Type type) const { return types_.at(index_of(type)); }
  Type find_join(Type left, Type right);
  [[nodiscard]] bool is_above_tree_type(Type general, Type specific) const;
  void set_parents(Type child, std::vector<Type> parents);

  std::vector<Node> types_;
  std::uint64_t version_ = 0;
  bool is_closed_ = true;
  bool has_cached_joins_ = false;
  std::shared_ptr<const latcode::CodeTable> table_;
  std::vector<Type> type_of_code_;
  std::vector<CachedJoin> cache_{cache_size};
};

}  // namespace lingcp::tfs::detail
