#include <stdexcept>

#include <lingcp/cp/model.hpp>

#include "model_data.hpp"

namespace lingcp::cp {
namespace {

template <class Variable>
Variable declare(std::vector<detail::Declaration<Variable>>& declarations, IntSet values, std::string name,
                 std::function<Constraint(Variable)> definition = {}) {
  detail::check_range(values);
  declarations.push_back({std::move(values), std::move(name), std::move(definition)});
  return Variable(static_cast<std::uint32_t>(declarations.size() - 1));
}

void check_declared(const detail::ModelData& model, const detail::Scope& scope) {
  const auto within = [](const std::vector<std::uint32_t>& indices, std::size_t count) {
    return std::ranges::all_of(indices, [count](std::uint32_t index) { return index < count; });
  };
  if (!within(scope.ints, model.ints.size()) || !within(scope.sets, model.sets.size()) ||
      !within(scope.tuples, model.tuple_count)) {
    throw std::out_of_range("a variable was not made by this model");
  }
}

template <class Variable>
void add_branching(detail::ModelData& model, std::vector<Variable> variables, Strategy strategy) {
  detail::Scope scope;
  for (const Variable variable : variables) scope.add(variable);
  check_declared(model, scope);
  model.phases.emplace_back(detail::Branching<Variable>{std::move(variables), strategy});
}

}  // namespace

Model::Model() : data_(std::make_shared<detail::ModelData>()) {}

// Copies of the model and running searches share the data until one of them changes it.
detail::ModelData& Model::edit() {
  if (data_.use_count() > 1) data_ = std::make_shared<detail::ModelData>(*data_);
  return *data_;
}

IntVar Model::int_var(int min, int max, std::string name) {
  return int_var(IntSet::range(min, max), std::move(name));
}

IntVar Model::int_var(IntSet domain, std::string name) {
  return declare<IntVar>(edit().ints, std::move(domain), std::move(name));
}

SetVar Model::set_var(IntSet universe, std::string name) {
  return declare<SetVar>(edit().sets, std::move(universe), std::move(name));
}

IntVar Model::derived_int_var(IntSet domain, std::function<Constraint(IntVar)> definition, std::string name) {
  return declare(edit().ints, std::move(domain), std::move(name), std::move(definition));
}

SetVar Model::derived_set_var(IntSet universe, std::function<Constraint(SetVar)> definition,
                              std::string name) {
  return declare(edit().sets, std::move(universe), std::move(name), std::move(definition));
}

TupleVar Model::tuple_var() { return TupleVar(edit().tuple_count++); }

void Model::post(const Constraint& constraint) {
  const detail::Scope scope = detail::scope_of({constraint});
  check_declared(*data_, scope);
  edit().constraints.push_back(constraint);
  if (!scope.tuples.empty()) {
    data_->tuple_scope.add(scope);
    data_->tuple_scope.sort();
  }
}

void Model::distribute(std::vector<IntVar> variables, Strategy strategy) {
  add_branching(edit(), std::move(variables), strategy);
}
void Model::distribute(std::vector<SetVar> variables, Strategy strategy) {
  add_branching(edit(), std::move(variables), strategy);
}
void Model::distribute(Distributor distributor) { edit().phases.emplace_back(std::move(distributor)); }

void Model::project() {
  detail::ModelData& model = edit();
  model.first_witness_phase = model.phases.size();
}

void Model::minimize(const IntExpr& cost) {
  check_declared(*data_, detail::scope_of({cost == 0}));
  edit().cost = cost;
}
void Model::maximize(const IntExpr& gain) { minimize(-gain); }

}  // namespace lingcp::cp
