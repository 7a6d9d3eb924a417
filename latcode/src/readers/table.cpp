// A hierarchy as rows of a parent and a child.

#include <algorithm>
#include <array>
#include <span>
#include <unordered_map>

#include <lingcp/textio/rows.hpp>
#include <lingcp/textio/text.hpp>

#include "readers/readers.hpp"
#include "tdl/loader.hpp"

namespace lingcp::latcode {
namespace {

constexpr std::array parent_headings{"parent", "supertype", "super",  "superclass",
                                     "mother", "hypernym",  "broader"};
constexpr std::array child_headings{"child",   "children", "subtype", "sub",  "subclass", "daughter",
                                    "hyponym", "narrower", "type",    "name", "id"};
using textio::TableRow;

constexpr std::size_t most_title_rows = 10;

struct TableColumns {
  std::size_t parent = 0;
  std::size_t child = 1;
};

/// "Parent", "parents", "parent_id" and "Parent type" all match "parent".
bool matches_heading(const std::string& cell, std::string_view heading) {
  std::string word = textio::to_lower(cell);
  std::erase_if(word, [](char byte) { return byte == ' ' || byte == '_' || byte == '-'; });
  constexpr std::array endings{"", "s", "id", "type", "name"};
  return word.starts_with(heading) &&
         std::ranges::find(endings, word.substr(heading.size())) != endings.end();
}

std::optional<std::size_t> column_headed(const TableRow& row, std::span<const char* const> headings) {
  for (const char* const heading : headings) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (matches_heading(row.cells[column], heading)) return column;
    }
  }
  return std::nullopt;
}

std::optional<TableColumns> columns_named_by(const TableRow& row) {
  const auto parent = column_headed(row, parent_headings);
  const auto child = column_headed(row, child_headings);
  if (!parent || !child || parent == child) return std::nullopt;
  return TableColumns{*parent, *child};
}

std::size_t first_filled_column(const std::vector<TableRow>& rows) {
  std::size_t first = SIZE_MAX;
  for (const TableRow& row : rows) {
    const auto filled = std::ranges::find_if_not(row.cells, &std::string::empty);
    first = std::min(first, static_cast<std::size_t>(filled - row.cells.begin()));
  }
  return first;
}

class TableReader {
 public:
  explicit TableReader(const HierarchyOptions& options) : options_(options) {}

  void read(const textio::Source& source) {
    const std::vector<TableRow> rows = textio::split_into_rows(source.text());
    const std::size_t known_rows = rows_read_;
    std::size_t start = 0;
    std::optional<TableColumns> named;
    while (!named && start < std::min(rows.size(), most_title_rows + 1))
      named = columns_named_by(rows[start++]);
    if (named && start > 1) {
      textio::warn(options_.on_warning, source.location_of(rows[start - 1].offset),
                   "this row is taken for the header, and what is above it for a title");
    }
    const std::size_t first = first_filled_column(rows);
    const TableColumns columns = named.value_or(TableColumns{first, first + 1});
    for (const TableRow& row : std::span(rows).subspan(named ? start : 0)) {
      if (named && row.cells == rows[start - 1].cells) continue;
      const std::size_t width = named ? rows[start - 1].cells.size() : first + 2;
      read_row(row, columns, width, source.location_of(row.offset));
    }
    if (rows_read_ == known_rows) {
      errors_.push_back(
          {{source.name()}, "the file holds no types; a table has a parent and a child on each line"});
    }
  }

  Hierarchy finish() {
    if (!errors_.empty()) throw HierarchyError(std::move(errors_));
    HierarchyBuilder builder(root_name());
    for (const Type& type : types_) builder.declare(type.name, type.location);
    for (const Link& link : links_) builder.link(link.child, link.parent, link.location);
    return builder.build(options_);
  }

 private:
  struct Type {
    std::string name;
    textio::Location location;
    bool has_parent = false;
  };
  struct Link {
    std::string parent;
    std::string child;
    textio::Location location;
  };

  void read_row(const TableRow& row, TableColumns columns, std::size_t width,
                const textio::Location& location) {
    ++rows_read_;
    const auto cell = [&](std::size_t column) { return column < row.cells.size() ? row.cells[column] : ""; };
    const Link link{cell(columns.parent), cell(columns.child), location};
    const auto surplus = std::span(row.cells).subspan(std::min(width, row.cells.size()));
    if (row.has_open_quote || (link.parent + link.child).find('\n') != std::string::npos) {
      errors_.push_back({location, "a name's quote is not closed on this line; add '\"'"});
    } else if (!std::ranges::all_of(surplus, &std::string::empty)) {
      errors_.push_back({location,
                         "read as a table, this row has too many cells; quote a name that holds the "
                         "separator, or head the columns 'parent' and 'child'"});
    } else {
      if (!link.parent.empty()) mention(link.parent, location);
      if (!link.child.empty()) mention(link.child, location).has_parent |= !link.parent.empty();
      if (!link.parent.empty() && !link.child.empty()) links_.push_back(link);
    }
  }

  Type& mention(const std::string& name, const textio::Location& location) {
    const auto [entry, is_new] = positions_.try_emplace(name, types_.size());
    if (is_new) types_.push_back({name, location});
    return types_[entry->second];
  }

  /// Several roots are also the sign of swapped columns, and of a header in words that are not known.
  [[nodiscard]] std::string root_name() const {
    std::vector<const Type*> roots;
    for (const Type& type : types_) {
      if (!type.has_parent) roots.push_back(&type);
    }
    if (roots.size() == 1) return roots[0]->name;
    if (roots.size() > 1) {
      textio::warn(options_.on_warning, roots[0]->location,
                   std::to_string(roots.size()) + " types have no parent, such as '" + roots[0]->name +
                       "' and '" + roots[1]->name +
                       "', so the root is *top*; if the first row is a header or the children "
                       "come first, head the columns 'parent' and 'child'");
    }
    return std::string(tdl::top_name);
  }

  const HierarchyOptions& options_;
  std::size_t rows_read_ = 0;
  std::vector<Type> types_;
  std::vector<Link> links_;
  std::unordered_map<std::string, std::size_t> positions_;
  std::vector<textio::Diagnostic> errors_;
};

}  // namespace

Hierarchy load_table(const std::vector<SourceFile>& files, const HierarchyOptions& options) {
  TableReader reader(options);
  for (const SourceFile& file : files) reader.read(file.source);
  return reader.finish();
}

}  // namespace lingcp::latcode
