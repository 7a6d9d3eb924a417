#pragma once

#include <optional>
#include <utility>
#include <vector>

#include <lingcp/dominance/problem.hpp>

namespace lingcp::dominance {

/// A tree made of exactly the labelled nodes of a constraint, each once, with every hole plugged.
/// It holds a solved form too: there, any node may have any number of plugs below it.
class Reading {
 public:
  struct Plugging {
    NodeId hole;
    NodeId plug;
    auto operator<=>(const Plugging&) const = default;
  };

  /// With nothing plugged yet.
  explicit Reading(Problem problem);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// The labelled nodes that have no mother and plug no hole. A reading has one.
  [[nodiscard]] std::vector<NodeId> roots() const;
  /// Ordered by hole.
  [[nodiscard]] std::vector<Plugging> pluggings() const;
  [[nodiscard]] std::optional<NodeId> hole_above(NodeId plug) const { return hole_above_.at(index_of(plug)); }

  /// Plugs `plug` into `hole`, or into none. Checks nothing: it is for solvers.
  void attach(NodeId plug, std::optional<NodeId> hole) { hole_above_[index_of(plug)] = hole; }

 private:
  Problem problem_;
  std::vector<std::optional<NodeId>> hole_above_;
};

}  // namespace lingcp::dominance
