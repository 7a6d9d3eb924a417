#pragma once

#include <optional>
#include <vector>

#include "parser/engine/climbing.hpp"
#include "parser/engine/edge_test.hpp"

namespace lingcp::dependency::detail {

/// One round of propagation on one layer: lexical selection, role constraints, valency and the order of
/// fields. It drops each link that breaks one, then each entry and value that no link supports. Selection is
/// constructive throughout: what all links of a word, or of a required slot, have in common is inferred.
///
/// It holds only scratch space, so all nodes of a search share one.
class Sweeper {
 public:
  explicit Sweeper(const Candidates& candidates);

  /// Adds the links of a layer. An edge that cannot exist is never made.
  void add_links(ParseState& state, Layer layer);
  /// Sweeps until nothing changes. False if no parse is left.
  bool settle(ParseState& state);

 private:
  /// What the links of one entry of a head demand, or of all its entries.
  struct Demands {
    /// The words that must be its dependents.
    NodeSet forced;
    /// The words that its required slots can take, and how many they need.
    NodeSet wanted;
    std::size_t needed = 0;
    std::uint64_t open_labels = 0;
  };

  bool sweep(Layer layer);
  void index_certain_edges();
  void sweep_head(Node head);
  std::optional<Demands> sweep_entry(std::uint32_t candidate);
  bool sweep_opening(std::uint32_t candidate, std::uint32_t position, PackedBox& box, Demands& demands);
  bool test_link(const Candidate& head, const Opening& opening, const Candidate& dependent, EdgeBoxes& boxes);
  bool fits_field_order(Node host, std::size_t field, Node word, EdgeBoxes& boxes) const;
  void commit_entry(std::uint32_t candidate);
  bool narrow_dependents();

  [[nodiscard]] LayerState& layer() const { return (*state_)[layer_]; }

  const Candidates& candidates_;
  const PackedGrammar& grammar_;
  std::optional<Climbing> climbing_;

  ParseState* state_ = nullptr;
  Layer layer_ = Layer::syntax;
  bool changed_ = false;
  /// The links are filtered in place.
  std::size_t read_ = 0;
  std::size_t written_ = 0;
  std::size_t next_alive_ = 0;

  /// A link of the current entry that has passed its tests. It counts only if the entry survives.
  struct Passed {
    Link link;
    PackedBox dependent;
  };
  std::vector<Passed> passed_;
  /// For each node, the words that have no other head.
  std::vector<NodeSet> daughters_;
  /// For each such word, the values that its links leave to the current entry.
  std::vector<PackedBox> left_by_daughter_;
  /// For each word that a required slot of the current entry has no alternative to, that slot.
  std::vector<std::uint32_t> reserved_for_;
  NodeSet reserved_;
  /// What the surviving links support: for each candidate its values, and for each word its heads.
  std::vector<PackedBox> supported_values_;
  std::vector<NodeSet> supported_heads_;
};

}  // namespace lingcp::dependency::detail
