#pragma once
// What a treebank has, and how often.

#include <map>
#include <span>
#include <string>
#include <utility>

#include "induction/constraints.hpp"

namespace lingcp::dependency::detail {

using Counts = std::map<std::string, std::size_t>;

/// The cases that a rule speaks of, and those in which it holds.
struct Tally {
  std::size_t cases = 0;
  std::size_t hits = 0;

  void add(bool holds) {
    ++cases;
    hits += holds ? 1 : 0;
  }
};

struct RoleCensus {
  std::size_t count = 0;
  Tally precedes;
  /// Of the heads that have it.
  Tally is_alone;
  /// The heads that have it, by the other roles that they have.
  Counts with_sister;
  /// By feature, where both words have it.
  std::map<std::string, Tally> agrees;
  /// By the UPOS of the head, and then of the dependent.
  std::map<std::string, Counts> arcs;
};

struct Census {
  explicit Census(std::span<const AnnotatedTree> trees);

  std::size_t words = 0;
  Counts categories;
  Counts root_categories;
  Counts root_deprels;
  std::map<std::string, RoleCensus> roles;
  /// The values of each feature.
  std::map<std::string, Counts> features;
  Tally is_projective;

 private:
  void add_edge(const TaggedWord& dependent, const TaggedWord& head, bool precedes);
  void add_sisters(const Counts& sisters);
};

}  // namespace lingcp::dependency::detail
