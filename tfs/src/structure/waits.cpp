// The primitive delays of Penn (2004, section 3.4): a goal waits until a node has a type, or until two nodes
// are identical. An inequation is a wait for identity that fails when it ends.
//
// Penn gives every structure a spare variable for Prolog to suspend on. Here only a node that is waited on
// pays: its cell becomes a watch, which points to a record of the node proper and its list of waits. The
// unifier notes each watch that it touches, and `review_waits` then sorts the waits into those that are over,
// those that can never end, and those that go on.
//
// Waits are ordinary records on the heap, so backtracking undoes them, and copying and garbage collection
// need not know them.

#include <algorithm>
#include <array>
#include <set>

#include "structure/heap.hpp"

namespace lingcp::tfs::detail {
namespace {

/// The cells of a wait's record. A list of waits starts with the newest, and ends in an unbound cell.
enum WaitField : std::size_t { awaited = 1, other_node, woken_goal, next_wait };
constexpr std::size_t waits_field = 2;

/// Extensional nodes become identical when their values do. So a wait on two of them has a relay on each of
/// two values that still differ. A relay holds the wait's kind for a type, and both its nodes for the other.
constexpr auto relay = static_cast<WaitKind>(3);

std::uint64_t code_of(Cell* record) {
  return static_cast<std::uint64_t>(deref(record + awaited)->as_integer());
}
bool is_relay(Cell* record) { return static_cast<WaitKind>(code_of(record) % 4) == relay; }

/// For a relay, the wait that it serves.
Wait read_wait(Cell* node, Cell* record) {
  const std::uint64_t code = code_of(record);
  if (is_relay(record)) {
    Cell* const nodes = deref(record + other_node);
    return {static_cast<WaitKind>(code / 4), deref(nodes + 1), Type::bot, deref(nodes + 2),
            deref(record + woken_goal)};
  }
  return {static_cast<WaitKind>(code % 4), node, static_cast<Type>(code / 4), deref(record + other_node),
          deref(record + woken_goal)};
}

/// The oldest first.
std::vector<Cell*> wait_records(Cell* watch_record) {
  std::vector<Cell*> records;
  for (Cell* link = deref(watch_record + waits_field); *link != unbound; link = deref(link + next_wait))
    records.push_back(link);
  std::ranges::reverse(records);
  return records;
}

Cell* prepended(Heap& heap, Cell* wait, Cell* list) {
  return heap.make_record(std::array{wait + awaited, wait + other_node, wait + woken_goal, list});
}

enum class Progress { waiting, over, hopeless };

Progress progress_of(Heap& heap, const Wait& wait) {
  const Cell own = *content(wait.node);
  if (wait.kind == WaitKind::type) {
    const auto join = heap.signature.order.join(own.type(), wait.type);
    if (join == own.type()) return Progress::over;
    return join && !own.is_constant() ? Progress::waiting : Progress::hopeless;
  }
  if (heap.are_identical(wait.node, wait.other)) return Progress::over;
  const Cell others = *content(wait.other);
  const bool clash =
      (own.is_constant() && others.is_constant()) || !heap.signature.order.join(own.type(), others.type());
  return clash ? Progress::hopeless : Progress::waiting;
}

/// Wakes the goal of a wait that is over; false for an inequation.
bool conclude(Heap& heap, const Wait& wait) {
  if (wait.kind == WaitKind::type) heap.woken.push_back(wait.goal);
  if (wait.kind == WaitKind::identity && *deref(wait.goal + 2) == unbound) {
    heap.set(deref(wait.goal + 2), Cell::integer(1));
    heap.woken.push_back(deref(wait.goal + 1));
  }
  return wait.kind != WaitKind::inequation;
}

bool are_of_one_extensional_type(Heap& heap, Cell* one, Cell* other) {
  return !content(one)->is_constant() && type_of(one) == type_of(other) &&
         heap.signature.is_extensional(type_of(one));
}

bool depends_on_values(Heap& heap, const Wait& wait) {
  return wait.kind != WaitKind::type && are_of_one_extensional_type(heap, wait.node, wait.other);
}

/// Two nodes at one path, of which one must change before the wait is over; nothing if it is over.
std::optional<std::array<Cell*, 2>> first_difference(Heap& heap, const Wait& wait) {
  // A type that is its own value could be spelled out for ever.
  constexpr std::size_t most_leaves = 100;
  std::size_t leaves = 0;
  std::set<std::array<Cell*, 2>> assumed;
  for (std::vector<std::array<Cell*, 2>> agenda{{wait.node, wait.other}}; !agenda.empty();) {
    const std::array pair{deref(agenda.back()[0]), deref(agenda.back()[1])};
    agenda.pop_back();
    const auto [one, other] = pair;
    if (one == other || !assumed.insert(pair).second) continue;
    if (content(one)->is_constant() && *content(one) == *content(other)) continue;
    if (!are_of_one_extensional_type(heap, one, other)) return pair;
    const std::size_t features = heap.signature.layout(type_of(one)).features.size();
    if (features == 0) continue;
    const bool has_leaf = content(one)->is(Cell::Tag::leaf) || content(other)->is(Cell::Tag::leaf);
    if (has_leaf && (++leaves > most_leaves || !heap.expanded(one) || !heap.expanded(other))) return pair;
    for (std::size_t offset = features; offset > 0; --offset)
      agenda.push_back({content(one) + offset, content(other) + offset});
  }
  return std::nullopt;
}

bool needs_relay(Cell* node, const Wait& wait) {
  node = deref(node);
  if (!node->is(Cell::Tag::watch)) return !node->is_constant();
  return std::ranges::none_of(wait_records(node->target()), [&](Cell* record) {
    return is_relay(record) && deref(record + woken_goal) == wait.goal;
  });
}

}  // namespace

void Heap::add_wait(const Wait& wait) {
  Cell* const node = deref(wait.node);
  if (!node->is(Cell::Tag::watch))
    set(node, Cell::watch(make_record(std::array{moved(node), make(unbound)})));
  Cell* const list = node->target() + waits_field;
  Cell* const record = make_record(std::array{list, wait.other, wait.goal, deref(list)});
  record[awaited] =
      Cell::integer(static_cast<std::int64_t>(index_of(wait.type) * 4 + static_cast<std::size_t>(wait.kind)));
  // The list's own cell may be its end, and is about to change.
  if (*deref(list) == unbound) record[next_wait] = unbound;
  set(list, Cell::reference(record));
}

void Heap::when_type(Cell* node, Type type, Cell* closure) {
  has_delayed_goals = true;
  const Wait wait{WaitKind::type, node, type, closure, closure};
  const Progress progress = progress_of(*this, wait);
  if (progress == Progress::over) woken.push_back(closure);
  if (progress == Progress::waiting) add_wait(wait);
}

// On both nodes, since either may become the constant that the other is. They share a flag, so the goal runs
// once.
void Heap::when_identical(Cell* node, Cell* other, Cell* closure) {
  has_delayed_goals = true;
  const Progress progress = progress_of(*this, {WaitKind::identity, node, Type::bot, other, closure});
  if (progress == Progress::over) woken.push_back(closure);
  if (progress != Progress::waiting) return;
  Cell* const once = make_record(std::array{closure, make(unbound)});
  add_wait({WaitKind::identity, node, Type::bot, other, once});
  const Wait mirrored{WaitKind::identity, other, Type::bot, node, once};
  add_wait(mirrored);
  if (depends_on_values(*this, mirrored)) review_waits(deref(other));
}

bool Heap::add_inequation(Cell* left, Cell* right) {
  const Progress progress = progress_of(*this, {WaitKind::inequation, left, Type::bot, right, nullptr});
  if (progress != Progress::waiting) return progress == Progress::hopeless;
  Cell* const no_goal = make(unbound);
  add_wait({WaitKind::inequation, left, Type::bot, right, no_goal});
  const Wait mirrored{WaitKind::inequation, right, Type::bot, left, no_goal};
  add_wait(mirrored);
  return !depends_on_values(*this, mirrored) || review_waits(deref(right));
}

Cell* Heap::waits_of_both(Cell* left_record, Cell* right_record) {
  Cell* list = deref(right_record + waits_field);
  if (*list == unbound) list = make(unbound);
  for (Cell* const wait : wait_records(left_record)) list = prepended(*this, wait, list);
  return list;
}

bool Heap::review_waits(Cell* node) {
  if (!node->is(Cell::Tag::watch)) return true;
  Cell* const watch_record = node->target();
  bool holds = true;
  std::vector<Wait> on_values;
  const auto ends = [&](Cell* record) {
    const Wait wait = read_wait(node, record);
    const Progress progress = progress_of(*this, wait);
    if (progress == Progress::over) holds = conclude(*this, wait) && holds;
    if (progress != Progress::waiting) return true;
    if (depends_on_values(*this, wait)) on_values.push_back(wait);
    return is_relay(record);
  };
  const auto stop_watching = [&] { set(node, Cell::reference(deref(watch_record + 1))); };
  // Most nodes have one wait, which needs no list.
  if (Cell* const newest = deref(watch_record + waits_field); *deref(newest + next_wait) == unbound) {
    if (ends(newest)) stop_watching();
  } else if (std::vector<Cell*> kept = wait_records(watch_record); std::erase_if(kept, ends) > 0) {
    Cell* list = make(unbound);
    for (Cell* const wait : kept) list = prepended(*this, wait, list);
    set(watch_record + waits_field, Cell::reference(list));
    if (kept.empty()) stop_watching();
  }
  for (const Wait& wait : on_values) {
    // Spelling out a leaf is a unification, within the one whose watches are being reviewed.
    std::vector<Cell*> under_review = std::exchange(touched_watches_, {});
    const auto difference = first_difference(*this, wait);
    touched_watches_ = std::move(under_review);
    if (!difference) {
      holds = conclude(*this, wait) && holds;
      continue;
    }
    Cell* const nodes = make_record(std::array{wait.node, wait.other});
    for (Cell* const value : *difference) {
      if (needs_relay(value, wait)) add_wait({relay, value, static_cast<Type>(wait.kind), nodes, wait.goal});
    }
  }
  return holds;
}

std::vector<Wait> Heap::waits_on(Cell* node) {
  node = deref(node);
  std::vector<Wait> found;
  if (!node->is(Cell::Tag::watch)) return found;
  for (Cell* const record : wait_records(node->target())) {
    if (is_relay(record)) continue;
    Wait wait = read_wait(node, record);
    if (wait.kind == WaitKind::identity) wait.goal = deref(wait.goal + 1);
    if (progress_of(*this, wait) == Progress::waiting) found.push_back(wait);
  }
  return found;
}

std::vector<Wait> Heap::waits(Cell* since) {
  std::vector<Wait> found;
  for (Cell *cell = since, *last = top; cell < last; ++cell) {
    if (!cell->is(Cell::Tag::watch)) continue;
    for (const Wait& wait : waits_on(cell)) {
      const bool is_second_end = wait.kind != WaitKind::type && wait.other >= since && wait.other < cell;
      if (!is_second_end) found.push_back(wait);
    }
  }
  return found;
}

}  // namespace lingcp::tfs::detail
