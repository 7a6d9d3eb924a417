#pragma once
// The control of the abstract machine, which is that of Warren's machine for Prolog (the WAM), as in Makino
// et al. (1998, section 3). It departs from the WAM in three ways. Frames and choice points have a stack
// each. Every variable lives on the heap, so no pointer leads into a stack. And a choice point holds a list
// of clauses from the index, in place of try, retry and trust instructions.

#include <array>
#include <cassert>
#include <functional>
#include <span>

#include "program/program.hpp"
#include "structure/heap.hpp"

namespace lingcp::tfs::detail {

/// The WAM's environment. Its slots follow it.
struct Frame {
  Frame* caller;
  const Instruction* continuation;
  std::size_t size;

  Cell** slots() { return reinterpret_cast<Cell**>(this + 1); }
  Frame* end() { return reinterpret_cast<Frame*>(slots() + size); }
};

/// The arguments of the call follow it.
struct ChoicePoint {
  ChoicePoint* previous;
  ClauseList alternatives;
  Frame* frame;
  const Instruction* continuation;
  /// Frames below this are still needed.
  Frame* frames_end;
  Cell* heap_top;
  Heap::Change* trail_top;
  std::size_t arity;

  Cell** arguments() { return reinterpret_cast<Cell**>(this + 1); }
  ChoicePoint* end() { return reinterpret_cast<ChoicePoint*>(arguments() + arity); }
};

/// The abstract machine. Run it with a `Query`. Running out of any memory throws `Error`.
class Machine {
 public:
  static constexpr std::size_t default_bytes = std::size_t{2} << 30U;
  /// Each of the heap, the trail and the two stacks may grow to `most_bytes`.
  explicit Machine(Program& code, std::size_t most_bytes = default_bytes);

  // For builtins. They may keep no node after they return, since the garbage collector moves nodes.
  Cell* argument(std::size_t position) { return deref(x[position]); }
  /// When the builtin has returned true, the predicate runs in its place.
  void continue_with(PredicateId predicate, std::span<Cell* const> arguments);
  /// The newest choice point as an integer, and the cut back to it.
  [[nodiscard]] Cell level() const { return level_of(choice); }
  void cut_to(Cell level);
  /// The value of a node in arithmetic; `unbound` if it has none.
  Cell number(Cell* node) {
    node = deref(node);
    return node->is(Cell::Tag::integer) ? *node : number_in_general(node);
  }

  Program& program;
  Heap heap;
  /// Called every few thousand calls. It may throw, to stop the machine.
  std::function<void()> on_tick;
  /// How often it has backtracked.
  std::uint64_t failures = 0;

  // The registers, and the steps of control. Those that return code return where to go on.
  std::array<Cell*, register_count> x{};
  Frame* frame;
  const Instruction* continuation = nullptr;
  ChoicePoint* choice;
  /// The choice point at the entry of the current predicate.
  ChoicePoint* barrier;

  const Instruction* run(const Instruction* code);
  const Instruction* enter(Predicate& predicate) {
    if (needs_attention() || predicate.builtin) [[unlikely]]
      return enter_slowly(predicate);
    return enter_clauses(predicate);
  }
  bool needs_attention() { return needs_upkeep() || !heap.woken.empty(); }
  /// In place of `needs_attention`, for code that wakes nothing.
  bool needs_upkeep() { return --calls_until_tick_ < 0 || heap.top >= collect_at_; }
  /// In place of `needs_attention`, for code that uses no heap and wakes nothing.
  void count_call() {
    if (--calls_until_tick_ < 0) [[unlikely]]
      tick();
  }
  [[gnu::noinline]] const Instruction* backtrack() {
    restore_arguments(*choice);
    return retreat();
  }
  void restore_arguments(ChoicePoint& point) {
    for (std::size_t position = 0; position < point.arity; ++position)
      x[position] = point.arguments()[position];
  }
  /// Backtracks, except for the registers. The choice point's arguments stay intact until the next is made.
  [[gnu::always_inline]] const Instruction* retreat() {
    ++failures;
    ChoicePoint* const point = choice;
    heap.undo({point->heap_top, point->trail_top, nullptr});
    frame = point->frame;
    continuation = point->continuation;
    barrier = point->previous;
    const Instruction* const code = point->alternatives[0];
    if (point->alternatives[1] == nullptr) {
      cut(point->previous);
    } else if (point != base_) {
      ++point->alternatives;
    }
    return code;
  }
  /// Runs the first woken goal, and then `code` with the first `live` registers as they are.
  const Instruction* wake(const Instruction* code, std::size_t live, Predicate* callee = nullptr);

