// Finds the predicates that are functions on integers, by abstract interpretation to a fixed point.
//
// 1. Every argument of every candidate starts as an output.
// 2. `AbstractClause` runs each clause on values that are either free or integers. An argument whose value is
//    needed while it is free becomes an input. This repeats until no argument changes.
// 3. A predicate is struck out if it has several outputs, uses an instruction that is not about integers, or
//    could leave a choice point: each clause but the last must cut before it calls or returns. Its callers
//    are struck out in the next round.
//
// The same pass writes the C++, and the text of the last round is kept. A last call of the predicate itself
// becomes a loop. The caller checks the modes at run time (selection_writer.hpp). A function that recurses
// too deep, or gets a result that is no integer, gives up, and the call is made again by the general code.

#include "native/integer_functions.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

namespace lingcp::tfs::detail {
namespace {

using Outputs = std::set<std::size_t>;
using OutputsOf = std::map<const Predicate*, Outputs>;

std::string function_name(const Predicate& predicate) {
  return fmt::format("function{}", static_cast<std::size_t>(predicate.id));
}

/// Runs a clause on values that are either free or integers, and writes down the C++ that does the same. A
/// value has two variables: `a` is what is passed on, and `n` is its integer.
class AbstractClause {
 public:
  AbstractClause(const Predicate& predicate, std::size_t position, OutputsOf& outputs)
      : predicate_(predicate),
        outputs_(outputs),
        position_(position),
        is_committed_(position + 1 == predicate.clauses().size()) {
    for (std::size_t argument = 0; argument < predicate.arity; ++argument)
      x_[argument] = new_value(!outputs.at(&predicate).contains(argument));
    for (const Instruction& in : predicate.clauses()[position].code) is_function_ &= step(in);
  }

  [[nodiscard]] bool is_function() const { return is_function_; }
  [[nodiscard]] std::string text() const {
    std::string locals;
    for (std::size_t value = predicate_.arity; value < is_integer_.size(); ++value)
      locals += fmt::format("Cell a{0}, n{0}; ", value);
    for (Register number = 0; number < numbers_; ++number) locals += fmt::format("Cell v{}; ", number);
    return fmt::format("{{ {}\n{}}} after{}:\n", locals, text_, position_);
  }

 private:
  using Value = std::size_t;

  Value new_value(bool is_integer) {
    is_integer_.push_back(is_integer);
    return is_integer_.size() - 1;
  }
  bool line(const std::string& statement) {
    text_ += statement + '\n';
    return true;
  }
  bool fail_if(const std::string& condition) {
    return line(is_committed_ ? fmt::format("if ({}) return function_fails;", condition)
                              : fmt::format("if ({}) goto after{};", condition, position_));
  }
  /// False if it is free and no argument.
  bool need(Value value) {
    if (is_integer_[value]) return true;
    is_integer_[value] = true;
    return outputs_.at(&predicate_).erase(value) > 0;
  }
  bool bind(Value value, const std::string& integer) {
    if (is_integer_[value]) return fail_if(fmt::format("n{} != {}", value, integer));
    is_integer_[value] = true;
    return line(fmt::format("a{0} = n{0} = {1};", value, integer));
  }
  bool set_number(Register number, const std::string& integer) {
    numbers_ = std::max(numbers_, static_cast<Register>(number + 1));
    return line(fmt::format("v{} = {};", number, integer));
  }

  bool unify(Value left, Value right) {
    if (left == right) return true;
    // That would make two nodes one, which shows when they are printed.
    if (is_integer_[left] && is_integer_[right]) return false;
    if (is_integer_[right] || (!is_integer_[left] && right < left)) std::swap(left, right);
    return need(left) && bind(right, fmt::format("n{}", left)) &&
           line(fmt::format("a{} = a{};", right, left));
  }

  bool call(const Instruction& in) {
    if (!is_committed_ || !outputs_.contains(in.predicate)) return false;
    const Outputs outputs = outputs_.at(in.predicate);
    bool fits = true;
    std::string arguments;
    std::string next_round;
    for (std::size_t argument = 0; argument < in.predicate->arity; ++argument) {
      if (outputs.contains(argument)) continue;
      fits &= need(x_[argument]);
      arguments += fmt::format(", a{}", x_[argument]);
      next_round =
          fmt::format("Cell next{0} = a{1}; {2}a{0} = next{0}; ", argument, x_[argument], next_round);
    }
    Value result = new_value(true);
    bool is_loop = in.op == Op::execute && in.predicate == &predicate_;
    for (const std::size_t argument : outputs) {
      result = x_[argument];
      fits &= !is_integer_[result];
      is_integer_[result] = true;
      is_loop &= result == argument;
    }
    if (!std::exchange(has_counted_call_, true))
      line("if (depth > most_function_depth) return function_gives_up; m.count_call();");
    if (is_loop) return line(fmt::format("{{ {}goto again; }}", next_round)) && fits;
    line(fmt::format("a{0} = {1}(m, depth + 1{2}); if (!has_integer(a{0}, n{0})) return a{0};", result,
                     function_name(*in.predicate), arguments));
    return (in.op == Op::call || proceed()) && fits;
  }

