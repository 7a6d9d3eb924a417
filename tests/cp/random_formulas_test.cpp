#include <bit>
#include <random>

#include <catch2/catch.hpp>

#include "harness.hpp"

using namespace lingcp;

namespace {

/// A term or constraint, with a plain evaluation that gives nothing where a term has no value.
template <class Syntax, class Value>
struct Paired {
  Syntax syntax;
  std::function<std::optional<Value>(const test::Values&)> value;
};
using IntPair = Paired<cp::IntExpr, int>;
using SetPair = Paired<cp::SetExpr, unsigned>;
using FormulaPair = Paired<cp::Constraint, bool>;

template <class Result, class Operation, class... Operands>
Result lifted(decltype(Result::syntax) syntax, Operation operation, Operands... operands) {
  return {std::move(syntax),
          [=](const test::Values& values) -> decltype(std::declval<Result>().value(values)) {
            if (!(operands.value(values) && ...)) return std::nullopt;
            return operation(*operands.value(values)...);
          }};
}

template <class Value>
std::optional<Value> if_defined(bool defined, Value value) {
  return defined ? std::optional(value) : std::nullopt;
}

class FormulaGenerator {
 public:
  explicit FormulaGenerator(unsigned seed) : random_(seed) {}

  FormulaPair formula(int depth) {
    if (depth == 0) {
      FormulaPair partial = atom(static_cast<int>(pick(3)));
      return {partial.syntax,
              [=](const test::Values& values) { return partial.value(values).value_or(false); }};
    }
    const FormulaPair a = formula(depth - 1);
    const FormulaPair b = formula(depth - 1);
    switch (pick(5)) {
      case 0:
        return lifted<FormulaPair>(a.syntax && b.syntax, std::logical_and(), a, b);
      case 1:
        return lifted<FormulaPair>(a.syntax || b.syntax, std::logical_or(), a, b);
      case 2:
        return lifted<FormulaPair>(cp::imply(a.syntax, b.syntax), std::less_equal(), a, b);
      case 3:
        return lifted<FormulaPair>(cp::equiv(a.syntax, b.syntax), std::equal_to(), a, b);
      default:
        return lifted<FormulaPair>(!a.syntax, std::logical_not(), a);
    }
  }

 private:
  unsigned pick(unsigned count) { return static_cast<unsigned>(random_() % count); }

  FormulaPair atom(int depth) {
    const IntPair m = integer(depth / 2);
    const IntPair n = integer(depth);
    const SetPair s = set(depth / 2);
    const SetPair t = set(depth);
    switch (pick(6)) {
      case 0:
        return lifted<FormulaPair>(m.syntax == n.syntax, std::equal_to(), m, n);
      case 1:
        return lifted<FormulaPair>(m.syntax < n.syntax, std::less(), m, n);
      case 2:
        return lifted<FormulaPair>(
            cp::member(n.syntax, s.syntax), [](int x, unsigned y) { return ((y >> x) & 1U) != 0; }, n, s);
      case 3:
        return lifted<FormulaPair>(s.syntax == t.syntax, std::equal_to(), s, t);
      case 4:
        return lifted<FormulaPair>(
            cp::subset(s.syntax, t.syntax), [](unsigned x, unsigned y) { return (x & ~y) == 0; }, s, t);
      default:
        return lifted<FormulaPair>(
            cp::disjoint(s.syntax, t.syntax), [](unsigned x, unsigned y) { return (x & y) == 0; }, s, t);
    }
  }

  static IntPair int_variable(unsigned index) {
    return {cp::IntVar(index), [=](const test::Values& values) { return values.n[index]; }};
  }
  static SetPair set_variable(unsigned index) {
    return {cp::SetVar(index), [=](const test::Values& values) { return values.s[index]; }};
  }

  IntPair integer(int depth) {
    if (depth == 0) {
      const int constant = static_cast<int>(pick(3));
      return pick(3) == 0 ? lifted<IntPair>(constant, [=] { return constant; }) : int_variable(pick(2));
    }
    const SetPair s = set(depth - 1);
    const IntPair m = integer(depth - 1);
    const IntPair n = integer(0);
    switch (pick(5)) {
      case 0:
        return lifted<IntPair>(
            cp::cardinality(s.syntax), [](unsigned x) { return std::popcount(x); }, s);
      case 1:
        return lifted<IntPair>(
            cp::min(s.syntax), [](unsigned x) { return if_defined(x != 0, std::countr_zero(x)); }, s);
      case 2:
        return lifted<IntPair>(
            cp::max(s.syntax), [](unsigned x) { return if_defined(x != 0, 31 - std::countl_zero(x)); }, s);
      case 3:
        return lifted<IntPair>(
            cp::select_int({m.syntax, n.syntax}, cp::IntVar(0)),
            [](int x, int y, int i) { return if_defined(i < 2, i == 0 ? x : y); }, m, n, int_variable(0));
      default:
        return lifted<IntPair>(m.syntax + n.syntax, std::plus(), m, n);
    }
  }

  SetPair set(int depth) {
    if (depth == 0) {
      const unsigned constant = pick(8);
      return pick(4) == 0 ? lifted<SetPair>(test::set_of(constant), [=] { return constant; })
                          : set_variable(pick(2));
    }
    const SetPair s = set(depth - 1);
    const SetPair t = set(0);
    const SetPair u = set(0);
    const IntPair n = integer(depth - 1);
    switch (pick(6)) {
      case 0:
        return lifted<SetPair>(
            cp::union_of({s.syntax, t.syntax, u.syntax}), [](auto... x) { return (x | ...); }, s, t, u);
      case 1:
        return lifted<SetPair>(
            cp::disjoint_union({s.syntax, t.syntax}),
            [](unsigned x, unsigned y) { return if_defined((x & y) == 0, x | y); }, s, t);
      case 2:
        return lifted<SetPair>(cp::intersection(s.syntax, t.syntax), std::bit_and(), s, t);
      case 3:
        return lifted<SetPair>(
            cp::singleton(n.syntax), [](int x) { return 1U << x; }, n);
      case 4:
        return lifted<SetPair>(
            cp::select({s.syntax, t.syntax}, cp::IntVar(1)),
            [](unsigned x, unsigned y, int i) { return if_defined(i < 2, i == 0 ? x : y); }, s, t,
            int_variable(1));
      default:
        return lifted<SetPair>(
            cp::select_union({s.syntax, t.syntax}, cp::SetVar(0)),
            [](unsigned x, unsigned y, unsigned i) {
              return if_defined(i < 4, (i & 1U) * x | (i >> 1U) * y);
            },
            s, t, set_variable(0));
    }
  }

  std::mt19937 random_;
};

}  // namespace

TEST_CASE("random formulas have the solutions of brute force, under every strategy") {
  for (unsigned seed = 0; seed < 600; ++seed) {
    const FormulaPair formula = FormulaGenerator(seed).formula(static_cast<int>(seed % 3));
    const test::Specimen specimen{2, 2,
                                  [&](const test::Variables& /*numbered_from_0*/) { return formula.syntax; },
                                  [&](const test::Values& values) { return *formula.value(values); }};
    const cp::Strategy strategy{static_cast<cp::VariableOrder>(seed % 4),
                                static_cast<cp::ValueOrder>(seed % 5)};
    CAPTURE(seed);
    CHECK(test::first_wrong_solution(specimen, strategy).empty());
  }
}
