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

/// Asks for the readings from a given rank on, in the order of `solve`. Those before it are not visited, so
/// the 10^17th comes as fast as the second.
struct Skipping {
  Problem problem;
  Count skipped;
};

/// Asks for an endless stream of readings, drawn uniformly and independently. `SearchOptions::seed` decides
/// which.
struct Samples {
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

struct ScopeRelations {
  /// For two labelled nodes, the relations that some reading has. If there is one only, all readings have it.
  RelationTable possible;
  /// Unless it is `exhausted`, relations are missing.
  Outcome outcome;
};

/// Over all readings, equivalent or not.
ScopeRelations scope_relations(const Problem& problem, const SearchOptions& options = {});

/// The relations that propagation leaves possible in a reading, with no search. Nothing if it refutes the
/// problem.
std::optional<RelationTable> propagate(const Problem& problem);

/// Why a problem has no reading, in its own names. Call it only on one that has none.
std::vector<std::string> explain(const Problem& problem, const SearchOptions& options = {});

}  // namespace lingcp::dominance

namespace lingcp {

/// The readings, or the solved forms if the settings say so. An `Mrs` or a `Constraint` converts to a
/// `Problem`.
Solutions<dominance::Reading> solve(const dominance::Problem& problem, SearchOptions options = {});
Solutions<dominance::Reading> solve(const dominance::Skipping& skipping, SearchOptions options = {});
Solutions<dominance::Reading> solve(const dominance::Samples& samples, SearchOptions options = {});
Solutions<dominance::RelationTable> solve(const dominance::Models& models, SearchOptions options = {});

}  // namespace lingcp
