// Posting to the bit sets of a space.

#include <algorithm>

#include "propagation/post.hpp"

namespace lingcp::cp::detail {
namespace {

/// Runs a `cp::Propagator`. Its state is kept by the space, so that each node has its own.
class StatefulPropagator final : public BitPropagator {
 public:
  StatefulPropagator(const UserConstraint& constraint, std::size_t state)
      : original_(constraint.propagator), variables_(constraint.variables), state_(state) {}

  Result propagate(BitDomains& domains) const override {
    std::vector<SmallDomain> own;
    own.reserve(variables_.size());
    for (const IntVar variable : variables_) own.push_back(domains[variable]);
    if (!space_of(domains).states[state_].current->propagate(own)) return Result::failed;
    for (std::size_t position = 0; position < own.size(); ++position)
      domains.keep(variables_[position], own[position]);
    // A variable that is named twice may have become smaller than the propagator knows.
    for (std::size_t position = 0; position < own.size(); ++position) {
      if (domains[variables_[position]] != own[position]) return Result::unfinished;
    }
    return Result::at_fixpoint;
  }
  [[nodiscard]] std::string_view kind() const override { return original_->kind(); }

 private:
  std::shared_ptr<const Propagator> original_;
  std::vector<IntVar> variables_;
  std::size_t state_;
};

void post_in_scope(Workspace& home, std::shared_ptr<const BitPropagator> propagator, const BitScope& scope) {
  for (const RecordVar variable : scope.records) {
    if (!home.bits.has(variable)) home.bits.place(variable, home.model.records[variable.index()]);
  }
  for (const auto& [variable, values] : scope.ints) {
    if (!home.bits.has(variable)) home.place_in_bits(variable, values);
  }
  for (const SetVar variable : scope.sets) {
    if (!home.bits.has(variable)) home.place_in_bits(variable);
  }
  home.bits.post(std::move(propagator), scope, *home.runs);
}

}  // namespace

void post(Workspace& home, const BitConstraint& constraint) {
  post_in_scope(home, constraint.propagator, constraint.scope);
}

void post(Workspace& home, const UserConstraint& constraint) {
  home.bits.states.push_back({constraint.propagator.get(), constraint.propagator->clone()});
  post_in_scope(home, std::make_shared<StatefulPropagator>(constraint, home.bits.states.size() - 1),
                {.ints = {constraint.variables.begin(), constraint.variables.end()}});
}

bool post_to_bits(Workspace& home, const Comparison& comparison) {
  const LinearSum& sum = comparison.sum.node();
  if (sum.summands.size() != 1 || std::abs(sum.summands[0].factor) != 1) return false;
  const auto* const variable = std::get_if<IntVar>(&sum.summands[0].atom);
  if (variable == nullptr || !home.bits.has(*variable)) return false;
  const int sign = sum.summands[0].factor;
  const int value = -sign * sum.constant;
  if (comparison.kind == Comparison::Kind::not_equal) {
    if (value >= 0) home.bits.remove(*variable, static_cast<std::size_t>(value), 1);
    return true;
  }
  IntSet::Range kept{value, value};
  if (comparison.kind == Comparison::Kind::at_most)
    kept = sign > 0 ? IntSet::Range{0, value} : IntSet::Range{value, max_value};
  home.bits.keep(*variable, std::span(&kept, 1));
  return true;
}

bool post_to_bits(Workspace& home, const Membership& membership) {
  const auto variable = membership.element.node().as_variable();
  const IntSet* const values = membership.set.node().as_constant();
  if (!variable || values == nullptr || !home.bits.has(*variable)) return false;
  if (membership.holds) {
    home.bits.keep(*variable, values->ranges());
    return true;
  }
  for (const auto [min, max] : values->ranges()) {
    home.bits.remove_range(*variable, static_cast<std::size_t>(std::max(min, 0)),
                           static_cast<std::size_t>(std::max(max + 1, 0)));
  }
  return true;
}

}  // namespace lingcp::cp::detail
