#include "machine/machine.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace lingcp::tfs::detail {
namespace {

constexpr Instruction resumption{Op::resume};
constexpr std::array solution_found{Instruction{Op::wake}, Instruction{Op::succeed}};
constexpr Instruction no_more_solutions{Op::give_up};
constexpr std::array<const Instruction*, 3> last_resort{&no_more_solutions, &no_more_solutions, nullptr};

/// The first slots of the frame of woken goals. The registers follow, and then the goals, the next one last.
enum SavedState : std::size_t { saved_code, saved_callee, saved_barrier, saved_live, saved_registers };

}  // namespace

Machine::Machine(Program& code, std::size_t most_bytes)
    : program(code),
      heap(code.signature, most_bytes),
      frames_(most_bytes),
      choices_(most_bytes + sizeof(ChoicePoint) + sizeof x),
      frames_limit_(frames_.end<Cell*>()),
      choices_limit_(choices_.begin<ChoicePoint>() + most_bytes / sizeof(ChoicePoint)),
      collect_at_(heap.top) {
  frame = frames_.begin<Frame>();
  *frame = {nullptr, nullptr, 0};
  base_ = barrier = choice = choices_.begin<ChoicePoint>();
  *choice = {nullptr, last_resort.data(), frame, nullptr, frame->end(), heap.top, heap.trail_top, 0};
}

void Machine::continue_with(PredicateId predicate, std::span<Cell* const> arguments) {
  std::ranges::copy(arguments, x.begin());
  successor_ = &program[predicate];
}

void Machine::cut_to(Cell level) {
  ChoicePoint* point = choice;
  while (point > base_ && level_of(point).as_integer() > level.as_integer()) point = point->previous;
  cut(point);
}

Cell Machine::number_in_general(Cell* node) {
  const Cell cell = *content(node);
  if (cell.is(Cell::Tag::integer) || cell.is(Cell::Tag::floating)) return cell;
  return program.evaluate ? program.evaluate(*this, node).value_or(unbound) : unbound;
}

Cell* Machine::push_slowly(Cell* node, Feature feature) {
  if (node->is(Cell::Tag::leaf)) {
    Signature& signature = program.signature;
    const auto type = signature.order.join(node->type(), signature.introducer(feature));
    if (!type) return nullptr;
    if (const TypeInfo& info = signature.info(*type); info.is_plain) {
      const std::uint32_t offset = info.offsets[index_of(feature)];
      signature.recent_expansion(*node, feature) = {*node, feature, offset, info.prototype};
      return expand(node, info.prototype) + offset;
    }
  }
  return heap.feature_value(node, feature);
}

const Instruction* Machine::enter_slowly(Predicate& first) {
  for (Predicate* predicate = &first;;) {
    if (!heap.woken.empty()) return wake(nullptr, predicate->arity, predicate);
    if (calls_until_tick_ < 0) tick();
    if (heap.top >= collect_at_) collect(predicate->arity);
    if (!predicate->builtin) return enter_clauses(*predicate);
    const bool holds = predicate->builtin(*this);
    follow_signature();
    predicate = std::exchange(successor_, nullptr);
    if (!holds) return backtrack();
    if (predicate == nullptr) return continuation;
    --calls_until_tick_;
  }
}

// The woken goals are saved like registers, and `resume` runs them one by one.
const Instruction* Machine::wake(const Instruction* code, std::size_t live, Predicate* callee) {
  allocate(saved_registers + live + heap.woken.size());
  Cell** const slots = frame->slots();
  slots[saved_code] = std::bit_cast<Cell*>(code);
  slots[saved_callee] = std::bit_cast<Cell*>(callee);
  slots[saved_barrier] = std::bit_cast<Cell*>(barrier);
  slots[saved_live] = std::bit_cast<Cell*>(live);
  std::ranges::reverse_copy(heap.woken, std::copy_n(x.begin(), live, slots + saved_registers));
  heap.woken.clear();
  return resume();
}

