#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "encoder/improver.hpp"

namespace lingcp::latcode {

/// The lengths of a module's components at one λ, from which the codes can be put together.
struct Plan {
  unsigned lambda = 0;
  /// One for each component. Here a lower bound holds whatever the inner components' codes are.
  std::vector<Incumbent> components;
  /// Nothing has tried to improve it yet.
  bool is_greedy = true;

  [[nodiscard]] std::size_t bits() const { return components.front().bits; }
  [[nodiscard]] std::size_t lower_bound() const { return components.front().lower_bound; }
};

using Improvement = std::function<Incumbent(const SetProgram& program, const Incumbent& greedy)>;

/// Throws `std::invalid_argument` above `max_lambda`.
void check_lambda(unsigned lambda);

/// Solves the components from the innermost out: greedily, and then with `improve` if there is one.
Plan make_plan(const Module& module, unsigned lambda, const Improvement& improve = {});

/// The length of the greedy plan, without the lower bounds, which take longer.
std::size_t greedy_bits(const Module& module, unsigned lambda);

ModuleEncoding assemble_codes(const Module& module, const Plan& plan);

}  // namespace lingcp::latcode
