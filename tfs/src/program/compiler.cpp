// Compiles one clause to instructions. By now delays.cpp has reduced its delays, and flattening.cpp has made
// its body a plain sequence of goals.
//
// A description becomes the code that unifies a node with it, as in Makino et al. (1998, section 3.2): ADDNEW
// for a type, PUSH for a feature, and UNIFYVAR for a variable that has occurred before. The same code builds
// an argument of a call, when it runs on a new unbound node. It departs from the paper in three ways:
//
// - The paper walks a structure with a stack, by PUSH and POP. Here each node gets a temporary, which
//   registers.cpp maps to a register, so POP and a variable's first occurrence need no code.
// - A PUSH carries the node's likely type and the feature's offset in it, so that it mostly costs one
//   comparison.
// - A `wake` comes before each cut or piece of arithmetic that a woken goal could affect. A call wakes goals
//   by itself.
//
// Control is the WAM's. A variable that is needed after a call is saved in a slot of the frame, and the last
// call drops the frame first. `at_hand_` has the variables that are in temporaries, and `slots_` those that
// are saved.

#include "program/compiler.hpp"

#include <cassert>
#include <map>
#include <utility>

#include "program/registers.hpp"

namespace lingcp::tfs::detail {
namespace {

using Shape = Description::Kind;

/// For the index: any one constant or type that the description demands. It computes no join, which a later
/// declaration might change.
Cell key_of(const Signature& signature, const Description& description) {
  if (description.kind == Shape::constant) return description.constant;
  if (description.kind == Shape::type) return Cell::leaf(description.type);
  if (description.kind == Shape::list && description.parts.size() == 1)
    return key_of(signature, description.parts[0]);
  if (description.kind == Shape::feature || description.kind == Shape::list)
    return Cell::leaf(signature.introducer(description.feature));
  if (description.kind == Shape::stored) {
    const std::vector<Cell>& cells = description.stored->cells;
    const Cell root = cells[0].is(Cell::Tag::reference) ? cells[cells[0].payload()] : cells[0];
    if (root.is_pointer()) return unbound;
    return root.is_constant() ? root : Cell::leaf(root.type());
  }
  for (const Description& part : description.parts) {
    if (const Cell key = key_of(signature, part); key != unbound) return key;
  }
  return unbound;
}

class ClauseCompiler {
 public:
  ClauseCompiler(Program& program, const Clause& clause)
      : program_(program), clause_(clause), temporaries_(static_cast<Temporary>(clause.head.size())) {
    const std::vector<Goal>& goals = clause.body.parts;
    for (std::size_t position = 0; position < goals.size(); ++position) {
      for_each_variable(goals[position], [&](Variable variable) { last_goal_[variable] = position; });
    }
  }

  CompiledClause run() && {
    const std::vector<Goal>& goals = clause_.body.parts;
    for (Temporary argument = 0; argument < clause_.head.size(); ++argument)
      match(argument, clause_.head[argument]);
    const auto first_call = std::ranges::find(goals, Goal::Kind::call, &Goal::kind);
    if (std::ranges::find(first_call, goals.end(), Goal::Kind::cut, &Goal::kind) != goals.end()) {
      last_goal_[level_] = goals.size();
      at_hand_[level_] = define({Op::get_level});
    }
    for (; position_ < goals.size(); ++position_) add(goals[position_]);
    if (goals.empty() || goals.back().kind != Goal::Kind::call) leave({{Op::proceed}});
    if (allocation_) steps_[*allocation_].instruction.number = static_cast<std::uint32_t>(slots_.size());

    result_.code = allocate_registers(steps_, clause_.head.size(), temporaries_);
    assert(result_.code.back().op == Op::proceed || result_.code.back().op == Op::execute);
    if (!clause_.head.empty()) result_.key = key_of(program_.signature, clause_.head[0]);
    return std::move(result_);
  }

 private:
  using Uses = std::vector<Step::Operand>;
  static Step::Operand in_a(Temporary temporary) { return {&Instruction::a, temporary}; }
  static Step::Operand in_b(Temporary temporary) { return {&Instruction::b, temporary}; }

  void emit(const Instruction& instruction, Uses uses = {}) {
    steps_.push_back({instruction, std::move(uses)});
  }
  Temporary define(const Instruction& instruction, Uses uses = {}) {
    steps_.push_back({instruction, std::move(uses), temporaries_});
    return temporaries_++;
  }
  /// For an instruction that adds information, and so can wake goals.
  void constrain(const Instruction& instruction, Uses uses) {
    emit(instruction, std::move(uses));
    may_have_woken_ = true;
  }
  /// Before anything that depends on what woken goals do.
  void wake() {
    if (std::exchange(may_have_woken_, false)) emit({Op::wake});
  }

