// The garbage collector: mark and slide, as is usual for a WAM. Makino et al. (1998) describe none. Live
// cells keep their order, so a choice point's heap top still divides the older cells from the younger, and
// backtracking still frees memory by resetting the top.
//
// It collects only the cells that the innermost query has made, so C++ code may hold older nodes across a
// query. Below, a *collected* cell is any cell of that region, live or not. An older cell can point to one
// only if it was changed, and then it is on the trail. The collector runs at a call, when no goal is awake,
// so the only live registers are the call's arguments. docs/internals/feature-structures.md explains the
// kinds of cell, such as the head, which has a node's type and is followed by its feature cells.
//
// 1. `tidy_trail` drops the entries that no backtracking needs.
// 2. `mark_all` sets a bit for each cell that is reachable from the registers, the frames, the choice points
//    and the trail. A head keeps its feature cells alive, but a feature cell does not keep its head.
// 3. The marks are counted, word by word. A cell's new place is the number of marked cells before it, so no
//    forwarding pointer is stored.
// 4. `relocate_roots` and `slide` rewrite the pointers, and move the cells down.
//
// It is conservative in two ways. Frames are scanned whole, with no record of which slots are in use: every
// cell says what it is, so any address on the heap is a safe root, and a slot that points elsewhere is
// ignored. And a trailed cell keeps both its old and its new value alive, even if only backtracking can reach
// it.

#include <algorithm>
#include <cassert>
#include <set>
#include <utility>

#include "machine/machine.hpp"

