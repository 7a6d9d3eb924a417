// Lists, indexes and samples the trees of a chart.
//
// A tree is a choice of split for each of its subtrees. Listing steps through those choices like an odometer,
// and rewrites only the part of the reading after the choice that changed. To reach the tree of a given rank,
// the counts of the splits are subtracted from the rank until it falls within one, and the remainder is
// divided among that split's children as a number of mixed radix. A uniform sample is the tree of a random
// rank.

#include "chart/chart_solver.hpp"

#include <cassert>
#include <random>

#include <fmt/core.h>

#include "chart/chart.hpp"
#include "graph/graph.hpp"

namespace lingcp::dominance::detail {
namespace {

Natural count_all(Chart& chart, std::span<const Chart::Child> children) {
  Natural product = 1;
  for (const Chart::Child& child : children) product *= chart.count(*child.entry);
  return product;
}

std::span<const Chart::Child> view_of(const FewItems<Chart::Child>& children) {
  return {children.data(), children.size()};
}

/// One solution of a chart, as a choice of split for each of its subtrees in preorder. Solutions are ordered
/// like numbers with those choices as digits.
class ChartCursor {
 public:
  ChartCursor(const Problem& problem, SearchMonitor& monitor)
      : meter_(monitor),
        reading_(problem),
        chart_(make_chart(reading_.problem(), meter_)),
        tops_(chart_->tops()),
        choices_(problem.graph().roots.size()) {}

  [[nodiscard]] const Reading& reading() const { return reading_; }
  Natural count() { return tops_ ? count_all(*chart_, view_of(*tops_)) : Natural(0); }

  /// False if there are not that many. Only a rank above 0 needs any counting.
  bool seek(const Natural& rank) {
    const auto is_solvable = [this](Chart::Child top) { return chart_->has_split(*top.entry, 0); };
    if (!tops_ || (rank > 0 && rank >= count()) || !std::ranges::all_of(*tops_, is_solvable)) return false;
    open_.clear();
    seek_children(view_of(*tops_), 0, rank);
    return true;
  }

  bool advance() {
    for (; !open_.empty(); open_.pop_back()) {
      std::size_t position = open_.back();
      Choice& choice = choices_[position];
      if (!chart_->has_split(*choice.place.entry, choice.split + 1)) continue;
      ++choice.split;
      for (position += apply(position); position < choices_.size(); position += apply(position)) {
        choices_[position].split = 0;
        note_if_open(position);
      }
      return true;
    }
    return false;
  }

 private:
  struct Choice {
    Chart::Child place;
    std::size_t split;
  };

  void note_if_open(std::size_t position) {
    assert(open_.empty() || open_.back() < position);
    const Choice& choice = choices_[position];
    const Chart::Entry& entry = *choice.place.entry;
    if (!entry.is_complete || choice.split + 1 < entry.splits.size()) open_.push_back(position);
  }

  /// Writes the chosen split into the reading, and returns the distance to the next choice that is left to
  /// write. A leaf that comes first, such as a quantifier's restriction, is written here.
  std::size_t apply(std::size_t position) {
    const Choice& choice = choices_[position++];
    assert(choice.split < choice.place.entry->splits.size());
    const Chart::Split& split = choice.place.entry->splits[choice.split];
    reading_.attach(split.root, choice.place.slot);
    std::size_t distance = 1;
    bool only_leaves_so_far = true;
    for (const Chart::Child& child : split.children) {
      assert(position + child.entry->size <= choices_.size() && !child.entry->splits.empty());
      choices_[position] = {child, 0};
      position += child.entry->size;
      only_leaves_so_far = only_leaves_so_far && child.entry->size == 1;
      if (!only_leaves_so_far) continue;
      reading_.attach(child.entry->splits.front().root, child.slot);
      ++distance;
    }
    return distance;
  }

  void seek_children(std::span<const Chart::Child> children, std::size_t position, Natural rank) {
    for (; !children.empty(); children = children.subspan(1)) {
      Natural own_rank = 0;
      if (rank > 0) divide_qr(Natural(rank), count_all(*chart_, children.subspan(1)), own_rank, rank);
      seek_tree(children.front(), position, std::move(own_rank));
      position += children.front().entry->size;
    }
  }

  void seek_tree(Chart::Child place, std::size_t position, Natural rank) {
    std::size_t split = 0;
    for (; chart_->has_split(*place.entry, split) && rank > 0; ++split) {
      const Natural trees = count_all(*chart_, view_of(place.entry->splits[split].children));
      if (rank < trees) break;
      rank -= trees;
    }
    choices_[position] = {place, split};
    note_if_open(position);
    apply(position);
    seek_children(view_of(place.entry->splits[split].children), position + 1, std::move(rank));
  }

