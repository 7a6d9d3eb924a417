#include "api/grammar_state.hpp"

namespace lingcp::tfs::detail {
namespace {

class GoalSearch final : public SolutionSource<Answer> {
 public:
  explicit GoalSearch(GrammarGoal goal)
      : goal_(std::move(goal)), state_(*goal_.state), machine_(state_.grammar->machine) {}
  GoalSearch(const GoalSearch&) = delete;
  ~GoalSearch() override {
    if (query_) state_.end_search();
  }

  const Answer* next(SearchMonitor& monitor) override {
    if (!search_) start();
    if (!state_.is_open(search_.value(), monitor)) return nullptr;
    answer_.reset();
    try {
      state_.watch(
          monitor, {goal_.name}, [this] { find_answer(query_.value()); },
          [&] { ++monitor.counters().nodes; });
    } catch (...) {
      state_.end_search();
      throw;
    }
    return answer_ ? &*answer_ : nullptr;
  }

 private:
  void start() {
    search_ = state_.end_search();
    mark_ = machine_.heap.mark();
    std::vector<Cell*> arguments;
    for (const std::string& name : goal_.compiled.variables)
      variables_.push_back({name, arguments.emplace_back(machine_.heap.make(unbound))});
    query_.emplace(machine_, goal_.compiled.predicate, arguments);
    state_.on_end_of_search = [this] {
      query_.reset();
      machine_.heap.undo(mark_);
      machine_.heap.release(mark_);
    };
  }

  void find_answer(Query& query) {
    if (!query.next()) return;
    AvmStyle style = state_.grammar->style;
    style.waits_since = mark_.top;
    answer_ = {snapshot(machine_.heap, variables_, style), !query.has_alternatives()};
  }

  GrammarGoal goal_;
  GrammarState& state_;
  Machine& machine_;
  std::optional<std::uint64_t> search_;
  Heap::Mark mark_{};
  std::vector<NamedRoot> variables_;
  std::optional<Query> query_;
  std::optional<Answer> answer_;
};

}  // namespace
}  // namespace lingcp::tfs::detail

lingcp::Solutions<lingcp::tfs::Answer> lingcp::solve(const tfs::GoalProblem& problem, SearchOptions options) {
  return {std::make_unique<tfs::detail::GoalSearch>(problem.goal()), std::move(options), "machine"};
}
