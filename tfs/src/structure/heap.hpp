#pragma once
// The heap of feature structures (cell.hpp has their layout), and its trail. These hold between operations:
//
// - Every cell below `top` is valid, and every pointer in one leads to a cell below `top`.
// - A head is followed by one cell for each feature of its type, and each value has at least the type that
//   the feature demands there. That is what "totally well-typed" means.
// - A cell below `trailed_below` is older than the newest choice point or mark. It changes only through
//   `set`, which records its old value on the trail. Younger cells need no record, since undoing frees them.
// - A node that gives way to another becomes a reference to it. Its feature cells stay, and lead to the same
//   values as the other's, so a pointer to one of them stays right.

#include <cassert>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "signature/signature.hpp"
#include "structure/region.hpp"

namespace lingcp::tfs::detail {

/// What a goal waits for on a node.
enum class WaitKind : std::uint8_t {
  /// To reach a type.
  type,
  /// To be identical with another node; for constants and extensional types, equal is enough.
  identity,
  /// The same, but then the unification fails.
  inequation,
};

struct Wait {
  WaitKind kind;
  Cell* node;
  Type type;
  Cell* other;
  /// A closure: a record of a predicate's number and its arguments. Unbound for an inequation.
  Cell* goal;
};

/// Totally well-typed structures, with a trail to undo changes. Nothing here recurses on a structure.
///
/// A node is a pointer to a cell. After a failure, the heap is in no useful state until `undo`.
class Heap {
 public:
  enum class Goals { queued, ignored };
  Heap(Signature& types, std::size_t most_bytes, Goals goals = Goals::queued);

  // Making nodes.
  [[gnu::always_inline]] Cell* allocate(std::size_t cells) {
    if (static_cast<std::size_t>(end_ - top) < cells) cells_.overflow("heap");
    return std::exchange(top, top + cells);
  }
  /// For `unbound` and constants. Use `add_type` to give a node any other type.
  [[gnu::always_inline]] Cell* make(Cell cell) {
    Cell* const node = allocate(1);
    *node = cell;
    return node;
  }
  Cell* make_record(std::span<Cell* const> fields);
  Cell* make_closure(PredicateId predicate, std::span<Cell* const> arguments);

  // Adding information. Each returns false or null on a clash.
  bool unify(Cell* left, Cell* right) {
    left = deref(left);
    right = deref(right);
    if (left == right) return true;
    if (*left == unbound && (left > right || *right != unbound)) return set(left, Cell::reference(right));
    if (*right == unbound) return set(right, Cell::reference(left));
    return unify_bound(left, right);
  }
  /// Does the unification if one binding is all of it, and says what it took or takes. Both are dereferenced.
  [[gnu::always_inline]] Merge unify_at_once(Cell* left, Cell* right) {
    assert(left == deref(left) && right == deref(right));
    if (left == right) return Merge::younger_gives_way;
    const Merge merge = signature.merge_of(*left, *right);
    if (merge >= Merge::clash) return merge;
    // The younger is seldom worth trailing.
    if (merge == Merge::younger_gives_way ? left < right : merge == Merge::right_gives_way)
      std::swap(left, right);
    set(left, Cell::reference(right));
    return merge;
  }
  /// Both are dereferenced, and differ.
  bool unify_in_general(Cell* left, Cell* right);
  /// The paper's ADDNEW.
  bool add_type(Cell* node, Type type) {
    node = deref(node);
    return (!node->is_pointer() && node->type() == type) || raise(node, type);
  }
  bool add_constant(Cell* node, Cell constant) {
    node = deref(node);
    if (*node == unbound) return set(node, constant);
    return *node == constant || (!node->is_constant() && unify_bound(node, make(constant)));
  }
  /// The paper's PUSH: the value of a feature, after making it appropriate.
  Cell* feature_value(Cell* node, Feature feature);
  /// `variables` grows as needed, with null for one that has not occurred.
  bool satisfy(Cell* node, const Description& description, std::vector<Cell*>& variables);

  /// The head of a node that is no constant, with its feature cells spelled out. That adds no information.
  Cell* expanded(Cell* node);

  // Comparing. Waits are ignored.
  bool subsumes(Cell* general, Cell* specific);
  bool are_equivalent(Cell* left, Cell* right) { return subsumes(left, right) && subsumes(right, left); }
  /// The same node, equal constants, or extensional with such values.
  bool are_identical(Cell* left, Cell* right);

