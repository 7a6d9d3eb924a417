#pragma once
// What generated code is made of, besides the members of `Machine` and `Heap`. The slower paths are here too,
// since a call back into the program goes through a table and costs more than most of them.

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

/// What one instruction has learned from the nodes that it met. All zero at first, which is no node's
/// content, and again in each epoch.
template <std::size_t Slots = 16>
struct Site {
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
  Cell clash;
  /// Of the structure that is built here.
  bool is_satisfiable;
  /// Contents that need no change, by type.
  std::array<Cell, Slots> sufficient;
};

template <std::size_t Slots>
[[gnu::noinline]] bool add_type_and_learn(Heap& heap, Cell* node, Type type, Site<Slots>& site) {
  if (node->is(Cell::Tag::watch)) return heap.add_type(node, type);
  const Type own = node->type();
  const Type join = heap.signature.order.join_or_none(own, type);
  if (join == own) site.accept(*node);
  if (join == TypeOrder::no_type) site.clash = *node;
  if (join == own || join == TypeOrder::no_type) return join == own;
  if (!node->is(Cell::Tag::leaf) || !heap.signature.info(join).is_plain) return heap.add_type(node, join);
  site.leaf = *node;
  return heap.set(node, site.raised = Cell::leaf(join));
}

/// ADDNEW.
template <std::size_t Slots>
[[gnu::always_inline]] inline bool add_type(Heap& heap, Cell*& node, const Cell& leaf, Site<Slots>& site) {
  node = deref(node);
  if (site.accepts(*node)) return true;
  if (*node == site.leaf) return heap.set(node, site.raised);
  return *node != site.clash && add_type_and_learn(heap, node, leaf.type(), site);
}

/// The check that several PUSHes on one node share. Afterwards each finds its value at its own offset from
/// `head`. False if `open_and_learn` must decide.
template <std::size_t Features>
[[gnu::always_inline]] inline bool open(Heap& heap, Cell*& head, Cell*& node, const Site<>& site) {
  head = node = deref(node);
  if (site.accepts(*node)) return true;
  if (*node != site.leaf) return false;
  head = heap.allocate(Features + 1);
  __builtin_memcpy(head, site.prototype, sizeof(Cell) * (Features + 1));
  heap.set(node, Cell::reference(head));
  node = head;
  return true;
}

using Pushes = std::initializer_list<const Instruction*>;

/// For a type that has the features at other offsets: references to the values, where `pushes` expect them.
inline Cell* view_for(Machine& machine, Cell* node, Pushes pushes) {
  const std::size_t size = (*pushes.begin())->cell.feature_count() + 1;
  Cell* const view = machine.heap.allocate(size);
  std::fill_n(view, size, unbound);
  for (const Instruction* in : pushes) {
    Cell* const value = machine.push_in_general(deref(node), static_cast<Feature>(in->number));
    if (value == nullptr) return nullptr;
    view[in->c] = Cell::reference(value);
  }
  return view;
}

/// Null on a clash.
[[gnu::noinline]] inline Cell* open_and_learn(Machine& machine, Cell* node, Site<>& site, Pushes pushes) {
  const Cell before = *node;
  if (before == site.clash) return nullptr;
  const Instruction& first = **pushes.begin();
  if (machine.push(node, static_cast<Feature>(first.number), first.cell, first.c) == nullptr) {
    // Whether a head can be raised depends on its values too.
    if (before.is(Cell::Tag::leaf)) site.clash = before;
    return nullptr;
  }
  Cell* const head = content(node);
  const TypeInfo& info = machine.heap.signature.info(head->type());
  for (const Instruction* in : pushes) {
    if (info.offset_of(static_cast<Feature>(in->number)) != in->c) return view_for(machine, node, pushes);
  }
  site.accept(*head);
  if (before.is(Cell::Tag::leaf) && info.is_plain && head->feature_count() == first.cell.feature_count()) {
    site.leaf = before;
    site.prototype = info.prototype.data();
  }
  return head;
}

template <std::size_t Slots>
[[gnu::noinline]] bool unify_and_learn(Heap& heap, Cell* known, Cell* met, Site<Slots>& site) {
  const Cell leaf = *met;
  const Merge merge = heap.unify_at_once(known, met);
  if (merge > Merge::clash) return heap.unify_in_general(known, met);
  if (merge != Merge::right_gives_way || leaf == unbound) return merge != Merge::clash;

  if (std::exchange(site.leaf, leaf) != leaf) site.sufficient = {};
  site.accept(*known);
  return true;
}

/// UNIFYVAR of a variable's node with one that the description has reached, which is often a new leaf.
template <std::size_t Slots>
[[gnu::always_inline]] inline bool unify(Heap& heap, Cell*& known, Cell*& met, Site<Slots>& site) {
  known = deref(known);
  met = deref(met);
  const bool gives_way = *known == *met ? known < met && met->is(Cell::Tag::leaf)
                                        : *met == unbound || (*met == site.leaf && site.accepts(*known));
  if (gives_way) return heap.set(met, Cell::reference(known));
  return known == met || (Cell::are_heads(*known, *met) ? heap.unify_in_general(known, met)
                                                        : unify_and_learn(heap, known, met, site));
}

/// UNIFYVAR, where `fresh` is unbound and younger than every choice point.
inline void bind_fresh(Cell* fresh, Cell* node) { *fresh = Cell::reference(node); }

// An integer function takes and returns integers, or references to those that are on the heap.

inline constexpr Cell function_fails = unbound;
/// The call must be made again in the usual way. A function has no side effects, so that is safe.
inline constexpr Cell function_gives_up = Cell::leaf(Type::integer);
/// Functions use the C++ stack.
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
