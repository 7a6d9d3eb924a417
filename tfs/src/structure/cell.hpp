#pragma once
// A node with n features is n + 1 cells: its type, then its values in the order of the features' numbers
// (Makino et al. 1998, section 3.1). A node without features, or one that nothing has looked into yet, fits
// in one cell, which may be the feature cell of another. Nodes are identical if they are at the same address.

#include <bit>
#include <cstddef>
#include <cstdint>

#include <lingcp/tfs/ids.hpp>

namespace lingcp::tfs::detail {

class Cell {
 public:
  enum class Tag : std::uint8_t {
    /// The node is elsewhere.
    reference,
    /// A node that goals wait on. It points to a record of the node proper and its waits.
    watch,
    /// The most general structure of a type, not spelled out.
    leaf,
    /// The type of a node whose feature cells follow.
    head,
    integer,
    /// These two hold a position in the table of atoms.
    string,
    floating,
    /// Only while a structure is being copied.
    forward,
  };

  static constexpr std::int64_t most_integer = (std::int64_t{1} << 60) - 1;
  static constexpr std::int64_t least_integer = -most_integer - 1;

  Cell() = default;
  static constexpr Cell from_bits(std::uint64_t bits) { return Cell(bits); }
  static Cell reference(const Cell* target) { return Cell(std::bit_cast<std::uint64_t>(target)); }
  static Cell watch(const Cell* record) { return Cell(std::bit_cast<std::uint64_t>(record) | 1U); }
  static constexpr Cell leaf(Type type) { return with(Tag::leaf, index_of(type) << 29U); }
  static constexpr Cell head(Type type, std::size_t features) {
    return with(Tag::head, index_of(type) << 29U | features);
  }
  static constexpr Cell integer(std::int64_t value) {
    return with(Tag::integer, static_cast<std::uint64_t>(value));
  }
  static constexpr Cell with(Tag tag, std::uint64_t payload) {
    return Cell(payload << 3U | static_cast<std::uint64_t>(tag));
  }

  [[nodiscard]] constexpr std::uint64_t bits() const { return bits_; }
  [[nodiscard]] constexpr Tag tag() const { return static_cast<Tag>(bits_ & 7U); }
  [[nodiscard]] constexpr bool is(Tag expected) const { return tag() == expected; }
  [[nodiscard]] constexpr bool is_pointer() const { return tag() <= Tag::watch; }
  [[nodiscard]] constexpr bool is_constant() const { return tag() >= Tag::integer; }

  /// In one test: of the tags that a node can have, only that of a head ends in two ones.
  static constexpr bool are_heads(Cell left, Cell right) { return (left.bits_ & right.bits_ & 3U) == 3U; }

  [[nodiscard]] Cell* target() const { return std::bit_cast<Cell*>(bits_ & ~std::uint64_t{7}); }
  [[nodiscard]] constexpr std::uint64_t payload() const { return bits_ >> 3U; }
  [[nodiscard]] constexpr std::int64_t as_integer() const { return static_cast<std::int64_t>(bits_) >> 3; }
  /// Of a head.
  [[nodiscard]] constexpr std::size_t feature_count() const { return (bits_ & 0xFFFFFFFFU) >> 3U; }
  /// Of a leaf, a head or a constant.
  [[nodiscard, gnu::always_inline]] constexpr Type type() const {
    if (!is_constant()) return static_cast<Type>(bits_ >> 32U);
    if (is(Tag::integer)) return Type::integer;
    return is(Tag::string) ? Type::string : Type::floating;
  }

  constexpr bool operator==(const Cell&) const = default;

 private:
  constexpr explicit Cell(std::uint64_t bits) : bits_(bits) {}
  std::uint64_t bits_;
};

inline constexpr Cell unbound = Cell::leaf(Type::bot);

/// The cell that gives a node its identity.
[[gnu::always_inline]] inline Cell* deref(Cell* node) {
  while (node->is(Cell::Tag::reference)) node = std::bit_cast<Cell*>(node->bits());
  return node;
}

/// The leaf, head or constant that holds a node's content. Read it; change the node only through `Heap`.
inline Cell* content(Cell* node) {
  node = deref(node);
  return node->is(Cell::Tag::watch) ? deref(node->target() + 1) : node;
}

inline Type type_of(Cell* node) { return content(node)->type(); }

}  // namespace lingcp::tfs::detail
