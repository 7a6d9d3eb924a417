#pragma once
// The run-time support of generated code, besides the members of `Machine` and `Heap`.
//
// An instruction mostly meets the same few types again and again. So each has an inline cache, which holds
// whole cells that it has met and what came of them. Each step is a pair of functions: one is inlined and
// only compares cells with the cache, and the other, `..._on_miss`, asks the signature and fills the cache.
// Those are here too, since a call back into the program goes through a table and costs more than most of
// them.

#include <algorithm>
#include <initializer_list>

#include "machine/arithmetic.hpp"
#include "native/loading.hpp"

namespace lingcp::tfs::detail {

/// In bytes, since `at` may be anywhere.
inline std::uintptr_t distance(const Instruction* entries, const Instruction* at) {
  return std::bit_cast<std::uintptr_t>(at) - std::bit_cast<std::uintptr_t>(entries);
}

/// Whether a call may jump straight to the native code.
inline bool leads_to(const Predicate& callee, const NativePredicate& native) {
  return &callee == native.attached && callee.native != nullptr && native.readiness == Readiness::ready;
}

/// Slots are chosen by type number, so this many types that were declared together do not evict each other.
inline constexpr std::size_t polymorphic_slots = 16;

/// What one instruction has learned from the nodes that it met. All zero at first, which is no node's
/// content, and again in each epoch (loading.hpp). `Slots` is 1 where only one type can pass.
template <std::size_t Slots = polymorphic_slots>
struct InlineCache {
  [[nodiscard, gnu::always_inline]] bool accepts(Cell content) const {
    return sufficient[slot_of(content)] == content;
  }
  void accept(Cell content) { sufficient[slot_of(content)] = content; }
  static std::size_t slot_of(Cell content) { return (content.bits() >> 32U) % Slots; }

