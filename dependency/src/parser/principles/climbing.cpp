// The climbing principles of Duchier and Debusmann (2001), which tie the two trees together. They state them
// on sets of ancestors. Here they relate the two slots that a word fills: from a syntactic slot, the word can
// reach the hosts that a walk up the possible heads meets before a barrier, and can land there in the fields
// that go with its role.

#include <array>

#include "parser/principles/principles.hpp"

namespace lingcp::dependency::detail {
namespace {

/// One run of the propagator.
class Climb {
 public:
  Climb(const ParseVariables& variables, cp::BitDomains& domains)
      : variables_(variables),
        candidates_(variables.candidates),
        domains_(domains),
        role_count_(candidates_.grammar.labels[index_of(Layer::syntax)].size()),
        nodes_(candidates_.top + 1),
        walk_of_(nodes_.size() * role_count_) {
    for (Node word = 0; word < candidates_.top; ++word) {
      for (const std::size_t entry : domains[variables.entries[word]])
        nodes_[word].barred_roles &= candidates_[candidates_.first[word] + entry].entry->blocks;
    }
  }

  void narrow(Node word) {
    const cp::IntVar syntactic = variables_[Layer::syntax].slots[word];
    const cp::IntVar topological = variables_[Layer::topology].slots[word];
    const LayerSlots& fields = candidates_.slots(Layer::topology);
    const NodeSet hosts = domains_[variables_[Layer::topology].heads[word]];
    for (const Node host : hosts) nodes_[host].offered = nodes_[host].reached = 0;
    domains_.for_each_value(topological, [&](std::size_t slot) {
      nodes_[fields[slot].head].offered |= std::uint64_t{1} << fields[slot].label;
    });
    note_fields_of_roles(word);
    domains_.keep_if(syntactic, [&](std::size_t slot) {
      return lands_from(candidates_.slots(Layer::syntax)[slot], hosts);
    });
    domains_.keep_if(topological, [&](std::size_t slot) {
      const ValencySlot& field = fields[slot];
      return hosts.contains(field.head) && (nodes_[field.head].reached >> field.label & 1U) != 0;
    });
  }

 private:
  struct NodeState {
    /// The roles that all its entries block.
    std::uint64_t barred_roles = ~std::uint64_t{0};
    /// For the word at hand: the fields of this node that it may land in, and those that it can climb to.
    std::uint64_t offered = 0;
    std::uint64_t reached = 0;
  };

  void note_fields_of_roles(Node word) {
    std::fill_n(fields_of_role_.begin(), role_count_, 0);
    for (const cp::RecordDomain& entry : domains_.options(variables_.features[word])) {
      for (const std::size_t role : cp::BitSet<1>::from_word(candidates_.grammar[FeatureId::fills].in(entry)))
        fields_of_role_[role] |= candidates_.grammar[FeatureId::lands].in(entry);
    }
  }

  bool lands_from(const ValencySlot& slot, const NodeSet& hosts) {
    const cp::Relation& relation = candidates_.slots(Layer::syntax).relations[slot.relation];
    const std::uint64_t fields =
        fields_of_role_[slot.label] & candidates_.grammar[FeatureId::lands].in(relation.values().right);
    const auto land_on = [&](Node host) {
      nodes_[host].reached |= nodes_[host].offered & fields;
      return (nodes_[host].offered & fields) != 0;
    };
    const Entry* const head = candidates_[slot.candidate].entry;
    if (head == nullptr || (head->blocks >> slot.label & 1U) != 0)
      return hosts.contains(slot.head) && land_on(slot.head);
    bool lands = false;
    for (const Node host : hosts_above(slot.head, slot.label) & hosts) lands = land_on(host) || lands;
    return lands;
  }

  const NodeSet& hosts_above(Node head, std::size_t role) {
    std::uint16_t& walk = walk_of_[head * role_count_ + role];
    if (walk != 0) return walks_[walk - 1U];
    NodeSet hosts = NodeSet::of(head);
    for (NodeSet passed = hosts; !passed.empty();) {
      const NodeSet reached =
          domains_[variables_[Layer::syntax].heads[passed.pop_front()]].without(candidates_.top) - hosts;
      hosts |= reached;
      for (const Node node : reached) {
        if ((nodes_[node].barred_roles >> role & 1U) == 0) passed.insert(node);
      }
    }
    for (const Node host : NodeSet(hosts)) {
      if (!domains_[variables_[Layer::topology].yields[host]].upper.contains(head)) hosts.erase(host);
    }
    walks_.push_back(hosts);
    walk = static_cast<std::uint16_t>(walks_.size());
    return walks_.back();
  }

  const ParseVariables& variables_;
  const Candidates& candidates_;
  cp::BitDomains& domains_;
  std::size_t role_count_;
  std::vector<NodeState> nodes_;
  /// For the word at hand, the fields that its entries allow with each role.
  std::array<std::uint64_t, most_values_of_a_feature> fields_of_role_;
  /// The results of `hosts_above`, and by head and role their positions, from 1.
  std::vector<NodeSet> walks_;
  std::vector<std::uint16_t> walk_of_;
};

class Climbing final : public cp::BitPropagator {
 public:
  explicit Climbing(std::shared_ptr<const ParseVariables> variables) : variables_(std::move(variables)) {}

  Result propagate(cp::BitDomains& domains) const override {
    Climb climb(*variables_, domains);
    for (Node word = 0; word < variables_->candidates.top && !domains.failed(); ++word) climb.narrow(word);
    return Result::at_fixpoint;
  }
  [[nodiscard]] std::string_view kind() const override { return "climbing"; }

 private:
  std::shared_ptr<const ParseVariables> variables_;
};

}  // namespace

cp::Constraint climbing_principle(const std::shared_ptr<const ParseVariables>& variables) {
  const auto& [syntax, topology] = variables->trees;
  cp::BitScope scope{.sets = topology.yields, .records = variables->features};
  for (const auto* const row :
       {&variables->entries, &syntax.heads, &syntax.slots, &topology.heads, &topology.slots})
    watch(scope, *row);
  return cp::propagated_by(std::make_shared<Climbing>(variables), std::move(scope));
}

}  // namespace lingcp::dependency::detail
