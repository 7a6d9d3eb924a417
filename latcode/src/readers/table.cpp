// A hierarchy as rows of a parent and a child.

#include <algorithm>
#include <span>
#include <unordered_map>

#include <lingcp/textio/rows.hpp>
#include <lingcp/textio/text.hpp>

#include "readers/readers.hpp"
#include "readers/table_header.hpp"
#include "tdl/loader.hpp"

namespace lingcp::latcode {
namespace {

using textio::TableRow;

constexpr std::size_t most_title_rows = 10;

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
    std::vector<TableRow> rows = textio::split_into_rows(source.text());
    const std::optional<TableRow> commented_header = take_comments(rows, source);
    const std::size_t known_rows = rows_read_;
    if (!read_with_header(rows, source)) {
      const std::size_t first = first_filled_column(rows);
      const auto named = commented_header ? columns_named_by(*commented_header, rows) : std::nullopt;
      for (const TableRow& row : rows) {
        read_row(row, named.value_or(TableColumns{{first}, first + 1}),
                 named ? commented_header->cells.size() : first + 2, source.location_of(row.offset));
      }
    }
    if (rows_read_ == known_rows) {
      errors_.push_back(
          {{source.name()}, "the file holds no types; a table has a parent and a child on each line"});
    }
  }

  Hierarchy finish() {
    if (!errors_.empty()) throw HierarchyError(std::move(errors_));
    for (const Type& comment : comments_) {
      if (!positions_.contains(comment.name)) continue;
      textio::warn(options_.on_warning, comment.location,
                   "this row is skipped as a comment, though '" + comment.name +
                       "' is a type; put that name in quotes");
    }
    HierarchyBuilder builder(options_.root ? textio::normalize(*options_.root) : root_name());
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

  /// Removes the comments. One just above the rows and as wide as the first, as "#child,parent", may head
  /// them.
  std::optional<TableRow> take_comments(std::vector<TableRow>& rows, const textio::Source& source) {
    std::optional<TableRow> header;
    if (const auto first = std::ranges::find_if_not(rows, &TableRow::is_comment);
        first != rows.begin() && first != rows.end()) {
      header = first[-1];
      if (header->cells[0] == "#") header->cells.erase(header->cells.begin());
      if (header->cells.size() != first->cells.size()) header.reset();
    }
    for (const TableRow& row : rows) {
      if (row.is_comment) comments_.push_back({row.cells[0], source.location_of(row.offset)});
    }
    std::erase_if(rows, [](const TableRow& row) { return row.is_comment; });
    return header;
  }

  /// False if there is no header.
  bool read_with_header(std::span<const TableRow> rows, const textio::Source& source) {
    for (std::size_t place = 0; place < std::min(rows.size(), most_title_rows + 1); ++place) {
      const TableRow& header = rows[place];
      const auto body = rows.subspan(place + 1);
      const auto columns = columns_named_by(header, body);
      if (!columns) continue;
      if (place > 0) {
        textio::warn(options_.on_warning, source.location_of(header.offset),
                     "this row is taken for the header, and what is above it for a title");
      }
      for (const TableRow& row : body) {
        if (row.cells != header.cells)
          read_row(row, *columns, header.cells.size(), source.location_of(row.offset));
      }
      return true;
    }
    return false;
  }

  void read_row(const TableRow& row, const TableColumns& columns, std::size_t width,
                const textio::Location& location) {
    ++rows_read_;
    const std::string child(row.cell(columns.child));
    std::vector<std::string> parents;
    for (const std::size_t column : columns.parents) {
      if (!row.cell(column).empty()) parents.emplace_back(row.cell(column));
    }
    const auto spans_lines = [](const std::string& name) { return name.find('\n') != std::string::npos; };
    const auto surplus = std::span(row.cells).subspan(std::min(width, row.cells.size()));
    if (row.has_open_quote || spans_lines(child) || std::ranges::any_of(parents, spans_lines)) {
      errors_.push_back({location, "a name's quote is not closed on this line; add '\"'"});
    } else if (!std::ranges::all_of(surplus, &std::string::empty)) {
      errors_.push_back({location,
                         "read as a table, this row has too many cells; quote a name that holds the "
                         "separator, or head the columns 'parent' and 'child'"});
    } else if (child.empty() && parents.empty()) {
      textio::warn(options_.on_warning, location,
                   "this row has neither a parent nor a child, and is skipped");
    } else {
      add(child, parents, location);
    }
  }

  void add(const std::string& child, const std::vector<std::string>& parents,
           const textio::Location& location) {
    for (const std::string& parent : parents) mention(parent, location);
    if (child.empty()) return;
    mention(child, location).has_parent |= !parents.empty();
    for (const std::string& parent : parents) links_.push_back({parent, child, location});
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
  /// The first cell of each.
  std::vector<Type> comments_;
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
