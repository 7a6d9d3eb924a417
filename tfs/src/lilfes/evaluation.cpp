#include "lilfes/evaluation.hpp"

#include <array>

#include "machine/arithmetic.hpp"

namespace lingcp::tfs::detail::lilfes {
namespace {

/// A node to evaluate; or, without one, an operator to apply to the last two values.
struct Step {
  Cell* node;
  Operator op = Operator::add;
};

/// False if the node is no operation.
bool push_operation(Symbols& symbols, Heap& heap, Cell* node, std::vector<Step>& steps) {
  const auto functor = symbols.functor_of(type_of(node));
  if (!functor || !symbols.is_built_in(functor->name)) return false;
  const auto operation = operation_named(symbols.name(functor->name), functor->arity);
  if (!operation) return false;
  const auto operand = [&](std::size_t position) {
    return heap.feature_value(node, symbols.argument_feature(position));
  };
  steps.push_back({nullptr, operation->op});
  steps.push_back({operation->right ? heap.make(*operation->right) : operand(1)});
  steps.push_back({operand(0)});
  return true;
}

}  // namespace

std::optional<Operation> operation_named(std::string_view name, std::size_t arity) {
  constexpr std::array<std::pair<std::string_view, Operator>, 9> binary{{{"+", Operator::add},
                                                                         {"-", Operator::subtract},
                                                                         {"*", Operator::multiply},
                                                                         {"/", Operator::divide},
                                                                         {"//", Operator::quotient},
                                                                         {"mod", Operator::remainder},
                                                                         {"/\\", Operator::bit_and},
                                                                         {"\\/", Operator::bit_or},
                                                                         {"#", Operator::bit_xor}}};
  if (arity == 1 && name == "+") return Operation{Operator::multiply, Cell::integer(1)};
  if (arity == 1 && name == "-") return Operation{Operator::multiply, Cell::integer(-1)};
  if (arity == 1 && name == "\\") return Operation{Operator::bit_xor, Cell::integer(-1)};
  for (const auto& [symbol, op] : binary) {
    if (arity == 2 && symbol == name) return Operation{op};
  }
  return std::nullopt;
}

std::optional<Cell> evaluate(Symbols& symbols, Machine& machine, Cell* term) {
  constexpr std::size_t steps_between_ticks = 4096;
  Heap& heap = machine.heap;
  // Each operation on the way down leaves two steps, and has at least two cells.
  const auto most_steps = static_cast<std::size_t>(heap.top - heap.bottom()) + 3;
  std::vector<Step> steps{{term}};
  std::vector<Cell> values;
  for (std::size_t count = 1; !steps.empty(); ++count) {
    if (steps.size() > most_steps) throw Error("a cyclic term has no value");
    if (count % steps_between_ticks == 0 && machine.on_tick) machine.on_tick();
    const Step step = steps.back();
    steps.pop_back();
    if (step.node == nullptr) {
      const Cell right = values.back();
      values.pop_back();
      values.back() = calculate(step.op, values.back(), right, heap.signature.atoms);
      if (values.back() == unbound) return std::nullopt;
    } else if (content(step.node)->is_constant()) {
      values.push_back(*content(step.node));
    } else if (!push_operation(symbols, heap, step.node, steps)) {
      return std::nullopt;
    }
  }
  return values.back();
}

}  // namespace lingcp::tfs::detail::lilfes
