#include "cp_model/node_variables.hpp"

#include <bit>

namespace lingcp::dominance::detail {
namespace {

int number_of(Relations relation) { return static_cast<int>(relation); }
std::size_t rank_of(Relations relation) {
  return static_cast<std::size_t>(std::countr_zero(static_cast<unsigned>(relation)));
}

cp::IntSet numbers_of(Relations relations) {
  cp::IntSet numbers;
  for (const Relations relation : four_relations) {
    if (includes(relations, relation)) numbers.insert(number_of(relation));
  }
  return numbers;
}

}  // namespace

NodeVariables::NodeVariables(Problem problem, std::optional<Plugs> plugs)
    : problem_(std::move(problem)),
      graph_(problem_.graph()),
      plugs_(std::move(plugs)),
      positions_(graph_),
      relations_(graph_.mother.size() * graph_.mother.size()),
      regions_(graph_.mother.size()) {}

std::shared_ptr<const NodeVariables> NodeVariables::declare(cp::Model& model, Problem problem,
                                                            std::optional<Plugs> plugs) {
  const auto self = std::make_shared<NodeVariables>(std::move(problem), std::move(plugs));
  if (self->plugs_) declare_positions(model, self);
  cp::IntSet nodes;
  for (const NodeId node : ids_of(self->graph_.constraint)) {
    if (!self->graph_.is_adrift(node)) nodes.insert(static_cast<int>(node));
  }
  for (const int node : nodes.elements()) declare_node(model, self, static_cast<NodeId>(node), nodes);
  return self;
}

/// The positions have one definition among them. It belongs to a constant, which each of them mentions.
void NodeVariables::declare_positions(cp::Model& model, const Self& self) {
  const cp::IntVar anchor = model.derived_int_var({0}, [self](cp::IntVar) {
    return positions_follow_plugs(self->problem_, *self->plugs_, self->pairs_);
  });
  for (Fragment one = 0; one < self->positions_.fragments(); ++one) {
    for (Fragment other = 0; other < one; ++other) {
      const auto values = cp::IntSet::range(0, static_cast<int>(self->positions_.values(one, other)) - 1);
      self->pairs_.push_back(model.derived_int_var(values, [anchor](cp::IntVar) { return anchor == 0; }));
    }
  }
}

void NodeVariables::declare_node(cp::Model& model, const Self& self, NodeId x, const cp::IntSet& nodes) {
  const Constraint& constraint = self->graph_.constraint;
  const cp::IntSet any = numbers_of(Relations::any);
  for (const int element : nodes.elements()) {
    const auto y = static_cast<NodeId>(element);
    const auto definition = [self, x, y](cp::IntVar relation) {
      return self->plugs_ ? relation == self->relation_by_position(x, y) : cp::constant(false);
    };
    self->relations_[index_of(x) * self->regions_.size() + index_of(y)] =
        model.derived_int_var(any, definition, constraint[x].name + "," + constraint[y].name);
  }
  constexpr std::array names{"eq(", "down(", "up(", "side("};
  for (const Relations relation : four_relations) {
    const auto definition = [self, x, relation](cp::SetVar region) {
      return self->define_region(region, x, relation);
    };
    self->regions_[index_of(x)].at(rank_of(relation)) =
        model.derived_set_var(nodes, definition, names.at(rank_of(relation)) + constraint[x].name + ")");
  }
}

cp::Constraint NodeVariables::holds(NodeId x, Relations relations, NodeId y) const {
  return cp::member(relation(x, y), numbers_of(relations));
}

cp::SetVar NodeVariables::region(NodeId x, Relations relation) const {
  return regions_[index_of(x)].at(rank_of(relation));
}

cp::Constraint NodeVariables::define_region(cp::SetVar region, NodeId x, Relations relation) const {
  std::vector<cp::Constraint> members;
  for (const NodeId y : ids_of(graph_.constraint)) {
    if (!graph_.is_adrift(y))
      members.push_back(cp::equiv(cp::member(static_cast<int>(y), region), holds(x, relation, y)));
  }
  return cp::all_of(std::move(members));
}

/// The position of their fragments selects it.
cp::IntExpr NodeVariables::relation_by_position(NodeId x, NodeId y) const {
  if (x == y) return number_of(Relations::equal);
  if (graph_.is_loose(x)) return relation_under(positions_.top(), x, y, Relations::above);
  if (graph_.is_loose(y)) return relation_under(positions_.top(), y, x, Relations::below);
  const Fragment left = *graph_.fragment[index_of(x)];
  const Fragment right = *graph_.fragment[index_of(y)];
  if (left == right) return number_of(graph_.relation_within_fragment(x, y));

  std::vector<cp::IntExpr> options(positions_.values(left, right), number_of(Relations::disjoint));
  for (Slot slot = positions_.first_slot(left); slot < positions_.end_slot(left); ++slot)
    options[positions_.under(left, slot, right)] = relation_under(slot, x, y, Relations::above);
  for (Slot slot = positions_.first_slot(right); slot < positions_.end_slot(right); ++slot)
    options[positions_.under(right, slot, left)] = relation_under(slot, y, x, Relations::below);
  return cp::select_int(options, pairs_[Positions::pair(left, right)]);
}

/// Given that `low` is under a slot of the fragment of `high`. `strict` is the result if `high` is above it.
cp::IntExpr NodeVariables::relation_under(Slot slot, NodeId high, NodeId low, Relations strict) const {
  const NodeId hole = slot == positions_.top() ? high : graph_.holes[slot];
  if (!graph_.is_ancestor(high, hole)) return number_of(Relations::disjoint);
  if (high != hole || graph_.mother[index_of(low)]) return number_of(strict);
  return plugs_->select(slot, *graph_.fragment[index_of(low)], number_of(Relations::equal),
                        number_of(strict));
}

}  // namespace lingcp::dominance::detail
