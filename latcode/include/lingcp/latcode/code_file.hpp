#pragma once
// From an encoding to a `CodeTable`, by way of a file or in memory. These two need `lingcp::latcode`.
// Both verify the encoding, and throw `std::invalid_argument` if it would give any wrong join.

#include <filesystem>

#include <lingcp/latcode/code_table.hpp>
#include <lingcp/latcode/encoding.hpp>
#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

/// Replaces the file in one step. If that fails it throws `textio::Error`, and the old file is untouched.
void write_code_file(const std::filesystem::path& path, const Hierarchy& hierarchy, const Encoding& encoding);

/// The table that the file would give.
CodeTable make_code_table(const Hierarchy& hierarchy, const Encoding& encoding);

}  // namespace lingcp::latcode
