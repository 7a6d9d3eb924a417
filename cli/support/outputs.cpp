#include "support/outputs.hpp"

#include <array>
#include <filesystem>

#include <lingcp/textio/output.hpp>

#include "support/command.hpp"
#include "support/inputs.hpp"

namespace lingcp::cli {

void require_safe_output(const std::string& output, textio::FileKind kind,
                         const std::vector<std::string>& inputs) {
  if (!textio::would_replace_content(output)) return;
  for (const std::string& file : inputs) {
    if (std::error_code missing;
        std::filesystem::equivalent(file == "-" ? "/dev/stdin" : file, output, missing))
      throw UsageError("-o would replace the input '" + (file == "-" ? output : file) +
                       "'; name another file");
  }
  // A grammar is text, and may be a stub that shows no kind. A code file always shows its own.
  const bool is_binary = kind == textio::FileKind::code_file;
  if (is_binary ? textio::is_code_file(output) : !textio::wrong_kind(start_of(output), std::array{kind}))
    return;
  throw textio::Error({output}, std::string("-o would replace this file, which is no ") +
                                    (is_binary ? "code file" : "dependency grammar") +
                                    "; name another file, or delete this one first");
}

}  // namespace lingcp::cli
