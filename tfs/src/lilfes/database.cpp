// assert and asserta: from a structure to a clause.

#include <algorithm>

#include <fmt/core.h>

#include "lilfes/session.hpp"

namespace lingcp::tfs::detail::lilfes {
namespace {

constexpr std::string_view clause_types = R"(
':-' <- [bot].  '?-' <- [bot].
defclause <- [bot] + [cbody\(1)].
'?-/1' <- ['?-', defclause].
':-/1' <- [':-', defclause].
':-/2' <- [':-/1'] + [chead\].
)";

/// The control of the body is compiled. The arguments of the head and the goals are copied together, so that
/// they keep their sharing, cycles and waits, at any depth.
class ClauseMaker {
 public:
  explicit ClauseMaker(Session& session)
      : session_(session), symbols_(session.symbols()), heap_(session.machine().heap) {}

  void add(Cell* structure, Predicate::Place place) && {
    Cell* head = structure;
    Cell* body = nullptr;
    if (is(structure, ":-/2")) {
      head = value_of(structure, "chead\\");
      body = value_of(structure, "cbody\\");
    }
    const auto functor = symbols_.functor_of(type_of(head));
    if (!functor || symbols_.is_built_in(functor->name)) {
      throw Error(fmt::format("cannot assert a clause for '{}', which is {}",
                              session_.printed_name(type_of(head)),
                              functor ? "built in" : "no subtype of 'pred'"));
    }
    Goal call = goal(head, 0);
    Clause clause{std::move(call.arguments), body == nullptr ? Goal{} : goal(body, 0)};
    bind_arguments(clause);
    session_.program().add_clause(call.predicate, std::move(clause), place);
  }

 private:
  bool is(Cell* node, std::string_view name) {
    return symbols_.is_built_in(type_of(node)) && symbols_.name(type_of(node)) == name;
  }

  Cell* value_of(Cell* node, const std::string& feature) {
    return heap_.feature_value(node,
                               symbols_[symbols_.find(symbols_.library, feature).value()].feature.value());
  }

  Description variable_for(Cell* node) {
    nodes_.push_back(node);
    return Description::of(static_cast<Variable>(nodes_.size() - 1));
  }

  Goal goal(Cell* node, std::size_t depth) {
    constexpr std::size_t most_goals = 10000;
    if (depth > textio::prolog::most_depth || ++goal_count_ > most_goals)
      throw Error("cannot assert this clause: its body is cyclic, or too long");
    std::vector<Cell*> arguments;
    const auto predicate = predicate_of(session_, node, arguments);
    if (!predicate) return Goal::call(symbols_.library_predicate("call", 1), {variable_for(node)});
    if (is(node, "!")) return {.kind = Goal::Kind::cut};
    Goal result;
    if (is(node, ";") && is(arguments[0], "->")) {
      result = goal(arguments[0], depth + 1);
      result.parts[2] = goal(arguments[1], depth + 1);
    } else if (is(node, ",") || is(node, ";") || is(node, "->")) {
      if (is(node, ";")) result.kind = Goal::Kind::disjunction;
      for (Cell* const part : arguments) result.parts.push_back(goal(part, depth + 1));
      if (is(node, "->")) {
        result.kind = Goal::Kind::if_then_else;
        result.parts.push_back(Goal::failure());
      }
    } else {
      result = Goal::call(*predicate, {});
      for (Cell* const argument : arguments) result.arguments.push_back(variable_for(argument));
    }
    return result;
  }

  /// What indexing may know of a node: its constant, or its type if no goal would run for it.
  Description key_of(Cell* node) {
    const Cell cell = *content(node);
    if (cell.is_constant()) return Description::of(heap_.signature.atoms.pin(cell));
    return heap_.signature.info(cell.type()).is_eager ? Description{} : Description::of(cell.type());
  }

  void bind_arguments(Clause& clause) {
    if (nodes_.empty()) return;
    const auto stored = std::make_shared<const StoredStructure>(heap_.store(heap_.make_record(nodes_)));
    const bool is_plain_fact =
        nodes_.size() == clause.head.size() &&
        std::none_of(stored->cells.begin() + 1, stored->cells.end(), std::mem_fn(&Cell::is_pointer));
    if (is_plain_fact) {
      std::ranges::transform(nodes_, clause.head.begin(), [this](Cell* node) { return key_of(node); });
      return;
    }
    if (!clause.head.empty()) clause.head[0] = Description::all_of({key_of(nodes_[0]), clause.head[0]});
    Description fields;
    for (const Feature field : heap_.signature.layout(heap_.signature.record_type(nodes_.size())).features)
      fields.parts.push_back(
          Description::of(field, Description::of(static_cast<Variable>(fields.parts.size()))));
    const Description copy{.kind = Description::Kind::stored, .stored = stored};
    clause.body = Goal::all_of({Goal::unify(copy, std::move(fields)), std::move(clause.body)});
  }

  Session& session_;
  Symbols& symbols_;
  Heap& heap_;
  /// By variable.
  std::vector<Cell*> nodes_;
  std::size_t goal_count_ = 0;
};

}  // namespace

void add_database(Session& session) {
  session.add_lazy_prelude({":-", "?-", "defclause", "?-/1", ":-/1", ":-/2", "chead\\", "cbody\\"},
                           clause_types);
  for (const auto place : {Predicate::Place::first, Predicate::Place::last}) {
    session.add_builtin(place == Predicate::Place::first ? "asserta" : "assert", 1,
                        [&session, place](Machine& machine) {
                          ClauseMaker(session).add(machine.argument(0), place);
                          return true;
                        });
  }
}

}  // namespace lingcp::tfs::detail::lilfes
