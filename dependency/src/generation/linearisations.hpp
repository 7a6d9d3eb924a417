#pragma once

#include <vector>

#include "diagnosis/checked_analysis.hpp"

namespace lingcp::dependency::detail {

/// The orders in which the words of one analysis might stand: all grammatical ones, and few others. They are
/// built from left to right, so a prefix that breaks a yield, the order of fields or a condition is not
/// extended.
class Linearisations {
 public:
  Linearisations(const CompiledGrammar& grammar, Analysis analysis);

  /// Null when there is none left or `monitor.must_stop()`.
  const std::vector<Node>* next(SearchMonitor& monitor);
  [[nodiscard]] const Entry& entry_of(Node word) const { return *analysis_.words()[word].entry; }

 private:
  /// The word above in the tree that is projective, if the order has one.
  [[nodiscard]] std::optional<Node> parent_of(Node word) const;
  [[nodiscard]] bool keeps_yields_whole(Node word) const;
  [[nodiscard]] bool keeps_fields_in_order(Node word) const;
  [[nodiscard]] std::uint64_t fields_of_daughters(Node host, bool are_begun) const;
  [[nodiscard]] bool conditions_may_hold() const;
  bool try_to_place(Node word);
  void place(Node word);
  Node take_back();

  WordOrder order_;
  CheckedAnalysis analysis_;
  /// The conditions that may test spans.
  std::vector<std::pair<const cp::Relation*, std::size_t>> conditions_with_edges_;
  std::vector<Node> prefix_;
  std::vector<bool> is_placed_;
  /// For each word, the size of its yield in the projective tree, and how much of that is placed.
  std::vector<std::size_t> yield_size_;
  std::vector<std::size_t> placed_in_yield_;
  /// The next word to try after the prefix.
  Node candidate_ = 0;
};

}  // namespace lingcp::dependency::detail
