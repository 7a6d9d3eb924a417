#pragma once

#include <string>
#include <vector>

#include <lingcp/textio/file_kind.hpp>

namespace lingcp::cli {

/// Throws unless `-o output` can be written, and replaces neither one of `inputs` nor a file of another kind.
/// The second rule also protects whatever the inputs include. Call it before any long work.
void require_safe_output(const std::string& output, textio::FileKind kind,
                         const std::vector<std::string>& inputs);

}  // namespace lingcp::cli