  // Copying. Waits are copied too. Atoms of a stored structure are pinned.
  StoredStructure store(std::span<Cell* const> roots);
  StoredStructure store(Cell* root) { return store({&root, 1}); }
  /// For an owner that keeps the text of the atoms itself.
  StoredStructure store_unpinned(Cell* root);
  /// With the root's head as the first cell.
  StoredStructure store_from_head(Cell* root);
  /// Root i is at the result plus i.
  Cell* instantiate(const StoredStructure& stored) { return instantiate_cells(stored.cells); }
  /// The same for an owner that keeps many structures in one array. The cells are valid until the next copy.
  std::span<const Cell> cells_of(Cell* root) {
    return store_cells({&root, 1}, Root::reference, Pinning::pin);
  }
  Cell* instantiate_cells(std::span<const Cell> cells);
  Cell* copy(Cell* root);

  // Waiting. A goal whose wait is over goes to `woken`, perhaps at once.
  void when_type(Cell* node, Type type, Cell* closure);
  void when_identical(Cell* node, Cell* other, Cell* closure);
  bool add_inequation(Cell* left, Cell* right);
  /// Those on the nodes from `since` on, that can still end.
  std::vector<Wait> waits(Cell* since);
  std::vector<Wait> waits_on(Cell* node);

  // Undoing.
  struct Change {
    Cell* cell;
    Cell before;
  };
  struct Mark {
    Cell* top;
    Change* trail_top;
    Cell* trailed_below;
  };
  /// Changes are recorded from here on. Marks nest.
  Mark mark() { return {top, trail_top, std::exchange(trailed_below, top)}; }
  /// Back to the mark, which stays in force.
  void undo(Mark mark) {
    assert(mark.top <= top && mark.trail_top <= trail_top && "an older mark has not been undone");
    for (Change* change = std::exchange(trail_top, mark.trail_top); change != mark.trail_top; --change)
      *change[-1].cell = change[-1].before;
    trailed_below = top = mark.top;
    woken.clear();
  }
  /// Ends the mark, and those after it.
  void release(const Mark& mark) { trailed_below = mark.trailed_below; }

  /// Always true, for the sake of its callers.
  [[gnu::always_inline]] bool set(Cell* cell, Cell value) {
    assert(holds(cell) && trailed_below <= top);
    assert(!value.is_pointer() || (holds(value.target()) && value.target() != cell));
    if (cell < trailed_below) {
      if (trail_top == trail_end_) trail_.overflow("trail");
      *trail_top++ = {cell, *cell};
    }
    *cell = value;
    return true;
  }

  [[nodiscard]] Cell* bottom() const { return cells_.begin<Cell>(); }
  [[nodiscard]] bool holds(const Cell* cell) const { return bottom() <= cell && cell < top; }
  [[nodiscard]] Cell* end() const { return end_; }
  [[nodiscard]] Change* trail_bottom() const { return trail_.begin<Change>(); }

  Signature& signature;
  /// Closures that the machine has yet to run, in order.
  std::vector<Cell*> woken;
  /// Stays true, since a stored structure may bring the wait back.
  bool has_delayed_goals = false;
  // The machine's registers.
  Cell* top = nullptr;
  Cell* trailed_below = nullptr;
  Change* trail_top = nullptr;

 private:
  enum class Root { reference, head };
  enum class Pinning { pin, none };

  bool unify_bound(Cell* left, Cell* right);
  bool raise(Cell* node, Type type);
  void begin_unification();
  bool finish_unification();
  bool merge_values(Cell* left, Cell* right);
  bool merge_same_offsets(Cell* general, Cell* specific);
  bool merge(Cell* left, Cell* right);
  bool merge_heads(Cell* left, Cell* right);
  bool merge_watched(Cell* left, Cell* right);
  Cell* moved(Cell* node);
  bool specialise(Cell* node, Type type);
  Cell* promote(Cell* node, Type type, Type goals_run_for);
  Cell* instantiate_type(Type type, const TypeInfo& info, Type goals_run_for, Type and_for);
  void queue_goals(Cell* node, const TypeInfo& info, Type run_for, Type and_for);
  std::span<const Cell> store_cells(std::span<Cell* const> roots, Root root, Pinning pinning);

  void add_wait(const Wait& wait);
  bool review_waits(Cell* node);
  Cell* waits_of_both(Cell* left_record, Cell* right_record);

  Region cells_;
  Region trail_;
  Cell* end_;
  Change* trail_end_;
  Goals goals_;
  // The work that one unification has left.
  std::vector<std::pair<Cell*, Cell*>> agenda_;
  std::vector<Cell*> eager_leaves_;
  std::vector<Cell*> touched_watches_;
  std::vector<Change> forwarded_;
  std::vector<Cell> copied_;
};

}  // namespace lingcp::tfs::detail