  bool proceed() {
    for (const Value output : Outputs(outputs_.at(&predicate_))) need(output);
    const Outputs& outputs = outputs_.at(&predicate_);
    line(outputs.empty() ? "return Cell::integer(0);" : fmt::format("return a{};", *outputs.begin()));
    return is_committed_;
  }

  bool step(const Instruction& in) {
    const bool is_integer = in.cell.is(Cell::Tag::integer);
    const std::string literal = fmt::format("Cell::from_bits({}ULL)", in.cell.bits());

    switch (in.op) {
      case Op::add_constant:
        return is_integer && bind(x_[in.a], literal);
      case Op::add_number:
        return bind(x_[in.a], fmt::format("v{}", in.b));
      case Op::unify_var:
        return unify(x_[in.a], x_[in.b]);
      case Op::make:
        x_[in.a] = new_value(false);
        return in.cell == unbound || (is_integer && bind(x_[in.a], literal));
      case Op::box:
        return bind(x_[in.a] = new_value(false), fmt::format("v{}", in.b));
      case Op::move:
        x_[in.a] = x_[in.b];
        return true;
      case Op::save:
        slots_[in.number] = x_[in.a];
        return true;
      case Op::restore:
        x_[in.a] = slots_[in.number];
        return true;
      case Op::load:
        return need(x_[in.b]) && set_number(in.a, fmt::format("n{}", x_[in.b]));
      case Op::load_constant:
        return is_integer && set_number(in.a, literal);
      case Op::calculate:
        line(fmt::format(
            "if (!(result = on_integers(static_cast<Operator>({}), v{}, v{}))) return function_gives_up;",
            in.number, in.b, in.c));
        return set_number(in.a, "*result");
      case Op::compare:
        return fail_if(fmt::format("!holds(static_cast<Comparison>({}), v{}.as_integer(), v{}.as_integer())",
                                   in.number, in.b, in.c));
      case Op::cut:
        return is_committed_ = true;
      case Op::call:
      case Op::execute:
        return call(in);
      case Op::proceed:
        return proceed();
      default:
        return in.op == Op::wake || in.op == Op::allocate || in.op == Op::deallocate;
    }
  }

  const Predicate& predicate_;
  OutputsOf& outputs_;
  std::size_t position_;
  /// No other clause can be tried.
  bool is_committed_;
  bool is_function_ = true;
  bool has_counted_call_ = false;
  std::vector<bool> is_integer_;
  std::map<std::size_t, Value> x_;
  std::map<std::uint32_t, Value> slots_;
  Register numbers_ = 0;
  std::string text_;
};

std::optional<IntegerFunction> as_function(const Predicate& predicate, OutputsOf& outputs) {
  std::string clauses;
  bool is_function = true;
  for (std::size_t position = 0; position < predicate.clauses().size(); ++position) {
    const AbstractClause clause(predicate, position, outputs);
    is_function &= clause.is_function();
    clauses += clause.text();
  }
  const Outputs& own = outputs.at(&predicate);
  if (!is_function || own.size() > 1) return std::nullopt;

  IntegerFunction function{.name = function_name(predicate)};
  if (!own.empty()) function.output = *own.begin();
  std::string parameters;
  std::string locals = function.output ? fmt::format("Cell a{}; ", *function.output) : "";
  std::string loads;
  for (std::size_t argument = 0; argument < predicate.arity; ++argument) {
    locals += fmt::format("Cell n{}; ", argument);
    if (argument == function.output) continue;
    parameters += fmt::format(", Cell a{}", argument);
    loads += fmt::format("n{0} = integer_of(a{0}); ", argument);
  }
  function.declaration = fmt::format("Cell {}(Machine& m, int depth{})", function.name, parameters);
  function.body = fmt::format("{{ std::optional<Cell> result; {}\nagain: {}\n{}return function_fails; }}\n",
                              locals, loads, clauses);
  return function;
}

bool touches_structures(const CompiledClause& clause) {
  return std::ranges::any_of(clause.code, [](const Instruction& in) {
    return in.op == Op::push || in.op == Op::make_stored || in.op == Op::make_closure ||
           in.op == Op::get_level;
  });
}

}  // namespace

std::map<const Predicate*, IntegerFunction> integer_functions(std::span<const Predicate* const> predicates) {
  OutputsOf outputs;
  for (const Predicate* predicate : predicates) {
    if (std::ranges::any_of(predicate->clauses(), touches_structures)) continue;
    Outputs& own = outputs[predicate];
    for (std::size_t argument = 0; argument < predicate->arity; ++argument) own.insert(argument);
  }
  for (;;) {
    const OutputsOf before = outputs;
    std::map<const Predicate*, IntegerFunction> functions;
    for (const auto& candidate : before) {
      if (auto function = as_function(*candidate.first, outputs)) functions[candidate.first] = *function;
    }
    if (outputs != before) continue;
    if (functions.size() == outputs.size()) return functions;
    std::erase_if(outputs, [&](const auto& candidate) { return !functions.contains(candidate.first); });
  }
}

}  // namespace lingcp::tfs::detail
