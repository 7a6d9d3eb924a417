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
  /// Its line begins with '#', which stays in the first cell.
  bool is_comment = false;

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : "";
  }
};

/// Splits a table at the separator that Excel's first line "sep=" names. Without that, it splits at tabs,
/// semicolons, commas or else spaces, whichever most of its rows have. Empty rows are left out.
std::vector<TableRow> split_into_rows(std::string_view text);
/// The same at one separator, and without the comments.
std::vector<TableRow> split_into_rows(std::string_view text, char separator);

/// Without the spaces around it, the invisible ones of spreadsheets included.
std::string without_padding(std::string_view cell);

}  // namespace lingcp::textio
