#include "readers/table_header.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include <lingcp/textio/text.hpp>

namespace lingcp::latcode {
namespace {

using textio::TableRow;

constexpr std::array parent_headings{"parent", "supertype", "super",  "superclass",
                                     "mother", "hypernym",  "broader"};
constexpr std::array child_headings{"child",   "children", "subtype", "sub",  "subclass", "daughter",
                                    "hyponym", "narrower", "type",    "name", "id"};
/// "Parent", "parents", "parent_id" and "Parent type" all match "parent".
constexpr std::array heading_endings{"", "s", "id", "type", "name"};

/// The columns that are numbered under one heading.
using Group = std::vector<std::size_t>;

std::string heading_of(const std::string& cell) {
  std::string word = textio::to_lower(cell);
  std::erase_if(word, [](char byte) { return byte == ' ' || byte == '_' || byte == '-' || byte == '#'; });
  return word.substr(0, word.find_last_not_of("0123456789") + 1);
}

std::vector<Group> columns_headed(const std::vector<std::string>& cells,
                                  std::span<const char* const> headings) {
  std::vector<Group> groups;
  for (const std::string heading : headings) {
    for (const char* const ending : heading_endings) {
      Group group;
      for (std::size_t column = 0; column < cells.size(); ++column) {
        if (cells[column] == heading + ending) group.push_back(column);
      }
      if (!group.empty()) groups.push_back(std::move(group));
    }
  }
  return groups;
}

std::size_t parents_that_are_children(const TableColumns& columns, std::span<const TableRow> rows) {
  std::unordered_set<std::string_view> children;
  for (const TableRow& row : rows) children.insert(row.cell(columns.child));
  children.erase("");
  std::size_t count = 0;
  for (const TableRow& row : rows) {
    for (const std::size_t parent : columns.parents) count += children.count(row.cell(parent));
  }
  return count;
}

}  // namespace

std::optional<TableColumns> columns_named_by(const TableRow& header, std::span<const TableRow> rows) {
  std::vector<std::string> cells(header.cells.size());
  std::ranges::transform(header.cells, cells.begin(), heading_of);
  std::vector<TableColumns> choices;
  for (const Group& parents : columns_headed(cells, parent_headings)) {
    for (const Group& children : columns_headed(cells, child_headings)) {
      if (children != parents) choices.push_back({parents, children[0]});
    }
  }
  if (choices.empty()) return std::nullopt;
  return *std::ranges::max_element(
      choices, {}, [&](const TableColumns& columns) { return parents_that_are_children(columns, rows); });
}

}  // namespace lingcp::latcode
