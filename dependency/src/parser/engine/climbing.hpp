#pragma once

#include <cstdint>
#include <vector>

#include "parser/engine/parse_state.hpp"

namespace lingcp::dependency::detail {

/// The principles that tie the two trees together (Duchier and Debusmann 2001): a word lands on a transitive
/// head, climbs past no barrier, and lands on or above its head in the field tree.
///
/// The sweeps over the two layers talk through two tables of roles by word and host. Each fills one, and
/// keeps only the links that the other allows.
class Climbing {
 public:
  explicit Climbing(const Candidates& candidates);

  /// Allows every landing, until the next sweep over the topology.
  void forget_landings() { knows_landings_ = false; }

  void begin_syntax_sweep(const ParseState& state);
  /// True if the word, in this role of this entry, can reach a host that has a place for it. Notes those
  /// hosts.
  bool can_land(Node word, const Candidate& head, std::size_t role, const ParseState& state);

  void begin_topology_sweep();
  [[nodiscard]] std::uint64_t roles_reaching(Node word, Node host) const {
    return reaching_[cell(word, host)];
  }
  void note_landing(Node word, Node host, std::uint64_t roles) { landing_[cell(word, host)] |= roles; }

 private:
  [[nodiscard]] std::size_t cell(Node word, Node host) const { return word * nodes_ + host; }
  const NodeSet& hosts_above(Node head, std::size_t role, const ParseState& state);

  const Candidates& candidates_;
  std::size_t nodes_;
  std::vector<std::uint64_t> reaching_;
  std::vector<std::uint64_t> landing_;
  bool knows_landings_ = false;
  /// For each word, the roles that all its entries block.
  std::vector<std::uint64_t> barriers_;
  /// `hosts_above` for the head that is being swept, by role.
  Node cached_head_ = 0;
  std::uint64_t cached_roles_ = 0;
  std::array<NodeSet, 64> cached_hosts_;
};

}  // namespace lingcp::dependency::detail
