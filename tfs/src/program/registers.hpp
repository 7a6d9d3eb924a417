#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "program/instruction.hpp"

namespace lingcp::tfs::detail {

/// A node that the code has at hand. Each is defined once; the clause's arguments are the first.
using Temporary = std::uint32_t;

/// An instruction whose registers X are yet to be chosen. No temporary lives across a call.
struct Step {
  struct Operand {
    Register Instruction::*field;
    Temporary temporary;
  };

  Instruction instruction;
  std::vector<Operand> uses{};
  /// Goes into `a`.
  std::optional<Temporary> result{};
  /// Of a call.
  std::vector<Temporary> arguments{};
};

/// Linear scan. A temporary goes straight to the register in which a call wants it, if that is free.
std::vector<Instruction> allocate_registers(const std::vector<Step>& steps, std::size_t arity,
                                            std::size_t temporaries);

}  // namespace lingcp::tfs::detail
