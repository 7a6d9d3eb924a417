#pragma once
// A small layered layout. Boxes are equally high, so a place is a column and a height in rows.

#include <cstddef>
#include <vector>

namespace lingcp::latcode {

struct ColumnLayout {
  struct Place {
    std::size_t column = 0;
    double row = 0;
    /// Its neighbours in the columns before and after.
    std::vector<std::size_t> left{};
    std::vector<std::size_t> right{};
  };
  /// The nodes, and after them the points at which long links cross a column.
  std::vector<Place> places;
  std::size_t column_count = 0;
};

/// `parents` lists the parents of each node, which come before it.
ColumnLayout lay_out_in_columns(const std::vector<std::vector<std::size_t>>& parents);

}  // namespace lingcp::latcode
