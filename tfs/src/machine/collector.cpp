// A sliding garbage collector. Cells keep their order, so choice points still divide the heap by age. It
// works on the cells that the innermost query has made; older ones reach those only through the trail.
//
// Every cell says what it is, so any address on the heap is a safe root. The frames are therefore scanned
// whole, with no record of which slots are in use.

#include <algorithm>
#include <set>
#include <utility>

#include "machine/machine.hpp"

namespace lingcp::tfs::detail {

namespace {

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
        marks_(size_ / 64 + 1) {
    for (ChoicePoint* point = machine.choice; point >= machine.base_; point = point->previous)
      points_.push_back(point);
    std::ranges::reverse(points_);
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
  }

 private:
  using Change = Heap::Change;

  [[nodiscard]] std::span<Change> changes() const { return {points_.front()->trail_top, heap_.trail_top}; }
  [[nodiscard]] std::size_t position_of(const Cell* cell) const {
    return static_cast<std::size_t>(cell - start_);
  }
  [[nodiscard]] bool is_collected(const Cell* cell) const { return cell >= start_ && cell < start_ + size_; }

  /// A cut leaves entries for cells that no choice point is older than.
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
    std::uint64_t& word = marks_[position_of(cell) / 64];
    const std::uint64_t bit = std::uint64_t{1} << position_of(cell) % 64;
    if ((word & bit) != 0) return;
    word |= bit;
    if (cell->is_pointer() || cell->is(Cell::Tag::head)) agenda_.push_back(cell);
  }

  /// What a value at that place keeps alive.
  void reach_from(Cell* place, Cell value) {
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
    while (!agenda_.empty()) {
      Cell* const cell = agenda_.back();
      agenda_.pop_back();
      reach_from(cell, *cell);
    }
  }

  [[nodiscard]] Cell* new_place(const Cell* cell) const {
    const std::size_t position = position_of(cell);
    const std::uint64_t earlier = marks_[position / 64] & ((std::uint64_t{1} << position % 64) - 1);
    return start_ + marked_before_[position / 64] + count_of_ones(earlier);
  }

  [[nodiscard]] Cell relocated(Cell value) const {
    if (!value.is_pointer() || !is_collected(value.target())) return value;
    return value.is(Cell::Tag::watch) ? Cell::watch(new_place(value.target()))
                                      : Cell::reference(new_place(value.target()));
  }

  void relocate_roots() {
    for_each_root([this](Cell*& root) { root = is_collected(root) ? new_place(root) : root; });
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
        *heap_.top++ = relocated(start_[64 * word + static_cast<std::size_t>(std::countr_zero(rest))]);
      }
    }
  }

  Machine& machine_;
  Heap& heap_;
  std::size_t live_;
  Cell* start_;
  std::size_t size_;
  /// The oldest first.
  std::vector<ChoicePoint*> points_;
  std::vector<std::uint64_t> marks_;
  std::vector<std::size_t> marked_before_;
  std::vector<Cell*> agenda_;
};

namespace {

void sweep_atoms(Heap& heap) {
  Atoms& atoms = heap.signature.atoms;
  for (const Cell cell : std::span(heap.bottom(), heap.top)) atoms.mark(cell);
  for (const Heap::Change& change : std::span(heap.trail_bottom(), heap.trail_top)) atoms.mark(change.before);
  atoms.sweep();
}

void free_old_clause_lists(Program& program, ChoicePoint* newest) {
  std::set<ClauseList> in_use;
  for (Predicate& predicate : program.predicates()) {
    if (!predicate.has_old_lists()) continue;
    for (; newest != nullptr; newest = newest->previous) in_use.insert(newest->alternatives);
    predicate.free_old_lists([&](ClauseList first, ClauseList last) {
      return in_use.lower_bound(first) != in_use.upper_bound(last);
    });
  }
}

}  // namespace

void Machine::collect(std::size_t live) {
  // Small enough for the processor's caches, and for the heap. The gap grows with what survives, so the total
  // work stays linear.
  const std::ptrdiff_t least_gap = std::min(std::ptrdiff_t{1} << 17U, heap.end() - heap.bottom());
  constexpr std::size_t atom_bytes_worth_a_sweep = std::size_t{1} << 22U;
  if (heap.top - base_->heap_top >= least_gap / 2) Collector(*this, live).run();
  if (program.signature.atoms.new_bytes() > atom_bytes_worth_a_sweep) sweep_atoms(heap);
  free_old_clause_lists(program, choice);
  const std::ptrdiff_t stacks = (reinterpret_cast<Cell**>(frames_end()) - frames_.begin<Cell*>()) +
                                (choice->arguments() - choices_.begin<Cell*>());
  const std::ptrdiff_t gap =
      least_gap + 3 * (heap.top - base_->heap_top) + stacks + 8 * std::ssize(program.predicates());
  collect_at_ = heap.top + std::min(gap, std::max((heap.end() - heap.top) * 7 / 8, heap.top - heap.bottom()));
}

}  // namespace lingcp::tfs::detail
