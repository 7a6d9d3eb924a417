#include <lingcp/dependency/grammar.hpp>

#include "parser/analysis.hpp"
#include "tagged/look_up.hpp"

namespace lingcp::dependency::detail {
namespace {

class TreeSource final : public SolutionSource<Tree> {
 public:
  explicit TreeSource(std::shared_ptr<const Sentence> sentence) : sentence_(std::move(sentence)) {}

  const Tree* next(SearchMonitor& monitor) override {
    if (!analyses_) analyses_ = analyse(sentence_, {}, monitor.remaining());
    const Analysis* const analysis = analyses_->next();
    monitor.follow(analyses_->statistics(), analyses_->outcome());
    if (analysis == nullptr) return nullptr;
    tree_ = with_all_tokens(*sentence_, tree_of(*sentence_, *analysis));
    return &tree_;
  }

 private:
  std::shared_ptr<const Sentence> sentence_;
  std::optional<Solutions<Analysis>> analyses_;
  Tree tree_;
};

}  // namespace
}  // namespace lingcp::dependency::detail

namespace lingcp {

Solutions<dependency::Tree> solve(const dependency::Problem& problem, SearchOptions options) {
  return {std::make_unique<dependency::detail::TreeSource>(problem.sentence()), std::move(options), "cp"};
}

}  // namespace lingcp
