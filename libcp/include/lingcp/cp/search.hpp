#pragma once
// What every `lingcp::solve` takes and tells. Each module declares the overloads for its own problems.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

namespace lingcp {

using Seconds = std::chrono::duration<double>;

struct Statistics {
  /// Which solver ran, such as "cp" or "chart".
  std::string_view solver;
  /// Nodes of the search tree, the root included. A solver without one counts its own unit of work.
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;
  /// Nodes at which propagation stopped short and a case distinction was made.
  std::uint64_t choice_points = 0;
  std::uint64_t solutions = 0;
  std::size_t peak_depth = 0;
  /// The solver's estimate of the most memory that it held, in bytes.
  std::size_t peak_memory = 0;
  /// From the call of `solve` to the end of the search, or to now.
  Seconds elapsed{0};
  /// Where libcp ran, the runs of each kind of propagator. "selection", "disjunction" and "tree" are then
  /// always among the keys.
  std::map<std::string, std::uint64_t, std::less<>> propagations{};
};

struct SearchOptions {
  std::optional<std::uint64_t> solution_limit;
  std::optional<Seconds> time_limit;
  /// In bytes, compared with `Statistics::peak_memory`.
  std::optional<std::size_t> memory_limit;
  /// Compared with `Statistics::nodes`. Unlike a time limit, it gives the same result on every run.
  std::optional<std::uint64_t> work_limit;
  /// The most threads to use. Only independent parts of a problem run in parallel.
  unsigned threads = 1;
  std::uint64_t seed = 0;
  std::stop_token stop_token;
  /// Called about ten times a second, on the thread that iterates.
  std::function<void(const Statistics&)> on_progress;
};

/// Why a search ended.
enum class Outcome { unfinished, exhausted, solution_limit, time_limit, memory_limit, work_limit, cancelled };

/// "exhausted", "time limit" and so on.
std::string_view to_string(Outcome outcome);

/// Keeps the statistics of one search and holds it to its limits. For authors of solvers.
class SearchMonitor {
 public:
  explicit SearchMonitor(SearchOptions options, std::string_view solver = {});

  [[nodiscard]] const SearchOptions& options() const { return options_; }
  [[nodiscard]] Outcome outcome() const { return outcome_; }
  /// The counters, for the solver to advance.
  Statistics& counters() { return statistics_; }
  /// The counters, with the time brought up to date.
  [[nodiscard]] Statistics statistics() const;

  /// Checks every limit but that on solutions, and reports progress. Reads the clock: call it every
  /// microsecond or less often. Once true, it stays true.
  bool must_stop();
  void note_memory(std::size_t bytes);
  /// Only the first outcome counts.
  void finish(Outcome outcome);

  /// Options for an inner search: the same seed and stop token, and the time and work that are left.
  [[nodiscard]] SearchOptions remaining() const;
  /// Adds the work of an inner search.
  void absorb(const Statistics& inner);
  /// For a search that is one inner search: takes over its work so far, and the limit that stopped it.
  void follow(const Statistics& inner, Outcome inner_outcome);

 private:
  [[nodiscard]] Seconds elapsed() const { return std::chrono::steady_clock::now() - start_; }

  SearchOptions options_;
  Statistics statistics_;
  Outcome outcome_ = Outcome::unfinished;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Seconds last_report_{0};
};

}  // namespace lingcp
