#pragma once

#include <string>
#include <vector>

#include <lingcp/textio/file_kind.hpp>

namespace lingcp::cli {

using textio::FileKind;

/// What an option reads.
struct ExpectedFiles {
  /// Empty for files that show no kind, such as plain sentences.
  std::vector<FileKind> kinds{};
  /// Whether --from names their format, and so turns the check off.
  bool has_format_flag = false;
};

/// Throws `textio::Error` if the file belongs to another subcommand. A pipe cannot be looked into beforehand,
/// and so meets its reader as it is.
void refuse_wrong_kind(const std::string& file, const ExpectedFiles& expected);

/// Enough of its text to tell its kind; empty if it is unreadable.
std::string start_of(const std::string& file);

}  // namespace lingcp::cli
