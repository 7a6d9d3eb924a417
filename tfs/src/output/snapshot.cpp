#include "output/snapshot.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <unordered_map>

#include <fmt/core.h>

#include "program/program.hpp"

namespace lingcp::tfs::detail {
namespace {

std::string shortest_float_text(double number) {
  std::string text = fmt::format("{}", number);
  return text.find_first_not_of("-0123456789") == std::string::npos ? text + ".0" : text;
}

/// Two passes: one counts the places in which each node is shown, and one spells the nodes out.
class SnapshotTaker {
 public:
  SnapshotTaker(Heap& heap, const AvmStyle& style) : heap_(heap), signature_(heap.signature), style_(style) {}

  Avm take(std::span<const NamedRoot> roots) {
    count_places(roots);
    Avm avm;
    for (const NamedRoot& root : roots) avm.roots.emplace_back(value_of(root.node, 1)).label = root.name;
    for (const Wait& wait : waits_) show(wait, avm);
    for (; !cut_off_.empty(); cut_off_.pop_front()) avm.continued.push_back(spelled_out(cut_off_.front(), 1));
    return avm;
  }

 private:
  using Value = Avm::Value;
  using Kind = Value::Kind;

  struct Seen {
    std::size_t places = 0;
    std::size_t tag = 0;
    bool is_explored = false;
  };

  void count_places(std::span<const NamedRoot> roots) {
    for (const NamedRoot& root : roots) add_place(root.node);
    explore_agenda();
    if (style_.waits_since == nullptr) return;
    for (const Wait& wait : heap_.waits(style_.waits_since)) {
      if (is_shown(wait)) agenda_.push_back(deref(wait.node));
    }
    explore_agenda();
  }

  void add_place(Cell* node) {
    node = deref(node);
    if (node->is_constant() && !style_.tags_constants) return;
    if (++seen_[node].places == 1) agenda_.push_back(node);
  }

  void explore_agenda() {
    for (; !agenda_.empty(); agenda_.pop_front()) {
      Cell* const node = agenda_.front();
      if (std::exchange(seen_[node].is_explored, true)) continue;
      note_waits_on(node);
      Cell* const head = content(node);
      if (!head->is(Cell::Tag::head) || term_text(head)) continue;
      for (std::size_t offset = 1; offset <= head->feature_count(); ++offset) add_place(head + offset);
    }
  }

  [[nodiscard]] bool is_shown(const Wait& wait) const {
    return wait.kind == WaitKind::inequation ||
           (style_.program != nullptr && !style_.program->is_called_off(wait.goal));
  }

  void note_waits_on(Cell* node) {
    for (const Wait& wait : heap_.waits_on(node)) {
      const bool has_two_ends = wait.kind != WaitKind::type;
      if (!is_shown(wait) || (has_two_ends && seen_[wait.other].is_explored)) continue;
      waits_.push_back(wait);
      add_place(node);
      if (has_two_ends) add_place(wait.other);
    }
  }

  void show(Wait wait, Avm& avm) {
    if (content(wait.node)->is_constant()) std::swap(wait.node, wait.other);
    if (wait.kind == WaitKind::inequation) {
      avm.inequations.push_back({value_of(wait.node, 1), value_of(wait.other, 1)});
      return;
    }
    using Until = Avm::Suspension::Until;
    const bool is_for_type = wait.kind == WaitKind::type;
    const auto goal = static_cast<PredicateId>(deref(wait.goal + 1)->as_integer());
    avm.suspended.push_back({(*style_.program)[goal].name, is_for_type ? Until::type : Until::identity,
                             value_of(wait.node, 1),
                             is_for_type ? Value{.text = name_of(wait.type)} : value_of(wait.other, 1)});
  }

