#pragma once

#include <chrono>
#include <cstddef>
#include <optional>

#include <lingcp/cp/search.hpp>

#include "encode/interruption.hpp"

namespace lingcp::cli {

/// Shows the progress of a hierarchy's closure, and gives it up at Ctrl-C or at the time limit, which counts
/// from the watch's construction.
class ClosureWatch {
 public:
  explicit ClosureWatch(std::optional<Seconds> time_limit) : time_limit_(time_limit) {}

  /// For `HierarchyOptions::on_progress`. Throws `latcode::HierarchyError` to give up.
  void note(std::size_t done, std::size_t known);
  /// Throws likewise for a Ctrl-C since the last note. Returns what is left of the time limit.
  std::optional<Seconds> finish();

 private:
  void check_interruption() const;
  [[nodiscard]] Seconds elapsed() const { return std::chrono::steady_clock::now() - start_; }

  std::optional<Seconds> time_limit_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  /// From the first note on, so that Ctrl-C still ends a wait for input.
  std::optional<Interruption> interruption_;
  Seconds processor_time_at_first_note_{0};
};

}  // namespace lingcp::cli
