#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace lingcp::textio {

/// Replaces the file at `path` in one step. If that fails it throws `Error`, and the old file is untouched.
void write_atomically(const std::filesystem::path& path, std::string_view bytes);

/// Whether `path` is a file with something in it. Throws `Error` if no file can be written there.
bool would_replace_content(const std::filesystem::path& path);

/// A JSON string, with its quotes.
std::string quote_json(std::string_view text);
/// A Graphviz string, with its quotes, that shows `text` as it is.
std::string quote_dot(std::string_view text);
/// Text for an XML or SVG element or attribute. Characters that XML forbids become U+FFFD.
std::string escape_xml(std::string_view text);

}  // namespace lingcp::textio
