#pragma once
// Loads native code, and decides whether it may run. A program can declare types and add clauses while it
// runs, but native code rests on both as they were when it was compiled. Two checks keep it right:
//
// - program/native_code.hpp attaches native code to a predicate only if its instructions have the same
//   fingerprint.
// - `prepare` fuses each segment again, under today's signature and callees, and compares the text of its
//   matcher with the one that was compiled. That also yields the cells that the matcher needs.
//
// An epoch is a time in which neither can change. In a new one, a unit clears its inline caches and prepares
// its predicates anew. A predicate that does not fit is left to the machine.

#include "machine/machine.hpp"

namespace lingcp::tfs::detail {

/// The code stays loaded until the process ends. Throws `Error`.
void load_shared_object(std::string_view bytes, NativeCode& native);

/// Whether the native code was written to let goals wake.
enum class Delays : std::uint8_t { expected, unexpected };

/// Grows whenever something that native code has learned may no longer hold.
inline std::uint64_t epoch_of(const Machine& machine) {
  return machine.program.signature.version() + machine.program.native.version +
         (machine.heap.has_delayed_goals ? 1 : 0);
}

/// Decides the predicate's readiness, and fills the cells of its segments. `code` is that of its unit.
bool prepare(Machine& machine, NativePredicate& predicate, std::span<const Instruction> code, Delays delays);

}  // namespace lingcp::tfs::detail
