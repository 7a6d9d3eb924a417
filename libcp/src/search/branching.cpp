#include "search/branching.hpp"

namespace lingcp::cp::detail {
namespace {

/// 0 once the variable is assigned.
std::uint32_t open_count(IntVar variable, const ModelSpace& space) {
  const std::uint32_t size = space.size(variable);
  return size == 1 ? 0 : size;
}
std::uint32_t open_count(SetVar variable, const ModelSpace& space) { return space.undecided_count(variable); }

template <class Variable>
std::optional<Variable> choose_variable(const Branching<Variable>& branching, const ModelSpace& space,
                                        std::mt19937_64& random) {
  std::optional<Variable> best;
  std::uint64_t best_rank = 0;
  for (const Variable variable : branching.variables) {
    std::uint64_t rank = open_count(variable, space);
    if (rank == 0) continue;
    const VariableOrder order = branching.strategy.variable;
    if (order == VariableOrder::as_given) return variable;
    if (order == VariableOrder::largest_domain) rank = ~rank;
    if (order == VariableOrder::random) rank = random();
    if (!best || rank < best_rank) {
      best = variable;
      best_rank = rank;
    }
  }
  return best;
}

int choose_value(const IntSet& values, ValueOrder order, std::mt19937_64& random) {
  std::size_t position = 0;
  if (order == ValueOrder::largest) return values.max();
  if (order == ValueOrder::split) position = (values.size() - 1) / 2;
  if (order == ValueOrder::random) position = random() % values.size();
  const auto width = [](IntSet::Range range) { return static_cast<std::size_t>(range.max - range.min) + 1; };
  auto range = values.ranges().begin();
  for (; position >= width(*range); ++range) position -= width(*range);
  return range->min + static_cast<int>(position);
}

Constraint first_case(IntVar variable, const ModelSpace& space, ValueOrder order, std::mt19937_64& random) {
  const int value = choose_value(space.domain(variable), order, random);
  if (order == ValueOrder::split) return variable <= value;
  return order == ValueOrder::exclude_smallest ? variable != value : variable == value;
}

Constraint first_case(SetVar variable, const ModelSpace& space, ValueOrder order, std::mt19937_64& random) {
  const int element = choose_value(space.undecided(variable), order, random);
  return order == ValueOrder::exclude_smallest ? not_member(element, variable) : member(element, variable);
}

std::optional<Constraint> on_leftover(const ModelSpace& space, std::mt19937_64& random) {
  for (const IntVar field : space.bits.named_fields()) {
    if (space.size(field) > 1) return first_case(field, space, ValueOrder::smallest, random);
  }
  for (const auto& [index, variable] : space.ints().rows()) {
    if (!variable.assigned()) return first_case(IntVar(index), space, ValueOrder::smallest, random);
  }
  for (const auto& [index, variable] : space.sets().rows()) {
    if (!variable.assigned()) return first_case(SetVar(index), space, ValueOrder::smallest, random);
  }
  return std::nullopt;
}

template <class Variable>
Branching<Variable> over_all(const std::vector<Declaration<Variable>>& declarations,
                             const std::vector<Phase>& except) {
  std::vector<bool> is_excepted(declarations.size());
  for (const Phase& phase : except) {
    const auto* const branching = std::get_if<Branching<Variable>>(&phase);
    if (branching == nullptr) continue;
    for (const Variable variable : branching->variables) is_excepted[variable.index()] = true;
  }
  Branching<Variable> branching;
  for (std::uint32_t index = 0; index < declarations.size(); ++index) {
    if (declarations[index].is_made_at_once && !is_excepted[index]) branching.variables.emplace_back(index);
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
    return first_case(*variable, space, branching.strategy.value, random);
  };
  const auto by_default = [&](Leftovers /*phase*/) { return on_leftover(space, random); };
  return std::visit(Overloaded{by_user, by_strategy, by_default}, phase);
}

SearchPlan search_plan(const ModelData& model) {
  SearchPlan plan{model.phases};
  plan.phases.emplace_back(over_all(model.ints, model.witnesses));
  plan.phases.emplace_back(over_all(model.sets, model.witnesses));
  plan.first_witness_phase = model.first_witness_phase.value_or(plan.phases.size());
  plan.phases.insert(plan.phases.end(), model.witnesses.begin(), model.witnesses.end());
  plan.phases.emplace_back(Leftovers{});
  return plan;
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
