#pragma once
// One reader for every notation of a type hierarchy. docs/reference/hierarchy-formats.md describes them.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

enum class HierarchyFormat {
  /// DELPH-IN's Type Description Language.
  tdl,
  /// The `sub` and `intro` clauses of an ALE grammar.
  ale,
  /// TRALE's indented `type_hierarchy`.
  trale,
  /// Rows of a parent and a child.
  table,
};

/// Reads the files, which share one format, as one hierarchy. Without `format`, it is recognised from their
/// content. "-" is standard input, and ACE's config or a grammar's folder stands for that grammar.
/// Throws `HierarchyError`, which lists every error that was found.
Hierarchy read_hierarchy(const std::vector<std::filesystem::path>& files,
                         std::optional<HierarchyFormat> format = {}, const HierarchyOptions& options = {});

/// The same for a text, whose includes are relative to the working folder.
Hierarchy hierarchy_from_text(std::string text, std::optional<HierarchyFormat> format = {},
                              const HierarchyOptions& options = {});

}  // namespace lingcp::latcode