  // Variables and descriptions.

  [[nodiscard]] bool has_occurred(const Description& description) const {
    return description.kind == Shape::variable &&
           (at_hand_.contains(description.variable) || slots_.contains(description.variable));
  }

  Temporary fetch(Variable variable) {
    if (!at_hand_.contains(variable)) {
      at_hand_[variable] = slots_.contains(variable)
                               ? define({.op = Op::restore, .number = slots_.at(variable)})
                               : define({Op::make});
    }
    return at_hand_.at(variable);
  }

  Temporary build(const Description& description) {
    if (description.kind == Shape::variable) return fetch(description.variable);
    if (description.kind == Shape::constant) return define({.op = Op::make, .cell = description.constant});
    if (description.kind == Shape::stored) {
      return define(
          {.op = Op::make_stored, .stored = result_.structures.emplace_back(description.stored).get()});
    }
    const Temporary node = define({Op::make});
    match(node, description);
    return node;
  }

  /// `likely` is the type that the description has named for the node, if any.
  void match(Temporary node, const Description& description, Type likely = Type::bot) {
    switch (description.kind) {
      case Shape::variable:
        if (has_occurred(description))
          return constrain({Op::unify_var}, {in_a(fetch(description.variable)), in_b(node)});
        at_hand_[description.variable] = node;
        return;
      case Shape::type:
        if (description.type != Type::bot)
          constrain({.op = Op::add_new, .cell = Cell::leaf(description.type)}, {in_a(node)});
        return;
      case Shape::constant:
        return constrain({.op = Op::add_constant, .cell = description.constant}, {in_a(node)});
      case Shape::stored:
        return constrain({Op::unify_var}, {in_a(build(description)), in_b(node)});
      case Shape::feature:
        return match(push(node, description.feature, likely), description.parts[0]);
      case Shape::list:
        for (std::size_t element = 0; element + 1 < description.parts.size(); ++element) {
          match(push(node, description.feature, Type::bot), description.parts[element]);
          node = push(node, description.tail, Type::bot);
        }
        return match(node, description.parts.back());
      default:
        return match_all(node, description.parts, likely);
    }
  }

  /// Types first, and then the feature that tells most of the type, so that a node is spelled out only once.
  void match_all(Temporary node, const std::vector<Description>& parts, Type likely) {
    for (const Description& part : parts) {
      if (part.kind != Shape::type) continue;
      match(node, part);
      likely = part.type;
    }
    const Description* const widest = widest_feature(parts, likely);
    const Temporary widest_value = widest != nullptr ? push(node, widest->feature, likely) : node;
    if (widest != nullptr) likely = program_.signature.introducer(widest->feature);
    for (const Description& part : parts) {
      if (&part == widest) {
        match(widest_value, part.parts[0]);
      } else if (part.kind != Shape::type) {
        match(node, part, likely);
      }
    }
  }

  /// Of the features that `likely` lacks, the one that brings the most others with it.
  const Description* widest_feature(const std::vector<Description>& parts, Type likely) {
    Signature& signature = program_.signature;
    const Description* widest = nullptr;
    std::size_t most = signature.layout(likely).features.size();
    for (const Description& part : parts) {
      if (part.kind != Shape::feature || signature.layout(likely).offset_of(part.feature) != 0) continue;
      const std::size_t width = signature.layout(signature.introducer(part.feature)).features.size();
      if (width > most) widest = &part;
      most = std::max(most, width);
    }
    return widest;
  }

  Temporary push(Temporary node, Feature feature, Type likely) {
    Signature& signature = program_.signature;
    if (signature.layout(likely).offset_of(feature) == 0) likely = signature.introducer(feature);
    const TypeInfo& layout = signature.layout(likely);
    may_have_woken_ = true;
    return define({.op = Op::push,
                   .c = static_cast<Register>(layout.offset_of(feature)),
                   .number = static_cast<std::uint32_t>(feature),
                   .cell = Cell::head(likely, layout.features.size())},
                  {in_b(node)});
  }

  // Arithmetic.

  /// Leaves the value in V[target], and uses only the registers after it.
  void calculate(const Expression& expression, Register target) {
    if (target + 1U >= register_count) throw Error("this expression is nested too deeply");
    if (!expression.operands.empty()) {
      const auto next = static_cast<Register>(target + 1);
      calculate(expression.operands[0], target);
      calculate(expression.operands[1], next);
      emit({Op::calculate, target, target, next, static_cast<std::uint32_t>(expression.op)});
    } else if (expression.value.kind == Shape::constant && !expression.value.constant.is(Cell::Tag::string)) {
      emit({.op = Op::load_constant, .a = target, .cell = expression.value.constant});
    } else {
      emit({Op::load, target}, {in_b(build(expression.value))});
    }
  }

