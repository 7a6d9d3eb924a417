// The propagators between the plugs and the positions. The first two determine the positions of a reading.
// The others are implied; they let a constraint on the positions steer the search as an edge would.

#include "cp_model/positions.hpp"

#include <memory>

#include <lingcp/cp/propagator.hpp>

#include "cp_model/crown.hpp"
#include "cp_model/saturation.hpp"
#include "cp_model/solvability.hpp"

namespace lingcp::dominance::detail {
namespace {

/// What one round of a propagator reads and narrows.
template <class Set>
struct Domains {
  const Graph& graph;
  PlugDomains<Set> plugs;
  PositionTable<Set> table;
};

/// Leaves a slot the plugs that can be above all that must be under it, and leaves under it what can be below
/// one of those.
template <class Set>
bool narrow_slot(Domains<Set>& domains, Slot slot, Set& possible, const Set& certain) {
  PositionTable<Set>& table = domains.table;
  Set plugs;
  Set reached;
  for (const Set candidates = domains.plugs.at(slot) & possible; const std::size_t plug : candidates) {
    const Set subtree = table.below(plug) | Set::of(plug);
    if (!(certain - subtree).empty()) continue;
    plugs.insert(plug);
    reached |= subtree;
  }
  if (plugs.empty()) return false;
  domains.plugs.narrow(slot, plugs);
  possible &= reached;
  if (plugs.is_singleton()) {
    table.above[plugs.front()] = table.above[plugs.front()] - certain;
    table.beside[plugs.front()] = table.beside[plugs.front()] - certain;
  }
  return true;
}

/// `low` is under `slot`, a hole of `high`.
template <class Set>
void place(PositionTable<Set>& table, Fragment high, Slot slot, Fragment low) {
  table.above[high].erase(low);
  table.beside[high].erase(low);
  for (Slot other = table.positions.first_slot(high); other < table.positions.end_slot(high); ++other) {
    if (other != slot) table.under[other].erase(low);
  }
}

/// The plug of a slot is under it, and above all else that is.
template <class Set>
bool plugging(Domains<Set>& domains) {
  PositionTable<Set>& table = domains.table;
  const Positions& positions = table.positions;
  for (Fragment high = 0; high < positions.fragments(); ++high) {
    for (Slot slot = positions.first_slot(high); slot < positions.end_slot(high); ++slot) {
      const Set certain = table.certainly_under(high, slot);
      if (!narrow_slot(domains, slot, table.under[slot], certain)) return false;
      const Set plugs = domains.plugs.at(slot);
      if (!plugs.is_singleton()) continue;
      place(table, high, slot, plugs.front());
      table.above[plugs.front()] &= table.above[high] | Set::of(high);
    }
  }
  Set all = Set::first(positions.fragments());
  return narrow_slot(domains, positions.top(), all, Set(all));
}

template <class Set>
bool transitivity(Domains<Set>& domains) {
  apply_transitivity(domains.table);
  return true;
}

template <class Set>
bool handle_constraints(Domains<Set>& domains) {
  const ReadingRules<Set> rules(domains.graph);
  apply_qeqs(rules, domains.table);
  apply_lheqs(rules, domains.table);
  return true;
}

template <class Set>
bool solvability(Domains<Set>& domains) {
  ReadingRules<Set> rules(domains.graph);
  domains.table.tighten(rules);
  return !has_component_without_free_fragment(rules);
}

/// New links may join components, so the crown of an earlier call is of no use.
template <class Set>
bool free_fragments(Domains<Set>& domains) {
  ReadingRules<Set> rules(domains.graph);
  domains.table.tighten(rules);
  return Crown<Set>(rules).narrow(domains.plugs);
}

struct Layout {
  Problem problem;
  Positions positions;
  std::size_t pages;
};

/// Applies one of the rules above until it changes nothing. Its variables are the plugs and then the
/// positions.
template <class Set>
class PositionPropagator final : public cp::Propagator {
 public:
  using Rule = bool (*)(Domains<Set>&);

  PositionPropagator(std::shared_ptr<const Layout> layout, Rule rule, std::string_view kind)
      : layout_(std::move(layout)), rule_(rule), kind_(kind) {}

  [[nodiscard]] std::unique_ptr<Propagator> clone() const override {
    return std::make_unique<PositionPropagator>(*this);
  }
  [[nodiscard]] std::string_view kind() const override { return kind_; }

  bool propagate(std::span<cp::SmallDomain> all) override {
    const auto& [problem, positions, pages] = *layout_;
    const auto plugs = all.first(positions.fragments() * pages);
    const auto pairs = all.subspan(plugs.size());
    while (true) {
      Domains<Set> domains{problem.graph(), {plugs, pages}, {positions, pairs}};
      if (!rule_(domains)) return false;
      if (!domains.table.write(pairs) && !domains.plugs.is_narrowed()) return true;
      if (std::ranges::any_of(pairs, &cp::SmallDomain::empty)) return false;
    }
  }

 private:
  std::shared_ptr<const Layout> layout_;
  Rule rule_;
  std::string_view kind_;
};

/// The positions that the reading rules exclude.
template <class Set>
std::vector<cp::Constraint> edges(const Layout& layout, const std::vector<cp::IntVar>& variables) {
  const Positions& positions = layout.positions;
  std::vector<cp::SmallDomain> allowed(variables.size());
  PositionTable<Set>(positions, ReadingRules<Set>(layout.problem.graph())).write(allowed);
  std::vector<cp::Constraint> exclusions;
  for (Fragment one = 0; one < positions.fragments(); ++one) {
    for (Fragment other = 0; other < one; ++other) {
      const std::size_t pair = Positions::pair(one, other);
      for (auto excluded = cp::SmallDomain::first(positions.values(one, other)) - allowed[pair];
           !excluded.empty();)
        exclusions.push_back(variables[pair] != static_cast<int>(excluded.pop_front()));
    }
  }
  return exclusions;
}

template <class Set>
cp::Constraint follow_plugs_with(const Problem& problem, const Plugs& plugs,
                                 const std::vector<cp::IntVar>& positions) {
  const auto layout =
      std::make_shared<const Layout>(Layout{problem, Positions(problem.graph()), plugs.pages()});
  std::vector<cp::IntVar> variables = plugs.variables();
  variables.insert(variables.end(), positions.begin(), positions.end());
  std::vector<cp::Constraint> parts = edges<Set>(*layout, positions);
  const auto add = [&](typename PositionPropagator<Set>::Rule rule, std::string_view kind) {
    parts.push_back(
        cp::propagated_by(std::make_shared<PositionPropagator<Set>>(layout, rule, kind), variables));
  };
  add(plugging<Set>, "plugging");
  add(transitivity<Set>, "transitivity");
  add(handle_constraints<Set>, "handle_constraints");
  add(solvability<Set>, "solvability");
  add(free_fragments<Set>, "free_fragments");
  return cp::all_of(std::move(parts));
}

}  // namespace

cp::Constraint positions_follow_plugs(const Problem& problem, const Plugs& plugs,
                                      const std::vector<cp::IntVar>& positions) {
  return problem.graph().roots.size() <= SmallSet::capacity
             ? follow_plugs_with<SmallSet>(problem, plugs, positions)
             : follow_plugs_with<LargeSet>(problem, plugs, positions);
}

}  // namespace lingcp::dominance::detail
