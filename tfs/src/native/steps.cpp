#include "native/steps.hpp"

namespace lingcp::tfs::detail {

bool add_type_and_learn(Heap& heap, Cell* node, const Instruction& in, Site& site) {
  if (node->is(Cell::Tag::watch)) return heap.add_type(node, in.cell.type());
  const Type own = node->type();
  const Type join = heap.signature.order.join_or_none(own, in.cell.type());
  if (join == own) site.sufficient = *node;
  if (join == own || join == TypeOrder::no_type) return join == own;
  if (!node->is(Cell::Tag::leaf) || !heap.signature.info(join).is_plain) return heap.add_type(node, join);
  site.leaf = *node;
  return heap.set(node, site.raised = Cell::leaf(join));
}

Cell* push_and_learn(Machine& machine, Cell* node, const Instruction& in, Site& site) {
  const Cell before = *node;
  Cell* head = node;
  Cell* const value = machine.push(head, static_cast<Feature>(in.number), in.cell, in.c);
  if (value == nullptr || before.is(Cell::Tag::watch)) return value;
  head = deref(head);
  if (*node == before) {
    site.sufficient = before;
    site.offset = static_cast<std::size_t>(value - head);
  } else if (before.is(Cell::Tag::leaf) && *head == in.cell) {
    const TypeInfo& info = machine.program.signature.info(head->type());
    if (!info.is_plain) return value;
    site.leaf = before;
    site.prototype = info.prototype.data();
  }
  return value;
}

}  // namespace lingcp::tfs::detail
