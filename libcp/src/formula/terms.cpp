#include "formula/terms.hpp"

#include <cstdint>
#include <stdexcept>

namespace lingcp::cp {
namespace {

using detail::LinearSum;
using detail::Measure;

int checked(std::int64_t value) {
  if (value < -max_value || value > max_value) {
    throw std::overflow_error(std::to_string(value) + " is beyond cp::max_value");
  }
  return static_cast<int>(value);
}

void add_scaled(LinearSum& total, int factor, const IntExpr& term) {
  for (const auto& summand : term.node().summands) {
    total.summands.push_back({checked(std::int64_t{factor} * summand.factor), summand.atom});
  }
  total.constant = checked(total.constant + std::int64_t{factor} * term.node().constant);
}

IntExpr int_term(LinearSum total) { return IntExpr(std::make_shared<const LinearSum>(std::move(total))); }
IntExpr int_term(detail::IntAtom atom) { return int_term(LinearSum{{{1, std::move(atom)}}}); }

template <class Value>
SetExpr set_term(Value value) {
  return SetExpr(std::make_shared<const detail::SetTerm>(detail::SetTerm{std::move(value)}));
}

IntExpr combine(const IntExpr& left, int sign, const IntExpr& right) {
  LinearSum total = left.node();
  add_scaled(total, sign, right);
  return int_term(std::move(total));
}

}  // namespace

std::optional<int> LinearSum::as_constant() const {
  if (!summands.empty()) return std::nullopt;
  return constant;
}

std::optional<IntVar> LinearSum::as_variable() const {
  if (summands.size() != 1 || summands[0].factor != 1 || constant != 0) return std::nullopt;
  if (const auto* variable = std::get_if<IntVar>(&summands[0].atom)) return *variable;
  return std::nullopt;
}

void detail::check_range(const IntSet& values) {
  if (!values.empty() && (values.min() < -max_value || values.max() > max_value)) {
    throw std::out_of_range(to_string(values) + " has an element beyond cp::max_value");
  }
}

IntExpr::IntExpr(int constant) : IntExpr(int_term(LinearSum{{}, checked(constant)})) {}
IntExpr::IntExpr(IntVar variable) : IntExpr(int_term(variable)) {}
SetExpr::SetExpr(IntSet constant) : SetExpr(set_term(std::move(constant))) {
  detail::check_range(*node_->as_constant());
}
SetExpr::SetExpr(SetVar variable) : SetExpr(set_term(variable)) {}

IntExpr operator+(const IntExpr& left, const IntExpr& right) { return combine(left, 1, right); }
IntExpr operator-(const IntExpr& left, const IntExpr& right) { return combine(left, -1, right); }
IntExpr operator-(const IntExpr& term) { return combine(0, -1, term); }
IntExpr operator*(int factor, const IntExpr& term) { return combine(0, factor, term); }
IntExpr operator*(const IntExpr& term, int factor) { return factor * term; }

IntExpr sum(const IntExprs& terms) {
  LinearSum total;
  for (const IntExpr& term : terms) add_scaled(total, 1, term);
  return int_term(std::move(total));
}

IntExpr cardinality(const SetExpr& set) { return int_term(Measure{Measure::Kind::cardinality, set}); }
IntExpr min(const SetExpr& set) { return int_term(Measure{Measure::Kind::min, set}); }
IntExpr max(const SetExpr& set) { return int_term(Measure{Measure::Kind::max, set}); }

SetExpr union_of(const SetExprs& parts) { return set_term(detail::Union{parts, false}); }
SetExpr disjoint_union(const SetExprs& parts) { return set_term(detail::Union{parts, true}); }
SetExpr intersection(const SetExpr& left, const SetExpr& right) {
  return set_term(detail::Intersection{left, right});
}

SetExpr singleton(const IntExpr& element) {
  if (const auto value = element.node().as_constant()) return IntSet{*value};
  return set_term(detail::Singleton{element});
}

SetExpr select(const SetExprs& options, IntVar index) { return set_term(detail::Selection{options, index}); }
IntExpr select_int(const IntExprs& options, IntVar index) {
  return int_term(detail::IntSelection{options, index});
}
SetExpr select_union(const SetExprs& options, SetVar indices) {
  return set_term(detail::SelectionUnion{options, indices});
}

}  // namespace lingcp::cp
