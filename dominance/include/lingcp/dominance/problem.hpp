#pragma once

#include <memory>
#include <string>
#include <vector>

#include <lingcp/dominance/constraint.hpp>
#include <lingcp/dominance/mrs.hpp>

namespace lingcp::dominance {

namespace detail {
struct Graph;
}

enum class Solver { automatic, cp };

/// The propagators that make the set encoding a tree: formula (1.7) or the stronger (1.8) of the paper.
enum class Treeness { four_way, two_way };

struct Settings {
  Solver solver = Solver::automatic;
  Treeness treeness = Treeness::two_way;
};

/// A constraint or an MRS, analysed for solving. Copies are cheap.
class Problem {
 public:
  Problem(Constraint constraint, Settings settings = {});
  /// Each handle becomes a node of the same name.
  Problem(Mrs mrs, Settings settings = {});

  [[nodiscard]] const Constraint& constraint() const;
  /// Null unless the problem was made from one.
  [[nodiscard]] const Mrs* mrs() const;
  [[nodiscard]] const Settings& settings() const { return settings_; }

  /// What is odd about an MRS but does not stop the count: each `x` variable that has no quantifier.
  [[nodiscard]] std::vector<std::string> oddities() const;

  [[nodiscard]] const detail::Graph& graph() const { return *graph_; }

 private:
  std::shared_ptr<const detail::Graph> graph_;
  Settings settings_;
};

}  // namespace lingcp::dominance
