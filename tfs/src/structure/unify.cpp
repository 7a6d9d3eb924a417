// Unification, from an agenda of pairs of nodes. Two nodes become one before their values are looked at, so
// cycles end by themselves.

#include "structure/heap.hpp"

namespace lingcp::tfs::detail {

using Tag = Cell::Tag;

void Heap::begin_unification() {
  agenda_.clear();
  eager_leaves_.clear();
  touched_watches_.clear();
}

bool Heap::unify_bound(Cell* left, Cell* right) {
  begin_unification();
  return merge(left, right) && finish_unification();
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
    const auto [left, right] = agenda_.back();
    agenda_.pop_back();
    if (!merge(deref(left), deref(right))) return false;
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

inline bool Heap::merge(Cell* left, Cell* right) {
  if (left == right) return true;
  // The younger gives way, which is seldom worth trailing.
  if (left < right) std::swap(left, right);
  if (*left == unbound) return set(left, Cell::reference(right));
  if (*right == unbound) return set(right, Cell::reference(left));
  if (left->is(Tag::watch) || right->is(Tag::watch)) return merge_watched(left, right);
  if (*left == *right && !left->is(Tag::head)) return set(left, Cell::reference(right));
  if (!left->is(Tag::leaf) && right->is(Tag::leaf)) std::swap(left, right);
  if (left->is(Tag::leaf)) {
    const Type type = left->type();
    set(left, Cell::reference(right));
    return specialise(right, type);
  }
  return left->is(Tag::head) && right->is(Tag::head) && merge_heads(left, right);
}

bool Heap::merge_heads(Cell* left, Cell* right) {
  if (*left == *right) {
    for (std::size_t offset = left->feature_count(); offset > 0; --offset)
      agenda_.emplace_back(left + offset, right + offset);
    return set(left, Cell::reference(right));
  }
  const auto join = signature.order.join(left->type(), right->type());
  if (!join) return false;
  if (join == left->type()) std::swap(left, right);
  const TypeInfo& from = signature.info(left->type());
  if (join != right->type() && (right = promote(right, *join, left->type())) == nullptr) return false;
  const TypeInfo& to = signature.info(*join);
  for (std::size_t offset = from.features.size(); offset > 0; --offset) {
    agenda_.emplace_back(left + offset, right + to.offset_of(from.features[offset - 1]));
  }
  return set(left, Cell::reference(right));
}

/// `node` is a leaf, a head or a constant.
inline bool Heap::specialise(Cell* node, Type type) {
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
  const TypeInfo& to = signature.info(type);
  Cell* const fresh = instantiate_type(type, to, goals_run_for, old.is(Tag::head) ? old.type() : Type::bot);
  if (fresh == nullptr) return nullptr;
  if (old.is(Tag::head)) {
    const TypeInfo& from = signature.info(old.type());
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
  return merge(deref(other), deref(record + 1));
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
