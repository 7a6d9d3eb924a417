#pragma once
// What generated code is made of, besides the members of `Machine` and `Heap`.

#include "machine/arithmetic.hpp"
#include "machine/machine.hpp"

namespace lingcp::tfs::detail {

/// What one instruction has learned from the nodes that it met. All zero at first, which is no node's
/// content, and again whenever the signature changes.
struct Site {
  /// A content that needs no change; for PUSH a head, with the value at `offset`.
  Cell sufficient;
  std::size_t offset;
  /// A leaf that becomes `raised` in ADDNEW, and a copy of `prototype` in PUSH.
  Cell leaf;
  Cell raised;
  const Cell* prototype;
  /// At the start of a clause: a first argument that selects no other.
  Cell selector;
};

/// `node` is dereferenced.
bool add_type_and_learn(Heap& heap, Cell* node, const Instruction& in, Site& site);
Cell* push_and_learn(Machine& machine, Cell* node, const Instruction& in, Site& site);

[[gnu::always_inline]] inline bool add_type(Heap& heap, Cell*& node, const Instruction& in, Site& site) {
  node = deref(node);
  if (*node == site.sufficient) return true;
  return *node == site.leaf ? heap.set(node, site.raised) : add_type_and_learn(heap, node, in, site);
}

/// PUSH, where the likely head has `Features` features and the value is at `Offset`. False on a clash.
template <std::size_t Features, std::size_t Offset>
[[gnu::always_inline]] inline bool push(Machine& machine, Cell*& value, Cell*& node, const Instruction& in,
                                        Site& site) {
  node = deref(node);
  if (*node == site.sufficient) [[likely]] {
    value = node + site.offset;
    return true;
  }
  if (*node != site.leaf) return (value = push_and_learn(machine, node, in, site)) != nullptr;
  Cell* const head = machine.heap.allocate(Features + 1);
  __builtin_memcpy(head, site.prototype, sizeof(Cell) * (Features + 1));
  machine.heap.set(node, Cell::reference(head));
  node = head;
  value = head + Offset;
  return true;
}

/// UNIFYVAR, where `fresh` is unbound and younger than every choice point.
inline void bind_fresh(Cell* fresh, Cell* node) { *fresh = Cell::reference(node); }

}  // namespace lingcp::tfs::detail
