// Why a problem has no reading. Faults of shape and cycles of fragments are found without search. Otherwise a
// minimal conflict is found by deletion: each edge in turn is left out, and stays out if the rest still has
// no reading.
//
// With fewer edges the chart grows, so each attempt has a limit on its work. If one reaches it, the answer is
// instead the edges whose removal alone gives a reading, or else the edges that deletion has not cleared yet.

#include <algorithm>
#include <cassert>

#include <fmt/core.h>

#include "analysis/witness.hpp"
#include "graph/mrs_translation.hpp"
#include "graph/shape_faults.hpp"

namespace lingcp::dominance {
namespace {

using Edges = std::vector<Constraint::Edge>;

Constraint with_only(const Constraint& constraint, const Edges& edges) {
  Constraint result;
  for (const Constraint::Node& node : constraint.nodes()) result.add_node(node.name);
  for (const NodeId id : detail::ids_of(constraint)) {
    if (constraint[id].label) result.label(id, *constraint[id].label, constraint[id].children);
    if (constraint[id].body) result.set_body(id, *constraint[id].body);
  }
  if (constraint.root()) result.set_root(*constraint.root());
  for (const Constraint::Edge& edge : edges) result.add(edge);
  return result;
}

/// Edges by which a fragment would be above itself; empty if there are none. The usual cause in real MRSs.
Edges outscoping_cycle(const detail::Graph& graph) {
  Edges edges = graph.constraint.edges();
  const auto source = [&](const Constraint::Edge& edge) { return graph.fragment[index_of(edge.from)]; };
  const auto target = [&](const Constraint::Edge& edge) { return graph.fragment[index_of(edge.to)]; };
  std::erase_if(edges, [&](const Constraint::Edge& edge) {
    return !includes(detail::dominance, edge.relations) || !graph.is_labelled(edge.to) || !source(edge) ||
           source(edge) == target(edge);
  });
  // Once the edges into fragments without a way on are gone, any walk runs into a cycle.
  for (bool shrinks = true; shrinks;) {
    std::vector<bool> leads_on(graph.roots.size());
    for (const Constraint::Edge& edge : edges) leads_on[*source(edge)] = true;
    shrinks =
        std::erase_if(edges, [&](const Constraint::Edge& edge) { return !leads_on[*target(edge)]; }) > 0;
  }
  if (edges.empty()) return {};
  for (Edges walk{edges[0]};;) {
    const auto reached = target(walk.back());
    if (const auto start = std::ranges::find(walk, reached, source); start != walk.end())
      return {start, walk.end()};
    walk.push_back(*std::ranges::find(edges, reached, source));
  }
}

enum class Verdict { solvable, unsolvable, undecided };

/// Edges that cannot all hold.
struct Conflict {
  Edges edges;
  /// Any fewer can.
  bool is_minimal = true;
};

/// Finds the edges to blame, with a bounded amount of work.
class ConflictSearch {
 public:
  ConflictSearch(const Problem& problem, const SearchOptions& options)
      : problem_(problem), budget_(options) {}

  /// A minimal one, unless that takes too long to show.
  [[nodiscard]] Conflict small_conflict() const {
    if (Edges cycle = outscoping_cycle(problem_.graph()); !cycle.empty()) return {cycle};
    Edges core = problem_.constraint().edges();
    for (std::size_t position = core.size(); position-- > 0;) {
      const Verdict verdict = verdict_without(core, position);
      if (verdict == Verdict::undecided) return {core, false};
      if (verdict == Verdict::unsolvable) core.erase(core.begin() + static_cast<std::ptrdiff_t>(position));
    }
    return {core};
  }

  /// Edges that are each enough to drop. These problems keep all other edges, and so their charts stay small.
  [[nodiscard]] Edges single_repairs() const {
    const Edges& all = problem_.constraint().edges();
    Edges repairs;
    for (std::size_t position = 0; position < all.size(); ++position) {
      if (verdict_without(all, position) == Verdict::solvable) repairs.push_back(all[position]);
    }
    return repairs;
  }

