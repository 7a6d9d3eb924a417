#pragma once

#include <string>

#include <lingcp/dominance/reading.hpp>

namespace lingcp::dominance {

/// For an MRS, `_every_q(x3, _dog_n_1(x3), _bark_v_1(e2, x3))`, with `&` between predications that share a
/// label. For a constraint, the term of its labels.
std::string to_formula(const Reading& reading);

/// The MRS with each hole replaced by the label that plugs it, and no handle constraints.
/// Throws `std::invalid_argument` unless it is a reading of an MRS.
Mrs to_mrs(const Reading& reading);

/// SimpleMRS 1.1, on one line.
std::string to_simple_mrs(const Mrs& mrs);

}  // namespace lingcp::dominance
