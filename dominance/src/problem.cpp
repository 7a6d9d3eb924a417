#include <lingcp/dominance/problem.hpp>

#include "graph/graph.hpp"
#include "graph/mrs_translation.hpp"

namespace lingcp::dominance {

Problem::Problem(Constraint constraint, Settings settings)
    : graph_(std::make_shared<const detail::Graph>(std::move(constraint), nullptr)), settings_(settings) {}

Problem::Problem(Mrs mrs, Settings settings) : settings_(settings) {
  auto origin = std::make_shared<detail::MrsOrigin>(detail::MrsOrigin{std::move(mrs)});
  Constraint constraint = detail::translate(*origin);
  graph_ = std::make_shared<const detail::Graph>(std::move(constraint), std::move(origin));
}

const Constraint& Problem::constraint() const { return graph_->constraint; }

const Mrs* Problem::mrs() const { return graph_->origin ? &graph_->origin->mrs : nullptr; }

std::vector<std::string> Problem::oddities() const {
  return mrs() != nullptr ? detail::unbound_variables(*mrs()) : std::vector<std::string>{};
}

}  // namespace lingcp::dominance
