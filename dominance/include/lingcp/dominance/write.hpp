#pragma once
// Each writer of a `Reading` also takes a solved form, which may have several roots, several fragments under
// one hole, or fragments under a labelled node.

#include <string>

#include <lingcp/dominance/reading.hpp>

namespace lingcp::dominance {

/// For an MRS, `_every_q(x3, _dog_n_1(x3), _bark_v_1(e2, x3))`, with `&` between predications that share a
/// label. For a constraint, the term of its labels. What a solved form leaves open is in braces: `h3{a, b}`.
std::string to_formula(const Reading& reading);

/// The MRS with each hole replaced by the label that plugs it. Its only handle constraints are an `outscopes`
/// for each edge that a solved form leaves open. Throws `std::invalid_argument` unless the problem is an MRS.
Mrs to_mrs(const Reading& reading);

/// SimpleMRS 1.1, on one line.
std::string to_simple_mrs(const Mrs& mrs);

/// Utool's plugging-oz, on one line: `[plug(h0 h4) plug(h5 h7) plug(h6 h1)]`.
std::string to_pluggings(const Reading& reading);

/// Utool's domcon-oz, on one line. An MRS is written as the normalised dominance graph that Utool makes of
/// it, in which qeq is dominance. Throws `std::invalid_argument` for a set of relations that no conjunction
/// of `dom`, `disj` and `neq` expresses.
std::string to_domcon_oz(const Problem& problem);
/// The fragments, with a dominance edge from each hole to its plug.
std::string to_domcon_oz(const Reading& reading);

/// The dominance graph for Graphviz, without the edges that follow from others.
std::string to_dot(const Problem& problem);
/// The tree for Graphviz.
std::string to_dot(const Reading& reading);

/// The pictures of `to_dot`, laid out, as SVG documents.
std::string to_svg(const Problem& problem);
std::string to_svg(const Reading& reading);

}  // namespace lingcp::dominance
