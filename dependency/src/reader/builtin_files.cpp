#include "reader/builtin_files.hpp"

#include <array>

namespace lingcp::dependency::detail {

std::span<const BuiltinFile> builtin_files() {
  static constexpr std::array files{
#include "builtin_files.inc"
  };
  return files;
}

}  // namespace lingcp::dependency::detail
