// The skeleton of a rule: what holds in all its solutions, found by unfolding its goals when the grammar is
// read. A call is unfolded if the unifications of exactly one clause fit; if none fits the rule can never
// apply, and if several do the call is passed over. So the skeleton may be more general than the solutions,
// but never more specific.

#include "chart/skeleton.hpp"

#include <algorithm>
#include <map>

namespace lingcp::tfs::detail {
namespace {

/// Its members return false on a clash.
class Unfolder {
 public:
  explicit Unfolder(Heap& heap) : heap_(heap) {}

  /// Calls are unfolded down to `levels`.
  bool run(std::span<const Instruction> code, std::span<Cell* const> arguments, std::size_t levels) {
    steps_ += code.size();
    Activation activation;
    for (Cell* const argument : arguments) activation.x.emplace(activation.x.size(), argument);
    return std::ranges::all_of(code, [&](const Instruction& in) { return step(in, activation, levels); });
  }

 private:
  struct Activation {
    std::map<std::size_t, Cell*> x;
    std::map<std::size_t, Cell*> slots{};
  };

  bool call(const Predicate& predicate, std::span<Cell* const> arguments, std::size_t levels) {
    // These two bound the time to read a grammar. To give up on a call only weakens the quick check.
    constexpr std::size_t most_clauses = 64;
    constexpr std::size_t most_steps = 20'000;
    if (levels == 0 || predicate.builtin || predicate.clauses().size() > most_clauses) return true;
    const CompiledClause* only = nullptr;
    for (const CompiledClause& clause : predicate.clauses()) {
      if (steps_ > most_steps) return true;
      const Heap::Mark mark = heap_.mark();
      const bool fits = run(clause.code, arguments, 0);
      heap_.undo(mark);
      heap_.release(mark);
      if (fits && std::exchange(only, &clause) != nullptr) return true;
    }
    return only != nullptr && run(only->code, arguments, levels - 1);
  }

  bool step(const Instruction& in, Activation& activation, std::size_t levels) {
    auto& [x, slots] = activation;
    switch (in.op) {
      case Op::add_new:
        return heap_.add_type(x[in.a], in.cell.type());
      case Op::add_constant:
        return heap_.add_constant(x[in.a], in.cell);
      case Op::push:
        return (x[in.a] = heap_.feature_value(x[in.b], static_cast<Feature>(in.number))) != nullptr;
      case Op::unify_var:
        return heap_.unify(x[in.a], x[in.b]);
      case Op::call:
      case Op::execute: {
        std::vector<Cell*> arguments;
        while (arguments.size() < in.predicate->arity) arguments.push_back(x[arguments.size()]);
        return call(*in.predicate, arguments, levels);
      }
      case Op::fail:
        return false;
      case Op::make:
        x[in.a] = heap_.make(in.cell);
        break;
      case Op::make_stored:
      case Op::make_closure:
      case Op::box:
      case Op::get_level:
        x[in.a] = heap_.make(unbound);
        break;
      case Op::move:
        x[in.a] = x[in.b];
        break;
      case Op::save:
        slots[in.number] = x[in.a];
        break;
      case Op::restore:
        x[in.a] = slots[in.number];
        break;
      default:
        break;
    }
    return true;
  }

  Heap& heap_;
  std::size_t steps_ = 0;
};

}  // namespace

bool add_skeleton(Heap& heap, std::span<const Instruction> code, std::span<Cell* const> arguments) {
  // A recursion may be the only way on, and still not end.
  constexpr std::size_t most_levels = 20;
  return Unfolder(heap).run(code, arguments, most_levels);
}

}  // namespace lingcp::tfs::detail