  Value value_of(Cell* node, std::size_t depth) {
    node = deref(node);
    const Cell cell = *content(node);
    if (cell.is_constant() && !style_.tags_constants) return constant(cell);
    Seen& seen = seen_.at(node);
    if (seen.tag != 0) return {.kind = Kind::reference, .tag = seen.tag};
    const bool is_too_deep = depth == Avm::max_depth && cell.is(Cell::Tag::head) && cell.feature_count() > 0;
    if (seen.places > 1 || is_too_deep) seen.tag = ++tags_;
    if (!is_too_deep) return spelled_out(node, depth);
    cut_off_.push_back(node);
    return {.kind = Kind::reference, .tag = seen.tag};
  }

  Value spelled_out(Cell* node, std::size_t depth) {
    Cell* const cell = content(node);
    Value value = cell->is_constant()             ? constant(*cell)
                  : is_nil(cell) || is_cons(cell) ? list(cell, depth)
                                                  : matrix(cell, depth);
    value.tag = seen_.at(node).tag;
    return value;
  }

  [[nodiscard]] Value constant(Cell cell) const {
    if (cell.is(Cell::Tag::integer))
      return {.kind = Kind::integer, .text = std::to_string(cell.as_integer())};
    if (cell.is(Cell::Tag::string)) return {.kind = Kind::string, .text = signature_.atoms.text(cell)};
    const double number = signature_.atoms.value(cell);
    return {.kind = Kind::floating,
            .text = style_.float_text ? style_.float_text(number) : shortest_float_text(number)};
  }

  Value matrix(Cell* cell, std::size_t depth) {
    if (auto text = term_text(cell)) return {.text = std::move(*text)};
    Value value{.text = name_of(cell->type())};
    if (!cell->is(Cell::Tag::head)) return value;
    std::vector<Feature> features = signature_.layout(cell->type()).features;
    if (style_.precedes) std::ranges::stable_sort(features, std::cref(style_.precedes));
    for (const Feature feature : features) {
      value.parts.emplace_back(value_of(cell_of(cell, feature), depth + 1)).label =
          style_.feature_name ? style_.feature_name(feature) : signature_.name(feature);
    }
    return value;
  }

  /// A tail that is shown elsewhere too needs a place for its tag, and so ends the elements.
  Value list(Cell* cell, std::size_t depth) {
    Value value{.kind = Kind::list};
    while (!is_nil(cell)) {
      value.parts.push_back(value_of(cell_of(cell, lists().head), depth + 1));
      Cell* const tail = deref(cell_of(cell, lists().tail));
      cell = content(tail);
      if ((is_nil(cell) || is_cons(cell)) && seen_.at(tail).places == 1) continue;
      value.kind = Kind::open_list;
      value.parts.push_back(value_of(tail, depth + 1));
      break;
    }
    return value;
  }

  [[nodiscard]] const ListTypes& lists() const { return *style_.lists; }
  bool is_nil(const Cell* cell) const { return style_.lists && cell->type() == lists().nil; }
  /// With more features than its two, it is shown as a matrix.
  bool is_cons(const Cell* cell) const { return style_.lists && *cell == Cell::head(lists().cons, 2); }
  Cell* cell_of(Cell* head, Feature feature) {
    return head + signature_.layout(head->type()).offset_of(feature);
  }
  std::optional<std::string> term_text(Cell* cell) const {
    return style_.term_text ? style_.term_text(cell) : std::nullopt;
  }
  [[nodiscard]] std::string name_of(Type type) const {
    return style_.type_name ? style_.type_name(type) : signature_.name(type);
  }

  Heap& heap_;
  Signature& signature_;
  const AvmStyle& style_;
  std::unordered_map<Cell*, Seen> seen_;
  std::deque<Cell*> agenda_;
  std::deque<Cell*> cut_off_;
  std::vector<Wait> waits_;
  std::size_t tags_ = 0;
};

}  // namespace

Avm snapshot(Heap& heap, std::span<const NamedRoot> roots, const AvmStyle& style) {
  return SnapshotTaker(heap, style).take(roots);
}

Avm snapshot(Heap& heap, Cell* root, const AvmStyle& style) {
  return snapshot(heap, std::array{NamedRoot{"", root}}, style);
}

}  // namespace lingcp::tfs::detail
