// Cheney's algorithm: the copy is its own agenda. Each original is overwritten with the place of its copy,
// and put back at the end.

#include <utility>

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
  // No more originals are forwarded than cells are copied. One cell is spare, for a head without values.
  const auto extend = [&](std::size_t more) {
    if (size + more >= capacity) [[unlikely]] {
      capacity = 2 * (size + more) + 1;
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
  // Until its turn comes, the first value of a node tells where the original is.
  const auto append_node = [&](Cell* head) {
    const std::size_t position = extend(head->feature_count() + 1);
    cells[position] = *head;
    cells[position + 1] = Cell::reference(head);
    forward(head, position);
    return position;
  };
  const auto copy_value = [&](Cell* value, std::size_t position) {
    Cell* const original = deref(value);
    Cell result = *original;
    if (result.is(Tag::head)) {
      result = Cell::with(Tag::reference, append_node(original));
    } else if (result.is(Tag::forward)) {
      result = Cell::with(Tag::reference, result.payload());
    } else {
      if (result.is(Tag::watch)) result = Cell::with(Tag::watch, append_node(result.target()));
      if (result.is_constant() && pinning == Pinning::pin) signature.atoms.pin(result);
      forward(original, position);
    }
    cells[position] = result;
  };

  std::size_t next = 0;
  if (root == Root::head) {
    append_node(content(roots[0]));
  } else {
    extend(roots.size());
    for (Cell* const node : roots) copy_value(node, next++);
  }
  while (next < size) {
    const std::size_t features = cells[next++].feature_count();
    Cell* original = cells[next].target();
    for (const std::size_t end = next + features; next < end; ++next) copy_value(++original, next);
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
