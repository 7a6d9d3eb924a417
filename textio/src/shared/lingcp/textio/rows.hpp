#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lingcp::textio {

struct TableRow {
  std::size_t offset = 0;
  /// Trimmed, and without quotes.
  std::vector<std::string> cells;
  bool has_open_quote = false;
};

/// Splits a table at tabs, semicolons, commas or else spaces, whichever most of its rows have. Empty rows,
/// comments that begin with '#' and Excel's "sep=" line are left out.
std::vector<TableRow> split_into_rows(std::string_view text);
/// The same at one separator.
std::vector<TableRow> split_into_rows(std::string_view text, char separator);

/// Without the spaces around it, the invisible ones of spreadsheets included.
std::string without_padding(std::string_view cell);

}  // namespace lingcp::textio
