#pragma once
// Programs as native executables, which docs/reference/compiling.md describes.

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include <lingcp/textio/diagnostic.hpp>

namespace lingcp::tfs {

struct CompileOptions {
  /// The command of a C++20 compiler, with any flags of its own.
  std::vector<std::string> compiler{"c++"};
  /// As in `InterpreterOptions`.
  std::function<void(const textio::Diagnostic&)> on_diagnostic{};
  std::vector<std::filesystem::path> search_path{};
};

/// Writes a copy of the running executable that carries the LiLFeS program, its modules and its native code.
/// Only the directives that steer loading are run. Throws `textio::Error`, also after errors in the program,
/// and then leaves an old `executable` as it was.
void compile(const std::filesystem::path& program, const std::filesystem::path& executable,
             const CompileOptions& options = {});

/// Whether the running executable is such a copy. `Interpreter::load_compiled_program` then runs its program.
bool has_compiled_program();

}  // namespace lingcp::tfs
