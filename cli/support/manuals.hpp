#pragma once
// --help, the manual page and the completion, all from the same declarations.

#include <string>

namespace CLI {
class App;
}

namespace lingcp::cli {

/// Call it before the subcommands are added.
void use_plain_help(CLI::App& app);
std::string man_page(const CLI::App& app);
std::string bash_completion(const CLI::App& app);

}  // namespace lingcp::cli
