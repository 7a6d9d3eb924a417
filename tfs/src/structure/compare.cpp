// Subsumption and identity. One structure subsumes another if a map from its nodes to the other's keeps the
// features and only makes types more specific; sharing is kept because it is a map. Identity of extensional
// nodes assumes that a pair is identical while it looks at their values, so cycles end.

#include <set>
#include <unordered_map>

#include "structure/heap.hpp"

namespace lingcp::tfs::detail {

// Looks for the morphism. A leaf of `general` asks only for a type: whatever has the type has its features.
bool Heap::subsumes(Cell* general, Cell* specific) {
  // A copy, since spelling out the specific one must not make the general one grow when they share nodes.
  const Mark start = mark();
  std::vector<Cell*> pending = std::exchange(woken, {});
  std::unordered_map<Cell*, Cell*> image;
  bool holds = true;
  for (std::vector<std::pair<Cell*, Cell*>> agenda{{copy(general), specific}}; holds && !agenda.empty();) {
    Cell* const from = content(agenda.back().first);
    Cell* to = content(agenda.back().second);
    agenda.pop_back();
    const auto [known, is_new] = image.try_emplace(from, to);
    if (!is_new) {
      holds = deref(known->second) == to;
    } else if (from->is_constant()) {
      holds = *from == *to;
    } else {
      holds = signature.order.subsumes(from->type(), to->type());
      if (!holds || from->is(Cell::Tag::leaf) || from->feature_count() == 0) continue;
      to = expanded(to);
      holds = to != nullptr;
      const std::vector<Feature>& features = signature.info(from->type()).features;
      for (std::size_t position = 0; holds && position < features.size(); ++position) {
        agenda.emplace_back(from + 1 + position,
                            to + signature.info(to->type()).offset_of(features[position]));
      }
    }
  }
  undo(start);
  release(start);
  woken = std::move(pending);
  return holds;
}

bool Heap::are_identical(Cell* left, Cell* right) {
  if (deref(left) == deref(right)) return true;
  if (!content(left)->is_constant() && !signature.is_extensional(type_of(left))) return false;
  std::set<std::pair<Cell*, Cell*>> assumed;
  for (std::vector<std::pair<Cell*, Cell*>> agenda{{left, right}}; !agenda.empty();) {
    Cell* const one = content(agenda.back().first);
    Cell* const other = content(agenda.back().second);
    agenda.pop_back();
    if (one == other || !assumed.emplace(one, other).second) continue;
    if (one->is_constant() || other->is_constant()) {
      if (*one != *other) return false;
      continue;
    }
    if (one->type() != other->type() || !signature.is_extensional(one->type())) return false;
    const std::size_t features = signature.layout(one->type()).features.size();
    if (features > 0 && (one->is(Cell::Tag::leaf) || other->is(Cell::Tag::leaf))) return false;
    for (std::size_t offset = 1; offset <= features; ++offset)
      agenda.emplace_back(one + offset, other + offset);
  }
  return true;
}

}  // namespace lingcp::tfs::detail
