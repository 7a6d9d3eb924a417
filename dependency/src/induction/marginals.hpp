#pragma once

#include <cstddef>
#include <vector>

namespace lingcp::dependency::detail {

/// The probability of each arc in a projective tree with one root, if a tree's is proportional to the product
/// of its arcs' `weights`. Both have a row of `words` + 1 heads for each word, the root's last.
std::vector<double> projective_marginals(const std::vector<double>& weights, std::size_t words);

}  // namespace lingcp::dependency::detail
