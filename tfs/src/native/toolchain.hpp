#pragma once
// From generated C++ to code that runs in this process. Both functions throw `Error`.

#include <span>
#include <string>

#include "program/native_code.hpp"

namespace lingcp::tfs::detail {

/// The bytes of a shared object.
std::string build_shared_object(const std::string& generated, std::span<const std::string> compiler);
/// The code stays loaded until the process ends.
void load_shared_object(std::string_view bytes, NativeCode& native);

}  // namespace lingcp::tfs::detail