namespace lingcp::tfs::detail {

namespace {

constexpr std::size_t word_bits = 64;

/// `std::popcount` is a call into a library, unless the build is for one kind of processor.
constexpr std::size_t count_of_ones(std::uint64_t word) {
  word -= word >> 1U & 0x5555555555555555;
  word = (word & 0x3333333333333333) + (word >> 2U & 0x3333333333333333);
  return ((word + (word >> 4U)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56U;
}

}  // namespace

class Collector {
 public:
  Collector(Machine& machine, std::size_t live)
      : machine_(machine),
        heap_(machine.heap),
        live_(live),
        start_(machine.base_->heap_top),
        size_(static_cast<std::size_t>(heap_.top - start_)),
        marks_(size_ / word_bits + 1) {
    for (ChoicePoint* point = machine.choice; point >= machine.base_; point = point->previous)
      points_.push_back(point);
    std::ranges::reverse(points_);
    assert(heap_.woken.empty() && "woken goals are not roots");
    assert(points_divide_by_age());
  }

  [[gnu::flatten]] void run() {
    tidy_trail();
    mark_all();
    std::size_t count = 0;
    for (const std::uint64_t word : marks_)
      marked_before_.push_back(std::exchange(count, count + count_of_ones(word)));
    relocate_roots();
    slide();
    machine_.heap.trailed_below = machine_.choice->heap_top;
    assert(heap_.top == start_ + count);
    assert(points_divide_by_age());
    assert(std::all_of(start_, heap_.top, [this](Cell cell) { return stays_on_heap(cell); }));
  }

 private:
  using Change = Heap::Change;

  [[nodiscard]] std::span<Change> changes() const { return {points_.front()->trail_top, heap_.trail_top}; }
  [[nodiscard]] std::size_t position_of(const Cell* cell) const {
    return static_cast<std::size_t>(cell - start_);
  }
  [[nodiscard]] bool is_collected(const Cell* cell) const { return cell >= start_ && cell < start_ + size_; }

  // For assertions.
  [[nodiscard]] bool is_marked(const Cell* cell) const {
    return (marks_[position_of(cell) / word_bits] >> position_of(cell) % word_bits & 1U) != 0;
  }
  [[nodiscard]] bool stays_on_heap(Cell value) const {
    return !value.is_pointer() || heap_.holds(value.target());
  }
  [[nodiscard]] bool points_divide_by_age() const {
    return std::ranges::is_sorted(points_, {}, &ChoicePoint::heap_top) &&
           std::ranges::is_sorted(points_, {}, &ChoicePoint::trail_top) &&
           points_.back()->heap_top <= heap_.top && points_.back()->trail_top <= heap_.trail_top;
  }

  /// An entry is needed only if its cell is older than the choice point before it; otherwise backtracking
  /// frees the cell. A cut leaves such needless entries behind.
  void tidy_trail() {
    Change* kept = points_.front()->trail_top;
    for (std::size_t index = 0; index < points_.size(); ++index) {
      Change* const last = index + 1 < points_.size() ? points_[index + 1]->trail_top : heap_.trail_top;
      for (Change* change = std::exchange(points_[index]->trail_top, kept); change != last; ++change) {
        if (change->cell < points_[index]->heap_top) *kept++ = *change;
      }
    }
    heap_.trail_top = kept;
  }

  void for_each_root(const auto& visit) {
    for (Cell*& root : std::span(machine_.x.data(), live_)) visit(root);
    for (Cell*& root : std::span(reinterpret_cast<Cell**>(points_.front()->frames_end),
                                 reinterpret_cast<Cell**>(machine_.frames_end())))
      visit(root);
    for (ChoicePoint* const point : points_) {
      for (Cell*& root : std::span(point->arguments(), point->arity)) visit(root);
    }
  }

  void reach(Cell* cell) {
    if (!is_collected(cell)) return;
    std::uint64_t& word = marks_[position_of(cell) / word_bits];
    const std::uint64_t bit = std::uint64_t{1} << position_of(cell) % word_bits;
    if ((word & bit) != 0) return;
    word |= bit;
    assert(!cell->is(Cell::Tag::forward) && "no copy is under way");
    if (cell->is_pointer() || cell->is(Cell::Tag::head)) mark_stack_.push_back(cell);
  }

  /// Marks what `value` keeps alive if it stands in the cell `place`: a pointer's target, or a head's feature
  /// cells. The two are separate because an old value on the trail is no longer in its cell.
  void reach_from(Cell* place, Cell value) {
    assert(stays_on_heap(value));
    assert(!value.is(Cell::Tag::head) || heap_.holds(place + value.feature_count()));
    if (value.is_pointer()) reach(value.target());
    for (std::size_t offset = value.is(Cell::Tag::head) ? value.feature_count() : 0; offset > 0; --offset)
      reach(place + offset);
  }

  void mark_all() {
    for_each_root([this](Cell* root) { reach(root); });
    for (const auto [cell, before] : changes()) {
      reach(cell);
      reach_from(cell, before);
      reach_from(cell, *cell);
    }
    while (!mark_stack_.empty()) {
      Cell* const cell = mark_stack_.back();
      mark_stack_.pop_back();
      reach_from(cell, *cell);
    }
  }

  /// Also right for a boundary, such as a choice point's heap top, which need not be a marked cell.
  [[nodiscard]] Cell* new_place(const Cell* cell) const {
    const std::size_t position = position_of(cell);
    const std::uint64_t earlier =
        marks_[position / word_bits] & ((std::uint64_t{1} << position % word_bits) - 1);
    return start_ + marked_before_[position / word_bits] + count_of_ones(earlier);
  }

  [[nodiscard]] Cell relocated(Cell value) const {
    if (!value.is_pointer() || !is_collected(value.target())) return value;
    assert(is_marked(value.target()));
    return value.is(Cell::Tag::watch) ? Cell::watch(new_place(value.target()))
                                      : Cell::reference(new_place(value.target()));
  }

  void relocate_roots() {
    for_each_root([this](Cell*& root) { root = is_collected(root) ? new_place(root) : root; });
    // A cell may be on the trail several times, and must be relocated once.
    std::set<Cell*> older_cells;
    for (Change& change : changes()) {
      change.before = relocated(change.before);
      if (is_collected(change.cell)) {
        change.cell = new_place(change.cell);
      } else if (older_cells.insert(change.cell).second) {
        *change.cell = relocated(*change.cell);
      }
    }
    for (ChoicePoint* const point : points_) point->heap_top = new_place(point->heap_top);
  }

  void slide() {
    heap_.top = start_;
    for (std::size_t word = 0; word < marks_.size(); ++word) {
      for (std::uint64_t rest = marks_[word]; rest != 0; rest &= rest - 1) {
        *heap_.top++ = relocated(start_[word_bits * word + static_cast<std::size_t>(std::countr_zero(rest))]);
      }
    }
  }

  Machine& machine_;
  Heap& heap_;
  /// The number of registers that are roots.
  std::size_t live_;
  Cell* start_;
  std::size_t size_;
  /// The oldest first.
  std::vector<ChoicePoint*> points_;
  std::vector<std::uint64_t> marks_;
  /// For each word of `marks_`, the marks in the words before it.
  std::vector<std::size_t> marked_before_;
  std::vector<Cell*> mark_stack_;
};

namespace {

/// Frees the strings and floats that no cell has, and that no clause or stored structure has pinned.
void sweep_atoms(Heap& heap) {
  Atoms& atoms = heap.signature.atoms;
  for (const Cell cell : std::span(heap.bottom(), heap.top)) atoms.mark(cell);
  for (const Heap::Change& change : std::span(heap.trail_bottom(), heap.trail_top)) atoms.mark(change.before);
  atoms.sweep();
}

/// A new clause outdates the lists of its predicate, but a choice point may still be working through one.
void free_old_clause_lists(Program& program, ChoicePoint* newest) {
  std::set<ClauseList> in_use;
  for (Predicate& predicate : program.predicates()) {
    if (!predicate.has_old_lists()) continue;
    // The choice points are walked only once, for the first predicate that needs them.
    for (; newest != nullptr; newest = newest->previous) in_use.insert(newest->alternatives);
    predicate.free_old_lists([&](ClauseList first, ClauseList last) {
      return in_use.lower_bound(first) != in_use.upper_bound(last);
    });
  }
}

}  // namespace

void Machine::compact_heap(std::size_t live) { Collector(*this, live).run(); }

/// Frees what is worth freeing, and sets the gap: the cells that may be made before the next collection.
void Machine::collect(std::size_t live) {
  // 1 MB, so that a program with little live data stays within the processor's caches.
  constexpr std::ptrdiff_t cached_cells = std::ptrdiff_t{1} << 17U;
  // A sweep reads the whole heap, so it waits until there is something to gain.
  constexpr std::size_t atom_bytes_worth_a_sweep = std::size_t{1} << 22U;
  // The gap grows with all that a collection must visit, so the total work stays linear in the cells made.
  constexpr std::ptrdiff_t gap_per_survivor = 3;
  constexpr std::ptrdiff_t gap_per_predicate = 8;

  const std::ptrdiff_t least_gap = std::min(cached_cells, heap.end() - heap.bottom());
  if (heap.top - base_->heap_top >= least_gap / 2) compact_heap(live);
  if (program.signature.atoms.new_bytes() > atom_bytes_worth_a_sweep) sweep_atoms(heap);
  free_old_clause_lists(program, choice);
  const std::ptrdiff_t stacks = (reinterpret_cast<Cell**>(frames_end()) - frames_.begin<Cell*>()) +
                                (choice->arguments() - choices_.begin<Cell*>());
  const std::ptrdiff_t gap = least_gap + gap_per_survivor * (heap.top - base_->heap_top) + stacks +
                             gap_per_predicate * std::ssize(program.predicates());
  // Collect again before the heap is full, with an eighth of the room to spare for the clause that is
  // running. But the gap is not cut below what is in use, since collections would then come ever more often
  // and free ever less. So a heap that is over half full of live cells may overflow.
  const std::ptrdiff_t most_gap = std::max((heap.end() - heap.top) * 7 / 8, heap.top - heap.bottom());
  collect_at_ = heap.top + std::min(gap, most_gap);
}

}  // namespace lingcp::tfs::detail
