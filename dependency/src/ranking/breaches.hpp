#pragma once
// What a tree, or the settled part of one, breaks of the grammar's syntax.

#include <cstdint>
#include <vector>

#include "parser/engine/edge_test.hpp"

namespace lingcp::dependency::detail {

/// For each word, its possible heads and roles. An edge is settled once it has one of each.
struct TreeDomains {
  std::vector<NodeSet> heads;
  std::vector<std::uint64_t> roles;

  [[nodiscard]] bool is_settled(Node word) const {
    return heads[word].is_singleton() && std::has_single_bit(roles[word]);
  }
};

struct Breach {
  enum class Kind { no_slot, condition, surplus, missing };
  Kind kind;
  /// The dependent; for `missing`, the head.
  Node word;
  /// Of the head. There is no opening for `no_slot`.
  std::uint32_t candidate;
  const Opening* opening;
  /// For `condition`: the dependent's entry, and the values that the other edges have left.
  std::uint32_t dependent = 0;
  EdgeBoxes boxes{};
};

/// Chooses the entries and values that break the fewest constraints, from the leaves up. No completion of the
/// domains breaks fewer. Projectivity and fields are left aside, and a disjunction keeps the values of all
/// its alternatives, so a tree without a breach may still be no parse.
class Judge {
 public:
  /// `candidates` must outlive this, and the heads must allow a tree.
  Judge(const Candidates& candidates, const TreeDomains& domains);

  [[nodiscard]] std::vector<Breach> breaches() const;
  /// The roles in which the edge, on its own, may break nothing.
  [[nodiscard]] std::uint64_t sound_roles(Node dependent, Node head) const;
  [[nodiscard]] EdgeTest test(std::uint32_t head, std::uint32_t dependent) const {
    return {candidates_, state_, Layer::syntax, candidates_[head], candidates_[dependent]};
  }

 private:
  /// One way to read a word and all below it.
  struct Reading {
    std::uint32_t candidate;
    PackedBox values;
    std::vector<Breach> breaches{};
  };
  using Readings = std::vector<Reading>;

  [[nodiscard]] Readings readings_of(Node word) const;
  [[nodiscard]] Reading bare_reading(std::uint32_t candidate) const;
  [[nodiscard]] Readings with_daughter(const Readings& heads, Node daughter) const;
  [[nodiscard]] std::span<const Opening> openings_of(std::uint32_t candidate) const;
  bool links(std::uint32_t head, const Opening& opening, std::uint32_t dependent, EdgeBoxes& boxes) const;
  static void keep_undominated(Readings& readings, Reading added);

  const Candidates& candidates_;
  TreeDomains domains_;
  ParseState state_;

  /// By settled edges.
  std::vector<std::vector<Node>> daughters_;
};

}  // namespace lingcp::dependency::detail
