#pragma once

#include <string>

namespace CLI {
class App;
}

namespace lingcp::cli {

/// Throws `textio::Error` if a file that was given to the subcommand belongs to another. A pipe cannot be
/// looked into beforehand, and so meets its reader as it is.
void refuse_files_of_the_wrong_kind(const CLI::App& subcommand);

/// Enough of its text to tell its kind; empty if it is unreadable.
std::string start_of(const std::string& file);

}  // namespace lingcp::cli
