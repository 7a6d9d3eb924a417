#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/dominance/constraint.hpp>
#include <lingcp/dominance/mrs.hpp>

namespace lingcp::dominance {

namespace detail {
struct Graph;
}

class Equivalences;

/// `automatic` takes the chart, unless the constraint has edges that only the cp solver can express.
enum class Solver { automatic, chart, cp };

/// What counts as a solution. A solved form, Utool's notion, may leave holes open and dominances unresolved.
enum class Notion { readings, solved_forms };

/// The propagators that make the set encoding a tree: formula (1.7) or the stronger (1.8) of the paper.
/// With `four_way`, the cp solver takes that encoding for readings too, in place of its faster model.
enum class Treeness { four_way, two_way };

struct Settings {
  Solver solver = Solver::automatic;
  Treeness treeness = Treeness::two_way;
  Notion notion = Notion::readings;
  /// With these, only one reading of each class of equivalent readings is a solution.
  std::shared_ptr<const Equivalences> equivalences;
};

/// Thrown by a solver for a problem or a combination of settings that it does not handle.
struct Unsupported : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

/// A constraint or an MRS, analysed for solving. Copies are cheap.
class Problem {
 public:
  Problem(Constraint constraint, Settings settings = {});
  /// Each handle becomes a node of the same name.
  Problem(Mrs mrs, Settings settings = {});

  [[nodiscard]] const Constraint& constraint() const;
  /// Null unless the problem was made from one. Its arguments are in role order.
  [[nodiscard]] const Mrs* mrs() const;
  [[nodiscard]] const Settings& settings() const { return settings_; }

  /// The same problem with one more edge, such as that `x` is `Relations::above` `y`.
  [[nodiscard]] Problem with(NodeId x, Relations relations, NodeId y) const;
  [[nodiscard]] Problem with(Settings settings) const;

  /// The node of that name; or else the quantifier of the variable; or else each node that has that label or
  /// predicate, which may be written with its link, as in `_the_q<0:3>`.
  [[nodiscard]] std::vector<NodeId> nodes_called(std::string_view name) const;
  /// The only one of those. Throws `std::invalid_argument` if there are none or several.
  [[nodiscard]] NodeId node_called(std::string_view name) const;

  /// What is odd about an MRS but does not stop the count, such as an `x` variable that has no quantifier,
  /// or a part that nothing links to the rest.
  [[nodiscard]] std::vector<std::string> oddities() const;

  [[nodiscard]] const detail::Graph& graph() const { return *graph_; }

 private:
  std::shared_ptr<const detail::Graph> graph_;
  Settings settings_;
};

}  // namespace lingcp::dominance
