#include "cp_model/plugs.hpp"

#include <algorithm>

#include "graph/graph.hpp"

namespace lingcp::dominance::detail {

Plugs::Plugs(cp::Model& model, const Graph& graph)
    : fragments_(graph.roots.size()), pages_((fragments_ + page_size - 1) / page_size) {
  assert(graph.may_have_readings());
  for (Slot slot = 0; slot < fragments_; ++slot) {
    const std::string name = slot < graph.holes.size() ? graph.constraint[graph.holes[slot]].name : "top";
    for (std::size_t first = 0; first < fragments_; first += page_size) {
      cp::IntSet values = cp::IntSet::range(0, static_cast<int>(std::min(page_size, fragments_ - first)) - 1);
      if (pages_ > 1) values.insert(static_cast<int>(elsewhere));
      variables_.push_back(model.int_var(std::move(values), name));
    }
  }
}

cp::Constraint Plugs::is(Slot slot, Fragment fragment) const {
  return page_of(slot, fragment) == static_cast<int>(fragment % page_size);
}

cp::IntExpr Plugs::select(Slot slot, Fragment fragment, int then, int otherwise) const {
  std::vector<int> options(pages_ == 1 ? fragments_ : elsewhere + 1, otherwise);
  options[fragment % page_size] = then;
  return cp::select_int(options, page_of(slot, fragment));
}

void Plugs::read(const cp::Store& solution, Reading& reading) const {
  const Graph& graph = reading.problem().graph();
  for (std::size_t position = 0; position < variables_.size(); ++position) {
    const auto value = static_cast<std::size_t>(solution[variables_[position]]);
    if (value == elsewhere) continue;
    const std::size_t slot = position / pages_;
    reading.attach(graph.roots[position % pages_ * page_size + value],
                   slot < graph.holes.size() ? std::optional(graph.holes[slot]) : std::nullopt);
  }
}

}  // namespace lingcp::dominance::detail
