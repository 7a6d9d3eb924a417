// Reduces a delay on a description to primitive waits, by the rules of Penn (2004, section 3.3), whose names
// `whenfs`, `whentype` and `farg` are kept:
//
//   X = type      wait until X has the type
//   X = F:D       wait until X has the type that introduces F; take the value V (farg); wait for V = D
//   X = Variable  the first occurrence names the node; a later one waits for identity with it
//   C1, C2        wait for C1, and then for C2
//   C1 ; C2       wait for both; the first to hold binds a flag, so that the goal runs once
//
// The rules run at compile time, in continuation-passing style: `Rest` makes the goal for all that follows.
// `Matched` carries the types that are known by then, so a wait that appropriateness guarantees is left out,
// as in step 5 of the paper's figure 3. Unlike the paper, a condition binds its variables only once all of it
// holds, and it may name numbers and strings.
//
// A principle (section 3.2) becomes such a delay on its antecedent, started on each node of its trigger type.

#include "program/delays.hpp"

#include <functional>
#include <set>

namespace lingcp::tfs::detail {
namespace {

using Part = Description::Kind;

/// What holds at one point of a condition.
struct Matched {
  std::map<Variable, Type> types;
  /// For each variable that the condition binds, the node that it has matched. The binding is made only when
  /// the whole condition holds, so that a disjunct that is half matched leaves no trace.
  std::map<Variable, Variable> bindings;
  /// The trigger variables of the disjunctions that this point lies within.
  std::vector<Variable> undecided{};

  [[nodiscard]] Type type_of(Variable node) const {
    return types.contains(node) ? types.at(node) : Type::bot;
  }
};

/// Makes the goal for the rest of the condition.
using Rest = std::function<Goal(const Matched&)>;

/// The first element of a list, and the list of the others.
Description unrolled(const Description& list) {
  if (list.parts.size() == 1) return list.parts[0];
  const Description others =
      Description::list(list.feature, list.tail, {list.parts.begin() + 1, list.parts.end()});
  return Description::all_of(
      {Description::of(list.feature, list.parts[0]), Description::of(list.tail, others)});
}

class DelayReducer {
 public:
  DelayReducer(Signature& signature, const Clause& clause) : signature_(signature), fresh_(clause) {
    for (const Description& argument : clause.head) note(argument);
  }

  Goal reduce(Goal goal, const std::map<Variable, Type>& known) {
    if (goal.kind != Goal::Kind::when) {
      for (const Description& argument : goal.arguments) note(argument);
      for (Goal& part : goal.parts) part = reduce(std::move(part), known);
      return goal;
    }
    const std::set<Variable> outer = seen_;
    note(goal.conditions[0]);
    const Goal body = Goal::all_of({reduce(std::move(goal.parts[0]), known)});
    outer_ = outer;
    text_ = goal.text;
    return when(goal.conditions[0], {known, {}}, [&](const Matched& matched) {
      count_step();
      std::vector<Goal> goals;
      for (const auto& [variable, node] : matched.bindings)
        goals.push_back(Goal::unify(Description::of(variable), Description::of(node)));
      goals.push_back(body);
      return Goal::all_of(std::move(goals));
    });
  }

 private:
  void note(const auto& syntax) {
    for_each_variable(syntax, [this](Variable variable) { seen_.insert(variable); });
  }

  void count_step() {
    // Each disjunct gets its own copy of the rest, so a conjunction of disjunctions grows exponentially.
    constexpr std::size_t most_steps = 2000;
    if (++steps_ > most_steps)
      throw Error("the conditions of this clause are too large: they reduce to more than 2000 tests");
  }

  Goal when(const Condition& condition, const Matched& matched, const Rest& rest) {
    const auto part = [&](std::size_t index, const Matched& so_far, const Rest& then) {
      return when(condition.parts[index], so_far, then);
    };
    if (condition.kind == Condition::Kind::conjunction)
      return in_turn(0, condition.parts.size(), part, matched, rest);
    if (condition.kind == Condition::Kind::disjunction)
      return first_of(condition.parts.size(), part, matched, rest);
    const auto bound = matched.bindings.find(condition.node);
    return whenfs(bound == matched.bindings.end() ? condition.node : bound->second, condition.description,
                  matched, rest);
  }

  using PartReducer = std::function<Goal(std::size_t, const Matched&, const Rest&)>;

  static Goal in_turn(std::size_t index, std::size_t count, const PartReducer& part, const Matched& matched,
                      const Rest& rest) {
    if (index == count) return rest(matched);
    return part(index, matched,
                [&](const Matched& more) { return in_turn(index + 1, count, part, more, rest); });
  }

  /// The first disjunct to hold binds the trigger variable to its number, which stops the others.
  Goal first_of(std::size_t count, const PartReducer& part, const Matched& matched, const Rest& rest) {
    const Variable fired = fresh_();
    Matched within = matched;
    within.undecided.push_back(fired);
    std::vector<Goal> waits;
    for (std::size_t index = 0; index < count; ++index) {
      const Goal claim = Goal::unify(Description::of(fired),
                                     Description::of(Cell::integer(static_cast<std::int64_t>(index))));
      waits.push_back(part(index, within, [&](Matched more) {
        more.undecided.pop_back();
        return Goal::if_then_else(claim, rest(more), {});
      }));
    }
    return Goal::all_of(std::move(waits));
  }

