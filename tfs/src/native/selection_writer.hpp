#pragma once
// Clause selection: the code between a call and the first clause that it tries. It takes the cheapest way
// that applies.
//
// 1. If the predicate is an integer function and the arguments are in its mode, the function is called.
// 2. If the clauses begin with guards (tests of integers, and then a cut), these run as plain conditions,
//    with no choice point. An argument that a guard cannot judge leads on to the index.
// 3. Otherwise the machine's first-argument index gives the clauses, and a choice point is made if there are
//    several. An inline cache for each clause skips the index for an argument that selects only that clause.

#include <algorithm>
#include <vector>

#include "native/integer_functions.hpp"
#include "native/modes.hpp"
#include "native/unit_text.hpp"

namespace lingcp::tfs::detail {

/// Writes the way from a call to a clause: as an integer function, by guards, or by the index.
class SelectionWriter : protected UnitText {
 protected:
  SelectionWriter(std::span<const Predicate* const> predicates, Delays delays)
      : UnitText(predicates, delays), functions_(integer_functions(predicates)) {}

  [[nodiscard]] std::string functions() const {
    std::string declarations;
    std::string definitions;
    for (const Predicate* predicate : predicates_) {
      if (!functions_.contains(predicate)) continue;
      const IntegerFunction& function = functions_.at(predicate);
      declarations += fmt::format("inline {};\nbool {}_gave_up;\n", function.declaration, function.name);
      definitions += function.declaration + function.body;
    }
    return declarations + definitions;
  }

  void write_selection(const Predicate& predicate) {
    const std::size_t start = start_.at(&predicate);
    line("call{}:", start);
    line("if (m.{}()) [[unlikely]] {{ callee = {}.attached; enter{}: {}goto enter; }}",
         delays_ == Delays::expected ? "needs_attention" : "needs_upkeep", native_of(predicate), start,
         stored_registers("m.x", predicate.arity));
    if (functions_.contains(&predicate)) write_function_call(predicate, functions_.at(&predicate));
    std::size_t position = start;
    for (const CompiledClause& clause : predicate.clauses()) {
      if (&clause == &predicate.clauses().back()) {
        line("{}goto at{};", uses_barrier(clause.code) ? "m.barrier = m.choice; " : "", position);
        break;
      }
      if (guard_of(clause.code).empty()) break;
      write_guard(clause.code, position, start);
      position += clause.code.size();
    }
    if (predicate.clauses().size() > 1) write_indexing(predicate);
  }

 private:
  /// Each selector costs a comparison on every call, so a predicate with more clauses goes straight to the
  /// index.
  static constexpr std::size_t most_clauses_tried_in_turn = 4;

  static bool uses_barrier(std::span<const Instruction> code) {
    return std::ranges::any_of(
        code, [](const Instruction& in) { return in.op == Op::cut || in.op == Op::get_level; });
  }

  /// The condition that none of the predicates that it leads to has got other clauses.
  [[nodiscard]] std::string callees_are_native(const Predicate& predicate) const {
    std::string condition = "true";
    std::vector<const Predicate*> callers{&predicate};
    for (std::size_t next = 0; next < callers.size(); ++next) {
      std::size_t position = start_.at(callers[next]);
      for (const CompiledClause& clause : callers[next]->clauses()) {
        for (const Instruction& in : clause.code) {
          if (in.predicate != nullptr) {
            condition += fmt::format(" && code[{}].predicate->native == entries + {}", position,
                                     start_.at(in.predicate));
            if (std::ranges::count(callers, in.predicate) == 0) callers.push_back(in.predicate);
          }
          ++position;
        }
      }
    }
    return condition;
  }

  /// A function that has given up is not tried again, or each level of a deep recursion would try it.
  void write_function_call(const Predicate& predicate, const IntegerFunction& function) {
    std::string modes;
    std::string arguments;
    for (std::size_t argument = 0; argument < predicate.arity; ++argument) {
      const bool is_output = argument == function.output;
      modes += fmt::format(" && deref({})->{}", x(argument),
                           is_output ? "bits() == unbound.bits()" : "is(Cell::Tag::integer)");
      if (!is_output) arguments += fmt::format(", Cell::reference(deref({}))", x(argument));
    }
    line("if (!{}_gave_up{} && {}) {{", function.name, modes, callees_are_native(predicate));
    line("key = {}(m, 0{});", function.name, arguments);
    line("if (key == function_fails) goto fail;");
    line("if (key != function_gives_up) {{ {}goto proceed; }}",
         function.output ? fmt::format("heap.set(deref({}), key); ", x(*function.output)) : "");
    line("{}_gave_up = true; }}", function.name);
  }

