// The native code generator: it translates the abstract machine's instructions (program/instruction.hpp) to
// C++.
//
// Makino et al. (1998, section 5.1) plan a compiler to machine code, with finer instructions and a dataflow
// analysis of types. This one departs from that in two ways. It leaves machine code to a C++ compiler. And
// its code only stands in for instructions that the running program still has, so it can hand any rare event
// back to the abstract machine: a woken goal, a collection, a predicate that has got another clause.
//
// Predicates are grouped into units. A unit is one C++ function, `run` in `unit_form` below, in which the
// machine's registers are local variables and calls are jumps. Its instructions are numbered by position, and
// it has arrays with an element for each position:
//
//   code       a copy of the instruction, with this run's numbers for types, features and predicates
//   entries    an `Op::native` instruction; its address stands for the position in continuations and choice
//              points, so that the machine and the unit can return and backtrack into each other
//   caches     what the instruction has learned of the nodes that it met (steps.hpp)
//   is_direct  whether the call here may jump straight to its callee in this unit
//   selectors  a first argument that is known to select only the clause that starts here
//
// The function has these labels, where N is a position:
//
//   callN, indexN  choose a clause of the predicate that starts at N (selection_writer.hpp)
//   enterN, enter  let the machine make a call
//   atN            the start of a clause, or the return from a call
//   stepN          just after a cut, where a guard that has held goes on
//   check          clears all that was learned, if the types or the clauses have changed (loading.hpp)
//   proceed, fail  take the continuation, or the newest alternative, into `at`
//   resume, clause jump to the label for `at`, or return `at` to the machine if it is not in this unit
//   prepare        checks that a predicate's code still fits, before it first runs after a change
//
// The writer is in layers, each a base class of the next: `UnitText` holds the text, `SelectionWriter` writes
// the way to a clause, `StepWriter` writes single instructions, and `UnitWriter` here writes control and puts
// it all together. Three analyses remove work: fusion.hpp merges runs of unifications, modes.hpp follows the
// registers of a clause, and integer_functions.hpp finds predicates that are plain arithmetic.

#include "native/generator.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "native/segments.hpp"
#include "native/step_writer.hpp"
#include "program/native_code.hpp"

namespace lingcp::tfs::detail {
namespace {

/// A C++ compiler takes more than linear time in the size of a function.
constexpr std::size_t most_unit_instructions = 600;
/// A predicate cannot be split over units. One above this size is mostly a table of facts, and is left to the
/// machine and its index.
constexpr std::size_t most_predicate_instructions = 1000;
/// In instructions. A small program compiles quickly anyway, so it may grow by this much.
constexpr std::size_t least_inlining_budget = 2 * most_predicate_instructions;

/// The way into native code for a call, a return or a retry.
struct Entry {
  std::size_t position;
  std::string statements;
};

/// Comparisons find an entry sooner than a jump through a table would. It falls through if `at` is none of
/// them.
std::string search_among(std::span<const Entry> entries) {
  if (entries.empty()) return {};
  const Entry& middle = entries[entries.size() / 2];
  if (entries.size() == 1)
    return fmt::format("if (offset == {} * sizeof *at) {{ {} }}\n", middle.position, middle.statements);
  return fmt::format("if (offset < {} * sizeof *at) {{\n{}}} else {{\n{}}}\n", middle.position,
                     search_among(entries.first(entries.size() / 2)),
                     search_among(entries.subspan(entries.size() / 2)));
}

constexpr std::string_view unit_form = R"(namespace unit{number} {{
Instruction code[{size}];
Instruction entries[{size}];
InlineCache<> caches[{size}];
bool is_direct[{size}];
Cell selectors[{size}];
std::uint64_t epoch;
{segments}NativePredicate predicates[] = {{{table}}};
{functions}
[[gnu::noinline]] void clear_caches() {{
std::ranges::fill(caches, InlineCache{{}});
std::ranges::fill(is_direct, false);
std::ranges::fill(selectors, Cell{{}});
for (NativePredicate& predicate : predicates) predicate.readiness = Readiness::unknown;
{cache_clearing}}}

const Instruction* run(Machine& m, const Instruction* at) {{
Heap& heap = m.heap;
Atoms& atoms = m.program.signature.atoms;
Predicate* callee;
NativePredicate* unready;
ChoicePoint* point;
Cell** arguments;
ClauseList list;
Cell key;
std::uintptr_t offset;
{locals}
goto check;
enter:
at = m.enter(*callee);
check:
if (epoch != epoch_of(m)) [[unlikely]] {{ epoch = epoch_of(m); clear_caches(); }}
goto resume;
proceed:
at = m.continuation;
resume:
offset = distance(entries, at);
{returns}clause:
offset = distance(entries, at);
{clauses}return at;
prepare:
if (prepare(m, *unready, code, delays)) goto resume;
return code + (at - entries);
fail:
point = m.choice;
at = m.retreat();
offset = distance(entries, at);
{retries}m.restore_arguments(*point);
goto clause;
{body}}}
}}
)";

