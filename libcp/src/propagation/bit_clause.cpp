#include "propagation/bit_clause.hpp"

#include <algorithm>

#include "formula/formula.hpp"

namespace lingcp::cp::detail {
namespace {

using Code = BitStep::Code;

WideBits all_bits() { return WideBits::range(0, capacity_of<WideBits>); }

/// Drops the elements that do not fit, which no variable of a bit clause can hold either.
WideBits clipped(const IntSet& set) {
  WideBits bits{};
  for (const IntSet::Range range : set.ranges()) bits = bits | WideBits::range(range.min, range.max);
  return bits;
}

/// Each member appends steps, or returns false if it cannot express its constraint.
class BitCompiler {
 public:
  explicit BitCompiler(const Scope& scope) : scope_(scope) {}

  bool add(const Constraint& constraint) { return std::visit(*this, constraint.node().value); }
  BitClause take() { return std::move(clause_); }

  bool operator()(const Conjunction& conjunction) {
    return std::ranges::all_of(conjunction.parts, [this](const Constraint& part) { return add(part); });
  }

  bool operator()(const Disjunction& disjunction) {
    BitStep step{Code::any_of};
    for (const Constraint& clause : disjunction.clauses) {
      auto alternative = compile_to_bits(clause, scope_);
      if (!alternative) return false;
      step.alternatives.push_back(std::move(*alternative));
    }
    return emit(std::move(step));
  }

  bool operator()(const Comparison& comparison) {
    const LinearSum& sum = comparison.sum.node();
    if (sum.summands.empty() || std::abs(sum.summands[0].factor) != 1) return false;
    if (sum.summands.size() == 1) return compare_with_constant(comparison.kind, sum);
    if (sum.summands.size() != 2 || sum.constant != 0 || comparison.kind == Comparison::Kind::at_most)
      return false;
    const auto* left = std::get_if<IntVar>(&sum.summands[0].atom);
    const auto* right = std::get_if<IntVar>(&sum.summands[1].atom);
    if (left == nullptr || right == nullptr || sum.summands[0].factor != -sum.summands[1].factor)
      return false;
    const bool equal = comparison.kind == Comparison::Kind::equal;
    return emit({equal ? Code::ints_equal : Code::ints_differ, slot(*left), slot(*right)});
  }

  bool operator()(const Membership& membership) {
    const auto element = membership.element.node().as_variable();
    const SetTerm& set = membership.set.node();
    if (element && set.as_constant() != nullptr) {
      return restrict(Code::int_within, slot(*element), clipped(*set.as_constant()), membership.holds);
    }
    if (set.as_variable() == nullptr) return false;
    const std::uint8_t set_slot = slot(*set.as_variable());
    if (element) return emit({membership.holds ? Code::member : Code::not_member, slot(*element), set_slot});
    const auto value = membership.element.node().as_constant();
    if (!value) return false;
    if (membership.holds) return include(set_slot, IntSet{*value});
    return restrict(Code::within, set_slot, WideBits::range(*value, *value), false);
  }

  bool operator()(const SetRelation& relation) {
    const SetTerm& left = relation.left.node();
    const SetTerm& right = relation.right.node();
    if (relation.kind == SetRelation::Kind::equal) {
      const Constraint both_ways =
          subset(relation.left, relation.right) && subset(relation.right, relation.left);
      if (!is_plain(left) || !is_plain(right)) return false;
      return add(relation.holds ? both_ways : !both_ways);
    }
    const bool is_subset = relation.kind == SetRelation::Kind::subset;
    if (left.as_variable() != nullptr && right.as_variable() != nullptr) {
      const Code positive = is_subset ? Code::subset : Code::disjoint;
      const Code negative = is_subset ? Code::not_subset : Code::overlap;
      return emit(
          {relation.holds ? positive : negative, slot(*left.as_variable()), slot(*right.as_variable())});
    }
    if (!relation.holds) return false;
    if (left.as_variable() != nullptr && right.as_constant() != nullptr) {
      return restrict(Code::within, slot(*left.as_variable()), clipped(*right.as_constant()), is_subset);
    }
    if (left.as_constant() == nullptr || right.as_variable() == nullptr) return false;
    if (is_subset) return include(slot(*right.as_variable()), *left.as_constant());
    return restrict(Code::within, slot(*right.as_variable()), clipped(*left.as_constant()), false);
  }

  bool operator()(const auto& /*other*/) { return false; }

 private:
  static bool is_plain(const SetTerm& term) {
    return term.as_variable() != nullptr || term.as_constant() != nullptr;
  }

  static std::uint8_t position(const std::vector<std::uint32_t>& indices, std::uint32_t index) {
    return static_cast<std::uint8_t>(std::ranges::lower_bound(indices, index) - indices.begin());
  }
  [[nodiscard]] std::uint8_t slot(IntVar variable) const { return position(scope_.ints, variable.index()); }
  [[nodiscard]] std::uint8_t slot(SetVar variable) const { return position(scope_.sets, variable.index()); }

  bool emit(BitStep step) {
    clause_.steps.push_back(std::move(step));
    return true;
  }

  bool restrict(Code code, std::uint8_t variable, const WideBits& values, bool inside) {
    return emit({.code = code, .a = variable, .constant = inside ? values : all_bits() - values});
  }

  bool include(std::uint8_t set, const IntSet& elements) {
    if (elements.empty()) return true;
    if (elements.min() < 0 || elements.max() >= capacity_of<WideBits>) return false;
    return emit({.code = Code::includes, .a = set, .most = elements.max(), .constant = clipped(elements)});
  }

  bool compare_with_constant(Comparison::Kind kind, const LinearSum& sum) {
    const auto& [sign, atom] = sum.summands[0];
    const int bound = -sign * sum.constant;
    const bool ordered = kind == Comparison::Kind::at_most;
    const int least = ordered && sign > 0 ? 0 : bound;
    const int most = ordered && sign < 0 ? capacity_of<WideBits> : bound;
    const bool inside = kind != Comparison::Kind::not_equal;
    if (const auto* variable = std::get_if<IntVar>(&atom)) {
      return restrict(Code::int_within, slot(*variable), WideBits::range(least, most), inside);
    }
    const auto* measure = std::get_if<Measure>(&atom);
    if (measure == nullptr || measure->kind != Measure::Kind::cardinality) return false;
    const SetVar* set = measure->set.node().as_variable();
    if (set == nullptr) return false;
    if (!inside) return add(cardinality(*set) < bound || cardinality(*set) > bound);
    return emit({.code = Code::cardinality, .a = slot(*set), .least = least, .most = most});
  }

  const Scope& scope_;
  BitClause clause_;
};

}  // namespace

std::optional<BitClause> compile_to_bits(const Constraint& clause, const Scope& scope) {
  if (std::max(scope.ints.size(), scope.sets.size()) > most_bit_variables) return std::nullopt;
  BitCompiler compiler(scope);
  if (!compiler.add(clause)) return std::nullopt;
  return compiler.take();
}

}  // namespace lingcp::cp::detail
