#pragma once
// What generated code is made of, besides the members of `Machine` and `Heap`.

#include "machine/arithmetic.hpp"
#include "machine/machine.hpp"

namespace lingcp::tfs::detail {

/// PUSH, where the likely head has `Features` features and the value is at `Offset`.
template <std::size_t Features, std::size_t Offset>
[[gnu::always_inline]] inline Cell* push(Machine& machine, Cell*& node, const Instruction& in) {
  if (*node == in.cell) return node + Offset;
  node = deref(node);
  if (*node == in.cell) return node + Offset;
  const auto feature = static_cast<Feature>(in.number);
  const Expansion& expansion = machine.program.signature.recent_expansion(*node, feature);
  if (expansion.leaf != *node || expansion.feature != feature || expansion.prototype[0] != in.cell) {
    return machine.push_in_general(node, feature);
  }
  node = machine.expand(node, expansion.prototype.first<Features + 1>());
  return node + Offset;
}

/// UNIFYVAR, where `fresh` is unbound and younger than every choice point.
inline void bind_fresh(Cell* fresh, Cell* node) { *fresh = Cell::reference(node); }

}  // namespace lingcp::tfs::detail
