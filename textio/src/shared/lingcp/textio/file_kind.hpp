#pragma once
// Telling a user that a file belongs to another subcommand. The readers tell their own formats apart.

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace lingcp::textio {

enum class FileKind { scope_input, conllu, dependency_grammar, tdl, trale_signature, ale, lilfes, code_file };

/// What the file is and which subcommand reads it, if `start` begins like a kind that is not `expected`, and
/// has no line that is. Plain sentences and tables show no kind.
std::optional<std::string> wrong_kind(std::string_view start, std::span<const FileKind> expected);

/// By its first bytes; it may be damaged, or of another version.
bool is_code_file(const std::filesystem::path& path);

}  // namespace lingcp::textio
