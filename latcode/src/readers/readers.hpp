#pragma once
// The readers behind `read_hierarchy`. Each throws `HierarchyError`.

#include <filesystem>
#include <string_view>
#include <vector>

#include <lingcp/latcode/hierarchy.hpp>
#include <lingcp/textio/input.hpp>

namespace lingcp::latcode {

struct SourceFile {
  textio::Source source;
  /// Empty for a text that is no file.
  std::filesystem::path path;
};

bool has_ale_signature(std::string_view text);
Hierarchy load_ale(const std::vector<SourceFile>& files, const HierarchyOptions& options);

bool is_trale_signature(std::string_view text);
Hierarchy load_trale(const std::vector<SourceFile>& files, const HierarchyOptions& options);

Hierarchy load_table(const std::vector<SourceFile>& files, const HierarchyOptions& options);

}  // namespace lingcp::latcode
