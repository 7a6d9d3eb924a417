#pragma once
// What a treebank has, and how often.

#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "induction/constraints.hpp"

namespace lingcp::dependency::detail {

using Counts = std::map<std::string, std::size_t>;

/// The trees that a rule speaks of, and those that it would exclude. A parse must obey a rule everywhere, so
/// one edge against it costs a whole tree.
struct Tally {
  std::size_t cases = 0;
  std::size_t trees = 0;
  std::size_t excluded = 0;

  /// The cases come tree by tree, and trees count from 1.
  void add(bool holds, std::size_t tree) {
    ++cases;
    if (std::exchange(last_tree, tree) != tree) ++trees;
    if (!holds && std::exchange(last_excluded, tree) != tree) ++excluded;
  }
  std::size_t last_tree = 0;
  std::size_t last_excluded = 0;
};

struct RoleCensus {
  std::size_t count = 0;
  Tally precedes;
  Tally follows;
  /// Of the heads that have it.
  Tally is_alone;
  /// By another role, the trees in which a head has both.
  std::map<std::string, Tally> with_sister;
  /// By feature, where both words have it.
  std::map<std::string, Tally> agrees;
  /// By the UPOS of the head, and then of the dependent.
  std::map<std::string, Counts> arcs;
};

struct Census {
  explicit Census(std::span<const AnnotatedTree> treebank);

  std::size_t trees = 0;
  std::size_t words = 0;
  Counts categories;
  Counts root_categories;
  Counts root_deprels;
  std::map<std::string, RoleCensus> roles;
  /// The values of each feature.
  std::map<std::string, Counts> features;
  Tally is_projective;
  /// For each tree, how often its rarest arc occurs.
  std::vector<std::size_t> rarest_arcs;

 private:
  void add_edge(const TaggedWord& dependent, const TaggedWord& head, bool precedes);
  void add_sisters(const Counts& sisters);
};

}  // namespace lingcp::dependency::detail
