#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include <lingcp/cp/bit_set.hpp>
#include <lingcp/cp/constraints.hpp>

namespace lingcp::cp {

/// A propagator of your own, over integer variables with values from 0 to 255. It may keep state: each node
/// of the search has its own copy, and `Store::state_of` reads it.
class Propagator {
 public:
  virtual ~Propagator() = default;
  [[nodiscard]] virtual std::unique_ptr<Propagator> clone() const = 0;

  /// Narrows `domains`, one for each variable, until a second call would change nothing. Returns false if no
  /// solution is left; once each domain has one value, that answer must be exact.
  virtual bool propagate(std::span<SmallDomain> domains) = 0;

  /// Its key in `Statistics::propagations`.
  [[nodiscard]] virtual std::string_view kind() const { return "custom"; }
  /// The size of a copy, for the memory limit.
  [[nodiscard]] virtual std::size_t bytes() const { return 0; }
};

/// Posts a copy of `propagator`, and restricts the variables to 0..255. The constraint has no negation.
Constraint propagated_by(std::shared_ptr<const Propagator> propagator, std::vector<IntVar> variables);

}  // namespace lingcp::cp
