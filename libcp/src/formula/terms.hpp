#pragma once
// The syntax trees behind IntExpr and SetExpr.

#include <optional>
#include <variant>
#include <vector>

#include <lingcp/cp/expressions.hpp>

namespace lingcp::cp::detail {

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

struct Measure {
  enum class Kind { cardinality, min, max };
  Kind kind;
  SetExpr set;
};
struct IntSelection {
  IntExprs options;
  IntVar index;
};
using IntAtom = std::variant<IntVar, Measure, IntSelection>;

struct LinearSum {
  struct Summand {
    int factor;
    IntAtom atom;
  };
  std::vector<Summand> summands;
  int constant = 0;

  [[nodiscard]] std::optional<int> as_constant() const;
  [[nodiscard]] std::optional<IntVar> as_variable() const;
};

struct Union {
  SetExprs parts;
  bool disjoint;
};
struct Intersection {
  SetExpr left;
  SetExpr right;
};
struct Singleton {
  IntExpr element;
};
struct Selection {
  SetExprs options;
  IntVar index;
};
struct SelectionUnion {
  SetExprs options;
  SetVar indices;
};

struct SetTerm {
  std::variant<SetVar, IntSet, Union, Intersection, Singleton, Selection, SelectionUnion> value;

  [[nodiscard]] const IntSet* as_constant() const { return std::get_if<IntSet>(&value); }
  [[nodiscard]] const SetVar* as_variable() const { return std::get_if<SetVar>(&value); }
};

/// Throws `std::out_of_range` if an element is beyond `max_value`.
void check_range(const IntSet& values);

/// The valid positions in a list of options.
inline IntSet positions_of(const auto& options) {
  return IntSet::range(0, static_cast<int>(options.size()) - 1);
}

}  // namespace lingcp::cp::detail
