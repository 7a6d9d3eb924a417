#pragma once

#include <algorithm>

#include <lingcp/dominance/problem.hpp>

#include "chart/reading_rules.hpp"
#include "chart/work_meter.hpp"

namespace lingcp::dominance::detail {

/// The splits of a subgraph into a root fragment and one subgraph for each of its holes.
///
/// This is the step of Koller and Thater's chart solver (2005), extended beyond nets: a hole may take several
/// components, and qeq constraints are passed down through quantifier bodies.
template <class FragmentSetType>
class ReadingSplitter {
 public:
  using Set = FragmentSetType;
  using Children = FewItems<Placed<Set>>;

  ReadingSplitter(const Problem& problem, WorkMeter& meter) : rules_(problem.graph()), meter_(meter) {}

  [[nodiscard]] const ReadingRules<Set>& rules() const { return rules_; }
  /// How often a root has left more components than it has holes. In a net, never.
  [[nodiscard]] std::uint64_t loose_splits() const { return loose_splits_; }

  /// The subgraphs at the top; nothing if it is plain that there is no solution.
  [[nodiscard]] std::optional<Children> tops() const {
    if (!rules_.whole) return std::nullopt;
    return Children{Placed<Set>{std::nullopt, *rules_.whole}};
  }

  /// Calls `visit(children)` for each split with this root. The children need not be solvable.
  template <class Visitor>
  void for_each_split(const Subgraph<Set>& subgraph, Fragment root, const Visitor& visit) {
    const auto& piece = rules_.fragments[root];
    if (piece.blockers.meets(subgraph.members)) return;
    const Set passed_on = subgraph.awaited.without(root);
    if (!passed_on.empty() && piece.exit == nullptr) return;
    meter_.count_split();
    const FewItems<Set> parts = components(subgraph.members.without(root), rules_.fragments);
    if (parts.size() < piece.holes.size()) return;
    const bool is_loose = parts.size() > piece.holes.size();
    if (is_loose) ++loose_splits_;

    Children children;
    for (const auto& hole : piece.holes) {
      children.push_back(
          {hole.node, {{}, &hole == piece.exit ? hole.awaited | passed_on : hole.awaited, {}}});
    }
    place({parts.data(), parts.size()}, piece, children, piece.holes.size(), [&] {
      if (complete(piece, children, is_loose)) visit(children);
    });
  }

 private:
  using Piece = typename ReadingRules<Set>::Piece;

  /// Tries each hole for the first of `parts`, and goes on with the others.
  template <class Visitor>
  void place(std::span<const Set> parts, const Piece& piece, Children& children, std::size_t empty_holes,
             const Visitor& visit) {
    if (parts.empty()) return visit();
    const Set& part = parts.front();
    const auto awaits_part = [&](const Placed<Set>& child) { return child.subgraph.awaited.meets(part); };
    const bool is_awaited = std::any_of(children.begin(), children.end(), awaits_part);
    for (std::size_t position = 0; position < children.size(); ++position) {
      Set& members = children[position].subgraph.members;
      const bool fills = members.empty();
      if ((!fills && parts.size() == empty_holes) || piece.holes[position].forbidden.meets(part)) continue;
      if (is_awaited && !awaits_part(children[position])) continue;
      if (!fills) meter_.count_split();
      members |= part;
      place(parts.subspan(1), piece, children, empty_holes - (fills ? 1 : 0), visit);
      members = members - part;
    }
  }

  /// False if a child cannot have a tree.
  bool complete(const Piece& piece, Children& children, bool is_loose) const {
    for (std::size_t position = 0; position < children.size(); ++position) {
      Subgraph<Set>& child = children[position].subgraph;
      if (!(child.awaited - child.members).empty()) return false;
      const bool follows_from_the_others = position + 1 == children.size();
      if (is_loose && !follows_from_the_others && !has_holes_for_all(child.members)) return false;
      child.pinned = piece.holes[position].pinned & child.members;
    }
    return true;
  }

  /// A subgraph that fails this would fail later too, but only after all its orders were tried.
  [[nodiscard]] bool has_holes_for_all(const Set& members) const {
    return rules_.surplus_of_holes(members) == -1;
  }

  ReadingRules<Set> rules_;
  WorkMeter& meter_;
  std::uint64_t loose_splits_ = 0;
};

}  // namespace lingcp::dominance::detail
