#pragma once

#include <optional>
#include <span>
#include <vector>

#include <lingcp/textio/rows.hpp>

namespace lingcp::latcode {

struct TableColumns {
  /// Several, if they are headed "parent 1", "parent 2" and so on.
  std::vector<std::size_t> parents;
  std::size_t child = 0;
};

/// Nothing if `header` does not name both a parent and a child. Where several headings fit, as in "id, name,
/// parent id", the columns that share most names in `rows` are taken, whatever their order.
std::optional<TableColumns> columns_named_by(const textio::TableRow& header,
                                             std::span<const textio::TableRow> rows);

}  // namespace lingcp::latcode
