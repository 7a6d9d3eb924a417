#pragma once

#include <span>
#include <string>

namespace lingcp::tfs::detail {

/// The bytes of a shared object. Throws `Error`.
std::string build_shared_object(const std::string& generated, std::span<const std::string> compiler);

}  // namespace lingcp::tfs::detail
