#include "set_encoding/set_encoding.hpp"

#include <algorithm>
#include <map>

namespace lingcp::dominance::detail {
namespace {

int id(NodeId node) { return static_cast<int>(node); }

/// For each pair, the relations that the edges exclude.
RelationTable excluded_relations(const Graph& graph, SetEncoding::Goal goal) {
  RelationTable excluded(graph.constraint.nodes().size());
  for (const Constraint::Edge& edge : graph.constraint.edges())
    excluded.add(edge.from, ~edge.relations, edge.to);
  for (const NodeId x : ids_of(graph.constraint)) {
    if (const auto root = graph.constraint.root()) excluded.add(*root, ~dominance, x);
    for (const NodeId y : NodeIds(index_of(x))) {
      const bool each_once =
          goal != SetEncoding::Goal::models && graph.is_labelled(x) && graph.is_labelled(y);
      if (each_once) excluded.add(x, Relations::equal, y);
    }
  }
  return excluded;
}

bool holes_only_dominate_labels(const Graph& graph) {
  const auto is_plain = [&](const Constraint::Edge& edge) {
    if (!graph.is_labelled(edge.to)) return false;
    return graph.is_labelled(edge.from) || edge.relations == dominance || edge.relations == Relations::equal;
  };
  const auto root = graph.constraint.root();
  for (const NodeId node : ids_of(graph.constraint)) {
    if (graph.is_adrift(node)) return false;
  }
  return !(root && graph.is_hole(*root)) && std::ranges::all_of(graph.constraint.edges(), is_plain);
}

}  // namespace

SetEncoding::SetEncoding(Problem problem, Goal goal, SearchMonitor& monitor)
    : problem_(std::move(problem)),
      graph_(problem_.graph()),
      goal_(goal),
      labelled_ids_only_(goal == Goal::readings && holes_only_dominate_labels(graph_)),
      ids_(labelled_ids_only_ ? ids_where(&Graph::is_labelled)
                              : cp::IntSet::range(0, static_cast<int>(graph_.mother.size()) - 1)) {
  // An estimate for a pair's propagators, so that a model past the memory limit is refused before it is
  // built.
  constexpr std::size_t bytes_per_pair = 16384;
  monitor.note_memory(ids_.size() * ids_.size() / 2 * bytes_per_pair);
  if (monitor.must_stop() || (goal == Goal::models ? graph_.is_ill_formed() : !graph_.may_have_readings())) {
    model_.post(cp::constant(false));
    return;
  }
  for (const NodeId node : ids_of(graph_.constraint)) add_regions(node);
  for (const NodeId node : ids_of(graph_.constraint)) add_labelling(node);
  for (const Constraint::Edge& edge : graph_.constraint.edges()) add_edge(edge);
  if (goal != Goal::models) add_reading_conditions();

  const RelationTable excluded = excluded_relations(graph_, goal);
  for (const NodeId y : ids_of(graph_.constraint)) {
    const bool is_stopped = monitor.must_stop();
    model_.post(cp::constant(!is_stopped && !includes(excluded.at(y, y), Relations::equal)));
    if (is_stopped) return;
    for (const NodeId x : NodeIds(index_of(y))) {
      if (has_id(x) && has_id(y)) add_treeness(x, y, ~excluded.at(x, y));
    }
  }
  add_distribution();
}

void SetEncoding::add_regions(NodeId node) {
  const auto region = [this] { return model_.set_var(ids_); };
  if (!has_id(node)) {
    regions_.push_back({.eqdown = region()});
    model_.post(graph_.is_hole(node) ? cp::cardinality(of(node).eqdown) > 0 : of(node).eqdown == ids_);
    return;
  }
  const Regions& x =
      regions_.emplace_back(Regions{region(), region(), region(), region(), region(), region()});
  model_.post(cp::member(id(node), x.eq));
  model_.post(cp::partition(ids_, {x.eq, x.down, x.up, x.disj}));
  model_.post(cp::partition(x.eqdown, {x.eq, x.down}));
  model_.post(cp::partition(x.equp, {x.eq, x.up}));
}

void SetEncoding::add_labelling(NodeId node) {
  if (!graph_.is_labelled(node)) return;
  cp::SetExprs subtrees;
  for (const NodeId child : graph_.constraint[node].children) {
    subtrees.emplace_back(of(child).eqdown);
    if (has_id(child)) model_.post(of(child).up == of(node).equp);
  }
  model_.post(cp::partition(of(node).down, subtrees));
}

void SetEncoding::add_edge(const Constraint::Edge& edge) {
  if (!has_id(edge.from)) {
    const cp::SetVar high = of(edge.from).eqdown;
    const cp::SetVar low = of(edge.to).eqdown;
    model_.post(edge.relations == Relations::equal ? low == high : cp::subset(low, high));
  } else if (includes(dominance, edge.relations)) {
    model_.post(dominates(edge.from, edge.to));
  }
  if (edge.is_qeq) add_qeq(edge.from, edge.to);
}

void SetEncoding::add_qeq(NodeId high, NodeId low) {
  cp::IntSet passable;
  for (const NodeId node : ids_of(graph_.constraint)) {
    if (!graph_.is_labelled(node) || graph_.constraint[node].body) passable.insert(id(node));
  }
  const cp::SetVar path = model_.set_var(passable);
  model_.post(path == cp::intersection(of(high).eqdown, of(low).up));
  for (const NodeId node : ids_of(graph_.constraint)) {
    if (const auto body = graph_.constraint[node].body) {
      model_.post(cp::imply(cp::member(id(node), path), cp::member(id(low), of(*body).eqdown)));
    }
  }
}

/// Every node is a labelled one. As there is one more fragment than holes, they then form a single tree.
void SetEncoding::add_reading_conditions() {
  if (labelled_ids_only_) return;
  const cp::IntSet labelled = ids_where(&Graph::is_labelled);
  const cp::IntSet holes = ids_where(&Graph::is_hole);
  for (const NodeId node : ids_of(graph_.constraint)) {
    if (!graph_.is_labelled(node)) model_.post(!cp::disjoint(of(node).eq, labelled));
  }
  // Implied, but it prunes: a fragment that is not on top plugs a hole.
  for (const NodeId root : graph_.roots) {
    model_.post(of(root).eqdown == ids_ || !cp::disjoint(of(root).eq, holes));
  }
}

void SetEncoding::add_treeness(NodeId x, NodeId y, Relations allowed) {
  cp::IntSet values;
  for (int value = 0; const Relations relation : four_relations) {
    if (includes(allowed, relation)) values.insert(value);
    ++value;
  }
  const cp::IntVar choice =
      model_.int_var(values, graph_.constraint[x].name + "," + graph_.constraint[y].name);
  choices_.push_back({x, y, choice});

  std::vector<cp::Constraint> four_ways;
  for (int value = 0; const Relations relation : four_relations) {
    const cp::Constraint clause = choice == value && holds(x, relation, y);
    if (problem_.settings().treeness == Treeness::two_way) {
      model_.post(clause || (choice != value && fails(x, relation, y)));  // (1.8)
    } else {
      four_ways.push_back(clause);
    }
    ++value;
  }
  if (!four_ways.empty()) model_.post(cp::any_of(four_ways));  // (1.7)
}

void SetEncoding::add_distribution() {
  std::vector<cp::IntVar> variables;
  for (const auto& [x, y, variable] : choices_) {
    const bool shapes_the_tree = !graph_.is_loose(x) && !graph_.is_loose(y);
    if (goal_ == Goal::models || shapes_the_tree) variables.push_back(variable);
  }
  model_.distribute(std::move(variables));
  std::vector<cp::SetVar> holes;
  holes.reserve(graph_.holes.size());
  for (const NodeId hole : graph_.holes) holes.push_back(of(hole).eqdown);
  if (labelled_ids_only_) model_.distribute(std::move(holes));
  model_.project();
}

cp::Constraint SetEncoding::holds(NodeId x, Relations relation, NodeId y) const {
  if (relation == Relations::equal) return same_node(x, y);
  if (relation == Relations::above) {
    return cp::all_of({dominates(x, y), fails(x, Relations::equal, y), within_one_child(x, y)});
  }
  if (relation == Relations::below) return holds(y, Relations::above, x);
  return cp::subset(of(x).eqdown, of(y).disj) && cp::subset(of(y).eqdown, of(x).disj);
}

cp::Constraint SetEncoding::fails(NodeId x, Relations relation, NodeId y) const {
  if (relation == Relations::equal) return cp::disjoint(of(x).eq, of(y).eq);
  if (relation == Relations::above)
    return cp::disjoint(of(x).eq, of(y).up) && cp::disjoint(of(y).eq, of(x).down);
  if (relation == Relations::below) return fails(y, Relations::above, x);
  return cp::disjoint(of(x).eq, of(y).disj) && cp::disjoint(of(y).eq, of(x).disj);
}

/// The paper's tuple equation X = Y, spelled out. Labels and daughters are known beforehand, and without
/// tuples the clause is tested on bit sets. The daughters' own propagators carry the equation further down.
cp::Constraint SetEncoding::same_node(NodeId x, NodeId y) const {
  const Constraint::Node& left = graph_.constraint[x];
  const Constraint::Node& right = graph_.constraint[y];
  std::vector<cp::Constraint> equations{same_regions(x, y)};
  if (left.label && right.label) {
    if (goal_ != Goal::models || left.label != right.label || left.children.size() != right.children.size()) {
      return cp::constant(false);
    }
    for (std::size_t i = 0; i < left.children.size(); ++i) {
      equations.push_back(same_regions(left.children[i], right.children[i]));
    }
  }
  return cp::all_of(std::move(equations));
}

cp::Constraint SetEncoding::same_regions(NodeId x, NodeId y) const {
  return cp::all_of(
      {of(x).eq == of(y).eq, of(x).up == of(y).up, of(x).down == of(y).down, of(x).disj == of(y).disj});
}

/// Y's subtree is not split between X's children. Where holes have choice variables, those see to it.
cp::Constraint SetEncoding::within_one_child(NodeId x, NodeId y) const {
  const std::vector<NodeId>& children = graph_.constraint[x].children;
  if (!labelled_ids_only_ || children.size() < 2) return cp::constant(true);
  std::vector<cp::Constraint> places;
  places.reserve(children.size());
  for (const NodeId child : children) places.push_back(cp::subset(of(y).eqdown, of(child).eqdown));
  return cp::any_of(std::move(places));
}

cp::Constraint SetEncoding::dominates(NodeId x, NodeId y) const {
  return cp::all_of({cp::subset(of(x).equp, of(y).equp), cp::subset(of(y).eqdown, of(x).eqdown),
                     cp::subset(of(x).disj, of(y).disj)});
}

cp::IntSet SetEncoding::ids_where(bool (Graph::*property)(NodeId) const) const {
  cp::IntSet ids;
  for (const NodeId node : ids_of(graph_.constraint)) {
    if ((graph_.*property)(node)) ids.insert(id(node));
  }
  return ids;
}

RelationTable SetEncoding::relations_in(const cp::Store& store) const {
  RelationTable table(regions_.size());
  for (const NodeId node : ids_of(graph_.constraint)) table.add(node, Relations::equal, node);
  for (const auto& [x, y, variable] : choices_) {
    for (const int value : store.domain(variable).elements()) {
      table.add(x, four_relations.at(static_cast<std::size_t>(value)), y);
    }
  }
  return table;
}

void SetEncoding::read(const cp::Solution& solution, Reading& reading) const {
  std::map<cp::IntSet, NodeId> hole_over;
  for (const NodeId hole : graph_.holes) hole_over[solution[of(hole).eqdown]] = hole;
  for (const NodeId root : graph_.roots) {
    const auto hole = hole_over.find(solution[of(root).eqdown]);
    reading.attach(root, hole == hole_over.end() ? std::nullopt : std::optional(hole->second));
  }
}

}  // namespace lingcp::dominance::detail