  void write_indexing(const Predicate& predicate) {
    std::vector<std::size_t> starts;
    for (std::size_t position = start_.at(&predicate); const CompiledClause& clause : predicate.clauses()) {
      starts.push_back(std::exchange(position, position + clause.code.size()));
    }
    line("index{}:", starts.front());
    if (std::ranges::any_of(predicate.clauses(), uses_barrier, &CompiledClause::code))
      line("m.barrier = m.choice;");
    const bool has_keys = std::ranges::any_of(
        predicate.clauses(), [](const CompiledClause& clause) { return clause.key != unbound; });
    if (has_keys) return write_look_up(predicate, starts);
    line("{{ static constexpr const Instruction* others[] = {{entries + {}, nullptr}}; list = others; }}",
         fmt::join(starts.begin() + 1, starts.end(), ", entries + "));
    line("{}goto at{};", choice_point("list", predicate.arity), starts.front());
  }

  std::string choice_point(std::string_view alternatives, std::size_t arity) {
    return fmt::format("arguments = m.open_choice({}, {}); {}", alternatives, arity,
                       stored_registers("arguments", arity));
  }

  /// A clause's selector is the last first argument that has selected no other.
  void write_look_up(const Predicate& predicate, std::span<const std::size_t> starts) {
    if (starts.size() > most_clauses_tried_in_turn) starts = {};
    line("key = *({0} = deref({0}));", x(0));
    // The last clause is most often the recursive one.
    for (auto start = starts.rbegin(); start != starts.rend(); ++start)
      line("if (key == selectors[{0}]) [[likely]] goto at{0};", *start);
    line("key = *content({});", x(0));
    line("list = {}.attached->clauses_for(key, m.program.signature.order);", native_of(predicate));
    line("if ((at = *list) == nullptr) goto fail;");
    line("if (list[1] != nullptr) {{ {}}}{}", choice_point("list + 1", predicate.arity),
         starts.empty() ? "" : " else selectors[at - entries] = key;");
    for (const std::size_t start : starts) line("if (at == entries + {0}) goto at{0};", start);
    line("{}goto clause;", stored_registers("m.x", predicate.arity));
  }

  /// If the tests decide the clause, it goes on after the cut, or to the next clause; otherwise to the index.
  void write_guard(std::span<const Instruction> code, std::size_t clause, std::size_t predicate) {
    const std::span<const Instruction> guard = guard_of(code);
    if (uses_barrier(code.subspan(guard.size()))) line("m.barrier = m.choice;");
    line("{{ Cell* open = nullptr; Cell value = unbound;");
    for (const Instruction& in : guard) {
      if (in.op == Op::add_constant) {
        // One binding can wait until the clause is chosen. Two could be of one node.
        line("if (*({0} = deref({0})) != {1}) {{ if ({0}->is_constant()) goto skip{2};", x(in.a),
             literal(in.cell), clause);
        line("if (*{0} != unbound || open) goto index{1}; open = {0}; value = {2}; }}", x(in.a), predicate,
             literal(in.cell));
      }
      if (in.op == Op::load)
        line("if (!({0} = *({1} = deref({1}))).is(Cell::Tag::integer)) goto index{2};", v(in.a), x(in.b),
             predicate);
      if (in.op == Op::load_constant) line("{} = {};", v(in.a), literal(in.cell));
      if (in.op == Op::calculate) line("{};", calculation(in));
      if (in.op == Op::compare) line("if (!{}) goto skip{};", comparison(in), clause);
    }
    line("if (open) heap.set(open, value); goto step{}; }} skip{}:;", clause + guard.size(), clause);
  }

  std::map<const Predicate*, IntegerFunction> functions_;
};

}  // namespace lingcp::tfs::detail