 private:
  [[nodiscard]] Verdict verdict_without(Edges edges, std::size_t position) const {
    // In splits, shared among the edges: one broken item must not hold up a treebank. A limit on work,
    // unlike one on time, gives the same explanation on every machine.
    constexpr std::uint64_t work_for_all_edges = 200'000;
    assert(position < edges.size());
    edges.erase(edges.begin() + static_cast<std::ptrdiff_t>(position));
    SearchOptions attempt = budget_.remaining();
    attempt.work_limit = work_for_all_edges / problem_.constraint().edges().size();
    const Problem relaxed(with_only(problem_.constraint(), edges), {.notion = problem_.settings().notion});
    const detail::Witness witness = detail::find_witness(relaxed, attempt);
    if (witness.reading) return Verdict::solvable;
    return witness.outcome == Outcome::exhausted ? Verdict::unsolvable : Verdict::undecided;
  }

  const Problem& problem_;
  SearchMonitor budget_;
};

std::string demand_of(const detail::Graph& graph, const Constraint::Edge& edge) {
  std::string relation = "must be " + to_string(edge.relations) + " with respect to";
  if (edge.relations == detail::dominance || edge.relations == Relations::above) relation = "must outscope";
  if (edge.relations == ~Relations::above) relation = "must not outscope";
  if (edge.relations == Relations::disjoint) relation = "must be disjoint from";
  if (edge.relations == Relations::equal) relation = "must be";
  if (edge.relations == ~Relations::equal) relation = "must not be";
  return fmt::format("{} {} {}", describe(graph, edge.from), edge.is_qeq ? "qeq" : relation,
                     describe(graph, edge.to));
}

std::vector<std::string> demands_of(const detail::Graph& graph, const Edges& edges) {
  std::vector<std::string> demands;
  for (const Constraint::Edge& edge : edges) demands.push_back(demand_of(graph, edge));
  return demands;
}

/// The variable for whose sake a quantifier has this edge.
std::optional<VariableId> variable_behind(const detail::MrsOrigin& origin, const Constraint::Edge& edge) {
  if (edge.relations != detail::dominance) return std::nullopt;
  std::vector<VariableId> bound;
  std::vector<VariableId> used;
  for (const Mrs::Predication& predication : origin.mrs.predications) {
    const auto node = origin.node_of[index_of(predication.label)];
    if (const auto variable = detail::bound_variable(predication); variable && node == edge.from)
      bound.push_back(*variable);
    if (node != edge.to) continue;
    for (const Mrs::Argument& argument : predication.arguments) {
      if (const auto variable = detail::used_variable(argument)) used.push_back(*variable);
    }
  }
  const auto found = std::ranges::find_first_of(bound, used);
  return found == bound.end() ? std::nullopt : std::optional(*found);
}

/// The conflict, and then the variables behind it: the text of an MRS does not show those edges.
std::vector<std::string> reasons_from(const detail::Graph& graph, const Edges& conflict) {
  std::vector<std::string> demands = demands_of(graph, conflict);
  if (const auto root = graph.constraint.root(); root && !graph.is_loose(*root)) {
    demands.push_back(describe(graph, *root) + " is the top");
  }
  std::vector<std::string> reasons{
      (demands.size() == 1 ? "no tree meets this: " : "no tree meets all of these: ") +
      detail::listed(demands)};
  if (!graph.origin) return reasons;
  for (const Constraint::Edge& edge : conflict) {
    if (const auto variable = variable_behind(*graph.origin, edge)) {
      reasons.push_back(fmt::format("{} binds {}, which {} uses", describe(graph, edge.from),
                                    graph.origin->mrs[*variable].name, describe(graph, edge.to)));
    }
  }
  return reasons;
}

}  // namespace

std::vector<std::string> explain(const Problem& problem, const SearchOptions& options) {
  const detail::Graph& graph = problem.graph();
  if (auto faults = detail::variables_bound_twice(graph); !faults.empty()) {
    std::ranges::copy(graph.origin->faults, std::back_inserter(faults));
    return faults;
  }
  const bool holes_must_be_plugged = problem.settings().notion == Notion::readings;
  if (holes_must_be_plugged || graph.is_ill_formed() || !graph.is_forest() || graph.roots.empty()) {
    if (auto faults = detail::shape_faults(graph); !faults.empty()) return faults;
  }
  const ConflictSearch search(problem, options);
  const Conflict conflict = search.small_conflict();
  if (conflict.is_minimal) return reasons_from(graph, conflict.edges);
  if (const Edges repairs = search.single_repairs(); !repairs.empty()) {
    return {"no tree meets all the constraints, but one does without any one of these: " +
            detail::listed(demands_of(graph, repairs))};
  }
  return {"the search for the constraints to blame was cut short; they are among these: " +
          detail::listed_briefly(demands_of(graph, conflict.edges))};
}

}  // namespace lingcp::dominance
