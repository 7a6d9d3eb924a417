#pragma once
// The set program of Skala et al. (definition 1), for the encoder's model of a component and for a user's
// model of a hierarchy. Conditions on links and on siblings are enough; verifier/verify.hpp shows why.

#include <optional>
#include <vector>

#include <lingcp/cp/distribution.hpp>
#include <lingcp/latcode/encoding.hpp>

namespace lingcp::latcode {

cp::Constraint is_proper_part(cp::SetVar child, cp::SetVar parent);

/// Two codes share exactly the code of their join, or at most λ bits if there is none.
cp::Constraint have_join(cp::SetVar left, cp::SetVar right, std::optional<cp::SetVar> join, unsigned lambda);

/// Takes the codes in order. It keeps each to the bits that it must have, if it can be, and otherwise gives
/// it the lowest bit that is open. That shares as many bits as can be shared.
cp::Distributor fewest_and_lowest_bits(std::vector<cp::SetVar> codes);

Code to_code(const cp::IntSet& bits);

}  // namespace lingcp::latcode
