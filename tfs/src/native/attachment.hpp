#pragma once
// Named pieces of bytes at the end of an executable. Only that same executable reads them, so the layout may
// change.

#include <filesystem>
#include <map>
#include <string>

namespace lingcp::tfs::detail {

using Attachments = std::map<std::string, std::string>;

// These throw `Error`, or `textio::Error` if a file cannot be written.
std::string bytes_of(const std::filesystem::path& path);
void copy_own_executable(const std::filesystem::path& copy, const Attachments& attachments);
Attachments own_attachments();

bool has_attachments();
bool has_attachments(const std::filesystem::path& file);

}  // namespace lingcp::tfs::detail