  /// A leaf that becomes `raised` in ADDNEW, a copy of `prototype` in PUSH, and gives way in UNIFYVAR or to a
  /// pattern.
  Cell leaf;
  Cell raised;
  const Cell* prototype;
  /// The last content that failed.
  Cell clash;
  /// Of the structure that is built here.
  bool is_satisfiable;
  /// Contents that need no change, by type.
  std::array<Cell, Slots> sufficient;
};

template <std::size_t Slots>
[[gnu::noinline]] bool add_type_on_miss(Heap& heap, Cell* node, Type type, InlineCache<Slots>& cache) {
  if (node->is(Cell::Tag::watch)) return heap.add_type(node, type);
  const Type own = node->type();
  const Type join = heap.signature.order.join_or_none(own, type);
  if (join == own) cache.accept(*node);
  if (join == TypeOrder::no_type) cache.clash = *node;
  if (join == own || join == TypeOrder::no_type) return join == own;
  if (!node->is(Cell::Tag::leaf) || !heap.signature.info(join).is_plain) return heap.add_type(node, join);
  cache.leaf = *node;
  return heap.set(node, cache.raised = Cell::leaf(join));
}

/// ADDNEW.
template <std::size_t Slots>
[[gnu::always_inline]] inline bool add_type(Heap& heap, Cell*& node, const Cell& leaf,
                                            InlineCache<Slots>& cache) {
  node = deref(node);
  if (cache.accepts(*node)) return true;
  if (*node == cache.leaf) return heap.set(node, cache.raised);
  return *node != cache.clash && add_type_on_miss(heap, node, leaf.type(), cache);
}

/// The check that several PUSHes on one node share. Afterwards each finds its value at its own offset from
/// `head`. False if `open_on_miss` must decide.
template <std::size_t Features>
[[gnu::always_inline]] inline bool open(Heap& heap, Cell*& head, Cell*& node, const InlineCache<>& cache) {
  head = node = deref(node);
  if (cache.accepts(*node)) return true;
  if (*node != cache.leaf) return false;
  head = heap.allocate(Features + 1);
  __builtin_memcpy(head, cache.prototype, sizeof(Cell) * (Features + 1));
  heap.set(node, Cell::reference(head));
  node = head;
  return true;
}

/// Where generated code expects the value of a feature.
struct ExpectedOffset {
  Feature feature;
  std::size_t offset;
};

/// A stand-in of `size` cells for a node whose type has its features at other offsets than the code expects.
/// It refers to the node's values, at the offsets `expected(0)` to `expected(count - 1)`. Null on a clash.
[[gnu::always_inline]] inline Cell* make_view(Heap& heap, Cell* node, Cell* head, std::size_t size,
                                              std::size_t count, const auto& expected) {
  const TypeInfo& own = heap.signature.info(head->type());
  Cell* const view = heap.allocate(size);
  // The collector may read any cell, and `access` would take a leaf in the first for one to write over.
  std::fill_n(view, count + 1 == size ? 1 : size, Cell::integer(0));
  for (std::size_t index = 0; index < count; ++index) {
    const auto [feature, offset] = expected(index);
    const std::size_t own_offset = own.offset_of(feature);
    Cell* const value = own_offset != 0 ? head + own_offset : heap.feature_value(node, feature);
    if (value == nullptr) return nullptr;
    view[offset] = Cell::reference(value);
  }
  return view;
}

using Pushes = std::initializer_list<const Instruction*>;

inline Cell* view_for(Heap& heap, Cell* node, Pushes pushes) {
  const std::size_t size = (*pushes.begin())->cell.feature_count() + 1;
  return make_view(heap, node, content(node), size, pushes.size(), [&](std::size_t index) {
    const Instruction& push = *pushes.begin()[index];
    return ExpectedOffset{static_cast<Feature>(push.number), push.c};
  });
}

/// Null on a clash.
[[gnu::noinline]] inline Cell* open_on_miss(Machine& machine, Cell* node, InlineCache<>& cache,
                                            Pushes pushes) {
  const Cell before = *node;
  if (before == cache.clash) return nullptr;
  const Instruction& first = **pushes.begin();
  if (machine.push(node, static_cast<Feature>(first.number), first.cell, first.c) == nullptr) {
    // Whether a head can be raised depends on its values too.
    if (before.is(Cell::Tag::leaf)) cache.clash = before;
    return nullptr;
  }
  Cell* const head = content(node);
  const TypeInfo& info = machine.heap.signature.info(head->type());
  for (const Instruction* in : pushes) {
    if (info.offset_of(static_cast<Feature>(in->number)) != in->c)
      return view_for(machine.heap, node, pushes);
  }
  cache.accept(*head);
  if (before.is(Cell::Tag::leaf) && info.is_plain && head->feature_count() == first.cell.feature_count()) {
    cache.leaf = before;
    cache.prototype = info.prototype.data();
  }
  return head;
}

template <std::size_t Slots>
[[gnu::noinline]] bool unify_on_miss(Heap& heap, Cell* known, Cell* met, InlineCache<Slots>& cache) {
  const Cell leaf = *met;
  const Merge merge = heap.unify_at_once(known, met);
  if (merge > Merge::clash) return heap.unify_in_general(known, met);
  if (merge != Merge::right_gives_way || leaf == unbound) return merge != Merge::clash;

  if (std::exchange(cache.leaf, leaf) != leaf) cache.sufficient = {};
  cache.accept(*known);
  return true;
}

/// UNIFYVAR of a variable's node with one that the description has reached, which is often a new leaf.
template <std::size_t Slots>
[[gnu::always_inline]] inline bool unify(Heap& heap, Cell*& known, Cell*& met, InlineCache<Slots>& cache) {
  known = deref(known);
  met = deref(met);
  const bool gives_way = *known == *met ? known < met && met->is(Cell::Tag::leaf)
                                        : *met == unbound || (*met == cache.leaf && cache.accepts(*known));
  if (gives_way) return heap.set(met, Cell::reference(known));
  return known == met || (Cell::are_heads(*known, *met) ? heap.unify_in_general(known, met)
                                                        : unify_on_miss(heap, known, met, cache));
}

/// UNIFYVAR, where `fresh` is unbound and younger than every choice point.
inline void bind_fresh(Cell* fresh, Cell* node) { *fresh = Cell::reference(node); }

// An integer function takes and returns integers, or references to those that are on the heap.

inline constexpr Cell function_fails = unbound;
/// The call must be made again in the usual way. A function has no side effects, so that is safe.
inline constexpr Cell function_gives_up = Cell::leaf(Type::integer);
/// Functions recurse on the C++ stack, which unlike the machine's cannot report that it is full.
inline constexpr int most_function_depth = 2000;

inline Cell integer_of(Cell value) { return value.is(Cell::Tag::integer) ? value : *value.target(); }

/// Of what a function has returned.
[[gnu::always_inline]] inline bool has_integer(Cell result, Cell& integer) {
  integer = result;
  if (result.is(Cell::Tag::integer)) return true;
  if (result.is(Cell::Tag::leaf)) return false;
  integer = *result.target();
  return true;
}

}  // namespace lingcp::tfs::detail
