// A jump through a table for each instruction took most of the time. So the loop asks for the common
// instructions in the order in which clauses have them, and those tests are well predicted.

#include "machine/arithmetic.hpp"
#include "machine/machine.hpp"

namespace lingcp::tfs::detail {
namespace {

template <Op... Ops>
constexpr bool is_one_of(Op op) {
  constexpr std::uint64_t set = ((std::uint64_t{1} << static_cast<unsigned>(Ops)) | ...);
  return (set >> static_cast<unsigned>(op) & 1U) != 0;
}

/// Its members return false if an instruction fails.
class InstructionRunner {
 public:
  using Numbers = std::array<Cell, register_count>;
  InstructionRunner(Machine& machine, Numbers& numbers, const Instruction* start)
      : code(start), machine_(machine), heap_(machine.heap), x_(machine.x), v_(numbers) {}

  /// As much of a clause as comes in the usual order; at least one instruction.
  [[gnu::always_inline]] bool run_stretch() {
    using enum Op;

    if (is_one_of<inequate, make_stored, make_closure, set_argument, when_type, when_identical, get_level,
                  cut_to, fail>(code->op)) {
      const Instruction& in = *code++;
      return step(in.op, in);
    }
    return repeat<add_new, push, unify_var, add_constant>() && once<restore, wake>() &&
           repeat<load, load_constant, calculate, compare, box, add_number>() && once<cut>() &&
           repeat<make, allocate, save, restore, deallocate, move>() && once<call, execute, proceed>();
  }

  const Instruction* code;

 private:
  /// Each of these in turn, if it comes next.
  template <Op... Ops>
  [[gnu::always_inline]] bool once() {
    return ((code->op != Ops || step(Ops, *code++)) && ...);
  }
  template <Op... Ops>
  [[gnu::always_inline]] bool repeat() {
    while (is_one_of<Ops...>(code->op)) {
      if (!once<Ops...>()) return false;
    }
    return true;
  }

  [[gnu::always_inline]] bool step(Op op, const Instruction& in) {
    Atoms& atoms = machine_.program.signature.atoms;
    switch (op) {
      case Op::add_new:
        return heap_.add_type(x_[in.a], in.cell.type());
      case Op::add_constant:
        return heap_.add_constant(x_[in.a], in.cell);
      case Op::push:
        return (x_[in.a] = machine_.push(x_[in.b], static_cast<Feature>(in.number), in.cell, in.c)) !=
               nullptr;
      case Op::unify_var:
        return heap_.unify(x_[in.a], x_[in.b]);
      case Op::inequate:
        return heap_.add_inequation(x_[in.a], x_[in.b]);
      case Op::load:
        return (v_[in.a] = machine_.number(x_[in.b])) != unbound;
      case Op::calculate:
        return (v_[in.a] = calculate(static_cast<Operator>(in.number), v_[in.b], v_[in.c], atoms)) != unbound;
      case Op::compare:
        return compare(static_cast<Comparison>(in.number), v_[in.b], v_[in.c], atoms);
      case Op::add_number:
        return heap_.add_constant(x_[in.a], v_[in.b]);
      case Op::fail:
        return false;
      default:
        sure_step(op, in);
        return true;
    }
  }

  [[gnu::always_inline]] void sure_step(Op op, const Instruction& in) {
    switch (op) {
      case Op::make:
        x_[in.a] = heap_.make(in.cell);
        break;
      case Op::make_stored:
        x_[in.a] = heap_.instantiate(*in.stored);
        break;
      case Op::move:
        x_[in.a] = x_[in.b];
        break;
      case Op::save:
        machine_.frame->slots()[in.number] = x_[in.a];
        break;
      case Op::restore:
        x_[in.a] = machine_.frame->slots()[in.number];
        break;
      case Op::load_constant:
        v_[in.a] = in.cell;
        break;
      case Op::box:
        x_[in.a] = heap_.make(v_[in.b]);
        break;
      case Op::make_closure:
        x_[in.a] = heap_.make_closure(in.predicate->id, {x_.data(), in.number});
        break;
      case Op::set_argument:
        x_[in.a][2 + in.number] = Cell::reference(x_[in.b]);
        break;
      case Op::when_type:
        return heap_.when_type(x_[in.a], in.cell.type(), x_[in.c]);
      case Op::when_identical:
        return heap_.when_identical(x_[in.a], x_[in.b], x_[in.c]);
      case Op::wake:
        if (!heap_.woken.empty()) code = machine_.wake(&in, in.number);
        break;
      case Op::allocate:
        return machine_.allocate(in.number);
      case Op::deallocate:
        return machine_.deallocate();
      case Op::call:
        machine_.continuation = code;
        [[fallthrough]];
      case Op::execute:
        code = machine_.enter(*in.predicate);
        break;
      case Op::proceed:
        code = machine_.continuation;
        break;
      case Op::cut:
        return machine_.cut(machine_.barrier);
      case Op::get_level:
        x_[in.a] = heap_.make(machine_.level_of(machine_.barrier));
        break;
      case Op::cut_to:
        return machine_.cut_to(*deref(x_[in.a]));
      default:
        __builtin_unreachable();
    }
  }

  Machine& machine_;
  Heap& heap_;
  std::array<Cell*, register_count>& x_;
  Numbers& v_;
};

}  // namespace

// Flattened, so that the steps of `Machine` and `Heap` are inlined although each is used several times.
[[gnu::flatten]] const Instruction* Machine::run(const Instruction* code) {
  InstructionRunner::Numbers numbers;
  for (InstructionRunner runner(*this, numbers, code);;) {
    const Instruction& next = *runner.code;
    if (next.op < Op::native) [[likely]] {
      if (!runner.run_stretch()) runner.code = backtrack();
    } else if (next.op == Op::native) {
      runner.code = program.native.units[next.number].run(*this, &next);
    } else if (next.op == Op::resume) {
      runner.code = resume();
    } else {
      return &next;
    }
  }
}

}  // namespace lingcp::tfs::detail