  // Goals.

  void add(const Goal& goal) {
    using enum Goal::Kind;
    if (goal.kind == call) return add_call(goal);
    if (goal.kind == unify) {
      const bool builds_second = goal.arguments[0].kind != Shape::variable ||
                                 (!has_occurred(goal.arguments[0]) && has_occurred(goal.arguments[1]));
      return match(build(goal.arguments[builds_second ? 1 : 0]), goal.arguments[builds_second ? 0 : 1]);
    }
    if (goal.kind == when_type || goal.kind == when_identical) return add_wait(goal);
    if (goal.kind == get_level) return match(define({Op::get_level}), goal.arguments[0]);
    if (goal.kind == inequate)
      return emit({Op::inequate}, {in_a(build(goal.arguments[0])), in_b(build(goal.arguments[1]))});
    wake();
    if (goal.kind == evaluate) {
      calculate(goal.expressions[0], 0);
      if (!has_occurred(goal.arguments[0])) return match(define({Op::box}), goal.arguments[0]);
      constrain({Op::add_number}, {in_a(fetch(goal.arguments[0].variable))});
    } else if (goal.kind == compare) {
      calculate(goal.expressions[0], 0);
      calculate(goal.expressions[1], 1);
      emit({Op::compare, 0, 0, 1, static_cast<std::uint32_t>(goal.comparison)});
    } else if (goal.kind == cut && !allocation_) {
      emit({Op::cut});
    } else if (goal.kind == cut || goal.kind == cut_to) {
      emit({Op::cut_to}, {in_a(goal.kind == cut ? fetch(level_) : build(goal.arguments[0]))});
    } else {
      emit({Op::fail});
    }
  }

  void add_wait(const Goal& wait) {
    const Goal& goal = wait.parts[0];
    const Temporary closure = define({.op = Op::make_closure,
                                      .number = static_cast<std::uint32_t>(goal.arguments.size()),
                                      .predicate = &program_[goal.predicate]});
    for (std::uint32_t argument = 0; argument < goal.arguments.size(); ++argument) {
      emit({.op = Op::set_argument, .number = argument},
           {in_a(closure), in_b(build(goal.arguments[argument]))});
    }
    const Uses uses{
        in_a(build(wait.arguments.front())), in_b(build(wait.arguments.back())), {&Instruction::c, closure}};
    constrain({.op = wait.kind == Goal::Kind::when_type ? Op::when_type : Op::when_identical,
               .cell = Cell::leaf(wait.type)},
              uses);
  }

  void add_call(const Goal& goal) {
    Step step{{.op = Op::call, .predicate = &program_[goal.predicate]}};
    for (const Description& argument : goal.arguments) step.arguments.push_back(build(argument));
    if (position_ + 1 == clause_.body.parts.size()) {
      step.instruction.op = Op::execute;
      return leave(std::move(step));
    }
    // As late as can be: a clause that fails before its first call never makes a frame.
    if (!allocation_) {
      allocation_ = steps_.size();
      emit({Op::allocate});
    }
    for (const auto& [variable, node] : std::exchange(at_hand_, {})) {
      if (slots_.contains(variable) || !last_goal_.contains(variable) || last_goal_.at(variable) <= position_)
        continue;
      const auto slot = static_cast<std::uint32_t>(slots_.size());
      emit({.op = Op::save, .number = slots_[variable] = slot}, {in_a(node)});
    }
    steps_.push_back(std::move(step));
    may_have_woken_ = true;
  }

  void leave(Step last) {
    if (allocation_) emit({Op::deallocate});
    steps_.push_back(std::move(last));
  }

  Program& program_;
  const Clause& clause_;
  Variable level_ = FreshVariables(clause_)();
  std::map<Variable, std::size_t> last_goal_;
  std::size_t position_ = 0;

  Temporary temporaries_;
  std::map<Variable, Temporary> at_hand_;
  std::map<Variable, std::uint32_t> slots_;
  std::optional<std::size_t> allocation_;
  bool may_have_woken_ = false;
  std::vector<Step> steps_;
  CompiledClause result_;
};

}  // namespace

CompiledClause compile(Program& program, const Clause& clause) {
  return ClauseCompiler(program, clause).run();
}

}  // namespace lingcp::tfs::detail
