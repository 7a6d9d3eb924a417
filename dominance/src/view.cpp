#include <stdexcept>

#include <fmt/core.h>

#include <lingcp/dominance/view.hpp>

#include "cp_model/reading_model.hpp"

namespace lingcp::dominance {

const Problem& ScopeView::problem() const { return variables_->problem(); }

NodeId ScopeView::id_of(Node x) const {
  const auto* const name = std::get_if<std::string_view>(&x);
  const NodeId node = name != nullptr ? problem().node_called(*name) : std::get<NodeId>(x);
  if (index_of(node) >= problem().constraint().nodes().size())
    throw std::out_of_range("a node of another constraint");
  if (problem().graph().is_adrift(node)) {
    throw std::invalid_argument(
        fmt::format("{} is neither labelled nor a hole, so a reading does not tell where it is",
                    problem().constraint()[node].name));
  }
  return node;
}

int ScopeView::element(Node x) const { return static_cast<int>(id_of(x)); }

cp::SetVar ScopeView::eq(Node x) const { return variables_->region(id_of(x), Relations::equal); }
cp::SetVar ScopeView::up(Node x) const { return variables_->region(id_of(x), Relations::below); }
cp::SetVar ScopeView::down(Node x) const { return variables_->region(id_of(x), Relations::above); }
cp::SetVar ScopeView::side(Node x) const { return variables_->region(id_of(x), Relations::disjoint); }

cp::IntVar ScopeView::relation(Node x, Node y) const { return variables_->relation(id_of(x), id_of(y)); }

cp::Constraint ScopeView::holds(Node x, Relations relations, Node y) const {
  return variables_->holds(id_of(x), relations, id_of(y));
}

Reading ScopeView::value_in(const cp::Store& solution) const {
  if (!variables_->plugs())
    throw std::logic_error("the problem has no reading, so the store is of another model");
  Reading reading(problem());
  variables_->plugs()->read(solution, reading);
  return reading;
}

ScopeView add_to(cp::Model& model, const Problem& problem) {
  if (problem.settings().notion == Notion::solved_forms || problem.settings().equivalences)
    throw Unsupported("solved forms and equivalences need the chart solver, and cannot be added to a model");
  if (const auto limit = detail::exceeded_limit(problem.graph(), detail::Exposure::nodes))
    throw Unsupported(*limit);
  return ScopeView(detail::ReadingModel(model, problem, detail::Exposure::nodes).nodes);
}

}  // namespace lingcp::dominance
