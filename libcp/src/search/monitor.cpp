#include <algorithm>
#include <utility>

#include <lingcp/cp/search.hpp>

namespace lingcp {

std::string_view to_string(Outcome outcome) {
  switch (outcome) {
    case Outcome::unfinished:
      return "unfinished";
    case Outcome::exhausted:
      return "exhausted";
    case Outcome::solution_limit:
      return "solution limit";
    case Outcome::time_limit:
      return "time limit";
    case Outcome::memory_limit:
      return "memory limit";
    case Outcome::work_limit:
      return "work limit";
    case Outcome::cancelled:
      return "cancelled";
  }
  return {};
}

SearchMonitor::SearchMonitor(SearchOptions options, std::string_view solver)
    : options_(std::move(options)), statistics_{.solver = solver} {}

Statistics SearchMonitor::statistics() const {
  Statistics current = statistics_;
  if (outcome_ == Outcome::unfinished) current.elapsed = elapsed();
  return current;
}

bool SearchMonitor::must_stop() {
  if (options_.time_limit || options_.on_progress) {
    constexpr Seconds report_interval{0.1};
    const Seconds now = elapsed();
    if (options_.time_limit && now >= *options_.time_limit) finish(Outcome::time_limit);
    if (options_.on_progress && now - last_report_ >= report_interval) {
      last_report_ = now;
      options_.on_progress(statistics());
    }
  }
  if (options_.stop_token.stop_requested()) finish(Outcome::cancelled);
  if (options_.work_limit && statistics_.nodes >= *options_.work_limit) finish(Outcome::work_limit);
  if (options_.memory_limit && statistics_.peak_memory > *options_.memory_limit)
    finish(Outcome::memory_limit);
  return outcome_ != Outcome::unfinished;
}

void SearchMonitor::note_memory(std::size_t bytes) {
  statistics_.peak_memory = std::max(statistics_.peak_memory, bytes);
}

void SearchMonitor::finish(Outcome outcome) {
  if (outcome_ != Outcome::unfinished) return;
  outcome_ = outcome;
  statistics_.elapsed = elapsed();
}

SearchOptions SearchMonitor::remaining() const {
  SearchOptions inner = options_;
  inner.solution_limit.reset();
  if (inner.time_limit) *inner.time_limit -= elapsed();
  if (inner.work_limit) *inner.work_limit -= std::min(*inner.work_limit, statistics_.nodes);
  return inner;
}

void SearchMonitor::absorb(const Statistics& inner) {
  statistics_.nodes += inner.nodes;
  statistics_.failures += inner.failures;
  statistics_.choice_points += inner.choice_points;
  statistics_.peak_depth = std::max(statistics_.peak_depth, inner.peak_depth);
  note_memory(inner.peak_memory);
  for (const auto& [kind, runs] : inner.propagations) statistics_.propagations[kind] += runs;
}

void SearchMonitor::follow(const Statistics& inner, Outcome inner_outcome) {
  statistics_.nodes = statistics_.failures = statistics_.choice_points = 0;
  for (auto& [kind, runs] : statistics_.propagations) runs = 0;
  absorb(inner);
  if (inner_outcome != Outcome::unfinished && inner_outcome != Outcome::exhausted) finish(inner_outcome);
}

}  // namespace lingcp
