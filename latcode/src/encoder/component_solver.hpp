#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include <lingcp/cp/search.hpp>

#include "encoder/component.hpp"

namespace lingcp::latcode {

struct Attempt {
  enum class Result { found, impossible, out_of_work, not_applicable };
  Result result;
  ComponentCodes codes;
};

/// Looks for codes of at most `bits` bits. It spends about `work` units at most, and charges them to the
/// monitor.
using ComponentSolver = Attempt (*)(const SetProgram& program, std::size_t bits, std::uint64_t work,
                                    SearchMonitor& monitor);

/// The set program of section 3 of Skala et al., on libcp. For small components.
Attempt solve_set_model(const SetProgram& program, std::size_t bits, std::uint64_t work,
                        SearchMonitor& monitor);

/// The integer program of section 3.4, which counts the bits of each kind and so has no symmetry between
/// bits. For components with very few members, however many bits they need.
Attempt solve_exponential_model(const SetProgram& program, std::size_t bits, std::uint64_t work,
                                SearchMonitor& monitor);

}  // namespace lingcp::latcode
