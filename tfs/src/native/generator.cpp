// A unit is one function, in which the machine's registers are local variables and calls are jumps.

#include "native/generator.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "native/selection_writer.hpp"
#include "program/native_code.hpp"

namespace lingcp::tfs::detail {
namespace {

/// A C++ compiler takes more than linear time in the size of a function.
constexpr std::size_t most_unit_instructions = 600;
constexpr std::size_t most_predicate_instructions = 1000;

class UnitWriter : SelectionWriter {
 public:
  explicit UnitWriter(std::span<const Predicate* const> predicates) : SelectionWriter(predicates) {}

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
  [[nodiscard]] std::string cell_of(const Instruction& in) const {
    return in.cell.is(Cell::Tag::integer) || in.cell == unbound ? literal(in.cell)
                                                                : fmt::format("code[{}].cell", position_);
  }
  /// The way in from the machine, from a return, and from backtracking.
  void add_entry(std::size_t position, std::size_t arguments) {
    cases_ += fmt::format("case {} * sizeof(Instruction): ", position);
    for (std::size_t number = 0; number < arguments; ++number)
      cases_ += fmt::format("{} = m.x[{}]; ", x(number), number);
    cases_ += fmt::format("goto at{};\n", position);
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

  std::size_t position_ = 0;
  std::string cases_;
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
