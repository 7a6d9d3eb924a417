#pragma once

#include <map>
#include <optional>
#include <vector>

#include <lingcp/cp/model.hpp>

#include "parser/arcs.hpp"

namespace lingcp::dependency::detail {

inline int number_of(std::size_t position) { return static_cast<int>(position); }

/// The variables of one word w, under the paper's names.
struct NodeVariables {
  /// N_w: the lexical entry in use.
  cp::IntVar entry;
  /// ρ(w), for each role that some entry takes.
  std::map<RoleId, cp::SetVar> roles;
  cp::SetVar yield;

  // Made when a condition first asks: a variable that nothing constrains would cost a choice point.
  /// cat(w) and the components of agr(w).
  std::map<FeatureId, cp::IntVar> values;
  std::optional<cp::IntVar> first;
  std::optional<cp::IntVar> last;
};

/// Turns the conditions of a grammar into constraints on the variables of a sentence.
class ConditionTranslator {
 public:
  ConditionTranslator(const Sentence& sentence, cp::Model& model, std::vector<NodeVariables>& nodes,
                      Edge edge)
      : sentence_(sentence), model_(model), nodes_(nodes), edge_(edge) {}

  cp::Constraint translate(const Condition& condition);

 private:
  cp::Constraint constraint_for(const HasValue& test);
  cp::Constraint constraint_for(const HasLemma& test);
  cp::Constraint constraint_for(const HasDaughter& test);
  cp::Constraint constraint_for(const Agree& test);
  cp::Constraint constraint_for(const Contiguous& test);
  cp::Constraint constraint_for(const Placed& test);

  cp::IntVar value(End end, FeatureId feature);
  cp::IntExpr first(Span span);
  cp::IntExpr last(Span span);

  const Sentence& sentence_;
  cp::Model& model_;
  std::vector<NodeVariables>& nodes_;
  Edge edge_;
};

}  // namespace lingcp::dependency::detail
