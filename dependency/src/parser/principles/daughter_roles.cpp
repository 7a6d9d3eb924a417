#include "parser/principles/principles.hpp"

namespace lingcp::dependency::detail {
namespace {

class DaughterRoles final : public cp::BitPropagator {
 public:
  explicit DaughterRoles(std::shared_ptr<const ParseVariables> variables)
      : variables_(std::move(variables)) {}

  Result propagate(cp::BitDomains& domains) const override {
    const TreeVariables& tree = (*variables_)[Layer::syntax];
    const LayerSlots& slots = variables_->candidates.slots(Layer::syntax);
    std::vector<cp::SetBounds> roles(tree.heads.size() + 1);
    for (std::size_t first = 0; first < slots.all.size(); first += 64) {
      std::uint64_t fillable = 0;
      for (const cp::IntVar slot : tree.slots) fillable |= domains.window(slot, first);
      for (const std::size_t offset : cp::BitSet<1>::from_word(fillable))
        roles[slots[first + offset].head].upper.insert(slots[first + offset].label);
    }
    for (Node word = 0; word < tree.heads.size(); ++word) {
      const NodeSet head = domains[tree.heads[word]];
      const cp::SmallDomain role = domains[tree.labels[word]];
      if (head.is_singleton() && role.is_singleton()) roles[head.front()].lower |= role;
    }
    for (Node word = 0; word < tree.heads.size(); ++word)
      domains.keep(variables_->daughter_roles[word], roles[word]);
    return Result::at_fixpoint;
  }
  [[nodiscard]] std::string_view kind() const override { return "daughters"; }

 private:
  std::shared_ptr<const ParseVariables> variables_;
};

}  // namespace

cp::Constraint daughter_roles_principle(const std::shared_ptr<const ParseVariables>& variables) {
  cp::BitScope scope{.sets = variables->daughter_roles};
  const TreeVariables& tree = (*variables)[Layer::syntax];
  for (const auto* const row : {&tree.heads, &tree.labels, &tree.slots}) watch(scope, *row);
  return cp::propagated_by(std::make_shared<DaughterRoles>(variables), std::move(scope));
}

}  // namespace lingcp::dependency::detail
