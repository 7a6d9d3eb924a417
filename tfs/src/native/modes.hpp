#pragma once
// Dataflow analysis of one clause: what is known of each register before each instruction. A clause is a
// straight line, so one forward pass is exact, and a call forgets everything. Makino et al. (1998, section
// 5.1) propose an analysis of the whole program; here only fusion.hpp and integer_functions.hpp look across
// calls, since any predicate may later be called in another mode.

#include <map>
#include <span>
#include <vector>

#include "program/instruction.hpp"

namespace lingcp::tfs::detail {

struct Modes {
  /// Registers whose node the clause has just made: it is unbound, nothing points to it or waits on it, and a
  /// change to it needs no trail.
  std::vector<Register> fresh{};
  /// The integers that registers are known to be.
  std::map<Register, Cell> known{};
  /// Registers whose value as a number has been loaded.
  std::vector<Register> loaded{};
  /// False if no instruction since the last check can have woken a goal.
  bool may_have_woken = false;

  [[nodiscard]] bool is_fresh(Register node) const;
};

std::vector<Modes> modes_before_each(std::span<const Instruction> code);

/// For the position of each PUSH, that of the first PUSH on its node with the same likely type. Only the
/// first checks the node: its cells stay right even if a unification moves it.
std::map<std::size_t, std::size_t> openers_of_pushes(std::span<const Instruction> code);

/// The instructions up to the clause's cut, if they only test numbers and constants; otherwise none. Such a
/// test can choose a clause without a choice point.
std::span<const Instruction> guard_of(std::span<const Instruction> code);

}  // namespace lingcp::tfs::detail
