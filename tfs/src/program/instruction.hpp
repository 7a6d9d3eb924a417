#pragma once
// The abstract machine's instructions: those of Makino et al. (1998) for structures, under the WAM's control.
//
// The code of a clause is a straight line, since control constructs become predicates of their own, and any
// instruction may fail. Operands are registers X, which point to nodes; the slots Y of the current frame; and
// the registers V, which hold numbers. The paper's stack of PUSH and POP is resolved into registers
// beforehand, so POP has no code. Nothing is decided at run time that a translation to native code would have
// to look up.

#include <cstdint>

#include "structure/description.hpp"

namespace lingcp::tfs::detail {

class Predicate;

enum class Op : std::uint8_t {
  /// ADDNEW: X[a] has the type of `cell`.
  add_new,
  /// X[a] is the constant `cell`.
  add_constant,
  /// PUSH: X[a] := the value of feature `number` of X[b]. If the head of X[b] is `cell`, it is at offset `c`.
  push,
  /// UNIFYVAR: X[a] and X[b] are one node.
  unify_var,
  inequate,
  /// X[a] := a new node `cell`, or a copy of `stored`.
  make,
  make_stored,
  /// X[a] := X[b]
  move,
  /// Y[number] := X[a], and back.
  save,
  restore,

  /// V[a] := the number X[b], or the number `cell`.
  load,
  load_constant,
  /// V[a] := V[b] `number` V[c], for an `Operator`.
  calculate,
  /// V[b] `number` V[c] holds, for a `Comparison`.
  compare,
  /// X[a] := a new node V[b].
  box,
  /// X[a] is the number V[b].
  add_number,

  /// X[a] := a closure of `predicate` with `number` arguments; then argument `number` of the closure X[a] :=
  /// X[b].
  make_closure,
  set_argument,
  /// The closure X[c] waits for X[a] to have the type of `cell`, or to be X[b].
  when_type,
  when_identical,
  /// Runs the goals that have woken, and keeps the first `number` registers X.
  wake,

  /// A frame of `number` slots.
  allocate,
  deallocate,
  /// Of `predicate`, with its arguments in the first registers; `execute` is the last call.
  call,
  execute,
  proceed,
  /// To the choice point at the entry of the predicate; only before the first call.
  cut,
  /// X[a] := that choice point, as an integer; and the cut to it.
  get_level,
  cut_to,
  fail,

  // The machine's own.
  /// Goes on in the native code of unit `number`.
  native,
  /// Returns from the goals that `wake` ran.
  resume,
  /// Ends a query, with a solution or without.
  succeed,
  give_up,
};

using Register = std::uint16_t;

struct Instruction {
  Op op;
  Register a = 0;
  Register b = 0;
  Register c = 0;
  std::uint32_t number = 0;
  Cell cell = unbound;
  Predicate* predicate = nullptr;
  const StoredStructure* stored = nullptr;
};

inline bool is_call(const Instruction& in) { return in.op == Op::call || in.op == Op::execute; }

/// No clause may need more registers of a kind.
inline constexpr std::size_t register_count = 4096;

}  // namespace lingcp::tfs::detail
