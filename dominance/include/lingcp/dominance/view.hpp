#pragma once

#include <memory>
#include <string_view>
#include <utility>
#include <variant>

#include <lingcp/cp/model.hpp>
#include <lingcp/dominance/reading.hpp>

namespace lingcp::dominance {

namespace detail {
class NodeVariables;
}

/// The variables of a problem in a `cp::Model` and in its copies, after Koller and Niehren, section 4.2.
/// A reading determines them all, and they cost no propagation until one is used. Copies are cheap.
class ScopeView {
 public:
  /// A node, or a name for `Problem::node_called`. An unknown or ambiguous name throws
  /// `std::invalid_argument`, and so does a node that a reading gives no place: one that is neither labelled,
  /// nor a hole, nor the root. A node of another constraint throws `std::out_of_range`.
  using Node = std::variant<NodeId, std::string_view>;

  explicit ScopeView(std::shared_ptr<const detail::NodeVariables> variables)
      : variables_(std::move(variables)) {}

  [[nodiscard]] const Problem& problem() const;
  /// The number that stands for `x` in the four sets, which is that of its `NodeId`.
  [[nodiscard]] int element(Node x) const;

  /// The nodes that are equal to `x`, strictly above it, strictly below it, and disjoint from it. A hole is
  /// equal to its plug.
  [[nodiscard]] cp::SetVar eq(Node x) const;
  [[nodiscard]] cp::SetVar up(Node x) const;
  [[nodiscard]] cp::SetVar down(Node x) const;
  [[nodiscard]] cp::SetVar side(Node x) const;

  /// How `x` stands to `y`: the number of `Relations::equal`, `above`, `below` or `disjoint`.
  [[nodiscard]] cp::IntVar relation(Node x, Node y) const;
  /// The constraint that `relation(x, y)` is one of `relations`.
  [[nodiscard]] cp::Constraint holds(Node x, Relations relations, Node y) const;

  /// For `solution[view]`. Throws `std::logic_error` if the store leaves the reading open.
  [[nodiscard]] Reading value_in(const cp::Store& solution) const;

 private:
  [[nodiscard]] NodeId id_of(Node x) const;

  std::shared_ptr<const detail::NodeVariables> variables_;
};

/// For `model.add(problem)`: the model gets one solution for each reading, and a phase that distributes them.
/// An `Mrs` or a `Constraint` converts to a `Problem`. Solved forms, equivalences and a problem past the
/// limits in docs/reference/limits.md throw `Unsupported`, and leave the model as it was.
ScopeView add_to(cp::Model& model, const Problem& problem);

}  // namespace lingcp::dominance
