// Removes control constructs from a clause, so that its code is a straight line. Each becomes a new predicate
// of the variables that it shares with the rest: `(A ; B)` gets a clause for each disjunct, and `(If -> Then
// ; Else)` the clauses `If, !, Then` and `Else`. A cut within them must still cut the original clause, so
// that clause notes its choice point with `get_level` and passes it in.

#include "program/flattening.hpp"

#include <map>
#include <utility>

namespace lingcp::tfs::detail {
namespace {

using GoalKind = Goal::Kind;

Goal on_variable(GoalKind kind, Variable variable) {
  return {.kind = kind, .arguments = {Description::of(variable)}};
}

/// Replaces the cuts that reach out of `goal` by cuts to `level`. True if there are any.
bool redirect_cuts(Goal& goal, Variable level) {
  if (goal.kind == GoalKind::cut) {
    goal = on_variable(GoalKind::cut_to, level);
    return true;
  }
  if (goal.kind == GoalKind::when_type || goal.kind == GoalKind::when_identical) return false;
  bool found = false;
  for (std::size_t part = goal.kind == GoalKind::if_then_else ? 1 : 0; part < goal.parts.size(); ++part) {
    found = redirect_cuts(goal.parts[part], level) || found;
  }
  return found;
}

class Flattener {
 public:
  Flattener(Program& program, const Clause& clause, const std::string& name)
      : program_(program), name_(name), fresh_(clause), level_(fresh_()) {}

  Clause run(Clause clause) && {
    for (Description& argument : clause.head) extract_goals(argument);
    std::vector<Goal> later = std::exchange(extracted_, {});
    later.push_back(std::move(clause.body));
    for (Goal& goal : later) append(std::move(goal));

    bool needs_level = false;
    for (Goal& goal : goals_) needs_level = (is_control(goal) && redirect_cuts(goal, level_)) || needs_level;
    if (needs_level) goals_.insert(goals_.begin(), on_variable(GoalKind::get_level, level_));

    clause.body = Goal::all_of(std::move(goals_));
    for_each_variable(clause, [this](Variable variable) { ++occurrences_[variable]; });
    for (Goal& goal : clause.body.parts) {
      if (is_control(goal)) goal = call_of(goal, alternatives_of(goal), name_);
      if (goal.kind == GoalKind::when_type || goal.kind == GoalKind::when_identical) {
        goal.parts[0] = call_of(goal.parts[0], {goal.parts[0]}, goal.text);
        note_calling_off(goal.parts[0], goal.unless);
      }
    }
    return clause;
  }

 private:
  static bool is_control(const Goal& goal) {
    return goal.kind == GoalKind::if_then_else || (goal.kind == GoalKind::disjunction && !goal.parts.empty());
  }

  /// Leaves a variable in the place of each disjunction and inequation, and a goal on it in `extracted_`.
  void extract_goals(Description& description) {
    if (description.kind != Description::Kind::disjunction &&
        description.kind != Description::Kind::inequation) {
      for (Description& part : description.parts) extract_goals(part);
      return;
    }
    const Description node = Description::of(fresh_());
    Goal goal = Goal::failure();
    for (Description& part : description.parts) goal.parts.push_back(Goal::unify(node, std::move(part)));
    if (description.kind == Description::Kind::inequation) {
      goal = Goal{.kind = GoalKind::inequate, .arguments = std::move(goal.parts[0].arguments)};
    }
    extracted_.push_back(std::move(goal));
    description = node;
  }

  void append(Goal goal) {
    if (goal.kind == GoalKind::conjunction ||
        (goal.kind == GoalKind::disjunction && goal.parts.size() == 1)) {
      for (Goal& part : goal.parts) append(std::move(part));
      return;
    }
    for (Description& argument : goal.arguments) extract_goals(argument);
    std::vector<Goal> extracted = std::exchange(extracted_, {});
    // A unification goes first, so that its disjunctions have something to fail on; a call goes last, as in
    // ALE.
    const bool goes_first = goal.kind == GoalKind::unify;
    if (goes_first) goals_.push_back(goal);
    for (Goal& more : extracted) append(std::move(more));
    if (!goes_first) goals_.push_back(std::move(goal));
  }

  /// The bodies of the clauses that do what the goal does.
  std::vector<Goal> alternatives_of(const Goal& goal) {
    if (goal.kind == GoalKind::disjunction) return goal.parts;
    Goal test = goal.parts[0];
    if (Goal probe = test; redirect_cuts(probe, level_)) test = call_of(test, {test}, name_);
    std::vector<Goal> bodies{Goal::all_of({std::move(test), {.kind = GoalKind::cut}, goal.parts[1]})};
    if (goal.parts[2].kind == GoalKind::if_then_else) {
      for (Goal& body : alternatives_of(goal.parts[2])) bodies.push_back(std::move(body));
    } else {
      bodies.push_back(goal.parts[2]);
    }
    return bodies;
  }

  void note_calling_off(const Goal& call, const std::vector<Variable>& unless) {
    for (std::size_t position = 0; position < call.arguments.size(); ++position) {
      if (std::ranges::count(unless, call.arguments[position].variable) > 0)
        program_[call.predicate].unless.push_back(position);
    }
  }

  /// A call of a new predicate, on the variables that `goal` shares with the rest of the clause.
  Goal call_of(const Goal& goal, std::vector<Goal> bodies, const std::string& name) {
    std::map<Variable, std::size_t> inside;
    std::vector<Variable> in_order;
    for_each_variable(goal, [&](Variable variable) {
      if (inside[variable]++ == 0) in_order.push_back(variable);
    });
    std::vector<Description> shared;
    for (const Variable variable : in_order) {
      if (inside[variable] < occurrences_[variable]) shared.push_back(Description::of(variable));
    }
    const PredicateId predicate = program_.add_predicate(name, shared.size());
    for (Goal& body : bodies) program_.add_clause(predicate, {shared, std::move(body)});
    return Goal::call(predicate, std::move(shared));
  }

  Program& program_;
  const std::string& name_;
  FreshVariables fresh_;
  Variable level_;
  std::vector<Goal> extracted_;
  std::vector<Goal> goals_;
  std::map<Variable, std::size_t> occurrences_;
};

}  // namespace

Clause flatten(Program& program, Clause clause, const std::string& name) {
  Flattener flattener(program, clause, name);
  return std::move(flattener).run(std::move(clause));
}

}  // namespace lingcp::tfs::detail
