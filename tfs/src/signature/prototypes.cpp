// The most general structure of each type, with its constraints built in. It is made when it is first needed,
// so recursive types cost nothing.

#include <algorithm>

#include <fmt/core.h>

#include "signature/signature.hpp"
#include "structure/heap.hpp"

namespace lingcp::tfs::detail {

const TypeInfo& Signature::complete(Type type) {
  layout(type);
  TypeInfo& info = *infos_[index_of(type)];
  // Asked again from within, the type is recursive. It then counts as satisfiable and as not eager.
  if (declared(type).is_being_completed) return info;
  // Completion recurses on the C++ stack.
  constexpr std::size_t most_depth = 1000;
  if (completion_depth_ == most_depth)
    throw Error(fmt::format("value restrictions nest more than {} deep at '{}'", most_depth, name(type)));

  const auto mark = [&](bool is_open) {
    declared(type).is_being_completed = is_open;
    completion_depth_ += is_open ? 1 : SIZE_MAX;
  };
  mark(true);
  try {
    for (const Type ancestor : order.ancestors(type)) declared(ancestor).has_instances = true;
    std::vector<Cell> defaults{Cell::head(type, info.features.size())};
    for (const Type restriction : info.restrictions) defaults.push_back(Cell::leaf(restriction));
    if (!info.has_constraints) info.prototype = defaults;
    if (info.has_constraints && info.is_satisfiable) apply_constraints(type, defaults, info);
    find_eager_cells(info);
    info.is_satisfiable = info.is_satisfiable && std::ranges::all_of(info.prototype, [this](Cell cell) {
                            return !cell.is(Cell::Tag::leaf) || this->info(cell.type()).is_satisfiable;
                          });
  } catch (...) {
    mark(false);
    throw;
  }
  mark(false);
  info.is_plain = info.is_satisfiable && !info.has_constraints && !info.is_eager;
  info.is_complete = true;
  return info;
}

void Signature::apply_constraints(Type type, const std::vector<Cell>& defaults, TypeInfo& info) {
  // Room for one prototype. It is address space, and takes memory only as it is used.
  constexpr std::size_t scratch_bytes = std::size_t{1} << 26U;
  Heap scratch(*this, scratch_bytes, Heap::Goals::ignored);
  Cell* const root = scratch.instantiate({defaults});
  for (const Type ancestor : order.ancestors(type)) {
    for (const Description& constraint : std::vector(declared(ancestor).constraints)) {
      std::vector<Cell*> variables;
      info.is_satisfiable = info.is_satisfiable && scratch.satisfy(root, constraint, variables);
    }
  }
  if (info.is_satisfiable) info.prototype = scratch.store_from_head(root).cells;
}

void Signature::find_eager_cells(TypeInfo& info) {
  for (std::uint32_t position = 1; position < info.prototype.size(); ++position) {
    const Cell cell = info.prototype[position];
    const bool is_eager = cell.is(Cell::Tag::leaf)
                              ? this->info(cell.type()).is_eager
                              : cell.is(Cell::Tag::head) && !layout(cell.type()).goals.empty();
    if (is_eager) info.eager_cells.push_back(position);
  }
  info.is_eager = !info.goals.empty() || !info.eager_cells.empty();
}

}  // namespace lingcp::tfs::detail
