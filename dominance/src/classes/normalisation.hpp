#pragma once

#include "classes/dominance_graph.hpp"

namespace lingcp::dominance::detail {

/// The translation of Fuchss, Koller, Niehren and Thater (2004), which Utool applies to an MRS. It keeps the
/// readings of a net. Where Utool would refuse the MRS, the edges in question stay at their roots.
void normalise_mrs(DominanceGraph& graph);

}  // namespace lingcp::dominance::detail
