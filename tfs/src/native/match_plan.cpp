#include "native/match_plan.hpp"

#include <algorithm>
#include <deque>
#include <iterator>
#include <utility>

namespace lingcp::tfs::detail {
namespace {

/// Code that reads is slow to compile, so it is kept in proportion to the clause's own text, with a little
/// more for inlined calls. Deeper nodes are written, and then unified with what is there.
std::size_t most_structures_read(const Fusion& fusion) {
  constexpr std::size_t for_inlined_calls = 6;
  constexpr std::size_t for_any_segment = 40;
  return std::min(for_inlined_calls + fusion.own_pushes, for_any_segment);
}

class MatchPlanner {
 public:
  MatchPlanner(const Fusion& fusion, Signature& signature)
      : fusion_(fusion), pattern_(fusion.pattern), signature_(signature) {}

  MatchPlan run() && {
    for (const Fusion::Places* inputs : {&fusion_.before.registers, &fusion_.before.slots}) {
      for (const auto& [number, node] : *inputs) plan_.inputs.push_back(plan_root(node));
    }
    for (const Fusion::Places* outputs : {&fusion_.after.registers, &fusion_.after.slots}) {
      for (const auto& [number, node] : *outputs) plan_.wanted.insert(pattern_.find(node));
    }
    plan_.new_nodes = plan_new_nodes();
    choose_structures_to_read();
    return std::move(plan_);
  }

 private:
  using Node = Pattern::Node;

  Visit plan_root(Node node) {
    plan_.cells.push_back(unbound);
    return plan(node, plan_.cells.size() - 1);
  }

  /// `place` is the cell that leads to the node, and holds what is known of it.
  Visit plan(Node any, std::size_t place) {
    std::vector<Cell>& cells = plan_.cells;
    Visit visit{.node = pattern_.find(any), .cell = place};
    if (!plan_.numbers.try_emplace(visit.node, plan_.numbers.size()).second) {
      plan_.wanted.insert(visit.node);
      visit.is_first = false;
      return visit;
    }
    const Cell content = pattern_.content(visit.node);
    visit.adds_content = std::exchange(cells[place], content) != content;
    if (pattern_.values(visit.node).empty()) return visit;

    const TypeInfo& layout = signature_.layout(content.type());
    visit.cell = cells.size();
    visit.is_plain = !layout.has_constraints;
    cells.push_back(Cell::head(content.type(), layout.features.size()));
    std::ranges::transform(layout.restrictions, std::back_inserter(cells), &Cell::leaf);
    for (const auto& [feature, value] : pattern_.values(visit.node)) {
      const std::size_t offset = layout.offset_of(feature);
      visit.values.push_back(plan(value, visit.cell + offset));
      visit.values.back().offset = offset;
      visit.is_plain = visit.is_plain && visit.values.back().is_plain;
    }
    visit.size = cells.size() - visit.cell;
    return visit;
  }

  /// Structures first, so that the other nodes can be their cells. Even one that nothing uses may fail.
  std::vector<Visit> plan_new_nodes() {
    std::vector<Visit> visits;
    for (const bool wants_structure : {true, false}) {
      for (std::uint32_t number = 0; number < pattern_.size(); ++number) {
        const Node node = pattern_.find(static_cast<Node>(number));
        const bool is_due = wants_structure ? !pattern_.values(node).empty()
                                            : plan_.wanted.contains(node) || pattern_.has_type(node);
        if (is_due && !plan_.numbers.contains(node)) visits.push_back(plan_root(node));
      }
    }
    return visits;
  }

  /// Level by level, since a clash or a leaf is most likely near the top.
  void choose_structures_to_read() {
    std::deque<Visit*> queue;
    for (Visit& visit : plan_.inputs) queue.push_back(&visit);
    for (std::size_t room = most_structures_read(fusion_); room > 0 && !queue.empty(); queue.pop_front()) {
      if (queue.front()->values.empty()) continue;
      queue.front()->is_read = true;
      --room;
      for (Visit& value : queue.front()->values) queue.push_back(&value);
    }
  }

  const Fusion& fusion_;
  const Pattern& pattern_;
  Signature& signature_;
  MatchPlan plan_;
};

}  // namespace

MatchPlan plan_of(const Fusion& fusion, Signature& signature) {
  return MatchPlanner(fusion, signature).run();
}

}  // namespace lingcp::tfs::detail
