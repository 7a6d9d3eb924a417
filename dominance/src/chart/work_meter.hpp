#pragma once

#include <cassert>
#include <cstddef>

#include <lingcp/cp/search.hpp>

namespace lingcp::dominance::detail {

/// Unwinds the recursions over the chart when a limit is reached. The monitor tells which.
struct Interrupted {};

/// Counts splits and memory against the limits of a search.
class WorkMeter {
 public:
  explicit WorkMeter(SearchMonitor& monitor) : monitor_(monitor) {}

  void count_split() {
    // A check reads the clock, which is too dear to do for each split.
    constexpr std::uint64_t splits_between_checks = 64;
    if (monitor_.counters().nodes++ % splits_between_checks != 0) return;
    monitor_.note_memory(bytes_);
    if (monitor_.must_stop()) throw Interrupted{};
  }
  void count_memory(std::size_t bytes) { bytes_ += bytes; }
  void release_memory(std::size_t bytes) {
    assert(bytes <= bytes_);
    bytes_ -= bytes;
  }

  /// What a hash table adds to each entry.
  static constexpr std::size_t entry_overhead = 40;

 private:
  SearchMonitor& monitor_;
  std::size_t bytes_ = 0;
};

}  // namespace lingcp::dominance::detail
