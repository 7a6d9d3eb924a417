#pragma once

#include <vector>

#include <lingcp/latcode/tdl_grammar.hpp>

namespace lingcp::latcode::tdl {

/// Of files that were named together, as by `DIR/*.tdl`, those to read. One that another includes is not
/// read twice. If that is as instances, only the grammar's top file is read, with a warning.
std::vector<File> files_to_read(std::vector<File> named, const textio::WarningHandler& on_warning);

}  // namespace lingcp::latcode::tdl
