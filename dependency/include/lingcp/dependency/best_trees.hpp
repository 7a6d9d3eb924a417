#pragma once
// The best trees under scores on arcs. See docs/reference/tagged-text.md.

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/dependency/grammar.hpp>

namespace lingcp::dependency {

/// Positions count from 1, as in `Tree`. The root has head 0 and the role "root".
struct Arc {
  std::size_t dependent = 0;
  std::size_t head = 0;
  std::string_view role;
};

/// A tree's score is the sum over its arcs. Minus infinity forbids an arc; any other score must be finite.
using ArcScores = std::function<double(const Arc&)>;

/// The scores of one sentence, from the line of JSON that starts at `location`. Throws `textio::Error`.
ArcScores arc_scores_from_json(std::string_view json, const Problem& problem,
                               const textio::Location& location = {});

enum class Constraints {
  /// Only parses.
  hard,
  /// The parses if there are any; otherwise all trees, those with the fewest violations first.
  soft,
  /// All trees, by their scores alone.
  none,
};

struct BestTrees {
  Problem problem;
  /// Without any, those of the grammar.
  ArcScores scores{};
  Constraints constraints = Constraints::hard;
};

/// A constraint that a tree breaks.
struct Violation {
  enum class Kind {
    /// The head has no slot for the word, or the edge or the root fails a condition.
    edge,
    /// The word is one too many for its slot, or lacks a dependent.
    valency,
    /// Edges cross in a projective grammar, or no tree of fields fits.
    order,
    /// The heads form no tree, or no one edge is to blame.
    tree,
  };

  Kind kind = Kind::edge;
  /// Its position, from 1; 0 if it concerns no one word.
  std::size_t word = 0;
  /// For people; the wording may change.
  std::string message;
};

std::string_view to_string(Violation::Kind kind);

struct RankedTree {
  Tree tree;
  double score = 0;
  /// No better tree is missing before it. A search that a limit stops ends with the trees that it has met.
  bool is_proved = false;
  std::vector<Violation> violations{};
};

}  // namespace lingcp::dependency

namespace lingcp {

/// Each labelled tree once, the best first. Throws `std::invalid_argument` for a score that is not allowed.
Solutions<dependency::RankedTree> solve(const dependency::BestTrees& best, SearchOptions options = {});

}  // namespace lingcp