class UnitWriter : StepWriter {
 public:
  UnitWriter(std::span<const Predicate* const> predicates, Delays delays, SegmentWriter segments)
      : StepWriter(predicates, delays), segments_(std::move(segments)) {}

  std::string write(std::size_t number) && {
    std::string table;
    for (const Predicate* predicate : predicates_) {
      write_selection(*predicate);
      position_ = start_.at(predicate);
      for (const CompiledClause& clause : predicate->clauses()) write_clause(*predicate, clause.code);
      table += fmt::format("{{{}ULL, {}, {}, {}}}, ", fingerprint_of(*predicate), predicate->clauses().size(),
                           start_.at(predicate), segments_.end_predicate());
    }
    using fmt::arg;
    return fmt::format(
        unit_form, arg("number", number), arg("size", size_), arg("table", table),
        arg("segments", segments_.definitions), arg("cache_clearing", segments_.cache_clearing),
        arg("functions", functions()), arg("locals", locals()), arg("returns", search_among(returns_)),
        arg("clauses", search_among(clauses_)), arg("retries", search_among(retries_)), arg("body", body_));
  }

 private:
  [[nodiscard]] std::string jump_if_ready(const Predicate& predicate, const std::string& loads) const {
    return fmt::format("if ({}.readiness == Readiness::ready) [[likely]] {{ {}goto at{}; }}",
                       native_of(predicate), loads, position_);
  }
  [[nodiscard]] Entry entry(const Predicate& predicate, const std::string& loads) const {
    return {position_, fmt::format("{} unready = &{}; goto prepare;", jump_if_ready(predicate, loads),
                                   native_of(predicate))};
  }

  /// A clause is entered from a call, with its arguments in the machine's registers. All but the first are
  /// also entered on backtracking, with their arguments in the choice point.
  void add_clause_entries(const Predicate& predicate) {
    clauses_.push_back(entry(predicate, loaded_registers("m.x", predicate.arity)));
    if (position_ == start_.at(&predicate)) return;
    retries_.push_back(
        {position_, jump_if_ready(predicate, loaded_registers("point->arguments()", predicate.arity))});
  }

  void write_clause(const Predicate& predicate, std::span<const Instruction> code) {
    add_clause_entries(predicate);
    line("at{}:", position_);
    const std::vector<Modes> modes = modes_before_each(code);
    const std::map<std::size_t, std::size_t> openers = openers_of_pushes(code);
    const std::size_t start = position_;
    const std::map<std::size_t, Segment> segments =
        delays_ == Delays::unexpected ? segments_.add_clause(code, start) : std::map<std::size_t, Segment>{};
    for (std::size_t offset = 0; offset < code.size(); position_ = start + offset) {
      if (offset > 0 && code[offset - 1].op == Op::cut) line("step{}:", position_);
      if (segments.contains(offset)) {
        write_segment(segments.at(offset));
        offset += segments.at(offset).length;
        if (offset == code.size()) line("goto proceed;");
        continue;
      }
      const Instruction& in = code[offset];
      if (in.op == Op::push) {
        write_push(code, offset, openers);
      } else if (is_call(in)) {
        write_call(predicate, in);
      } else if (!write_structure_step(in, modes[offset]) && !write_number_step(in, modes[offset])) {
        write_control_step(in, modes[offset]);
      }
      ++offset;
    }
  }

