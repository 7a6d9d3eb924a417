#pragma once

#include <algorithm>

#include "chart/reading_rules.hpp"

namespace lingcp::dominance::detail {

/// Whether `root` is a free fragment: one that can be above all the other `members`.
template <class Set>
bool is_free(const ReadingRules<Set>& rules, const Set& members, std::size_t root) {
  const auto& fragment_rules = rules.fragments[root];
  if (fragment_rules.blockers.meets(members)) return false;
  return std::ranges::all_of(components(members.without(root), rules.fragments), [&](const Set& part) {
    return std::ranges::any_of(fragment_rules.holes,
                               [&](const auto& hole) { return !hole.forbidden.meets(part); });
  });
}

/// True if it finds connected fragments of which none can be above the rest; there is then no reading.
///
/// This is the test of Bodirsky, Duchier, Niehren and Miele (2004). It takes out any fragment that can head
/// its component, and never has to reconsider. For dominance edges from holes to roots it is exact, but it
/// does not see whether the holes can all be plugged. Without it, a search would meet such fragments again
/// under every order of those above them.
template <class Set>
bool has_component_without_free_fragment(const ReadingRules<Set>& rules) {
  FewItems<Set> agenda = components(rules.whole->members, rules.fragments);
  while (!agenda.empty()) {
    const Set members = agenda.back();
    agenda.pop_back();
    Set untried = members;
    while (!untried.empty() && !is_free(rules, members, untried.front())) untried.pop_front();
    if (untried.empty()) return true;
    for (const Set& part : components(members.without(untried.front()), rules.fragments))
      agenda.push_back(part);
  }
  return false;
}

}  // namespace lingcp::dominance::detail
