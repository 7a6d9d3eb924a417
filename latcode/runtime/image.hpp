#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace lingcp::latcode {

/// The bytes of a code file in memory, aligned like its blocks.
struct Image {
  /// What errors call it.
  std::string name;
  std::string_view bytes;
  std::shared_ptr<const void> owner;

  static Image copy_of(std::string_view bytes, std::string name);
  /// Throws `textio::Error`.
  static Image of_file(const std::filesystem::path& path);
};

}  // namespace lingcp::latcode
