// A unit is one function, in which the machine's registers are local variables and calls are jumps.

#include "native/generator.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "native/integer_functions.hpp"
#include "native/modes.hpp"
#include "program/native_code.hpp"

namespace lingcp::tfs::detail {
namespace {

/// A C++ compiler takes more than linear time in the size of a function.
constexpr std::size_t most_unit_instructions = 600;
constexpr std::size_t most_predicate_instructions = 1000;
constexpr std::size_t most_clauses_tried_in_turn = 4;

std::size_t instructions_of(const Predicate& predicate) {
  return std::accumulate(
      predicate.clauses().begin(), predicate.clauses().end(), std::size_t{0},
      [](std::size_t sum, const CompiledClause& clause) { return sum + clause.code.size(); });
}

bool uses_barrier(std::span<const Instruction> code) {
  return std::ranges::any_of(
      code, [](const Instruction& in) { return in.op == Op::cut || in.op == Op::get_level; });
}

class UnitWriter {
 public:
  explicit UnitWriter(std::span<const Predicate* const> predicates)
      : predicates_(predicates), functions_(integer_functions(predicates)) {
    for (const Predicate* predicate : predicates)
      start_[predicate] = std::exchange(size_, size_ + instructions_of(*predicate));
  }

  std::string write(std::size_t number) && {
    for (const Predicate* predicate : predicates_) {
      write_selection(*predicate);
      position_ = start_.at(predicate);
      for (const CompiledClause& clause : predicate->clauses()) write_clause(clause.code, predicate->arity);
    }
    std::string table;
    for (const Predicate* predicate : predicates_) {
      table += fmt::format("{{{}ULL, {}, {}}}, ", fingerprint_of(*predicate), predicate->clauses().size(),
                           start_.at(predicate));
    }
    return fmt::format(R"(namespace unit{number} {{
Instruction code[{size}];
Instruction entries[{size}];
Site sites[{size}];
std::uint64_t signature_version;
const NativePredicate predicates[] = {{{table}}};
{functions}

const Instruction* run(Machine& m, const Instruction* at) {{
Heap& heap = m.heap;
Atoms& atoms = m.program.signature.atoms;
Predicate* callee;
ClauseList list;
Cell key;
{locals}
goto check;
enter:
at = m.enter(*callee);
check:
if (signature_version != m.program.signature.version()) [[unlikely]] {{
  signature_version = m.program.signature.version();
  std::ranges::fill(sites, Site{{}});
}}
resume:
switch (reinterpret_cast<std::uintptr_t>(at) - reinterpret_cast<std::uintptr_t>(entries)) {{
{cases}default: return at;
}}
fail:
at = m.backtrack();
goto resume;
{body}}}
}}
)",
                       fmt::arg("number", number), fmt::arg("size", size_), fmt::arg("table", table),
                       fmt::arg("functions", functions()), fmt::arg("locals", locals()),
                       fmt::arg("cases", cases_), fmt::arg("body", body_));
  }

 private:
  template <class... Arguments>
  void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(body_), format, std::forward<Arguments>(arguments)...);
    body_ += '\n';
  }
  std::string x(std::size_t number) { return *nodes_.insert(fmt::format("x{}", number)).first; }
  std::string v(std::size_t number) { return *numbers_.insert(fmt::format("v{}", number)).first; }
  [[nodiscard]] std::string locals() const {
    std::string text;
    for (const std::string& name : nodes_) text += fmt::format("Cell* {} = nullptr; ", name);
    for (const std::string& name : numbers_) text += fmt::format("Cell {} = unbound; ", name);
    return text;
  }
  [[nodiscard]] std::string functions() const {
    std::string declarations;
    std::string definitions;
    for (const Predicate* predicate : predicates_) {
      if (!functions_.contains(predicate)) continue;
      const IntegerFunction& function = functions_.at(predicate);
      declarations += fmt::format("{};\nbool {}_gave_up;\n", function.declaration, function.name);
      definitions += function.declaration + function.body;
    }
    return declarations + definitions;
  }
  std::string saved_registers(std::size_t count) {
    std::string text;
    for (std::size_t number = 0; number < count; ++number)
      text += fmt::format("m.x[{}] = {}; ", number, x(number));
    return text;
  }
  static std::string literal(Cell cell) { return fmt::format("Cell::from_bits({}ULL)", cell.bits()); }
  [[nodiscard]] std::string cell_of(const Instruction& in) const {
    return in.cell.is(Cell::Tag::integer) || in.cell == unbound ? literal(in.cell)
                                                                : fmt::format("code[{}].cell", position_);
  }
  std::string calculation(const Instruction& in) {
    return fmt::format("({} = calculate(static_cast<Operator>({}), {}, {}, atoms))", v(in.a), in.number,
                       v(in.b), v(in.c));
  }
  std::string comparison(const Instruction& in) {
    return fmt::format("compare(static_cast<Comparison>({}), {}, {}, atoms)", in.number, v(in.b), v(in.c));
  }
  void require(const std::string& condition) { line("if (!({})) [[unlikely]] goto fail;", condition); }

  /// The way in from the machine, from a return, and from backtracking.
  void add_entry(std::size_t position, std::size_t arguments) {
    cases_ += fmt::format("case {} * sizeof(Instruction): ", position);
    for (std::size_t number = 0; number < arguments; ++number)
      cases_ += fmt::format("{} = m.x[{}]; ", x(number), number);
    cases_ += fmt::format("goto at{};\n", position);
  }

  void write_selection(const Predicate& predicate) {
    const std::size_t start = start_.at(&predicate);
    line("call{}:", start);
    line("if (m.needs_attention() || callee->native != entries + {}) [[unlikely]] {{ {}goto enter; }}", start,
         saved_registers(predicate.arity));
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
    line("if (key != function_gives_up) {{ {}at = m.continuation; goto resume; }}",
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
    if (starts.size() > most_clauses_tried_in_turn) starts.clear();
    line("key = {};", predicate.arity == 0 ? "unbound" : fmt::format("*({0} = deref({0}))", x(0)));
    for (const std::size_t start : starts) line("if (key == sites[{0}].selector) goto at{0};", start);
    if (predicate.arity > 0) line("key = *content({});", x(0));
    line("list = callee->clauses_for(key, m.program.signature.order);");
    line("if (*list == nullptr) goto fail;");
    line("{}at = *list;", saved_registers(predicate.arity));
    line("if (list[1] != nullptr) m.push_choice(list + 1, {}); else sites[at - entries].selector = key;",
         predicate.arity);
    for (const std::size_t start : starts) line("if (at == entries + {0}) goto at{0};", start);
    line("goto resume;");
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

  void write_clause(std::span<const Instruction> code, std::size_t arity) {
    add_entry(position_, arity);
    line("at{}:", position_);
    const std::vector<Modes> modes = modes_before_each(code);
    const std::map<std::size_t, std::size_t> openers = openers_of_pushes(code);
    for (std::size_t offset = 0; offset < code.size(); ++offset, ++position_) {
      const Instruction& in = code[offset];
      if (offset > 0 && code[offset - 1].op == Op::cut) line("step{}:", position_);
      if (in.op == Op::push) {
        write_push(code, offset, openers);
      } else if (!write_structure_step(in, modes[offset]) && !write_number_step(in, modes[offset])) {
        write_control_step(in, modes[offset]);
      }
    }
  }

  void write_push(std::span<const Instruction> code, std::size_t offset,
                  const std::map<std::size_t, std::size_t>& openers) {
    const Instruction& in = code[offset];
    const std::size_t clause = position_ - offset;
    const std::string head = *nodes_.insert(fmt::format("head{}", openers.at(offset))).first;
    if (openers.at(offset) == offset) {
      std::string pushes;
      for (const auto& [push, opener] : openers) {
        if (opener == offset) pushes += fmt::format("code + {}, ", clause + push);
      }
      require(fmt::format(
          "open<{0}>(heap, {1}, {2}, sites[{3}]) || ({1} = open_and_learn(m, {2}, sites[{3}], {{{4}}}))",
          in.cell.feature_count(), head, x(in.b), position_, pushes));
    }
    line("{} = {} + {};", x(in.a), head, in.c);
  }

  void write_constant(Register node, const std::string& constant, const Modes& modes) {
    if (modes.is_fresh(node)) return line("*{} = {};", x(node), constant);
    require(fmt::format("heap.add_constant({}, {})", x(node), constant));
  }

  void write_unification(const Instruction& in, const Modes& modes) {
    if (in.a == in.b) return;
    if (modes.is_fresh(in.a)) return line("bind_fresh({}, {});", x(in.a), x(in.b));
    if (modes.is_fresh(in.b)) return line("bind_fresh({}, {});", x(in.b), x(in.a));
    require(fmt::format("unify(heap, {}, {}, sites[{}])", x(in.a), x(in.b), position_));
  }

  bool write_structure_step(const Instruction& in, const Modes& modes) {
    const std::string self = fmt::format("code[{}]", position_);
    switch (in.op) {
      case Op::add_new:
        require(fmt::format("add_type(heap, {}, {}, sites[{}])", x(in.a), self, position_));
        break;
      case Op::add_constant:
        write_constant(in.a, cell_of(in), modes);
        break;

      case Op::unify_var:
        write_unification(in, modes);
        break;
      case Op::inequate:
        require(fmt::format("heap.add_inequation({}, {})", x(in.a), x(in.b)));
        break;
      case Op::make:
        line("{} = heap.make({});", x(in.a), cell_of(in));
        break;
      case Op::make_stored:
        line("{} = heap.instantiate(*{}.stored);", x(in.a), self);
        break;
      case Op::make_closure:
        line("{} = heap.make_closure({}.predicate->id, {{m.x.data(), {}}});", x(in.a), self, in.number);
        break;
      case Op::set_argument:
        line("{}[{}] = Cell::reference({});", x(in.a), 2 + in.number, x(in.b));
        break;
      case Op::when_type:
        line("heap.when_type({}, {}.cell.type(), {});", x(in.a), self, x(in.c));
        break;
      case Op::when_identical:
        line("heap.when_identical({}, {}, {});", x(in.a), x(in.b), x(in.c));
        break;
      default:
        return false;
    }
    return true;
  }

  void write_load(const Instruction& in, const Modes& modes) {
    if (modes.known.contains(in.b)) return line("{} = {};", v(in.a), literal(modes.known.at(in.b)));
    const std::string kept = *numbers_.insert(fmt::format("n{}", in.b)).first;
    if (std::ranges::count(modes.loaded, in.b) == 0)
      require(fmt::format("({} = m.number({})) != unbound", kept, x(in.b)));
    line("{} = {};", v(in.a), kept);
  }

  bool write_number_step(const Instruction& in, const Modes& modes) {
    switch (in.op) {
      case Op::load:
        write_load(in, modes);
        break;
      case Op::load_constant:
        line("{} = {};", v(in.a), cell_of(in));
        break;
      case Op::calculate:
        require(calculation(in) + " != unbound");
        break;
      case Op::compare:
        line("if (!{}) goto fail;", comparison(in));
        break;
      case Op::box:
        line("{} = heap.make({});", x(in.a), v(in.b));
        break;
      case Op::add_number:
        write_constant(in.a, v(in.b), modes);
        break;
      default:
        return false;
    }
    return true;
  }

  void write_call(const Instruction& in) {
    if (in.op == Op::call) line("m.continuation = entries + {};", position_ + 1);
    line("callee = code[{}].predicate;", position_);
    if (start_.contains(in.predicate)) {
      line("goto call{};", start_.at(in.predicate));
    } else {
      line("{}goto enter;", saved_registers(in.predicate->arity));
    }
    if (in.op == Op::execute) return;
    add_entry(position_ + 1, 0);
    line("at{}:", position_ + 1);
  }

  void write_control_step(const Instruction& in, const Modes& modes) {
    switch (in.op) {
      case Op::move:
        return line("{} = {};", x(in.a), x(in.b));
      case Op::save:
        return line("m.frame->slots()[{}] = {};", in.number, x(in.a));
      case Op::restore:
        return line("{} = m.frame->slots()[{}];", x(in.a), in.number);
      case Op::wake:
        if (!modes.may_have_woken) return;
        return line("if (!heap.woken.empty()) [[unlikely]] {{ {}return code + {}; }}",
                    saved_registers(in.number), position_);
      case Op::allocate:
        return line("m.allocate({});", in.number);
      case Op::deallocate:
        return line("m.deallocate();");
      case Op::call:
      case Op::execute:
        return write_call(in);
      case Op::proceed:
        return line("at = m.continuation; goto resume;");
      case Op::cut:
        return line("m.cut(m.barrier);");
      case Op::get_level:
        return line("{} = heap.make(m.level_of(m.barrier));", x(in.a));
      case Op::cut_to:
        return line("m.cut_to(*deref({}));", x(in.a));
      default:
        return line("goto fail;");
    }
  }

  std::span<const Predicate* const> predicates_;
  std::map<const Predicate*, IntegerFunction> functions_;
  std::map<const Predicate*, std::size_t> start_;
  std::size_t size_ = 0;
  std::size_t position_ = 0;
  std::set<std::string> nodes_;
  std::set<std::string> numbers_;
  std::string cases_;
  std::string body_;
};

}  // namespace

std::string generate_native_code(std::span<const Predicate* const> predicates) {
  std::vector<std::vector<const Predicate*>> units;
  std::size_t room = 0;
  for (const Predicate* predicate : predicates) {
    const std::size_t size = instructions_of(*predicate);
    if (predicate->builtin || size == 0 || size > most_predicate_instructions) continue;
    if (size > room) {
      units.emplace_back();
      room = most_unit_instructions;
    }
    units.back().push_back(predicate);
    room -= std::min(room, size);
  }
  std::string text =
      "#include \"native/steps.hpp\"\nnamespace {\nusing namespace lingcp::tfs;\nusing namespace "
      "lingcp::tfs::detail;\n";
  std::string additions;
  for (std::size_t number = 0; number < units.size(); ++number) {
    text += UnitWriter(units[number]).write(number);
    additions += fmt::format("native.add({{{0}::run, {0}::predicates, {0}::code, {0}::entries}});\n",
                             fmt::format("unit{}", number));
  }
  return fmt::format(
      "{}}}\nextern \"C\" void add_native_code(lingcp::tfs::detail::NativeCode& native) {{\n{}}}\n", text,
      additions);
}

}  // namespace lingcp::tfs::detail
