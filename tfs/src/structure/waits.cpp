// Penn's primitive delays (2004, section 3.4). Waits are records on the heap, so backtracking undoes them,
// and copying and garbage collection need not know them.

#include <algorithm>
#include <array>

#include "structure/heap.hpp"

namespace lingcp::tfs::detail {
namespace {

/// The cells of a wait's record. A list of waits starts with the newest, and ends in an unbound cell.
enum WaitField : std::size_t { awaited = 1, other_node, woken_goal, next_wait };
constexpr std::size_t waits_field = 2;

Wait read_wait(Cell* node, Cell* record) {
  const auto code = static_cast<std::uint64_t>(deref(record + awaited)->as_integer());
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
  const Wait wait{WaitKind::type, node, type, closure, closure};
  const Progress progress = progress_of(*this, wait);
  if (progress == Progress::over) woken.push_back(closure);
  if (progress == Progress::waiting) add_wait(wait);
}

// On both nodes, since either may become the constant that the other is. They share a flag, so the goal runs
// once.
void Heap::when_identical(Cell* node, Cell* other, Cell* closure) {
  const Progress progress = progress_of(*this, {WaitKind::identity, node, Type::bot, other, closure});
  if (progress == Progress::over) woken.push_back(closure);
  if (progress != Progress::waiting) return;
  Cell* const once = make_record(std::array{closure, make(unbound)});
  add_wait({WaitKind::identity, node, Type::bot, other, once});
  add_wait({WaitKind::identity, other, Type::bot, node, once});
}

bool Heap::add_inequation(Cell* left, Cell* right) {
  const Progress progress = progress_of(*this, {WaitKind::inequation, left, Type::bot, right, nullptr});
  if (progress != Progress::waiting) return progress == Progress::hopeless;
  Cell* const no_goal = make(unbound);
  add_wait({WaitKind::inequation, left, Type::bot, right, no_goal});
  add_wait({WaitKind::inequation, right, Type::bot, left, no_goal});
  return true;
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
  const auto ends = [&](Cell* record) {
    const Wait wait = read_wait(node, record);
    const Progress progress = progress_of(*this, wait);
    if (progress != Progress::over) return progress == Progress::hopeless;
    if (wait.kind == WaitKind::type) woken.push_back(wait.goal);
    if (wait.kind == WaitKind::identity && *deref(wait.goal + 2) == unbound) {
      set(deref(wait.goal + 2), Cell::integer(1));
      woken.push_back(deref(wait.goal + 1));
    }
    holds = holds && wait.kind != WaitKind::inequation;
    return true;
  };
  const auto stop_watching = [&] { return set(node, Cell::reference(deref(watch_record + 1))) && holds; };
  // Most nodes have one wait, which needs no list.
  if (Cell* const newest = deref(watch_record + waits_field); *deref(newest + next_wait) == unbound) {
    return !ends(newest) || stop_watching();
  }
  std::vector<Cell*> kept = wait_records(watch_record);
  if (std::erase_if(kept, ends) == 0) return true;
  if (kept.empty()) return stop_watching();
  Cell* list = make(unbound);
  for (Cell* const wait : kept) list = prepended(*this, wait, list);
  return set(watch_record + waits_field, Cell::reference(list)) && holds;
}

std::vector<Wait> Heap::waits_on(Cell* node) {
  node = deref(node);
  std::vector<Wait> found;
  if (!node->is(Cell::Tag::watch)) return found;
  for (Cell* const record : wait_records(node->target())) {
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
