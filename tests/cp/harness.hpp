#pragma once
// Checks a constraint against a plain predicate on every store over small domains.

#include <array>
#include <functional>
#include <string>

#include <lingcp/cp/model.hpp>

namespace lingcp::test {

/// Integers and the elements of sets range over 0..2. A set is a bit mask.
struct Values {
  std::array<int, 3> n;
  std::array<unsigned, 4> s;
};
struct Variables {
  std::array<cp::IntVar, 3> n;
  std::array<cp::SetVar, 4> s;
};

enum class Pruning {
  /// No solution is lost, and a ground store is judged rightly.
  sound,
  /// Also, every value and undecided element that is left occurs in a solution.
  complete,
};

struct Specimen {
  std::size_t ints;
  std::size_t sets;
  std::function<cp::Constraint(const Variables&)> constraint;
  std::function<bool(const Values&)> predicate;
  Pruning pruning = Pruning::sound;
  /// Elements are 0..elements-1; fewer keep the number of stores small when there are many variables.
  int elements = 3;
};

/// The first difference found, or "". Covers propagation on all stores, and the solutions of the constraint,
/// of its negation, and of both as clauses of a disjunction that is tested on bit sets or in a space.
std::string first_fault(const Specimen& specimen);

/// Covers propagation on all stores, and the solutions.
std::string first_fault_without_negation(const Specimen& specimen);

/// Only compares the solutions.
std::string first_wrong_solution(const Specimen& specimen, cp::Strategy strategy = {});

cp::IntSet set_of(unsigned mask);

}  // namespace lingcp::test
