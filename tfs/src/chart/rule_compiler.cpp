#include "chart/rule_compiler.hpp"

#include <set>

namespace lingcp::tfs::detail {
namespace {

using PartKind = PhraseRule::Part::Kind;

/// The clause of each stretch, whose head is just its daughter. `lists` gets the variable of each dot that is
/// a list.
std::vector<Clause> stretches_of(const PhraseRule& rule, Variable& mother,
                                 std::vector<std::optional<Variable>>& lists) {
  Clause whole{{rule.mother}, {}};
  for (const PhraseRule::Part& part : rule.parts) {
    whole.head.push_back(part.description);
    whole.body.parts.push_back(part.goal);
  }
  FreshVariables fresh(whole);
  std::vector<Clause> stretches{{{Description{}}, {}}};
  for (const PhraseRule::Part& part : rule.parts) {
    std::vector<Goal>& goals = stretches.back().body.parts;
    if (part.kind == PartKind::goal) {
      goals.push_back(part.goal);
    } else if (part.kind == PartKind::daughter) {
      lists.emplace_back();
      stretches.push_back({{part.description}, {}});
    } else {
      goals.push_back(Goal::unify(Description::of(*lists.emplace_back(fresh())), part.description));
      stretches.push_back({{Description{}}, {}});
    }
  }
  mother = fresh();
  stretches.back().body.parts.push_back(Goal::unify(Description::of(mother), rule.mother));
  return stretches;
}

/// The whole rule as one goal. The descriptions come first, since they choose among the clauses of the goals.
Goal outline_of(const PhraseRule& rule, Variable mother) {
  std::vector<Goal> goals{Goal::unify(Description::of(mother), rule.mother)};
  for (const PhraseRule::Part& part : rule.parts) goals.push_back(Goal::unify({}, part.description));
  for (const PhraseRule::Part& part : rule.parts) goals.push_back(part.goal);
  return Goal::all_of(std::move(goals));
}

}  // namespace

CompiledRule compile_rule(Program& program, const PhraseRule& rule, SideEffects side_effects) {
  Variable mother{};
  std::vector<std::optional<Variable>> lists;
  const std::vector<Clause> stretches = stretches_of(rule, mother, lists);

  std::vector<Variable> slots{mother};
  const auto add_slot = [&](Variable variable) {
    if (std::ranges::count(slots, variable) == 0) slots.push_back(variable);
  };
  for (const auto& list : lists) add_slot(list.value_or(mother));
  std::map<Variable, const Clause*> first_stretch;
  for (const Clause& stretch : stretches) {
    for_each_variable(stretch, [&](Variable variable) {
      if (first_stretch.try_emplace(variable, &stretch).first->second != &stretch) add_slot(variable);
    });
  }

  const auto define = [&](Clause stretch) {
    // The slots first: the daughter's description then binds them as it goes, and fails at the first clash.
    stretch.head.insert(stretch.head.begin(), slots.size(), {});
    std::ranges::transform(slots, stretch.head.begin(), [](Variable slot) { return Description::of(slot); });
    return program.define(rule.name, std::move(stretch));
  };
  CompiledRule compiled{.name = rule.name, .slots = slots.size(), .start = define(stretches[0])};
  for (std::size_t dot = 0; dot < lists.size(); ++dot) {
    const Clause& stretch = stretches[dot + 1];
    const Clause outline{stretch.head, side_effects == SideEffects::none ? outline_of(rule, mother) : Goal{}};
    compiled.dots.push_back({std::nullopt, define(stretch), define(outline), {}});
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
      if (first_stretch.at(slots[slot]) < &stretch) compiled.dots.back().filled_slots.push_back(slot);
    }
    if (lists[dot]) compiled.dots.back().list = std::ranges::find(slots, *lists[dot]) - slots.begin();
  }
  return compiled;
}

}  // namespace lingcp::tfs::detail
