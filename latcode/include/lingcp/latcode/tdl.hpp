#pragma once
// Writing DELPH-IN's Type Description Language. formats.hpp reads it.

#include <string>

#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

/// A definition of every type, the added ones too, which reads back as the same order with nothing to add.
///
/// The root is written as `*top*`. A name that TDL cannot spell is put in lower case, gets `_` for each
/// forbidden character, and is numbered if it is then taken. A comment and a warning give the old name.
std::string to_tdl(const Hierarchy& hierarchy, const textio::WarningHandler& on_warning = {});

}  // namespace lingcp::latcode
