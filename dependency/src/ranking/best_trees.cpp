#include <algorithm>
#include <cmath>

#include "ranking/tree_ranking.hpp"
#include "tagged/look_up.hpp"

namespace lingcp::dependency::detail {
namespace {

class BestTreeSource final : public SolutionSource<RankedTree> {
 public:
  explicit BestTreeSource(BestTrees best) : best_(std::move(best)), sentence_(best_.problem.sentence()) {}

  const RankedTree* next(SearchMonitor& monitor) override {
    if (sentence_->words.empty()) return nullptr;
    if (!scores_) {
      scores_ = scores_of(*sentence_, best_.scores);
      start(best_.constraints == Constraints::none
                ? ranking_of_all_trees(sentence_, *scores_, Constraints::none)
                : ranking_of_parses(sentence_, *scores_),
            monitor);
    }
    const cp::RankedSolution* found = search_.next();
    if (best_.constraints == Constraints::soft && search_.exhausted() && monitor.counters().solutions == 0) {
      monitor.absorb(earlier_ = search_.statistics());
      start(ranking_of_all_trees(sentence_, *scores_, Constraints::soft), monitor);
      found = search_.next();
    }
    monitor.follow(search_.statistics(), search_.outcome());
    monitor.absorb(earlier_);
    if (found == nullptr) return nullptr;
    current_ = ranking_->tree_in(found->solution);
    current_.is_proved = found->is_proved;
    current_.score = score_of(current_.tree);
    current_.tree = with_all_tokens(*sentence_, std::move(current_.tree));
    return &current_;
  }

 private:
  void start(std::unique_ptr<TreeRanking> ranking, const SearchMonitor& monitor) {
    ranking_ = std::move(ranking);
    search_ = solve(
        cp::Ranking{ranking_->model(), [this](const cp::Store& store) { return ranking_->estimate(store); }},
        monitor.remaining());
  }

  [[nodiscard]] double score_of(const Tree& tree) const {
    const std::vector<std::string>& roles = sentence_->grammar->role_names();
    long double sum = 0;
    for (Node word = 0; word < tree.words.size(); ++word) {
      const std::size_t head = tree.words[word].head;
      const auto role =
          static_cast<std::size_t>(std::ranges::find(roles, tree.words[word].role) - roles.begin());
      sum += (*scores_)(word, head == 0 ? tree.words.size() : head - 1)[role];
    }
    return static_cast<double>(sum);
  }

  BestTrees best_;
  std::shared_ptr<const Sentence> sentence_;
  std::optional<ScoreMatrix> scores_;
  std::unique_ptr<TreeRanking> ranking_;
  Solutions<cp::RankedSolution> search_;
  /// Of the search that found no parse.
  Statistics earlier_;
  RankedTree current_;
};

}  // namespace
}  // namespace lingcp::dependency::detail

namespace lingcp {

Solutions<dependency::RankedTree> solve(const dependency::BestTrees& best, SearchOptions options) {
  return {std::make_unique<dependency::detail::BestTreeSource>(best), std::move(options), "cp"};
}

}  // namespace lingcp