  Goal whenfs(Variable node, const Description& description, const Matched& matched, const Rest& rest) {
    count_step();
    const auto part = [&](std::size_t index, const Matched& so_far, const Rest& then) {
      return whenfs(node, description.parts[index], so_far, then);
    };
    switch (description.kind) {
      case Part::type:
        return whentype(node, description.type, matched, rest);
      case Part::feature:
        return when_feature(node, description, matched, rest);
      case Part::variable:
        return when_variable(node, description.variable, matched, rest);
      case Part::constant: {
        const Variable constant = fresh_();
        return Goal::all_of({Goal::unify(Description::of(constant), description),
                             when_identical(node, constant, matched, rest)});
      }
      case Part::conjunction:
        return in_turn(0, description.parts.size(), part, matched, rest);
      case Part::disjunction:
        return first_of(description.parts.size(), part, matched, rest);
      case Part::list:
        return whenfs(node, unrolled(description), matched, rest);
      case Part::stored:
      case Part::inequation:
        break;
    }
    throw Error("a goal cannot wait for an inequation");
  }

  Goal whentype(Variable node, Type type, Matched matched, const Rest& rest) {
    const auto join = signature_.order.join(matched.type_of(node), type);
    if (join == matched.type_of(node)) return rest(matched);
    // With no join the wait is kept: a subtype may yet be declared.
    matched.types[node] = join.value_or(type);
    return {.kind = Goal::Kind::when_type,
            .type = type,
            .arguments = {Description::of(node)},
            .parts = {rest(matched)},
            .text = text_,
            .unless = matched.undecided};
  }

  Goal when_feature(Variable node, const Description& description, const Matched& matched, const Rest& rest) {
    return whentype(node, signature_.introducer(description.feature), matched, [&](Matched appropriate) {
      const Variable value = fresh_();
      const TypeInfo& layout = signature_.layout(appropriate.type_of(node));
      appropriate.types[value] = layout.restriction_of(description.feature);
      const Goal farg =
          Goal::unify(Description::of(node), Description::of(description.feature, Description::of(value)));
      return Goal::all_of({farg, whenfs(value, description.parts[0], appropriate, rest)});
    });
  }

  Goal when_variable(Variable node, Variable variable, Matched matched, const Rest& rest) {
    if (outer_.contains(variable)) return when_identical(node, variable, matched, rest);
    const auto [binding, is_first] = matched.bindings.try_emplace(variable, node);
    return is_first ? rest(matched) : when_identical(node, binding->second, matched, rest);
  }

  [[nodiscard]] Goal when_identical(Variable node, Variable other, const Matched& matched,
                                    const Rest& rest) const {
    return {.kind = Goal::Kind::when_identical,
            .arguments = {Description::of(node), Description::of(other)},
            .parts = {rest(matched)},
            .text = text_,
            .unless = matched.undecided};
  }

  Signature& signature_;
  FreshVariables fresh_;
  std::set<Variable> seen_;
  /// Of the delay that is being reduced: the variables that occurred before it, and its text.
  std::set<Variable> outer_;
  std::string text_;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<Type> trigger(Signature& signature, const Description& description) {
  if (description.kind == Part::type) return description.type;
  if (description.kind == Part::constant) return description.constant.type();
  if (description.kind == Part::feature) return signature.introducer(description.feature);
  if (description.kind == Part::list) {
    return description.parts.size() > 1 ? signature.introducer(description.feature)
                                        : trigger(signature, description.parts[0]);
  }
  if (description.kind != Part::conjunction && description.kind != Part::disjunction) return Type::bot;
  std::optional<Type> result =
      description.kind == Part::conjunction ? std::optional(Type::bot) : std::nullopt;
  for (const Description& part : description.parts) {
    const auto type = trigger(signature, part);
    if (description.kind == Part::conjunction) {
      result = result && type ? signature.order.join(*result, *type) : std::nullopt;
    } else if (type) {
      result = result ? signature.order.meet(*result, *type) : type;
    }
  }
  return result;
}

Clause reduce_delays(Signature& signature, Clause clause, const std::map<Variable, Type>& known) {
  DelayReducer reducer(signature, clause);
  clause.body = reducer.reduce(std::move(clause.body), known);
  return clause;
}

Clause clause_of(Signature& signature, const Principle& principle, Type trigger_type) {
  const Variable node = FreshVariables({{principle.antecedent, principle.consequent}, principle.goal})();
  const Goal consequence =
      Goal::all_of({Goal::unify(Description::of(node), principle.consequent), principle.goal});
  const Goal body =
      Goal::when({.node = node, .description = principle.antecedent}, consequence, principle.text);
  return reduce_delays(signature, {{Description::of(node)}, body}, {{node, trigger_type}});
}

}  // namespace lingcp::tfs::detail
