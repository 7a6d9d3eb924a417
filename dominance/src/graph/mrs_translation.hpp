#pragma once

#include <optional>
#include <string>
#include <vector>

#include <lingcp/dominance/constraint.hpp>
#include <lingcp/dominance/mrs.hpp>

namespace lingcp::dominance::detail {

/// The MRS behind a constraint.
struct MrsOrigin {
  Mrs mrs;
  /// For each variable of the MRS; nothing unless it is a label or a handle argument.
  std::vector<std::optional<NodeId>> node_of;
  /// The handle constraints that no tree can meet, explained.
  std::vector<std::string> faults;

  /// The node that the argument makes a child of its predication.
  [[nodiscard]] std::optional<NodeId> child_in(const Mrs::Argument& argument) const;
  /// The nodes of the predications that bind the variable `name`, or have it as their predicate.
  [[nodiscard]] std::vector<NodeId> labels_called(std::string_view name) const;
};

/// The variable that an argument uses. TPC and PSV only point at one, for information structure.
std::optional<VariableId> used_variable(const Mrs::Argument& argument);
bool is_quantifier(const Mrs::Predication& predication);
/// The ARG0 of a quantifier.
std::optional<VariableId> bound_variable(const Mrs::Predication& predication);
/// In lower case and without "_rel".
std::string canonical_predicate(std::string_view predicate);

/// Fills in the rest of `origin` from its MRS, whose arguments it puts in role order.
Constraint translate(MrsOrigin& origin);

}  // namespace lingcp::dominance::detail
