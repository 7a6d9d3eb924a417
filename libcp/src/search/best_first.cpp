// Best-first branch and bound, for listing solutions from the best down. The user's estimate gives each node
// a bound and a list of guesses, and Lawler's (1972) partition splits the node: all guesses hold, or all but
// the last, and so on. A solution is proved once no open node has a higher bound. Pure best-first search has
// nothing to show before that, so this one also dives to a solution now and then.
//
// An open node is only its way from the root, and is propagated when its turn comes. Most never get a turn,
// and a space for each would take far more memory than time is saved.

#include <algorithm>
#include <cassert>
#include <deque>
#include <map>
#include <queue>
#include <tuple>

#include <lingcp/cp/ranking.hpp>

#include "search/depth_first.hpp"

namespace lingcp::cp::detail {
namespace {

class BestFirstSearch final : public SolutionSource<RankedSolution> {
 public:
  explicit BestFirstSearch(Ranking ranking) : ranking_(std::move(ranking)) {}

  const RankedSolution* next(SearchMonitor& monitor) override {
    // A monitor of its own, so that the solutions at hand can still follow once a limit is reached.
    if (!search_) start(monitor.remaining());
    while (!has_proved_solution() && has_open_nodes() && !search_->must_stop()) visit(next_node());
    if (root_) root_->runs->hand_to(search_->counters());
    monitor.follow(search_->statistics(), found_.empty() ? search_->outcome() : Outcome::unfinished);
    if (found_.empty()) return nullptr;
    const bool is_proved = has_proved_solution();
    const auto best = found_.extract(found_.begin());
    return &current_.emplace(RankedSolution{best.mapped(), best.key(), is_proved});
  }

 private:
  struct Split;
  /// The first `kept` guesses of the split hold, and the next, if any, does not. The root has no split.
  struct Place {
    const Split* split = nullptr;
    std::size_t kept = 0;
  };
  struct Split {
    Place place;
    std::vector<Constraint> guesses;
  };
  struct OpenNode {
    std::int64_t bound;
    /// Of equal bounds the newest goes first, so that ties are searched depth first.
    std::uint64_t serial;
    Place place;

    bool operator<(const OpenNode& other) const {
      return std::tie(bound, serial) < std::tie(other.bound, other.serial);
    }
  };

  void start(SearchOptions options) {
    root_ = posted_root(ranking_.model.data(), search_.emplace(std::move(options)));
    if (!root_) return;
    if (root_->propagate()) {
      space_bytes_ = estimated_bytes(*root_);
      open_.push({INT64_MAX, 0, {}});
    } else {
      search_->counters().nodes = search_->counters().failures = 1;
    }
  }

  [[nodiscard]] bool has_open_nodes() const { return !open_.empty() || !dive_.empty(); }
  [[nodiscard]] bool has_proved_solution() const {
    return !found_.empty() && dive_.empty() && (open_.empty() || open_.top().bound <= found_.begin()->first);
  }

  /// Best first finds nothing until it has the proof. So it dives to a solution at the start, and again
  /// whenever its work has doubled.
  OpenNode next_node() {
    const std::uint64_t nodes = search_->counters().nodes;
    is_diving_ = !dive_.empty() || nodes >= next_dive_;
    if (is_diving_) next_dive_ = 2 * nodes + nodes_between_dives;
    const OpenNode node = dive_.empty() ? open_.top() : dive_.back();
    dive_.empty() ? open_.pop() : dive_.pop_back();
    return node;
  }
  void end_dive() {
    for (const OpenNode& node : dive_) open_.push(node);
    dive_.clear();
    is_diving_ = false;
  }

  /// Null if it fails.
  SpacePtr space_at(Place place) {
    SpacePtr space = root_->duplicate();
    std::size_t depth = 0;
    for (; place.split != nullptr; place = place.split->place, ++depth) {
      const std::vector<Constraint>& guesses = place.split->guesses;
      for (std::size_t guess = 0; guess < place.kept; ++guess) space->decide(guesses[guess]);
      if (place.kept < guesses.size()) space->decide(!guesses[place.kept]);
    }
    search_->counters().peak_depth = std::max(search_->counters().peak_depth, depth);
    return space->propagate() ? std::move(space) : nullptr;
  }

  void visit(const OpenNode& node) {
    Statistics& counters = search_->counters();
    SpacePtr space = space_at(node.place);
    ++counters.nodes;
    const std::shared_ptr<const ModelSpace> borrowed(std::shared_ptr<void>(), space.get());
    std::optional<Estimate> estimate = space ? ranking_.estimate(Store(borrowed)) : std::nullopt;
    if (!estimate) {
      ++counters.failures;
    } else if (!estimate->guesses.empty()) {
      ++counters.choice_points;
      split(node.place, std::min(node.bound, estimate->bound), std::move(estimate->guesses));
    } else if (auto solution = first_solution(ranking_.model.data(), std::move(space), *search_)) {
      found_.emplace(estimate->bound, std::move(*solution));
      end_dive();
    } else if (search_->outcome() != Outcome::unfinished) {
      open_.push(node);
    }
    search_->note_memory((found_.size() + 2) * space_bytes_ + serial_ * bytes_per_node);
  }

  void split(Place place, std::int64_t bound, std::vector<Constraint> guesses) {
    if (is_diving_ && !found_.empty() && bound <= found_.begin()->first) end_dive();
    assert(!guesses.empty());
    const Split& split = splits_.emplace_back(Split{place, std::move(guesses)});
    for (std::size_t kept = 0; kept <= split.guesses.size(); ++kept) {
      const OpenNode child{bound, ++serial_, {&split, kept}};
      is_diving_ ? dive_.push_back(child) : open_.push(child);
    }
  }

  /// Most searches end within so many nodes, and so dive only once.
  static constexpr std::uint64_t nodes_between_dives = 100;
  /// An open node with its guess, roughly, for the memory limit.
  static constexpr std::size_t bytes_per_node = 320;

  Ranking ranking_;
  std::optional<SearchMonitor> search_;
  SpacePtr root_;
  std::size_t space_bytes_ = 0;
  std::deque<Split> splits_;
  std::priority_queue<OpenNode> open_;
  std::vector<OpenNode> dive_;
  bool is_diving_ = false;
  std::uint64_t next_dive_ = 0;
  std::uint64_t serial_ = 0;
  std::multimap<std::int64_t, Solution, std::greater<>> found_;
  std::optional<RankedSolution> current_;
};

}  // namespace
}  // namespace lingcp::cp::detail

namespace lingcp {

Solutions<cp::RankedSolution> solve(const cp::Ranking& ranking, SearchOptions options) {
  return {std::make_unique<cp::detail::BestFirstSearch>(ranking), std::move(options), "cp"};
}

}  // namespace lingcp
