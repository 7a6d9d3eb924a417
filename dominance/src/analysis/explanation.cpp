#include <algorithm>

#include <fmt/core.h>

#include "analysis/witness.hpp"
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

/// Finds the edges to blame, with a bounded amount of work.
class ConflictSearch {
 public:
  ConflictSearch(const Problem& problem, const SearchOptions& options)
      : problem_(problem), budget_(options) {}

  /// Edges that cannot all hold, though any fewer can. Nothing if that takes too long to show.
  [[nodiscard]] std::optional<Edges> minimal_conflict() const {
    if (Edges cycle = outscoping_cycle(problem_.graph()); !cycle.empty()) return cycle;
    Edges core = problem_.constraint().edges();
    for (std::size_t position = core.size(); position-- > 0;) {
      const Verdict verdict = verdict_without(core, position);
      if (verdict == Verdict::undecided) return std::nullopt;
      if (verdict == Verdict::unsolvable) core.erase(core.begin() + static_cast<std::ptrdiff_t>(position));
    }
    return core;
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
    constexpr std::uint64_t work_for_all_edges = 200'000;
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

}  // namespace

std::vector<std::string> explain(const Problem& problem, const SearchOptions& options) {
  const detail::Graph& graph = problem.graph();
  const bool holes_must_be_plugged = problem.settings().notion == Notion::readings;
  if (holes_must_be_plugged || graph.is_ill_formed() || !graph.is_forest() || graph.roots.empty()) {
    if (auto faults = detail::shape_faults(graph); !faults.empty()) return faults;
  }
  const ConflictSearch search(problem, options);
  const std::optional<Edges> conflict = search.minimal_conflict();
  std::vector<std::string> demands;
  for (const Constraint::Edge& edge : conflict ? *conflict : search.single_repairs())
    demands.push_back(demand_of(graph, edge));
  if (!conflict) {
    if (demands.empty())
      return {"no tree meets all the constraints; the search for those to blame was cut short"};
    return {"no tree meets all the constraints, but one does without any one of these: " +
            detail::listed(demands)};
  }
  if (const auto root = graph.constraint.root(); root && !graph.is_loose(*root)) {
    demands.push_back(describe(graph, *root) + " is the top");
  }
  return {(demands.size() == 1 ? "no tree meets this: " : "no tree meets all of these: ") +
          detail::listed(demands)};
}

}  // namespace lingcp::dominance
