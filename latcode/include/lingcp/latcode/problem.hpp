#pragma once

#include <optional>

#include <lingcp/cp/solutions.hpp>
#include <lingcp/latcode/encoding.hpp>
#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

inline constexpr unsigned max_lambda = 250;

/// The search for short codes.
struct Problem {
  Hierarchy hierarchy;
  /// Without it, each module gets the best λ that is found.
  std::optional<unsigned> lambda{};
  /// Makes one module of the whole hierarchy.
  bool flat = false;
};

}  // namespace lingcp::latcode

namespace lingcp {

/// Verified encodings, each shorter in total than the one before; the last may instead only add proofs of
/// optimality. The first comes at once, whatever the limits on time and work.
///
/// Without either limit, a small fixed amount of work is done. The range is exhausted only if every module is
/// proved optimal. A λ above `latcode::max_lambda` throws `std::invalid_argument`.
///
/// `Statistics::solver` tells how far it went: "greedy", "local search", or "local search+cp" once an exact
/// model has run on libcp.
Solutions<latcode::Encoding> solve(const latcode::Problem& problem, SearchOptions options = {});

}  // namespace lingcp
