#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "chart/reading_rules.hpp"
#include "cp_model/positions.hpp"

namespace lingcp::dominance::detail {

/// The domains of the position variables, as the fragments that may be in each region of each fragment.
/// Narrowing one fragment's regions tells on the others' only through `write`.
template <class Set>
struct PositionTable {
  PositionTable(const Positions& numbering, std::span<const cp::SmallDomain> domains)
      : positions(numbering),
        under(numbering.top()),
        above(numbering.fragments()),
        beside(numbering.fragments()) {
    for (Fragment one = 0; one < positions.fragments(); ++one) {
      for (Fragment other = 0; other < positions.fragments(); ++other) {
        if (one != other) read(domains[Positions::pair(one, other)], one, other);
      }
    }
  }

  /// All that the rules do not exclude outright.
  PositionTable(const Positions& numbering, const ReadingRules<Set>& rules) : positions(numbering) {
    for (Fragment fragment = 0; fragment < positions.fragments(); ++fragment) {
      const Set others = rules.whole->members.without(fragment);
      above.push_back(others);
      beside.push_back(others - rules.fragments[fragment].linked);
      for (const auto& hole : rules.fragments[fragment].holes) under.push_back(others - hole.forbidden);
    }
  }

  /// Leaves each domain the values that neither of its fragments has ruled out. True if that changes one.
  bool write(std::span<cp::SmallDomain> domains) const {
    bool is_narrowed = false;
    for (Fragment one = 0; one < positions.fragments(); ++one) {
      for (Fragment other = 0; other < one; ++other) {
        cp::SmallDomain left = values_under(one, other) | values_under(other, one);
        if (beside[one].contains(other) && beside[other].contains(one)) left.insert(Positions::beside);
        is_narrowed = std::exchange(domains[Positions::pair(one, other)], left) != left || is_narrowed;
      }
    }
    return is_narrowed;
  }

  /// Adds what the table knows to the rules.
  void tighten(ReadingRules<Set>& rules) const {
    for (Fragment fragment = 0; fragment < positions.fragments(); ++fragment) {
      const Set others = Set::first(positions.fragments()).without(fragment);
      auto& fragment_rules = rules.fragments[fragment];
      fragment_rules.linked |= others - beside[fragment];
      fragment_rules.blockers |= others - below(fragment);
      for (Slot slot = positions.first_slot(fragment); slot < positions.end_slot(fragment); ++slot)
        rules.holes[slot].forbidden |= others - under[slot];
    }
  }

  /// The fragments that may be under some hole of `fragment`, other than `except`.
  [[nodiscard]] Set below(std::size_t fragment, std::optional<Slot> except = std::nullopt) const {
    Set lower;
    for (Slot slot = positions.first_slot(fragment); slot < positions.end_slot(fragment); ++slot) {
      if (slot != except) lower |= under[slot];
    }
    return lower;
  }

  [[nodiscard]] Set certainly_under(Fragment high, Slot slot) const {
    return under[slot] - above[high] - beside[high] - below(high, slot);
  }

  const Positions& positions;
  /// By slot, without the top.
  std::vector<Set> under;
  std::vector<Set> above;
  std::vector<Set> beside;

 private:
  void read(const cp::SmallDomain& domain, Fragment high, Fragment low) {
    if (domain.contains(Positions::beside)) beside[high].insert(low);
    for (Slot slot = positions.first_slot(high); slot < positions.end_slot(high); ++slot) {
      if (!domain.contains(positions.under(high, slot, low))) continue;
      under[slot].insert(low);
      above[low].insert(high);
    }
  }

  [[nodiscard]] cp::SmallDomain values_under(Fragment high, Fragment low) const {
    cp::SmallDomain values;
    if (!above[low].contains(high)) return values;
    for (Slot slot = positions.first_slot(high); slot < positions.end_slot(high); ++slot) {
      if (under[slot].contains(low)) values.insert(positions.under(high, slot, low));
    }
    return values;
  }
};

}  // namespace lingcp::dominance::detail
