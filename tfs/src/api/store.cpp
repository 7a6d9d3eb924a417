#include <algorithm>

#include <fmt/core.h>

#include "api/store_state.hpp"

namespace lingcp::tfs {
namespace {

using detail::Cell;
using detail::StoreState;

/// Makes each feature appropriate on the way. Null on a clash.
Cell* node_at(StoreState& state, Cell* node, const Path& path) {
  for (auto feature = path.begin(); node != nullptr && feature != path.end(); ++feature)
    node = state.heap.feature_value(node, *feature);
  return node;
}

bool add_fact(StoreState& state, Cell* root, const Fact& fact) {
  Cell* const node = node_at(state, root, fact.path);
  if (node == nullptr) return false;
  if (const auto* type = std::get_if<Type>(&fact.value)) return state.heap.add_type(node, *type);
  if (const auto* path = std::get_if<Path>(&fact.value)) {
    Cell* const other = node_at(state, root, *path);
    return other != nullptr && state.heap.unify(node, other);
  }
  return state.heap.add_constant(node, state.signature->constant_of(fact));
}

bool add_facts(StoreState& state, Cell* root, const std::vector<Fact>& facts) {
  for (const Fact& fact : facts) state.signature->check(fact);
  return std::ranges::all_of(facts, [&](const Fact& fact) { return add_fact(state, root, fact); });
}

}  // namespace

Store::Store(const Signature& signature, std::size_t most_bytes)
    : state_(std::make_unique<StoreState>(signature.state_, most_bytes)) {}
Store::Store(Store&&) noexcept = default;
Store& Store::operator=(Store&&) noexcept = default;
Store::~Store() = default;

Node Store::make(Type type, const std::vector<Fact>& facts) {
  detail::Heap& heap = state_->heap;
  const std::string name = heap.signature.name(state_->signature->checked(type));
  return state_->handle_of(state_->attempt([&] {
    Cell* const node = heap.make(detail::unbound);
    const bool has_features = !heap.signature.layout(type).features.empty();
    if (!heap.add_type(node, type) || (has_features && heap.expanded(node) == nullptr))
      throw Error(
          fmt::format("the type '{}' has no structures: its constraints or restrictions clash", name));
    if (!add_facts(*state_, node, facts))
      throw Error(fmt::format("no structure of type '{}' satisfies these facts", name));
    return node;
  }));
}

Node Store::copy(Node node) { return state_->handle_of(state_->heap.copy(state_->cell_of(node))); }

bool Store::unify(Node left, Node right) { return unify(left, {}, right); }

bool Store::unify(Node node, const Path& path, Node value) {
  state_->signature->check(path);
  Cell* const root = state_->cell_of(node);
  Cell* const other = state_->cell_of(value);
  return state_->attempt([&] {
    Cell* const end = node_at(*state_, root, path);
    return end != nullptr && state_->heap.unify(end, other);
  });
}

bool Store::satisfy(Node node, const std::vector<Fact>& facts) {
  return state_->attempt([&] { return add_facts(*state_, state_->cell_of(node), facts); });
}

bool Store::add_inequation(Node left, Node right) {
  return state_->attempt(
      [&] { return state_->heap.add_inequation(state_->cell_of(left), state_->cell_of(right)); });
}

std::optional<Node> Store::follow(Node node, const Path& path) {
  state_->signature->check(path);
  detail::Heap& heap = state_->heap;
  Cell* const end = state_->attempt([&]() -> Cell* {
    Cell* cell = state_->cell_of(node);
    for (const Feature feature : path) {
      if (cell == nullptr || heap.signature.layout(detail::type_of(cell)).offset_of(feature) == 0)
        return nullptr;
      cell = heap.feature_value(cell, feature);
    }
    return cell;
  });
  return end == nullptr ? std::nullopt : std::optional(state_->handle_of(end));
}

Type Store::type(Node node) const { return detail::type_of(state_->cell_of(node)); }

std::optional<std::int64_t> Store::integer(Node node) const {
  const Cell cell = *detail::content(state_->cell_of(node));
  return cell.is(Cell::Tag::integer) ? std::optional(cell.as_integer()) : std::nullopt;
}

std::optional<double> Store::floating(Node node) const {
  const Cell cell = *detail::content(state_->cell_of(node));
  return cell.is(Cell::Tag::floating) ? std::optional(state_->heap.signature.atoms.value(cell))
                                      : std::nullopt;
}

std::optional<std::string> Store::string(Node node) const {
  const Cell cell = *detail::content(state_->cell_of(node));
  return cell.is(Cell::Tag::string) ? std::optional(state_->heap.signature.atoms.text(cell)) : std::nullopt;
}

bool Store::are_identical(Node left, Node right) const {
  return state_->heap.are_identical(state_->cell_of(left), state_->cell_of(right));
}

bool Store::subsumes(Node general, Node specific) {
  return state_->attempt(
      [&] { return state_->heap.subsumes(state_->cell_of(general), state_->cell_of(specific)); });
}

Checkpoint Store::mark() { return state_->mark(); }
void Store::undo(Checkpoint checkpoint) { state_->undo(checkpoint); }
void Store::release(Checkpoint checkpoint) { state_->release(checkpoint); }
bool Store::is_valid(Node node) const { return state_->is_valid(node); }

std::size_t Store::bytes_used() const {
  return static_cast<std::size_t>(state_->heap.top - state_->heap.bottom()) * sizeof(Cell);
}

Avm Store::avm(Node node) const { return avm({{"", node}}); }

Avm Store::avm(const std::vector<std::pair<std::string, Node>>& roots) const {
  std::vector<detail::NamedRoot> cells;
  cells.reserve(roots.size());
  for (const auto& [name, node] : roots) cells.push_back({name, state_->cell_of(node)});
  return detail::snapshot(state_->heap, cells, state_->signature->style);
}

}  // namespace lingcp::tfs
