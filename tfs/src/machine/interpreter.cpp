#include "machine/arithmetic.hpp"
#include "machine/machine.hpp"

namespace lingcp::tfs::detail {

// One flat switch. An instruction that holds goes on with `continue`; one that fails leaves the switch.
// NOLINTNEXTLINE(readability-function-cognitive-complexity)
const Instruction* Machine::run(const Instruction* code) {
  std::array<Cell, register_count> v;
  Atoms& atoms = program.signature.atoms;
  while (true) {
    const Instruction& in = *code++;
    switch (in.op) {
      case Op::add_new:
        if (heap.add_type(x[in.a], in.cell.type())) continue;
        break;
      case Op::add_constant:
        if (heap.add_constant(x[in.a], in.cell)) continue;
        break;
      case Op::push:
        if (Cell* const value = push(x[in.b], static_cast<Feature>(in.number), in.cell, in.c)) {
          x[in.a] = value;
          continue;
        }
        break;
      case Op::unify_var:
        if (heap.unify(x[in.a], x[in.b])) continue;
        break;
      case Op::inequate:
        if (heap.add_inequation(x[in.a], x[in.b])) continue;
        break;
      case Op::make:
        x[in.a] = heap.make(in.cell);
        continue;
      case Op::make_stored:
        x[in.a] = heap.instantiate(*in.stored);
        continue;
      case Op::move:
        x[in.a] = x[in.b];
        continue;
      case Op::save:
        frame->slots()[in.number] = x[in.a];
        continue;
      case Op::restore:
        x[in.a] = frame->slots()[in.number];
        continue;

      case Op::load:
        if ((v[in.a] = number(x[in.b])) != unbound) continue;
        break;
      case Op::load_constant:
        v[in.a] = in.cell;
        continue;
      case Op::calculate:
        if ((v[in.a] = calculate(static_cast<Operator>(in.number), v[in.b], v[in.c], atoms)) != unbound)
          continue;
        break;
      case Op::compare:
        if (compare(static_cast<Comparison>(in.number), v[in.b], v[in.c], atoms)) continue;
        break;
      case Op::box:
        x[in.a] = heap.make(v[in.b]);
        continue;

      case Op::add_number:
        if (heap.add_constant(x[in.a], v[in.b])) continue;
        break;

      case Op::make_closure:
        x[in.a] = heap.make_closure(in.predicate->id, {x.data(), in.number});
        continue;
      case Op::set_argument:
        x[in.a][2 + in.number] = Cell::reference(x[in.b]);
        continue;
      case Op::when_type:
        heap.when_type(x[in.a], in.cell.type(), x[in.c]);
        continue;
      case Op::when_identical:
        heap.when_identical(x[in.a], x[in.b], x[in.c]);
        continue;
      case Op::wake:
        if (!heap.woken.empty()) code = wake(&in, in.number);
        continue;

      case Op::allocate:
        allocate(in.number);
        continue;
      case Op::deallocate:
        deallocate();
        continue;
      case Op::call:
        continuation = code;
        [[fallthrough]];
      case Op::execute:
        code = enter(*in.predicate);
        continue;
      case Op::proceed:
        code = continuation;
        continue;
      case Op::cut:
        cut(barrier);
        continue;
      case Op::get_level:
        x[in.a] = heap.make(level_of(barrier));
        continue;
      case Op::cut_to:
        cut_to(*deref(x[in.a]));
        continue;
      case Op::fail:
        break;

      case Op::native:
        code = program.native.units[in.number].run(*this, &in);
        continue;
      case Op::resume:
        code = resume();
        continue;
      case Op::succeed:
      case Op::give_up:
        return &in;
      default:
        __builtin_unreachable();
    }
    code = backtrack();
  }
}

}  // namespace lingcp::tfs::detail
