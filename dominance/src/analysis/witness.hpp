#pragma once

#include <optional>

#include <lingcp/dominance/solve.hpp>

namespace lingcp::dominance::detail {

struct Witness {
  std::optional<Reading> reading;
  /// Without a reading: `exhausted` if there is none, or the limit that left it open.
  Outcome outcome = Outcome::exhausted;
};

/// Looks for one solution, without regard to equivalences.
Witness find_witness(const Problem& problem, const SearchOptions& options);

}  // namespace lingcp::dominance::detail