  void write_segment(const Segment& segment) {
    std::string arguments;
    for (const std::uint32_t number : segment.inputs) arguments += ", " + x(number);
    for (const std::uint32_t number : segment.outputs)
      arguments += ", " + (segment.is_inlined ? x(number) : fmt::format("m.x[{}]", number));
    require(fmt::format("{}(m{})", segment.function, arguments));
    if (segment.is_inlined) return;
    for (const std::uint32_t number : segment.outputs) line("{} = m.x[{}];", x(number), number);
  }

  /// The first call of a predicate in this unit goes through the machine, and notes whether later ones need
  /// to.
  void write_call(const Predicate& caller, const Instruction& in) {
    if (in.op == Op::call) line("m.continuation = entries + {};", position_ + 1);
    if (start_.contains(in.predicate)) {
      const std::size_t start = start_.at(in.predicate);
      line("if (is_direct[{}]) [[likely]] goto call{};", position_, start);
      line("callee = code[{0}].predicate; is_direct[{0}] = leads_to(*callee, {1}); goto enter{2};", position_,
           native_of(*in.predicate), start);
    } else {
      line("callee = code[{}].predicate; {}goto enter;", position_,
           stored_registers("m.x", in.predicate->arity));
    }
    if (in.op == Op::execute) return;
    line("at{}:", ++position_);
    returns_.push_back(entry(caller, ""));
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
        if (!modes.may_have_woken || delays_ == Delays::unexpected) return;
        return line("if (!heap.woken.empty()) [[unlikely]] {{ {}return code + {}; }}",
                    stored_registers("m.x", in.number), position_);
      case Op::allocate:
        return line("m.allocate({});", in.number);
      case Op::deallocate:
        return line("m.deallocate();");
      case Op::proceed:
        return line("goto proceed;");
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

  SegmentWriter segments_;
  std::vector<Entry> returns_;
  std::vector<Entry> clauses_;
  std::vector<Entry> retries_;
};

bool delays_goals(const Predicate* predicate) {
  return std::ranges::any_of(predicate->clauses(), [](const CompiledClause& clause) {
    return std::ranges::count(clause.code, Op::make_closure, &Instruction::op) > 0;
  });
}

}  // namespace

std::string generate_native_code(std::span<const Predicate* const> predicates, Signature& signature,
                                 Delays delays) {
  if (signature.has_goals() || std::ranges::any_of(predicates, delays_goals)) delays = Delays::expected;
  std::vector<std::vector<const Predicate*>> units;
  std::size_t room = 0;
  // Each compiled instruction adds one to the budget, so inlining may about double a large program.
  std::size_t inlining_budget = least_inlining_budget;
  for (const Predicate* predicate : predicates) {
    const std::size_t size = instructions_of(*predicate);
    if (predicate->builtin || size == 0 || size > most_predicate_instructions) continue;
    if (size > room) {
      units.emplace_back();
      room = most_unit_instructions;
    }
    units.back().push_back(predicate);
    room -= std::min(room, size);
    inlining_budget += size;
  }
  // In a function of so many jumps, GCC's guesses scatter the loops; the order of the text is better.
  std::string text = fmt::format(R"(#pragma GCC optimize("no-guess-branch-probability")
#include "native/matcher_steps.hpp"
namespace {{
using namespace lingcp::tfs;
using namespace lingcp::tfs::detail;
constexpr Delays delays = Delays::{};
)",
                                 delays == Delays::expected ? "expected" : "unexpected");
  std::string additions;
  for (std::size_t number = 0; number < units.size(); ++number) {
    text += UnitWriter(units[number], delays, {signature, inlining_budget}).write(number);
    additions += fmt::format("native.add({{{0}::run, {0}::predicates, {0}::code, {0}::entries}});\n",
                             fmt::format("unit{}", number));
  }
  return fmt::format(
      "{}}}\nextern \"C\" void add_native_code(lingcp::tfs::detail::NativeCode& native) {{\n{}}}\n", text,
      additions);
}

}  // namespace lingcp::tfs::detail
