#pragma once
// What a tree, or the decided part of one, breaks of the grammar's syntax.

#include <cstdint>
#include <vector>

#include <lingcp/cp/tree.hpp>

#include "grammar/edge_conditions.hpp"
#include "parser/open_edge.hpp"

namespace lingcp::dependency::detail {

/// For each word, its possible heads and roles. An edge is decided once it has one of each.
struct TreeDomains {
  std::vector<NodeSet> heads;
  std::vector<std::uint64_t> roles;

  [[nodiscard]] bool is_decided(Node word) const {
    return heads[word].is_singleton() && std::has_single_bit(roles[word]);
  }
};

struct TreeViolation {
  enum class Kind { no_slot, condition, surplus, missing };
  Kind kind;
  /// The dependent; for `missing`, the head.
  Node word;
  /// Of the head. There is no slot for `no_slot`.
  std::uint32_t candidate;
  const ValencySlot* slot;
  /// For `condition`: the dependent's entry, and the values that the other edges have left.
  std::uint32_t dependent = 0;
  cp::RecordPair values{};
};

/// Chooses the entries and values that break the fewest constraints, from the leaves up. No completion of the
/// domains breaks fewer. Projectivity and fields are left aside, and a disjunction keeps the values of all
/// its alternatives, so a tree without a violation may still be no parse.
class ViolationFinder {
 public:
  /// `candidates` must outlive this, and the heads must allow a tree.
  ViolationFinder(const Candidates& candidates, const TreeDomains& domains);

  [[nodiscard]] std::vector<TreeViolation> violations() const;
  /// The roles in which the edge, on its own, may break nothing.
  [[nodiscard]] std::uint64_t sound_roles(Node dependent, Node head) const;
  /// Keeps the values under which a relation may hold between two candidates; false if there are none.
  bool narrow(const cp::Relation& relation, std::uint32_t head, std::uint32_t dependent,
              cp::RecordPair& values) const;

 private:
  class Edge;

  /// One way to read a word and all below it.
  struct Reading {
    std::uint32_t candidate;
    cp::RecordDomain values;
    std::vector<TreeViolation> violations{};
  };
  using Readings = std::vector<Reading>;

  [[nodiscard]] Readings readings_of(Node word) const;
  [[nodiscard]] Reading bare_reading(std::uint32_t candidate) const;
  [[nodiscard]] Readings with_daughter(const Readings& heads, Node daughter) const;
  static void keep_undominated(Readings& readings, Reading added);

  const Candidates& candidates_;
  const LayerSlots& slots_;
  TreeDomains domains_;
  cp::TreePruner tree_;
  /// For each candidate, the values of its entry.
  std::vector<cp::RecordDomain> values_;
  /// For each word, the roles of its daughters.
  std::vector<cp::SetBounds> daughter_roles_;

  /// By decided edges.
  std::vector<std::vector<Node>> daughters_;
};

}  // namespace lingcp::dependency::detail
