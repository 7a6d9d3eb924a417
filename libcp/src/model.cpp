#include <stdexcept>

#include <lingcp/cp/model.hpp>

#include "model_data.hpp"
#include "records/record_propagator.hpp"

namespace lingcp::cp {
namespace {

template <class Variable>
Variable declare(std::vector<detail::Declaration<Variable>>& declarations, IntSet values, std::string name,
                 std::function<Constraint(Variable)> definition = {}) {
  detail::check_range(values);
  const bool is_made_at_once = !definition;
  declarations.push_back({std::move(values), std::move(name), std::move(definition), is_made_at_once});
  return Variable(static_cast<std::uint32_t>(declarations.size() - 1));
}

[[noreturn]] void refuse_variable() { throw std::out_of_range("a variable was not made by this model"); }

void check_declared(const detail::ModelData& model, const detail::Scope& scope) {
  const auto within = [](const std::vector<std::uint32_t>& indices, std::size_t count) {
    return std::ranges::all_of(indices, [count](std::uint32_t index) { return index < count; });
  };
  if (!within(scope.ints, model.ints.size()) || !within(scope.sets, model.sets.size()) ||
      !within(scope.tuples, model.tuple_count) || !within(scope.records, model.records.size())) {
    refuse_variable();
  }
}

/// The same without sorting: a model may have as many of these constraints as each has variables.
void check_declared(const detail::ModelData& model, const BitScope& scope) {
  bool is_declared = true;
  for (const BitScope::Int& integer : scope.ints) is_declared &= integer.variable.index() < model.ints.size();
  for (const SetVar set : scope.sets) is_declared &= set.index() < model.sets.size();
  for (const RecordVar record : scope.records) is_declared &= record.index() < model.records.size();
  if (!is_declared) refuse_variable();
}

/// Needs the indices of the records to be in range. A disjunction has no records.
void check_records(const detail::ModelData& model, const Constraint& constraint) {
  if (const auto* const conjunction = std::get_if<detail::Conjunction>(&constraint.node().value)) {
    for (const Constraint& part : conjunction->parts) check_records(model, part);
  }
  const auto* const on_bits = std::get_if<detail::BitConstraint>(&constraint.node().value);
  if (on_bits == nullptr) return;
  for (const RecordVar record : on_bits->scope.records) {
    if (record.field(0).index() != model.records[record.index()].first_field.index()) refuse_variable();
  }
  if (const auto* const typed = dynamic_cast<const detail::RecordPropagator*>(on_bits->propagator.get()))
    typed->check_types(model.records);
}

template <class Variable>
detail::Branching<Variable> branching(const detail::ModelData& model, std::vector<Variable> variables,
                                      Strategy strategy) {
  detail::Scope scope;
  for (const Variable variable : variables) scope.add(variable);
  check_declared(model, scope);
  return {std::move(variables), strategy};
}

}  // namespace

Model::Model() : data_(std::make_shared<detail::ModelData>()) {}

// Copies of the model and running searches share the data until one of them changes it.
detail::ModelData& detail::edit(Model& model) {
  if (model.data_.use_count() > 1) model.data_ = std::make_shared<ModelData>(*model.data_);
  return *model.data_;
}

IntVar Model::int_var(int min, int max, std::string name) {
  return int_var(IntSet::range(min, max), std::move(name));
}

IntVar Model::int_var(IntSet domain, std::string name) {
  return declare<IntVar>(detail::edit(*this).ints, std::move(domain), std::move(name));
}

SetVar Model::set_var(IntSet universe, std::string name) {
  return declare<SetVar>(detail::edit(*this).sets, std::move(universe), std::move(name));
}

IntVar Model::derived_int_var(IntSet domain, std::function<Constraint(IntVar)> definition, std::string name) {
  return declare(detail::edit(*this).ints, std::move(domain), std::move(name), std::move(definition));
}

SetVar Model::derived_set_var(IntSet universe, std::function<Constraint(SetVar)> definition,
                              std::string name) {
  return declare(detail::edit(*this).sets, std::move(universe), std::move(name), std::move(definition));
}

TupleVar Model::tuple_var() { return TupleVar(detail::edit(*this).tuple_count++); }

void Model::post(const Constraint& constraint) {
  if (const auto* const on_bits = std::get_if<detail::BitConstraint>(&constraint.node().value)) {
    check_declared(*data_, on_bits->scope);
    check_records(*data_, constraint);
    return detail::edit(*this).constraints.push_back(constraint);
  }
  const detail::Scope scope = detail::scope_of({constraint});
  check_declared(*data_, scope);
  if (!scope.records.empty()) check_records(*data_, constraint);
  detail::edit(*this).constraints.push_back(constraint);
  if (!scope.tuples.empty()) {
    data_->tuple_scope.add(scope);
    data_->tuple_scope.sort();
  }
}

void Model::distribute(std::vector<IntVar> variables, Strategy strategy) {
  detail::ModelData& model = detail::edit(*this);
  model.phases.emplace_back(branching(model, std::move(variables), strategy));
}
void Model::distribute(std::vector<SetVar> variables, Strategy strategy) {
  detail::ModelData& model = detail::edit(*this);
  model.phases.emplace_back(branching(model, std::move(variables), strategy));
}
void Model::distribute(Distributor distributor) {
  detail::edit(*this).phases.emplace_back(std::move(distributor));
}

void Model::project() {
  detail::ModelData& model = detail::edit(*this);
  model.first_witness_phase = model.phases.size();
}

void Model::distribute_witness(std::vector<IntVar> variables, Strategy strategy) {
  detail::ModelData& model = detail::edit(*this);
  model.witnesses.emplace_back(branching(model, std::move(variables), strategy));
}
void Model::distribute_witness(std::vector<SetVar> variables, Strategy strategy) {
  detail::ModelData& model = detail::edit(*this);
  model.witnesses.emplace_back(branching(model, std::move(variables), strategy));
}

void Model::minimize(const IntExpr& cost) {
  check_declared(*data_, detail::scope_of({cost == 0}));
  detail::edit(*this).cost = cost;
}
void Model::maximize(const IntExpr& gain) { minimize(-gain); }

}  // namespace lingcp::cp
