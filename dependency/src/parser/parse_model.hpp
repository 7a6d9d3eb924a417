#pragma once

#include <memory>
#include <vector>

#include <lingcp/cp/model.hpp>

#include "parser/engine/grammar_propagator.hpp"

namespace lingcp::dependency::detail {

/// A sentence as a libcp model, with no distribution yet.
class ParseModel {
 public:
  using Aspect = GrammarPropagator::Aspect;

  ParseModel(std::shared_ptr<const Sentence> sentence, AnalysisMode mode);

  /// Those of the aspects that the grammar has, each word by word. None if propagation has refuted the
  /// sentence.
  [[nodiscard]] std::vector<cp::IntVar> variables(std::initializer_list<Aspect> aspects) const;
  [[nodiscard]] const Candidates& candidates() const { return *candidates_; }
  [[nodiscard]] const ParseState& state_in(const cp::Store& store) const;
  /// Reuses the memory of `analysis`.
  void read(const cp::Solution& solution, Analysis& analysis) const;

  cp::Model model;

 private:
  std::shared_ptr<const Candidates> candidates_;
  std::shared_ptr<const GrammarPropagator> propagator_;
  std::vector<cp::IntVar> variables_;
};

cp::IntSet as_int_set(const NodeSet& values);

/// For each feature, its values in the box.
void unpack(const PackedGrammar& grammar, const PackedBox& box, std::vector<std::uint64_t>& values);

}  // namespace lingcp::dependency::detail
