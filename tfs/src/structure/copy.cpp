// Cheney's algorithm: the copy is its own agenda. Each original is overwritten with the place of its copy,
// and put back at the end.

#include "structure/heap.hpp"

namespace lingcp::tfs::detail {

/// Fills `copied_`.
void Heap::store_cells(std::span<Cell* const> roots, bool root_is_head) {
  using Tag = Cell::Tag;
  std::vector<Cell>& cells = copied_;
  cells.clear();
  forwarded_.clear();
  const auto forward = [this](Cell* original, std::size_t position) {
    forwarded_.push_back({original, *original});
    *original = Cell::with(Tag::forward, position);
  };
  const auto append_node = [&](Cell* head) {
    const std::size_t position = cells.size();
    cells.push_back(*head);
    for (std::size_t offset = 1; offset <= head->feature_count(); ++offset)
      cells.push_back(Cell::reference(head + offset));
    forward(head, position);
    return position;
  };

  if (root_is_head) {
    append_node(content(roots[0]));
  } else {
    for (Cell* const root : roots) cells.push_back(Cell::reference(root));
  }
  for (std::size_t position = 0; position < cells.size(); ++position) {
    if (cells[position].is(Tag::head)) continue;
    Cell* const original = deref(cells[position].target());
    Cell result = *original;
    if (result.is(Tag::forward)) {
      result = Cell::with(Tag::reference, result.payload());
    } else if (result.is(Tag::head)) {
      result = Cell::with(Tag::reference, append_node(original));
    } else {
      if (result.is(Tag::watch)) result = Cell::with(Tag::watch, append_node(result.target()));
      forward(original, position);
    }
    cells[position] = result;
  }
  for (const auto [original, before] : forwarded_) *original = before;
}

StoredStructure Heap::store(std::span<Cell* const> roots) {
  store_cells(roots, false);
  return pinned_copy();
}

StoredStructure Heap::store_from_head(Cell* root) {
  store_cells({&root, 1}, true);
  return pinned_copy();
}

StoredStructure Heap::pinned_copy() {
  for (const Cell cell : copied_) signature.atoms.pin(cell);
  return {copied_};
}

Cell* Heap::copy(Cell* root) {
  store_cells({&root, 1}, false);
  return instantiate_cells(copied_);
}

}  // namespace lingcp::tfs::detail
