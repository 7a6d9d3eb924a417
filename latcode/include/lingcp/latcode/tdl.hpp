#pragma once
// The subtype links of a grammar in DELPH-IN's Type Description Language. Features are skipped, instances are
// left out, names are put in lower case, and the root is `*top*`.

#include <filesystem>
#include <string>
#include <vector>

#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

/// Reads the files, in this order and with all that they include, as one hierarchy. "-" is standard input.
/// Throws `HierarchyError`, which lists every error that was found.
Hierarchy read_tdl(const std::vector<std::filesystem::path>& files, const HierarchyOptions& options = {});

/// The same for a text, whose includes are relative to the working directory.
Hierarchy parse_tdl(std::string text, const HierarchyOptions& options = {});

/// A definition of every type, the added ones too, which reads back as the same order with nothing to add.
///
/// The root is written as `*top*`. A name that TDL cannot spell is put in lower case, gets `_` for each
/// forbidden character, and is numbered if it is then taken. A comment and a warning give the old name.
std::string to_tdl(const Hierarchy& hierarchy, const textio::WarningHandler& on_warning = {});

}  // namespace lingcp::latcode