  Frame* frames_end() { return std::max(frame->end(), choice->frames_end); }
  void allocate(std::size_t slots) {
    Frame* const fresh = frames_end();
    if (reinterpret_cast<Cell**>(fresh + 1) + slots > frames_limit_) [[unlikely]]
      frames_.overflow("stack");
    *fresh = {frame, continuation, slots};
    frame = fresh;
  }
  void deallocate() {
    continuation = frame->continuation;
    frame = frame->caller;
  }
  [[gnu::always_inline]] void push_choice(ClauseList alternatives, std::size_t arity) {
    Cell** const arguments = open_choice(alternatives, arity);
    for (std::size_t position = 0; position < arity; ++position) arguments[position] = x[position];
  }
  /// The caller fills in the arguments.
  [[gnu::always_inline]] Cell** open_choice(ClauseList alternatives, std::size_t arity) {
    ChoicePoint* const fresh = choice->end();
    if (fresh > choices_limit_) [[unlikely]]
      choices_.overflow("stack of choice points");
    *fresh = {choice, alternatives, frame, continuation, frames_end(), heap.top, heap.trail_top, arity};
    choice = fresh;
    heap.trailed_below = heap.top;
    return fresh->arguments();
  }
  void cut(ChoicePoint* to) {
    assert(base_ <= to && to <= choice && "a cut stays within its query");
    choice = to;
    heap.trailed_below = to->heap_top;
  }
  /// Frees the cells of the innermost query that neither the stacks, the trail nor the first `live` registers
  /// lead to, and moves the others. `enter` does this when it is due.
  void compact_heap(std::size_t live);
  [[nodiscard]] Cell level_of(ChoicePoint* point) const {
    return Cell::integer(reinterpret_cast<char*>(point) - choices_.begin<char>());
  }

  /// PUSH: null on a clash. `node` is brought up to date, which speeds the next one.
  Cell* push(Cell*& node, Feature feature, Cell likely_head, std::size_t offset) {
    if (*node == likely_head || *(node = deref(node)) == likely_head) return node + offset;
    if (node->is(Cell::Tag::head)) return push_in_general(node, feature);
    const Expansion& expansion = program.signature.recent_expansion(*node, feature);
    if (expansion.leaf != *node || expansion.feature != feature) return push_slowly(node, feature);
    node = expand(node, expansion.prototype);
    return node + expansion.offset;
  }
  Cell* push_in_general(Cell* node, Feature feature) {
    if (!node->is(Cell::Tag::head)) return push_slowly(node, feature);
    const std::size_t offset = program.signature.info(node->type()).offset_of(feature);
    return offset != 0 ? node + offset : push_slowly(node, feature);
  }
  Cell* push_slowly(Cell* node, Feature feature);
  Cell* expand(Cell* leaf, std::span<const Cell> prototype) {
    Cell* const head = heap.allocate(prototype.size());
    // A head has at least one feature here, and seldom many: a call of memcpy would cost more than the copy.
    head[0] = prototype[0];
    head[1] = prototype[1];
    if (prototype.size() > 2) head[2] = prototype[2];
    for (std::size_t offset = 3; offset < prototype.size(); ++offset) head[offset] = prototype[offset];
    heap.set(leaf, Cell::reference(head));
    return head;
  }

 private:
  friend class Query;
  friend class Collector;

  const Instruction* enter_clauses(Predicate& predicate) {
    const Cell key = predicate.arity == 0 ? unbound : *content(x[0] = deref(x[0]));
    const ClauseList clauses = predicate.clauses_for(key, program.signature.order);
    if (clauses[0] == nullptr) return backtrack();
    barrier = choice;
    if (clauses[1] != nullptr) push_choice(clauses + 1, predicate.arity);
    return clauses[0];
  }
  const Instruction* enter_slowly(Predicate& first);
  const Instruction* resume();

  Cell number_in_general(Cell* node);
  void follow_signature();
  void tick();
  void collect(std::size_t live);

  Region frames_;
  Region choices_;
  Cell** frames_limit_;
  ChoicePoint* choices_limit_;
  /// The choice point at which the innermost query began.
  ChoicePoint* base_;
  Cell* collect_at_;
  int calls_until_tick_ = 0;
  Predicate* successor_ = nullptr;
  std::uint64_t order_version_ = 0;
  std::size_t open_queries_ = 0;
};

/// The solutions of one call. Queries nest, and end in the reverse order of their start.
///
/// Nodes that existed before it stay where they are, and are as they were once it has ended. Any other node
/// is valid until the next call of `next`.
class Query {
 public:
  /// Goals that have woken before run first. A `Heap::Mark` may be open around it, but none may be opened
  /// across `next`.
  Query(Machine& machine, PredicateId predicate, std::span<Cell* const> arguments);
  Query(const Query&) = delete;
  ~Query();

  bool next();
  /// Whether `next` has anything left to try.
  [[nodiscard]] bool has_alternatives() const { return machine_.choice > base_; }
  /// Ends the search, and keeps what the last solution has bound.
  void commit();

 private:
  Machine& machine_;
  Predicate* first_;
  /// The arguments of a builtin that may have begun this query.
  std::array<Cell*, 16> outer_registers_;
  ChoicePoint* outer_base_;
  ChoicePoint* outer_barrier_;
  Cell* outer_trailed_below_;
  ChoicePoint* base_;
  bool is_committed_ = false;
};

}  // namespace lingcp::tfs::detail
