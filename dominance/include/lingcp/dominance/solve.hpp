#pragma once

#include <optional>
#include <string>
#include <vector>

#include <lingcp/cp/solutions.hpp>
#include <lingcp/dominance/count.hpp>
#include <lingcp/dominance/reading.hpp>

namespace lingcp::dominance {

/// Asks for the solutions of Koller and Niehren's encoding: one of the four relations for each pair of nodes.
/// A model may have room for more nodes than the constraint names, and may make labelled nodes equal.
struct Models {
  Problem problem;
};

struct Tally {
  /// Exact if `outcome` is `exhausted`, and otherwise a lower bound.
  Count count;
  Outcome outcome;
  Statistics statistics;
};

Tally count(const Problem& problem, const SearchOptions& options = {});
Tally count(const Models& models, const SearchOptions& options = {});

/// The relations that propagation leaves possible in a reading, with no search. Nothing if it refutes the
/// problem.
std::optional<RelationTable> propagate(const Problem& problem);

/// Why a problem has no reading, in its own names. Call it only on one that has none.
std::vector<std::string> explain_failure(const Problem& problem, const SearchOptions& options = {});

}  // namespace lingcp::dominance

namespace lingcp {

/// The readings. An `Mrs` or a `Constraint` converts to a `Problem`.
Solutions<dominance::Reading> solve(const dominance::Problem& problem, SearchOptions options = {});
Solutions<dominance::RelationTable> solve(const dominance::Models& models, SearchOptions options = {});

}  // namespace lingcp
