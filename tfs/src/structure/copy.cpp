// Cheney's algorithm: the copy is its own agenda. Each original is overwritten with the place of its copy,
// and put back at the end.

#include <algorithm>

#include "structure/heap.hpp"

namespace lingcp::tfs::detail {
namespace {

StoredStructure owning(std::span<const Cell> cells) { return {{cells.begin(), cells.end()}}; }

}  // namespace

/// The result is in `copied_`, which only grows: plain pointers into it are faster than `push_back`.
[[gnu::flatten]] std::span<const Cell> Heap::store_cells(std::span<Cell* const> roots, Root root,
                                                         Pinning pinning) {
  using Tag = Cell::Tag;
  Cell* cells = copied_.data();
  Change* originals = forwarded_.data();
  std::size_t capacity = copied_.size();
  std::size_t size = 0;
  std::size_t forwarded = 0;
  // No more originals are forwarded than cells are copied.
  const auto extend = [&](std::size_t more) {
    if (size + more > capacity) [[unlikely]] {
      capacity = 2 * (size + more);
      copied_.resize(capacity);
      forwarded_.resize(capacity);
      cells = copied_.data();
      originals = forwarded_.data();
    }
    return std::exchange(size, size + more);
  };
  const auto forward = [&](Cell* original, std::size_t position) {
    originals[forwarded++] = {original, *original};
    *original = Cell::with(Tag::forward, position);
  };
  const auto append_node = [&](Cell* head) {
    const std::size_t features = head->feature_count();
    const std::size_t position = extend(features + 1);
    cells[position] = *head;
    for (std::size_t offset = 1; offset <= features; ++offset)
      cells[position + offset] = Cell::reference(head + offset);
    forward(head, position);
    return position;
  };

  if (root == Root::head) {
    append_node(content(roots[0]));
  } else {
    extend(roots.size());
    std::ranges::transform(roots, cells, &Cell::reference);
  }
  for (std::size_t position = 0; position < size; ++position) {
    if (cells[position].is(Tag::head)) continue;
    Cell* const original = deref(cells[position].target());
    Cell result = *original;
    if (result.is(Tag::forward)) {
      result = Cell::with(Tag::reference, result.payload());
    } else if (result.is(Tag::head)) {
      result = Cell::with(Tag::reference, append_node(original));
    } else {
      if (result.is(Tag::watch)) result = Cell::with(Tag::watch, append_node(result.target()));
      if (pinning == Pinning::pin) signature.atoms.pin(result);
      forward(original, position);
    }
    cells[position] = result;
  }
  for (const auto [original, before] : std::span(originals, forwarded)) *original = before;
  return {cells, size};
}

StoredStructure Heap::store(std::span<Cell* const> roots) {
  return owning(store_cells(roots, Root::reference, Pinning::pin));
}

StoredStructure Heap::store_from_head(Cell* root) {
  return owning(store_cells({&root, 1}, Root::head, Pinning::pin));
}

StoredStructure Heap::store_unpinned(Cell* root) {
  return owning(store_cells({&root, 1}, Root::reference, Pinning::none));
}

Cell* Heap::copy(Cell* root) {
  return instantiate_cells(store_cells({&root, 1}, Root::reference, Pinning::none));
}

}  // namespace lingcp::tfs::detail
