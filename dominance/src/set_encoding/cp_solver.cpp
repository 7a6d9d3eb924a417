#include "set_encoding/cp_solver.hpp"

#include "cp_model/reading_model.hpp"
#include "set_encoding/set_encoding.hpp"

namespace lingcp::dominance::detail {
namespace {

/// Searches the set encoding, and hands out each solution as a `Reading` or a `RelationTable`.
template <class Result>
class EncodedSearch final : public SolutionSource<Result> {
 public:
  explicit EncodedSearch(Problem problem) : problem_(std::move(problem)) {}

  const Result* next(SearchMonitor& monitor) override {
    constexpr bool wants_readings = std::is_same_v<Result, Reading>;
    if (!encoding_) {
      encoding_.emplace(problem_, wants_readings ? SetEncoding::Goal::readings : SetEncoding::Goal::models,
                        monitor);
      search_ = solve(encoding_->model(), monitor.remaining());
    }
    const cp::Solution* solution = search_.next();
    monitor.follow(search_.statistics(), search_.outcome());
    if (solution == nullptr) return nullptr;
    if constexpr (wants_readings) {
      if (!result_) result_.emplace(problem_);
      encoding_->read(*solution, *result_);
    } else {
      result_ = encoding_->relations_in(*solution);
    }
    return &*result_;
  }

 private:
  Problem problem_;
  std::optional<SetEncoding> encoding_;
  Solutions<cp::Solution> search_;
  std::optional<Result> result_;
};

/// Searches the model that `add_to` gives a user.
class PlugSearch final : public SolutionSource<Reading> {
 public:
  explicit PlugSearch(Problem problem) : reading_(std::move(problem)) {}

  const Reading* next(SearchMonitor& monitor) override {
    if (!variables_) {
      cp::Model model;
      variables_.emplace(model, reading_.problem(), Exposure::plugs);
      search_ = solve(model, monitor.remaining());
    }
    const cp::Solution* solution = search_.next();
    monitor.follow(search_.statistics(), search_.outcome());
    if (solution == nullptr) return nullptr;
    variables_->plugs->read(*solution, reading_);
    return &reading_;
  }

 private:
  Reading reading_;
  std::optional<ReadingModel> variables_;
  Solutions<cp::Solution> search_;
};

}  // namespace

Solutions<Reading> readings_by_cp(const Problem& problem, SearchOptions options) {
  if (problem.settings().treeness == Treeness::four_way || exceeded_limit(problem.graph(), Exposure::plugs))
    return {std::make_unique<EncodedSearch<Reading>>(problem), std::move(options), "cp"};
  return {std::make_unique<PlugSearch>(problem), std::move(options), "cp"};
}

}  // namespace lingcp::dominance::detail

namespace lingcp {

Solutions<dominance::RelationTable> solve(const dominance::Models& models, SearchOptions options) {
  using Search = dominance::detail::EncodedSearch<dominance::RelationTable>;
  return {std::make_unique<Search>(models.problem), std::move(options), "cp"};
}

std::optional<dominance::RelationTable> dominance::propagate(const Problem& problem) {
  SearchMonitor unlimited({});
  const detail::SetEncoding encoding(problem, detail::SetEncoding::Goal::relations, unlimited);
  const auto store = cp::propagate(encoding.model());
  if (!store) return std::nullopt;
  return encoding.relations_in(*store);
}

}  // namespace lingcp
