#pragma once

#include <span>
#include <string_view>

namespace lingcp::dependency::detail {

/// A file of dependency/grammars/, embedded by the build.
struct BuiltinFile {
  std::string_view name;
  std::string_view text;
};

std::span<const BuiltinFile> builtin_files();

}  // namespace lingcp::dependency::detail
