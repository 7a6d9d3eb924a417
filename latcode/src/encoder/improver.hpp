#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include <lingcp/cp/search.hpp>

#include "encoder/component.hpp"

namespace lingcp::latcode {

/// The best that is known of one set program.
struct Findings {
  std::size_t bits = 0;
  std::size_t lower_bound = 0;
  /// Null stands for the greedy codes, which are made only when they are needed.
  std::shared_ptr<const ComponentCodes> codes;
};

/// Shortens components bit by bit with the component solvers. It remembers what they found, since the same
/// program recurs, in other places and in later rounds.
class Improver {
 public:
  /// Sets the work for each attempt from now on.
  void begin_round(std::uint64_t work);
  /// Whether an attempt of this round might have ended otherwise with more work.
  [[nodiscard]] bool wants_more_work() const { return wants_more_work_; }

  Findings improve(const SetProgram& program, const Findings& greedy, SearchMonitor& monitor);

 private:
  struct Record {
    Findings findings;
    std::uint64_t tried_with = 0;
  };

  bool shorten(const SetProgram& program, Findings& findings, SearchMonitor& monitor);

  std::map<std::vector<std::size_t>, Record> records_;
  std::uint64_t work_ = 0;
  bool wants_more_work_ = false;
};

}  // namespace lingcp::latcode
