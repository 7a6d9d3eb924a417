#pragma once
// Inferences from some positions to others. They serve as propagators, and once before the search to complete
// the reading rules.

#include <algorithm>

#include "cp_model/position_table.hpp"

namespace lingcp::dominance::detail {

/// What holds of a third fragment, given that `high` is above `low`.
template <class Set>
void inherit(PositionTable<Set>& table, Fragment high, Fragment low) {
  const Positions& positions = table.positions;
  Set with_low;
  for (Slot slot = positions.first_slot(high); slot < positions.end_slot(high); ++slot) {
    if (table.under[slot].contains(low)) {
      with_low |= table.under[slot];
    } else {
      table.under[slot] &= table.beside[low];
    }
  }
  for (Slot slot = positions.first_slot(low); slot < positions.end_slot(low); ++slot)
    table.under[slot] &= with_low;
  table.above[low] &= with_low | table.above[high] | Set::of(high);
  table.beside[low] &= table.beside[high] | table.below(high);
  table.above[high] &= table.above[low];
  table.beside[high] &= table.beside[low];
}

/// The inclusions between regions that Koller and Niehren post for X ◁* Y, for each pair that is known to be
/// so.
template <class Set>
void apply_transitivity(PositionTable<Set>& table) {
  for (Fragment high = 0; high < table.positions.fragments(); ++high) {
    for (Set lower = table.below(high) - table.above[high] - table.beside[high]; !lower.empty();)
      inherit(table, high, lower.pop_front());
  }
}

/// Of the fragments under a hole, each that is above a target of the hole's qeqs has that target in its body.
/// Returns the fragments that therefore cannot be under the hole.
template <class Set>
Set pass_only_bodies(const ReadingRules<Set>& rules, PositionTable<Set>& table, const Set& qeq_targets,
                     const Set& certain) {
  Set barred;
  for (Fragment fragment = 0; fragment < rules.fragments.size() && !qeq_targets.empty(); ++fragment) {
    const auto& fragment_rules = rules.fragments[fragment];
    Set outside_body = (qeq_targets.without(fragment) - table.above[fragment]) - table.beside[fragment];
    for (Slot slot = table.positions.first_slot(fragment); slot < table.positions.end_slot(fragment);
         ++slot) {
      if (&rules.holes[slot] == fragment_rules.body_hole) {
        outside_body = outside_body - table.under[slot];
      } else if (certain.contains(fragment)) {
        table.under[slot] = table.under[slot] - qeq_targets;
      }
    }
    if (!outside_body.empty()) barred.insert(fragment);
  }
  return barred;
}

template <class Set>
void apply_qeqs(const ReadingRules<Set>& rules, PositionTable<Set>& table) {
  pass_only_bodies(rules, table, rules.whole->qeq_targets, rules.whole->members);
  for (Fragment high = 0; high < table.positions.fragments(); ++high) {
    for (Slot slot = table.positions.first_slot(high); slot < table.positions.end_slot(high); ++slot) {
      const Set barred =
          pass_only_bodies(rules, table, rules.holes[slot].qeq_targets, table.certainly_under(high, slot));
      table.under[slot] = table.under[slot] - barred;
    }
  }
}

/// Nothing lies between a hole and the target of its lheq.
template <class Set>
void apply_lheqs(const ReadingRules<Set>& rules, PositionTable<Set>& table) {
  for (const std::size_t root : rules.whole->pinned) table.above[root] = table.beside[root] = {};
  for (Fragment high = 0; high < table.positions.fragments(); ++high) {
    for (Slot slot = table.positions.first_slot(high); slot < table.positions.end_slot(high); ++slot) {
      for (Set plugs = rules.holes[slot].pinned & table.certainly_under(high, slot); !plugs.empty();) {
        const Fragment plug = plugs.pop_front();
        table.above[plug] &= table.above[high] | Set::of(high);
        table.under[slot] &= table.below(plug) | Set::of(plug);
      }
    }
  }
}

/// Adds to the rules what follows from them by the inferences above. False if that is a contradiction.
template <class Set>
bool saturate(const Positions& positions, ReadingRules<Set>& rules) {
  std::vector<cp::SmallDomain> domains(positions.pairs());
  PositionTable<Set>(positions, rules).write(domains);
  while (std::ranges::none_of(domains, &cp::SmallDomain::empty)) {
    PositionTable<Set> table(positions, domains);
    apply_qeqs(rules, table);
    apply_lheqs(rules, table);
    apply_transitivity(table);
    if (table.write(domains)) continue;
    PositionTable<Set>(positions, domains).tighten(rules);
    return true;
  }
  return false;
}

}  // namespace lingcp::dominance::detail
