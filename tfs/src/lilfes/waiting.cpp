// Delays whose conditions are only known at run time, and sort resolution (Penn 2004, section 3).

#include <array>

#include "lilfes/session.hpp"

namespace lingcp::tfs::detail::lilfes {
namespace {

constexpr std::string_view whenfs_prelude = R"(
whenfs(Condition, _) :- \+ '$is_condition'(Condition), !, fail.
whenfs(X = Pattern, Goal) :- !, '$when_subsumed'(X, Pattern, Goal).
whenfs((A, B), Goal) :- !, whenfs(A, whenfs(B, Goal)).
whenfs((A ; B), Goal) :- whenfs(A, '$once'(Winner, 1, Goal)), whenfs(B, '$once'(Winner, 2, Goal)).
'$once'(Winner, Number, Goal) :- Winner = Number -> call(Goal) ; true.
'$when_subsumed'(X, Pattern, Goal) :- '$wait_if_needed'(X, Pattern, Goal) -> true ; X = Pattern, call(Goal).
)";

constexpr std::string_view resolution_prelude = R"(
resolve_sorts :- '$waiting_node'(Node, Types) -> '$add_one_type'(Types, Node), resolve_sorts ; true.
'$add_one_type'([Type | Types], Node) :- '$add_type'(Node, Type) ; '$add_one_type'(Types, Node).
)";

/// Waits for the first thing that the node lacks to be subsumed by the pattern; false if it lacks nothing.
bool wait_if_needed(Heap& heap, Cell* root, Cell* root_pattern, Cell* retry) {
  std::unordered_map<Cell*, Cell*> matches;
  for (std::vector<std::pair<Cell*, Cell*>> agenda{{root, root_pattern}}; !agenda.empty();) {
    Cell* const node = deref(agenda.back().first);
    Cell* const pattern = deref(agenda.back().second);
    agenda.pop_back();
    const auto [match, is_new] = matches.try_emplace(pattern, node);
    if (!is_new || content(pattern)->is_constant()) {
      Cell* const other = is_new ? pattern : match->second;
      if (heap.are_identical(node, other)) continue;
      heap.when_identical(node, other, retry);
      return true;
    }
    if (!heap.signature.order.subsumes(type_of(pattern), type_of(node))) {
      heap.when_type(node, type_of(pattern), retry);
      return true;
    }
    if (!content(pattern)->is(Cell::Tag::head)) continue;
    for (const Feature feature : std::vector(heap.signature.layout(type_of(pattern)).features))
      agenda.emplace_back(heap.feature_value(node, feature), heap.feature_value(pattern, feature));
  }
  return false;
}

/// Below `bot` is also all of the library, which is tried only as far as the wait asks for it.
std::vector<Type> sorts_to_try(Symbols& symbols, TypeOrder& order, const Wait& wait) {
  order.close();
  std::vector<Type> sorts = order.children(type_of(wait.node));
  if (type_of(wait.node) != Type::bot) return sorts;
  std::erase_if(sorts, [&](Type sort) {
    return (symbols[sort].module == nullptr || symbols.is_built_in(sort)) && !order.join(sort, wait.type);
  });
  return sorts;
}

bool find_waiting_node(Session& session, Machine& machine) {
  Heap& heap = machine.heap;
  const Vocabulary& words = session.vocabulary();
  for (const Wait& wait : heap.waits(heap.bottom())) {
    if (wait.kind != WaitKind::type || machine.program.is_called_off(wait.goal)) continue;
    std::vector<Description> numbers;
    for (const Type sort : sorts_to_try(session.symbols(), heap.signature.order, wait))
      numbers.push_back(Description::of(Cell::integer(static_cast<std::int64_t>(sort))));
    numbers.push_back(Description::of(words.nil));
    std::vector<Cell*> no_variables;
    return heap.unify(machine.argument(0), wait.node) &&
           heap.satisfy(machine.argument(1), Description::list(words.head, words.tail, std::move(numbers)),
                        no_variables);
  }
  return false;
}

}  // namespace

void add_delays(Session& session) {
  Symbols& symbols = session.symbols();
  session.add_lazy_prelude({"whenfs"}, whenfs_prelude);
  session.add_lazy_prelude({"resolve_sorts"}, resolution_prelude);
  session.add_builtin("whentype", 3, [&symbols](Machine& machine) {
    Cell* const goal =
        machine.heap.make_closure(symbols.library_predicate("call", 1), std::array{machine.argument(2)});
    machine.heap.when_type(machine.argument(1), type_of(machine.argument(0)), goal);
    return true;
  });
  session.add_builtin("$is_condition", 1, [&symbols](Machine& machine) {
    const Type type = type_of(machine.argument(0));
    const std::string& name = symbols.name(type);
    if (symbols.is_built_in(type) && (name == "=/2" || name == "," || name == ";")) return true;
    throw Error("whenfs needs a condition 'X = Description', or several joined by ',' and ';'");
  });
  session.add_builtin("$wait_if_needed", 3, [&symbols](Machine& machine) {
    const std::array arguments{machine.argument(0), machine.argument(1), machine.argument(2)};
    Cell* const retry = machine.heap.make_closure(symbols.library_predicate("$when_subsumed", 3), arguments);
    return wait_if_needed(machine.heap, arguments[0], arguments[1], retry);
  });
  session.add_builtin("$waiting_node", 2,
                      [&session](Machine& machine) { return find_waiting_node(session, machine); });
  session.add_builtin("$add_type", 2, [](Machine& machine) {
    const auto number = static_cast<std::size_t>(content(machine.argument(1))->as_integer());
    return number < machine.heap.signature.order.size() &&
           machine.heap.add_type(machine.argument(0), static_cast<Type>(number));
  });
}

}  // namespace lingcp::tfs::detail::lilfes
