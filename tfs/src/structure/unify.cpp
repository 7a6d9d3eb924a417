// Destructive unification of typed feature structures, on the cells of Makino et al. (1998, section 3.1).
//
// It works from an agenda of pairs of nodes, so depth costs no stack. The two nodes of a pair become one
// before their values are looked at, so cycles end by themselves. `Signature::merge_of` tells from their two
// cells which case applies:
//
// - One is a leaf or a constant that adds nothing: it becomes a reference to the other (`unify_at_once`).
// - Both are heads, and one has the join as its type, with the other's features at the same offsets: the
//   values are unified in step (`merge_same_offsets`).
// - Otherwise features are matched by name (`merge_heads`). If the join is a third type, `promote` first
//   replaces a node by a copy of that type's prototype, which brings the new features and the type's
//   constraint.
//
// It departs from the paper in being lazy, and in its delays. A node stays a one-cell leaf until a feature is
// asked for, unless its type has goals to run: such a type is called eager. A node that goals wait on is a
// watch (waits.cpp). Eager leaves are spelled out and waits are reviewed only when the agenda is empty, so no
// goal sees a unification half done. Goals are only queued here, in `woken`; the machine runs them.

#include <algorithm>
#include <cassert>

#include "structure/heap.hpp"

namespace lingcp::tfs::detail {

using Tag = Cell::Tag;

void Heap::begin_unification() {
  agenda_.clear();
  eager_leaves_.clear();
  touched_watches_.clear();
}

/// A clash of two leaves shows before any deeper value is looked at.
[[gnu::always_inline]] inline bool Heap::merge_values(Cell* left, Cell* right) {
  left = deref(left);
  right = deref(right);
  if (left == right) return true;
  if (!Cell::are_heads(*left, *right)) {
    if (*left == *right) return set(std::max(left, right), Cell::reference(std::min(left, right)));
    if (const Merge merge = unify_at_once(left, right); merge <= Merge::clash) return merge != Merge::clash;
  }
  agenda_.emplace_back(left, right);
  return true;
}

[[gnu::always_inline]] inline bool Heap::merge_same_offsets(Cell* general, Cell* specific) {
  assert(general != specific && Cell::are_heads(*general, *specific));
  assert(general->feature_count() <= specific->feature_count());
  std::size_t offset = general->feature_count();
  set(general, Cell::reference(specific));
  for (; offset > 0; --offset) {
    if (!merge_values(general + offset, specific + offset)) return false;
  }
  return true;
}

bool Heap::unify_bound(Cell* left, Cell* right) {
  const Merge merge = unify_at_once(left, right);
  return merge > Merge::clash ? unify_in_general(left, right) : merge != Merge::clash;
}

bool Heap::unify_in_general(Cell* left, Cell* right) {
  assert(left != right && left == deref(left) && right == deref(right));
  begin_unification();
  agenda_.emplace_back(left, right);
  return finish_unification();
}

bool Heap::raise(Cell* node, Type type) {
  if (*node == unbound && signature.info(type).is_plain) return set(node, Cell::leaf(type));
  const Type own = type_of(node);
  const Type join = signature.order.join_or_none(own, type);
  if (join == own || join == TypeOrder::no_type) return join == own;
  if (node->is(Tag::leaf) && signature.info(join).is_plain) return set(node, Cell::leaf(join));
  begin_unification();
  if (node->is(Tag::watch)) touched_watches_.push_back(node);
  return specialise(content(node), type) && finish_unification();
}

bool Heap::finish_unification() {
  while (!agenda_.empty()) {
    Cell* left = deref(agenda_.back().first);
    Cell* right = deref(agenda_.back().second);
    agenda_.pop_back();
    if (*left == *right && left->is(Tag::head)) {
      if (left == right) continue;
      if (left < right) std::swap(left, right);
    } else if (const Merge what = unify_at_once(left, right); what == Merge::right_head_gives_way) {
      std::swap(left, right);
    } else if (what != Merge::left_head_gives_way) {
      if (what == Merge::clash || (what == Merge::general && !merge(left, right))) return false;
      continue;
    }
    if (!merge_same_offsets(left, right)) return false;
  }
  // Only now: a leaf that has met a node of its type in the meantime needs no goals of its own.
  while (!eager_leaves_.empty()) {
    Cell* const leaf = content(eager_leaves_.back());
    eager_leaves_.pop_back();
    if (leaf->is(Tag::leaf) && promote(leaf, leaf->type(), Type::bot) == nullptr) return false;
  }
  for (Cell* const watch : touched_watches_) {
    if (!review_waits(deref(watch))) return false;
  }
  return true;
}

/// For `Merge::general`.
[[gnu::noinline]] bool Heap::merge(Cell* left, Cell* right) {
  if (left < right) std::swap(left, right);
  if (*left == unbound) return set(left, Cell::reference(right));
  if (*right == unbound) return set(right, Cell::reference(left));
  if (left->is(Tag::watch) || right->is(Tag::watch)) return merge_watched(left, right);
  if (!left->is(Tag::leaf) && right->is(Tag::leaf)) std::swap(left, right);
  if (!left->is(Tag::leaf)) return merge_heads(left, right);
  const Type type = left->type();
  set(left, Cell::reference(right));
  return specialise(right, type);
}

/// Their types differ, and have a join.
bool Heap::merge_heads(Cell* left, Cell* right) {
  const Type join = signature.order.join_or_none(left->type(), right->type());
  assert(join != TypeOrder::no_type);
  if (join == left->type()) std::swap(left, right);
  const TypeInfo& from = signature.info(left->type());
  if (join != right->type() && (right = promote(right, join, left->type())) == nullptr) return false;
  const TypeInfo& to = signature.info(join);
  assert(std::ranges::includes(to.features, from.features) && "a subtype inherits every feature");
  set(left, Cell::reference(right));
  for (std::size_t offset = from.features.size(); offset > 0; --offset) {
    if (!merge_values(left + offset, right + to.offset_of(from.features[offset - 1]))) return false;
  }
  return true;
}

/// `node` is a leaf, a head or a constant.
inline bool Heap::specialise(Cell* node, Type type) {
  assert(!node->is_pointer());
  const Type join = signature.order.join_or_none(node->type(), type);
  if (join == node->type()) return true;
  if (join == TypeOrder::no_type || node->is_constant()) return false;
  if (node->is(Tag::head)) return promote(node, join, Type::bot) != nullptr;
  const TypeInfo& info = signature.info(join);
  if (info.is_eager && goals_ == Goals::queued) eager_leaves_.push_back(node);
  return info.is_satisfiable && set(node, Cell::leaf(join));
}

/// Replaces a leaf or a head by a head of `type`. A leaf has run no goals, and a head those of its type.
Cell* Heap::promote(Cell* node, Type type, Type goals_run_for) {
  const Cell old = *node;
  assert(old.is(Tag::leaf) || old.is(Tag::head));
  const TypeInfo& to = signature.info(type);
  Cell* const fresh = instantiate_type(type, to, goals_run_for, old.is(Tag::head) ? old.type() : Type::bot);
  if (fresh == nullptr) return nullptr;
  if (old.is(Tag::head)) {
    const TypeInfo& from = signature.info(old.type());
    assert(old.feature_count() == from.features.size() && "a type that has structures keeps its layout");
    for (std::size_t position = 0; position < from.features.size(); ++position) {
      Cell* const value = fresh + to.offset_of(from.features[position]);
      if (!to.has_constraints && *value == Cell::leaf(from.restrictions[position])) {
        *value = Cell::reference(node + 1 + position);
      } else {
        agenda_.emplace_back(value, node + 1 + position);
      }
    }
  }
  set(node, Cell::reference(fresh));
  return fresh;
}

// A watch's record has the node proper at 1 and its waits at 2. Nothing else points to the node proper, so
// every change to it passes through here or through `raise`.
bool Heap::merge_watched(Cell* left, Cell* right) {
  if (!right->is(Tag::watch)) std::swap(left, right);
  assert(right->is(Tag::watch) && right->target()->feature_count() == 2);
  Cell* const record = right->target();
  Cell* other = nullptr;
  if (left->is(Tag::watch)) {
    other = left->target() + 1;
    set(record + 2, Cell::reference(waits_of_both(left->target(), record)));
  } else {
    other = moved(left);
  }
  set(left, Cell::reference(right));
  touched_watches_.push_back(right);
  return merge_values(other, record + 1);
}

/// A copy of the node's own cell, which shares its values.
Cell* Heap::moved(Cell* node) {
  const std::size_t features = node->is(Tag::head) ? node->feature_count() : 0;
  Cell* const twin = allocate(features + 1);
  *twin = *node;
  for (std::size_t offset = 1; offset <= features; ++offset) twin[offset] = Cell::reference(node + offset);
  return twin;
}

}  // namespace lingcp::tfs::detail
