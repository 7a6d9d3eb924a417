#include "search/branching.hpp"

namespace lingcp::cp::detail {
namespace {

unsigned undecided_count(const Gecode::IntVar& variable) { return variable.size(); }
unsigned undecided_count(const Gecode::SetVar& variable) { return variable.unknownSize(); }

template <class Variable>
std::optional<Variable> choose_variable(const Branching<Variable>& branching, const ModelSpace& space,
                                        std::mt19937_64& random) {
  std::optional<Variable> best;
  std::uint64_t best_rank = 0;
  for (const Variable variable : branching.variables) {
    if (space.find(variable)->assigned()) continue;
    const VariableOrder order = branching.strategy.variable;
    if (order == VariableOrder::as_given) return variable;
    std::uint64_t rank = undecided_count(*space.find(variable));
    if (order == VariableOrder::largest_domain) rank = ~rank;
    if (order == VariableOrder::random) rank = random();
    if (!best || rank < best_rank) {
      best = variable;
      best_rank = rank;
    }
  }
  return best;
}

template <class Ranges>
int choose_value(Ranges ranges, unsigned count, ValueOrder order, std::mt19937_64& random) {
  unsigned position = 0;
  if (order == ValueOrder::largest) position = count - 1;
  if (order == ValueOrder::split) position = (count - 1) / 2;
  if (order == ValueOrder::random) position = static_cast<unsigned>(random() % count);
  for (; position >= ranges.width(); ++ranges) position -= ranges.width();
  return ranges.min() + static_cast<int>(position);
}

Constraint first_case(IntVar variable, const Gecode::IntVar& state, ValueOrder order,
                      std::mt19937_64& random) {
  const int value = choose_value(Gecode::IntVarRanges(state), state.size(), order, random);
  if (order == ValueOrder::split) return variable <= value;
  return order == ValueOrder::exclude_smallest ? variable != value : variable == value;
}

Constraint first_case(SetVar variable, const Gecode::SetVar& state, ValueOrder order,
                      std::mt19937_64& random) {
  const int element = choose_value(Gecode::SetVarUnknownRanges(state), state.unknownSize(), order, random);
  return order == ValueOrder::exclude_smallest ? not_member(element, variable) : member(element, variable);
}

template <class Variable>
Branching<Variable> over_all(const std::vector<Declaration<Variable>>& declarations) {
  Branching<Variable> branching;
  for (std::uint32_t index = 0; index < declarations.size(); ++index) {
    if (!declarations[index].definition) branching.variables.emplace_back(index);
  }
  return branching;
}

std::string name_of(const auto& declarations, std::uint32_t index, char initial) {
  const std::string& name = declarations.at(index).name;
  return name.empty() ? initial + std::to_string(index) : name;
}

std::optional<std::string> describe_comparison(const Comparison& comparison, const ModelData& model) {
  const LinearSum& sum = comparison.sum.node();
  if (sum.summands.size() != 1 || std::abs(sum.summands[0].factor) != 1) return std::nullopt;
  const auto& [sign, atom] = sum.summands[0];
  const auto* variable = std::get_if<IntVar>(&atom);
  if (variable == nullptr) return std::nullopt;
  const char* relation = comparison.kind == Comparison::Kind::equal ? " = " : " ≠ ";
  if (comparison.kind == Comparison::Kind::at_most) relation = sign > 0 ? " ≤ " : " ≥ ";
  return name_of(model.ints, variable->index(), 'N') + relation + std::to_string(-sign * sum.constant);
}

}  // namespace

std::optional<Constraint> next_decision(const Phase& phase, const ModelSpace& space,
                                        std::mt19937_64& random) {
  const auto by_user = [&](const Distributor& distributor) {
    const std::shared_ptr<const ModelSpace> borrowed(std::shared_ptr<void>(), &space);
    return distributor(Store(borrowed));
  };
  const auto by_strategy = [&](const auto& branching) -> std::optional<Constraint> {
    const auto variable = choose_variable(branching, space, random);
    if (!variable) return std::nullopt;
    return first_case(*variable, *space.find(*variable), branching.strategy.value, random);
  };
  return std::visit(Overloaded{by_user, by_strategy}, phase);
}

std::vector<Phase> complete_phases(const ModelData& model) {
  std::vector<Phase> phases = model.phases;
  phases.emplace_back(over_all(model.ints));
  phases.emplace_back(over_all(model.sets));
  return phases;
}

std::optional<std::string> describe(const Constraint& decision, const ModelData& model) {
  const auto& formula = decision.node().value;
  if (const auto* comparison = std::get_if<Comparison>(&formula))
    return describe_comparison(*comparison, model);
  const auto* membership = std::get_if<Membership>(&formula);
  if (membership == nullptr) return std::nullopt;
  const auto element = membership->element.node().as_constant();
  const SetVar* set = membership->set.node().as_variable();
  if (!element || set == nullptr) return std::nullopt;
  return std::to_string(*element) + (membership->holds ? " ∈ " : " ∉ ") +
         name_of(model.sets, set->index(), 'S');
}

}  // namespace lingcp::cp::detail
