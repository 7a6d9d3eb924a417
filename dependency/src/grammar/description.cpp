// A description is kept in disjunctive normal form, since each alternative becomes a lexical entry.
// Conjunction multiplies alternatives, so two that differ in only one feature are merged as they arise.

#include "grammar/description.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

namespace lingcp::dependency::detail {
namespace {

std::vector<int> united(const std::vector<int>& left, const std::vector<int>& right) {
  std::vector<int> all;
  std::set_union(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(all));
  return all;
}

template <class Id>
void add_slots(SharedMap<Id, Slot>& valency, const SharedMap<Id, Slot>& added) {
  if (valency.empty()) valency = added;
  if (valency == added) return;
  for (const auto& [label, slot] : added) {
    Slot& kept = valency.edit().try_emplace(label, slot).first->second;
    kept = {std::max(kept.least, slot.least), std::min(kept.most, slot.most),
            united(kept.restrictions, slot.restrictions)};
  }
}

bool overlap(const Box& left, const Box& right) {
  return std::ranges::all_of(right, [&](const auto& row) {
    const auto other = left.find(row.first);
    return other == left.end() || std::ranges::find_first_of(row.second, other->second) != row.second.end();
  });
}

/// Their boxes overlap.
Alternative unified(Alternative left, const Alternative& right) {
  for (const auto& [feature, values] : right.agrs) {
    Values& kept = left.agrs.edit().try_emplace(feature, values).first->second;
    const Values& allowed = values;
    std::erase_if(kept,
                  [&](int value) { return !std::binary_search(allowed.begin(), allowed.end(), value); });
  }
  add_slots(left.valency, right.valency);
  add_slots(left.fields, right.fields);
  left.blocks |= right.blocks;
  return left;
}

/// Widens `kept` to cover `added`, if that adds nothing else.
bool absorb(Alternative& kept, const Alternative& added) {
  if (kept.agrs.size() != added.agrs.size() || kept.blocks != added.blocks) return false;
  if (kept.valency != added.valency || kept.fields != added.fields) return false;
  std::optional<FeatureId> difference;
  for (const auto& [feature, values] : kept.agrs) {
    const auto other = added.agrs.find(feature);
    if (other == added.agrs.end()) return false;
    if (other->second != values && std::exchange(difference, feature)) return false;
  }
  if (difference)
    kept.agrs.edit()[*difference] = united(kept.agrs.at(*difference), added.agrs.at(*difference));
  return true;
}

void add_alternative(Description& description, Alternative added) {
  for (Alternative& kept : description) {
    if (absorb(kept, added)) return;
  }
  description.push_back(std::move(added));
}

}  // namespace

Description conjoin(const Description& left, const Description& right) {
  Description both;
  for (const Alternative& one : left) {
    for (const Alternative& other : right) {
      if (overlap(one.agrs, other.agrs)) add_alternative(both, unified(one, other));
    }
  }
  return both;
}

Description disjoin(Description left, const Description& right) {
  for (const Alternative& alternative : right) add_alternative(left, alternative);
  return left;
}

}  // namespace lingcp::dependency::detail
