#pragma once
// Native code rests on the signature and the clauses as they were when it was compiled. It asks again whether
// they fit each time that they have changed, and leaves a predicate to the machine while they do not.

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
