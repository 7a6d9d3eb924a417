#pragma once

#include <span>
#include <string>

#include "program/predicate.hpp"

namespace lingcp::tfs::detail {

/// C++ that defines the C function `void add_native_code(NativeCode&)`. It contains
/// no text of the program. Predicates of very many instructions, such as tables of facts, are left to the
/// machine.
std::string generate_native_code(std::span<const Predicate* const> predicates);

}  // namespace lingcp::tfs::detail