  WorkMeter meter_;
  Reading reading_;
  std::unique_ptr<Chart> chart_;
  std::optional<FewItems<Chart::Child>> tops_;
  std::vector<Choice> choices_;
  /// The ascending positions of the choices that may have a next split.
  std::vector<std::size_t> open_;
};

class ChartSource : public SolutionSource<Reading> {
 public:
  explicit ChartSource(Problem problem) : problem_(std::move(problem)) {}

  const Reading* next(SearchMonitor& monitor) final {
    // Reading the clock costs more than a step to the next reading.
    constexpr std::uint64_t steps_between_checks = 64;
    const bool is_first = !cursor_;
    if (monitor.counters().solutions % steps_between_checks == 0 && monitor.must_stop()) return nullptr;
    try {
      if (is_first) cursor_.emplace(problem_, monitor);
      return step(*cursor_, is_first) ? &cursor_->reading() : nullptr;
    } catch (const Interrupted&) {
      return nullptr;
    }
  }

 private:
  virtual bool step(ChartCursor& cursor, bool is_first) = 0;

  Problem problem_;
  std::optional<ChartCursor> cursor_;
};

class Enumeration final : public ChartSource {
 public:
  Enumeration(Problem problem, const Count& skipped)
      : ChartSource(std::move(problem)), skipped_(skipped.digits()) {}

 private:
  bool step(ChartCursor& cursor, bool is_first) override {
    return is_first ? cursor.seek(skipped_) : cursor.advance();
  }

  Natural skipped_;
};

class Sampling final : public ChartSource {
 public:
  Sampling(Problem problem, std::uint64_t seed) : ChartSource(std::move(problem)), random_(seed) {}

 private:
  bool step(ChartCursor& cursor, bool /*is_first*/) override {
    const Natural total = cursor.count();
    return total > 0 && cursor.seek(uniform_below(total));
  }

  /// By rejection, which unlike the standard distributions gives the same numbers with every library.
  Natural uniform_below(const Natural& bound) {
    assert(bound > 0);
    const std::size_t bits = msb(bound) + 1;
    while (true) {
      Natural drawn = 0;
      std::size_t drawn_bits = 0;
      for (; drawn_bits < bits; drawn_bits += 64) drawn = (drawn << 64U) | random_();
      drawn >>= drawn_bits - bits;
      if (drawn < bound) return drawn;
    }
  }

  std::mt19937_64 random_;
};

}  // namespace

bool uses_chart(const Problem& problem) {
  const Settings& settings = problem.settings();
  const bool wants_solved_forms = settings.notion == Notion::solved_forms;
  if (wants_solved_forms && settings.equivalences)
    throw Unsupported("equivalences apply to readings, not to solved forms");
  const bool needs_chart = wants_solved_forms || settings.equivalences;
  if (settings.solver == Solver::cp) {
    if (needs_chart) throw Unsupported("solved forms and equivalences need the chart solver");
    return false;
  }
  if (const std::size_t size = problem.graph().roots.size(); size > most_chart_fragments) {
    throw Unsupported(fmt::format("there are {} fragments, and the limit is {}", size, most_chart_fragments));
  }
  if (has_chart(problem)) return true;
  if (!needs_chart && settings.solver == Solver::automatic) return false;
  throw Unsupported(
      "the constraint has edges that only the cp solver handles, and it finds only readings and models");
}

Tally count_by_chart(const Problem& problem, const SearchOptions& options) {
  SearchMonitor monitor(options, "chart");
  Count total;
  try {
    WorkMeter meter(monitor);
    const auto chart = make_chart(problem, meter);
    if (const auto tops = chart->tops()) total = to_count(count_all(*chart, view_of(*tops)));
    monitor.finish(Outcome::exhausted);
  } catch (const Interrupted&) {
    // The monitor has the outcome.
  }
  return {std::move(total), monitor.outcome(), monitor.statistics()};
}

Solutions<Reading> readings_by_chart(const Problem& problem, const Count& skipped, SearchOptions options) {
  return {std::make_unique<Enumeration>(problem, skipped), std::move(options), "chart"};
}

Solutions<Reading> samples_by_chart(const Problem& problem, SearchOptions options) {
  auto source = std::make_unique<Sampling>(problem, options.seed);
  return {std::move(source), std::move(options), "chart"};
}

}  // namespace lingcp::dominance::detail
