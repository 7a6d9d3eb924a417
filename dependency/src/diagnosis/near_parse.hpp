#pragma once

#include <string>
#include <vector>

#include "diagnosis/relaxation.hpp"

namespace lingcp::dependency::detail {

/// A requirement that a near-parse violates.
struct WeighedViolation {
  std::string message;
  /// The lower, the likelier it is that a writer makes this mistake.
  int cost;
};

namespace cost_of {
inline constexpr int agreement = 2;
inline constexpr int government = 3;
inline constexpr int missing_dependent = 3;
inline constexpr int root = 4;
inline constexpr int order = 4;
inline constexpr int stray_words = 4;
/// For a dependent that only a condition asks for, or only some entries of the form take.
inline constexpr int missing_in_one_use = 5;
/// For a conflict that no one edge shows.
inline constexpr int diffuse = 6;
}  // namespace cost_of

/// What `near_parse` violates; never empty. `rivals` are all the near-parses under these relaxations, or none
/// if they are not all known.
std::vector<WeighedViolation> violations_in(const Sentence& sentence, Relaxations relaxations,
                                            const Analysis& near_parse, std::span<const Analysis> rivals);

}  // namespace lingcp::dependency::detail
