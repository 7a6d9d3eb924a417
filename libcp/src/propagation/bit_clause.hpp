#pragma once
// Clauses in a form that can be propagated on bit sets. A disjunctive propagator tests its clauses whenever
// one of their variables changes, and a Gecode space for each test would dominate the time of a whole search.

#include <cstdint>
#include <optional>
#include <vector>

#include <lingcp/cp/bit_set.hpp>
#include <lingcp/cp/constraints.hpp>

namespace lingcp::cp::detail {

struct Scope;
struct BitStep;

inline constexpr std::size_t most_bit_words = 4;
inline constexpr std::size_t most_bit_variables = 32;
using WideBits = BitSet<most_bit_words>;
template <class Set>
inline constexpr int capacity_of = static_cast<int>(Set::capacity);

/// A conjunction of steps.
struct BitClause {
  std::vector<BitStep> steps;
};

/// `a` and `b` are positions in the scope of the disjunction.
struct BitStep {
  enum class Code : std::uint8_t {
    int_within,  // a ∈ constant
    ints_equal,
    ints_differ,
    member,  // integer a ∈ set b
    not_member,
    includes,     // constant ⊆ a
    within,       // a ⊆ constant
    cardinality,  // least ≤ |a| ≤ most
    subset,
    not_subset,
    disjoint,
    overlap,
    any_of,
  };

  Code code;
  std::uint8_t a = 0;
  std::uint8_t b = 0;
  int least = 0;
  int most = 0;
  WideBits constant{};
  std::vector<BitClause> alternatives;
};

/// Nothing if the clause has a constraint that no step expresses.
std::optional<BitClause> compile_to_bits(const Constraint& clause, const Scope& scope);

}  // namespace lingcp::cp::detail
