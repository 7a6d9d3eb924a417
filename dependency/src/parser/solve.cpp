#include <lingcp/dependency/grammar.hpp>

#include "parser/parse_model.hpp"

namespace lingcp::dependency::detail {
namespace {

class TreeSource final : public SolutionSource<Tree> {
 public:
  explicit TreeSource(std::shared_ptr<const Sentence> sentence) : sentence_(std::move(sentence)) {}

  const Tree* next(SearchMonitor& monitor) override {
    if (!model_ && !sentence_->words.empty()) start(monitor);
    if (!model_) return nullptr;
    const cp::Solution* const solution = search_.next();
    const std::uint64_t trees_so_far = monitor.counters().solutions;
    monitor.counters() = search_.statistics();
    monitor.counters().solutions = trees_so_far;
    if (solution == nullptr) {
      monitor.finish(search_.outcome());
      return nullptr;
    }
    tree_ = tree_of(*sentence_, *model_, *solution);
    return &tree_;
  }

 private:
  void start(SearchMonitor& monitor) {
    model_ = model_of(*sentence_, monitor);
    if (!model_) return;
    SearchOptions options = monitor.options();
    options.time_limit = monitor.remaining().time_limit;
    search_ = solve(model_->model, std::move(options));
  }

  std::shared_ptr<const Sentence> sentence_;
  std::optional<ParseModel> model_;
  Solutions<cp::Solution> search_;
  Tree tree_;
};

}  // namespace
}  // namespace lingcp::dependency::detail

namespace lingcp {

Solutions<dependency::Tree> solve(const dependency::Problem& problem, SearchOptions options) {
  return {std::make_unique<dependency::detail::TreeSource>(problem.sentence()), std::move(options), "cp"};
}

}  // namespace lingcp
