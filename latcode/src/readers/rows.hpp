#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lingcp::latcode {

struct TableRow {
  std::size_t offset = 0;
  /// Trimmed, and without quotes.
  std::vector<std::string> cells;
  bool has_open_quote = false;
};

/// Splits a table at tabs, semicolons, commas or else spaces, whichever most of its rows have. Empty rows,
/// comments that begin with '#' and Excel's "sep=" line are left out.
std::vector<TableRow> split_into_rows(std::string_view text);

}  // namespace lingcp::latcode
