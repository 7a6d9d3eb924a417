#pragma once

#include <span>
#include <string>

#include "native/loading.hpp"

namespace lingcp::tfs::detail {

/// C++ that defines the C function `void add_native_code(NativeCode&)`. It contains
/// no text of the program. Predicates of very many instructions, such as tables of facts, are left to the
/// machine. `delays` is a guess, which only decides the speed.
std::string generate_native_code(std::span<const Predicate* const> predicates, Signature& signature,
                                 Delays delays);

}  // namespace lingcp::tfs::detail
