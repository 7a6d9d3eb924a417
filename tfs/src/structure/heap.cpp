#include "structure/heap.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace lingcp::tfs::detail {

Heap::Heap(Signature& types, std::size_t most_bytes, Goals goals)
    : signature(types),
      cells_(most_bytes),
      trail_(most_bytes),
      end_(cells_.end<Cell>()),
      trail_end_(trail_.end<Change>()),
      goals_(goals) {
  trailed_below = top = bottom();
  trail_top = trail_bottom();
}

Cell* Heap::make_record(std::span<Cell* const> fields) {
  Cell* const record = allocate(fields.size() + 1);
  *record = Cell::head(signature.record_type(fields.size()), fields.size());
  std::ranges::transform(fields, record + 1, &Cell::reference);
  return record;
}

Cell* Heap::make_closure(PredicateId predicate, std::span<Cell* const> arguments) {
  Cell* const closure = allocate(arguments.size() + 2);
  closure[0] = Cell::head(signature.record_type(arguments.size() + 1), arguments.size() + 1);
  closure[1] = Cell::integer(static_cast<std::int64_t>(predicate));
  std::ranges::transform(arguments, closure + 2, &Cell::reference);
  return closure;
}

Cell* Heap::instantiate_cells(std::span<const Cell> cells) {
  Cell* const start = allocate(cells.size());
  const std::uint64_t base = Cell::reference(start).bits();
  std::ranges::transform(cells, start, [base](Cell cell) {
    return Cell::from_bits(cell.bits() + (cell.is_pointer() ? base : 0));
  });
  return start;
}

Cell* Heap::instantiate_type(Type type, const TypeInfo& info, Type goals_run_for, Type and_for) {
  if (!info.is_satisfiable) return nullptr;
  if (info.prototype.empty()) {
    throw Error(fmt::format(
        "the constraint on '{0}' looks into a value of type '{0}', and so describes an endless structure",
        signature.name(type)));
  }
  Cell* const node = instantiate_cells(info.prototype);
  if (!info.is_eager || goals_ == Goals::ignored) return node;
  queue_goals(node, info, goals_run_for, and_for);
  for (const std::uint32_t position : info.eager_cells) {
    Cell* const cell = node + position;
    if (cell->is(Cell::Tag::leaf)) {
      eager_leaves_.push_back(cell);
    } else {
      queue_goals(cell, signature.layout(cell->type()), Type::bot, Type::bot);
    }
  }
  return node;
}

void Heap::queue_goals(Cell* node, const TypeInfo& info, Type run_for, Type and_for) {
  for (const PredicateId goal : info.goals) {
    const auto has_run = [&](Type type) {
      return type != Type::bot && std::ranges::count(signature.layout(type).goals, goal) > 0;
    };
    if (!has_run(run_for) && !has_run(and_for)) woken.push_back(make_closure(goal, {&node, 1}));
  }
}

Cell* Heap::expanded(Cell* node) {
  Cell* const leaf = content(node);
  if (!leaf->is(Cell::Tag::leaf)) return leaf;
  begin_unification();
  if (promote(leaf, leaf->type(), Type::bot) == nullptr || !finish_unification()) return nullptr;
  return content(node);
}

Cell* Heap::feature_value(Cell* node, Feature feature) {
  node = deref(node);
  if (node->is(Cell::Tag::head)) {
    if (const std::size_t offset = signature.info(node->type()).offset_of(feature); offset != 0)
      return node + offset;
  }
  if (!add_type(node, signature.introducer(feature))) return nullptr;
  Cell* const head = expanded(node);
  return head == nullptr ? nullptr : head + signature.info(head->type()).offset_of(feature);
}

bool Heap::satisfy(Cell* node, const Description& description, std::vector<Cell*>& variables) {
  using Kind = Description::Kind;
  const auto value_satisfies = [&](Cell* of, const Description& part) {
    Cell* const value = feature_value(of, description.feature);
    return value != nullptr && satisfy(value, part, variables);
  };
  switch (description.kind) {
    case Kind::variable: {
      const auto index = static_cast<std::size_t>(description.variable);
      if (variables.size() <= index) variables.resize(index + 1);
      if (variables[index] == nullptr) variables[index] = node;
      return unify(variables[index], node);
    }
    case Kind::type:
      return add_type(node, description.type);
    case Kind::constant:
      return add_constant(node, description.constant);
    case Kind::stored:
      return unify(node, instantiate(*description.stored));
    case Kind::feature:
      return value_satisfies(node, description.parts[0]);
    case Kind::conjunction:
      return std::ranges::all_of(description.parts,
                                 [&](const Description& part) { return satisfy(node, part, variables); });
    case Kind::list:
      for (std::size_t position = 0; position + 1 < description.parts.size(); ++position) {
        if (!value_satisfies(node, description.parts[position]) ||
            (node = feature_value(node, description.tail)) == nullptr)
          return false;
      }
      return satisfy(node, description.parts.back(), variables);
    case Kind::disjunction:
    case Kind::inequation:
      break;
  }
  throw Error("a disjunction or an inequation is not allowed in this description");
}

}  // namespace lingcp::tfs::detail
