// Goals that are structures at run time: call/1, and the bags of findall.

#include <fmt/core.h>

#include "lilfes/session.hpp"

namespace lingcp::tfs::detail::lilfes {
namespace {

/// `Level` is the choice point that a cut goes back to. The translator expands the other bodies in place, so
/// these clauses are not circular.
constexpr std::string_view control_prelude = R"(
'$and'(A, B, Level) :- '$call'(A, Level), '$call'(B, Level).
'$or'(A, _, Level) :- '$call'(A, Level).
'$or'(_, B, Level) :- '$call'(B, Level).
'$if'(Test, Then, Level) :- call(Test), !, '$call'(Then, Level).
'$if'(Test, Then, _, Level) :- call(Test), !, '$call'(Then, Level).
'$if'(_, _, Else, Level) :- '$call'(Else, Level).
true.
\+ Goal :- \+ Goal.
X = X.
X \= Y :- X \= Y.
X =/= Y :- X =/= Y.
X is Y :- X is Y.
X < Y :- X < Y.
X > Y :- X > Y.
X <= Y :- X <= Y.
X >= Y :- X >= Y.
X =:= Y :- X =:= Y.
X =\= Y :- X =\= Y.
)";

constexpr std::string_view findall_prelude = R"(
findall(X, Goal, All) :- findall(X, Goal, All).
findall(X, Goal, All, Tail) :- findall(X, Goal, All, Tail).
dfindall(X, Goal, All, Tail) :- findall(X, Goal, All, Tail).
)";

class Caller {
 public:
  explicit Caller(Session& session) : session_(session), symbols_(session.symbols()) {}

  bool call(Machine& machine, Cell* goal, Cell level) {
    const auto predicate = predicate_of(session_, goal, arguments_);
    if (!predicate) {
      session_.warn(fmt::format("a structure of the type '{}' is no goal, so calling it fails",
                                session_.printed_name(type_of(goal))));
      return false;
    }
    const std::string_view construct = construct_of(goal);
    if (construct == "!") {
      machine.cut_to(level);
    } else if (construct == "," || construct == ";" || construct == "->") {
      continue_with_control(machine, construct, level);
    } else {
      machine.continue_with(*predicate, arguments_);
    }
    return true;
  }

 private:
  std::string_view construct_of(Cell* goal) {
    return symbols_.is_built_in(type_of(goal)) ? symbols_.name(type_of(goal)) : std::string_view();
  }

  void continue_with_control(Machine& machine, std::string_view construct, Cell level) {
    const char* name = construct == "," ? "$and" : construct == ";" ? "$or" : "$if";
    if (construct == ";" && construct_of(arguments_[0]) == "->") {
      Cell* const otherwise = arguments_[1];
      predicate_of(session_, arguments_[0], arguments_);
      arguments_.push_back(otherwise);
      name = "$if";
    }
    arguments_.push_back(machine.heap.make(level));
    machine.continue_with(symbols_.library_predicate(name, arguments_.size()), arguments_);
  }

  Session& session_;
  Symbols& symbols_;
  std::vector<Cell*> arguments_;
};

std::size_t bag_number(Session& session, Cell* node) {
  const auto number = static_cast<std::size_t>(content(node)->as_integer());
  if (!content(node)->is(Cell::Tag::integer) || number >= session.bags.open.size())
    throw Error("no such bag is open");
  return number;
}

bool add_to_bag(Session& session, Machine& machine) {
  Session::Bags& bags = session.bags;
  bags.keep(bag_number(session, machine.argument(0)) + 1);
  const std::span<const Cell> solution = machine.heap.cells_of(machine.argument(1));
  bags.cells.insert(bags.cells.end(), solution.begin(), solution.end());
  bags.starts.push_back(bags.cells.size());
  if (bags.bytes() <= session.options().memory_limit) return true;
  throw Error(fmt::format("out of memory: the solutions of findall have reached the limit of {} MB",
                          session.options().memory_limit >> 20U));
}

bool close_bag(Session& session, Machine& machine) {
  const std::size_t number = bag_number(session, machine.argument(0));
  const Vocabulary& words = session.vocabulary();
  Heap& heap = machine.heap;
  Cell* const all = heap.make(unbound);
  Cell* rest = all;
  Session::Bags& bags = session.bags;
  bags.keep(number + 1);
  for (std::size_t next = bags.open[number]; next + 1 < bags.starts.size(); ++next) {
    const std::span solution(&bags.cells[bags.starts[next]], bags.starts[next + 1] - bags.starts[next]);
    Cell* const element = heap.feature_value(rest, words.head);
    rest = element != nullptr && heap.unify(element, heap.instantiate_cells(solution))
               ? heap.feature_value(rest, words.tail)
               : nullptr;
    if (rest == nullptr) break;
  }
  bags.keep(number);
  return rest != nullptr && heap.unify(rest, machine.argument(2)) && heap.unify(all, machine.argument(1));
}

}  // namespace

void Session::Bags::keep(std::size_t count) {
  if (open.size() <= count) return;
  starts.resize(open[count] + 1);
  cells.resize(starts.back());
  open.resize(count);
  constexpr std::size_t cells_worth_keeping = std::size_t{1} << 20U;
  if (open.empty() && cells.capacity() > cells_worth_keeping) *this = {};
}

std::optional<PredicateId> predicate_of(Session& session, Cell* goal, std::vector<Cell*>& arguments) {
  Symbols& symbols = session.symbols();
  const auto functor = symbols.functor_of(type_of(goal));
  if (!functor) return std::nullopt;
  // Looking the name up reads the prelude.
  if (symbols.is_built_in(functor->name)) symbols.find(symbols.library, "$and");
  arguments.clear();
  for (std::size_t position = 0; position < functor->arity; ++position) {
    arguments.push_back(session.machine().heap.feature_value(goal, symbols.argument_feature(position)));
    if (arguments.back() == nullptr) return std::nullopt;
  }
  return symbols.predicate(*functor);
}

void add_control(Session& session) {
  session.add_lazy_prelude({"$and", "$or", "$if"}, control_prelude);
  session.add_lazy_prelude({"findall", "dfindall"}, findall_prelude);
  session.add_builtin("call", 1, [caller = Caller(session)](Machine& machine) mutable {
    return caller.call(machine, machine.argument(0), machine.level());
  });
  session.add_builtin("$call", 2, [caller = Caller(session)](Machine& machine) mutable {
    return caller.call(machine, machine.argument(0), *content(machine.argument(1)));
  });
  session.add_builtin("$open_bag", 1, [&session](Machine& machine) {
    const auto number = static_cast<std::int64_t>(session.bags.open.size());
    session.bags.open.push_back(session.bags.starts.size() - 1);
    return machine.heap.add_constant(machine.argument(0), Cell::integer(number));
  });
  session.add_builtin("$add_to_bag", 2,
                      [&session](Machine& machine) { return add_to_bag(session, machine); });
  session.add_builtin("$close_bag", 3, [&session](Machine& machine) { return close_bag(session, machine); });
}

}  // namespace lingcp::tfs::detail::lilfes