const Instruction* Machine::resume() {
  if (!heap.woken.empty()) return wake(&resumption, 0);
  Cell** const slots = frame->slots();
  const auto live = std::bit_cast<std::size_t>(slots[saved_live]);
  if (frame->size == saved_registers + live) {
    std::copy_n(slots + saved_registers, live, x.begin());
    barrier = std::bit_cast<ChoicePoint*>(slots[saved_barrier]);
    deallocate();
    auto* const callee = std::bit_cast<Predicate*>(slots[saved_callee]);
    return callee != nullptr ? enter(*callee) : std::bit_cast<const Instruction*>(slots[saved_code]);
  }

  // A choice point may come back to this frame, and must then find the goal still in it.
  Cell* const closure = deref(slots[frame->size - 1]);
  if (frame < choice->frames_end) {
    const std::size_t size = frame->size;
    deallocate();
    allocate(size);
    std::copy_n(slots, size, frame->slots());
  }
  --frame->size;
  Predicate& goal = program[static_cast<PredicateId>(deref(closure + 1)->as_integer())];
  for (std::size_t position = 0; position < goal.arity; ++position) x[position] = closure + 2 + position;
  continuation = &resumption;
  return enter(goal);
}

void Machine::follow_signature() {
  if (std::exchange(order_version_, program.signature.order.version()) == program.signature.order.version())
    return;
  for (Predicate& predicate : program.predicates()) predicate.forget_index();
}

void Machine::tick() {
  // A tick may read the clock. This is seldom enough to cost little, and often enough to stop promptly.
  constexpr int calls_between_ticks = 4096;
  // Strings take one cell each however long they are, so they alone might never bring on a collection.
  constexpr std::size_t atom_bytes_between_collections = std::size_t{1} << 26U;
  calls_until_tick_ = calls_between_ticks;
  if (program.signature.atoms.new_bytes() > atom_bytes_between_collections) collect_at_ = heap.top;
  if (on_tick) on_tick();
}

Query::Query(Machine& machine, PredicateId predicate, std::span<Cell* const> arguments)
    : machine_(machine),
      first_(&machine.program[predicate]),

      outer_base_(machine.base_),
      outer_barrier_(machine.barrier),
      outer_trailed_below_(machine.heap.trailed_below) {
  // Each runs the machine anew on the C++ stack.
  constexpr std::size_t most_nested_queries = 200;

  if (machine.open_queries_ == most_nested_queries) throw Error("queries are nested more than 200 deep");
  std::copy_n(machine.x.begin(), outer_registers_.size(), outer_registers_.begin());
  machine.follow_signature();
  machine.program.native.attach(machine.program);
  std::ranges::copy(arguments, machine.x.begin());
  machine.push_choice(last_resort.data(), arguments.size());
  base_ = machine.base_ = machine.choice;
  ++machine.open_queries_;
}

bool Query::next() {
  if (is_committed_) return false;
  const Instruction* start = nullptr;
  if (first_ != nullptr) {
    std::copy_n(base_->arguments(), base_->arity, machine_.x.begin());
    machine_.continuation = solution_found.data();
    start = machine_.enter(*std::exchange(first_, nullptr));
  } else {
    start = machine_.backtrack();
  }
  return machine_.run(start)->op == Op::succeed;
}

void Query::commit() {
  is_committed_ = true;
  machine_.cut(base_);
}

Query::~Query() {
  assert(machine_.base_ == base_ && "queries end in the reverse order of their start");
  if (!is_committed_) machine_.heap.undo({base_->heap_top, base_->trail_top, nullptr});
  machine_.frame = base_->frame;
  machine_.continuation = base_->continuation;
  machine_.choice = base_->previous;
  machine_.base_ = outer_base_;
  machine_.barrier = outer_barrier_;
  machine_.heap.trailed_below = outer_trailed_below_;
  machine_.successor_ = nullptr;
  std::ranges::copy(outer_registers_, machine_.x.begin());
  --machine_.open_queries_;
}

}  // namespace lingcp::tfs::detail
