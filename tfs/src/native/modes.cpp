#include "native/modes.hpp"

#include <algorithm>

#include "program/goal.hpp"

namespace lingcp::tfs::detail {
namespace {

void use(Modes& modes, Register node) { std::erase(modes.fresh, node); }

void overwrite(Modes& modes, Register node) {
  use(modes, node);
  modes.known.erase(node);
  std::erase(modes.loaded, node);
}

/// Information that reaches a fresh node wakes nothing.
void constrain(Modes& modes, Register node) {
  modes.may_have_woken |= !modes.is_fresh(node);
  use(modes, node);
}

void step(Modes& modes, const Instruction& in) {
  switch (in.op) {
    case Op::add_new:
      // A type may bring goals of its own.
      modes.may_have_woken = true;
      return use(modes, in.a);
    case Op::add_constant:
      if (in.cell.is(Cell::Tag::integer)) modes.known[in.a] = in.cell;
      [[fallthrough]];
    case Op::add_number:
      return constrain(modes, in.a);
    case Op::push:
      modes.may_have_woken = true;
      use(modes, in.b);
      return overwrite(modes, in.a);
    case Op::unify_var:
      modes.may_have_woken |= !modes.is_fresh(in.a) && !modes.is_fresh(in.b);
      use(modes, in.a);
      return use(modes, in.b);
    case Op::make:
      overwrite(modes, in.a);
      if (in.cell == unbound) modes.fresh.push_back(in.a);
      if (in.cell.is(Cell::Tag::integer)) modes.known[in.a] = in.cell;
      return;
    case Op::move:
      use(modes, in.b);
      [[fallthrough]];
    case Op::restore:
    case Op::box:
    case Op::get_level:
      return overwrite(modes, in.a);
    case Op::wake:
      modes.may_have_woken = false;
      return;
    case Op::save:
      return use(modes, in.a);
    case Op::load:
      // The node may be a term, whose evaluation looks into structures.
      modes.may_have_woken = true;
      if (!modes.known.contains(in.b)) modes.loaded.push_back(in.b);
      return use(modes, in.b);
    case Op::cut:
      // A guard jumps past it, and past the loads before it.
      modes.loaded.clear();
      return;
    case Op::load_constant:
    case Op::calculate:
    case Op::compare:
    case Op::allocate:
    case Op::deallocate:
      return;
    default:
      modes = {.may_have_woken = true};
  }
}

}  // namespace

bool Modes::is_fresh(Register node) const { return std::ranges::count(fresh, node) > 0; }

std::vector<Modes> modes_before_each(std::span<const Instruction> code) {
  std::vector<Modes> all;
  Modes modes;
  for (const Instruction& in : code) {
    all.push_back(modes);
    step(modes, in);
  }
  return all;
}

std::map<std::size_t, std::size_t> openers_of_pushes(std::span<const Instruction> code) {
  std::map<std::size_t, std::size_t> openers;
  std::map<Register, std::vector<std::size_t>> pushes_on;
  for (std::size_t position = 0; position < code.size(); ++position) {
    const Instruction& in = code[position];
    if (in.op == Op::push) {
      std::vector<std::size_t>& earlier = pushes_on[in.b];
      const auto differs = [&](std::size_t other) {
        return code[other].cell != in.cell || code[other].c == in.c;
      };
      if (std::ranges::any_of(earlier, differs)) earlier.clear();
      earlier.push_back(position);
      openers[position] = earlier.front();
    }
    if (in.op == Op::push || in.op == Op::make || in.op == Op::move) {
      pushes_on.erase(in.a);
    } else if (in.op != Op::add_new && in.op != Op::add_constant && in.op != Op::unify_var) {
      pushes_on.clear();
    }
  }
  return openers;
}

std::span<const Instruction> guard_of(std::span<const Instruction> code) {
  const auto end = std::ranges::find_if_not(code, [](const Instruction& in) {
    // Only sums and differences: the other operators can have no value.
    if (in.op == Op::calculate) return in.number <= static_cast<std::uint32_t>(Operator::subtract);
    if (in.op == Op::add_constant || in.op == Op::load_constant) return in.cell.is(Cell::Tag::integer);
    return in.op == Op::load || in.op == Op::compare || in.op == Op::wake;
  });
  if (end == code.end() || end->op != Op::cut) return {};
  return {code.begin(), end + 1};
}

}  // namespace lingcp::tfs::detail
