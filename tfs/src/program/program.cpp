#include "program/program.hpp"

#include "program/compiler.hpp"
#include "program/flattening.hpp"

namespace lingcp::tfs::detail {

PredicateId Program::add_predicate(std::string name, std::size_t arity) {
  if (arity >= register_count / 2) throw Error("'" + name + "' has too many arguments");
  const auto id = static_cast<PredicateId>(predicates_.size());
  predicates_.emplace_back(id, std::move(name), arity);
  return id;
}

PredicateId Program::add_builtin(std::string name, std::size_t arity, Builtin function) {
  const PredicateId id = add_predicate(std::move(name), arity);
  (*this)[id].builtin = std::move(function);
  return id;
}

void Program::add_clause(PredicateId predicate, Clause clause, Predicate::Place place) {
  const Clause flat = flatten(*this, reduce_delays(signature, std::move(clause)), (*this)[predicate].name);
  (*this)[predicate].add(compile(*this, flat), place);
  native.note_change((*this)[predicate]);
}

PredicateId Program::define(std::string name, Clause clause) {
  const PredicateId id = add_predicate(std::move(name), clause.head.size());
  add_clause(id, std::move(clause));
  return id;
}

bool Program::is_called_off(Cell* closure) {
  const Predicate& goal = (*this)[static_cast<PredicateId>(deref(closure + 1)->as_integer())];
  return std::ranges::any_of(
      goal.unless, [&](std::size_t position) { return content(closure + 2 + position)->is_constant(); });
}

void Program::add_principle(const Principle& principle) {
  const auto type = trigger(signature, principle.antecedent);
  if (!type) return;
  if (*type <= Type::string) {
    throw Error("this principle would apply to every node of type '" + signature.name(*type) +
                "'; name a more specific type or a feature in its antecedent");
  }
  signature.add_goal(*type, define(principle.text, clause_of(signature, principle, *type)));
}

}  // namespace lingcp::tfs::detail
