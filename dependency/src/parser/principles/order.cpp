#include <bit>

#include "parser/principles/principles.hpp"

namespace lingcp::dependency::detail {
namespace {

class FieldOrder final : public cp::BitPropagator {
 public:
  explicit FieldOrder(std::shared_ptr<const ParseVariables> variables) : variables_(std::move(variables)) {}

  Result propagate(cp::BitDomains& domains) const override {
    const Node words = variables_->candidates.top;
    std::vector<std::uint64_t> closed(words + 1);
    for (Node word = 0; word < words; ++word)
      pass(word, closed, domains, [](std::uint64_t fields) { return (fields & -fields) - 1; });
    closed.assign(words + 1, 0);
    for (Node word = words; word-- > 0;)
      pass(word, closed, domains, [](std::uint64_t fields) { return ~(2 * std::bit_floor(fields) - 1); });
    return Result::at_fixpoint;
  }
  [[nodiscard]] std::string_view kind() const override { return "order"; }

 private:
  /// `closed` has, for each host, the fields that the words passed so far have left behind.
  void pass(Node word, std::vector<std::uint64_t>& closed, cp::BitDomains& domains,
            const auto& left_behind) const {
    const TreeVariables& tree = (*variables_)[Layer::topology];
    const LayerSlots& slots = variables_->candidates.slots(Layer::topology);
    domains.keep_if(tree.slots[word], [&](std::size_t slot) {
      return (closed[slots[slot].head] >> slots[slot].label & 1U) == 0;
    });
    if (const NodeSet host = domains[tree.heads[word]]; host.is_singleton())
      closed[host.front()] |= left_behind(domains.window(tree.labels[word], 0));
  }

  std::shared_ptr<const ParseVariables> variables_;
};

}  // namespace

cp::Constraint order_principle(const std::shared_ptr<const ParseVariables>& variables) {
  cp::BitScope scope;
  const TreeVariables& tree = (*variables)[Layer::topology];
  for (const auto* const row : {&tree.heads, &tree.labels, &tree.slots}) watch(scope, *row);
  return cp::propagated_by(std::make_shared<FieldOrder>(variables), std::move(scope));
}

}  // namespace lingcp::dependency::detail
