#include "output/columns.hpp"

#include <algorithm>

#include <lingcp/textio/text.hpp>

namespace lingcp::dependency::detail {

std::string in_columns(const std::vector<std::vector<std::string>>& rows) {
  constexpr std::size_t gutter = 2;
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      if (!row[i].empty()) widths[i] = std::max(widths[i], textio::display_width(row[i]) + gutter);
    }
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      line += row[i];
      if (i + 1 < row.size()) line.append(widths[i] - textio::display_width(row[i]), ' ');
    }
    text.append(line, 0, line.find_last_not_of(' ') + 1).push_back('\n');
  }
  return text;
}

}  // namespace lingcp::dependency::detail
