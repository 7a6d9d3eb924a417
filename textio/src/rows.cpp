#include <algorithm>

#include <lingcp/textio/rows.hpp>

namespace lingcp::textio {

std::string without_padding(std::string_view cell) {
  for (std::size_t before = 0; before != cell.size();) {
    before = cell.size();
    for (const std::string_view blank : {" ", "\t", "\u00a0", "\u200b", "\u3000"}) {
      if (cell.starts_with(blank)) cell.remove_prefix(blank.size());
      if (cell.ends_with(blank)) cell.remove_suffix(blank.size());
    }
  }
  return std::string(cell);
}

namespace {

class RowSplitter {
 public:
  /// A space stands for any run of spaces and tabs.
  RowSplitter(std::string_view text, char separator)
      : text_(text), padding_(separator == '\t' ? " " : " \t"), enders_{separator, '\n'} {
    if (separator == ' ') enders_ += '\t';
  }

  std::vector<TableRow> rows(std::size_t start = 0) {
    std::vector<TableRow> rows;
    for (offset_ = start; offset_ < text_.size(); ++offset_) {
      if (TableRow next = row();
          !std::ranges::all_of(next.cells, &std::string::empty) || next.has_open_quote) {
        rows.push_back(std::move(next));
      }
    }
    return rows;
  }

 private:
  TableRow row() {
    TableRow row;
    row.offset = offset_;
    row.is_comment = at("#");
    for (;; ++offset_) {
      move_to(text_.find_first_not_of(padding_, offset_));
      std::string cell = at("\"") && !row.is_comment ? quoted_part(row) : "";
      const std::size_t start = offset_;
      move_to(text_.find_first_of(enders_, offset_));
      row.cells.push_back(without_padding(cell.append(text_.substr(start, offset_ - start))));
      if (offset_ == text_.size() || at("\n")) return row;
    }
  }

  std::string quoted_part(TableRow& row) {
    std::string cell;
    for (++offset_; offset_ < text_.size(); cell += text_[offset_++]) {
      if (!at("\"")) continue;
      ++offset_;
      if (!at("\"")) return cell;
    }
    row.has_open_quote = true;
    return cell;
  }

  [[nodiscard]] bool at(std::string_view start) const { return text_.substr(offset_).starts_with(start); }
  void move_to(std::size_t offset) { offset_ = std::min(offset, text_.size()); }

  std::string_view text_;
  std::string_view padding_;
  std::string enders_;
  std::size_t offset_ = 0;
};

}  // namespace

std::vector<TableRow> split_into_rows(std::string_view text, char separator) {
  std::vector<TableRow> rows =
      RowSplitter(text, separator).rows(text.starts_with("sep=") ? text.find('\n') : 0);
  std::erase_if(rows, [](const TableRow& row) { return row.is_comment; });
  return rows;
}

std::vector<TableRow> split_into_rows(std::string_view text) {
  if (constexpr std::string_view mark = "sep=";
      text.starts_with(mark) && text.find('\n') == mark.size() + 1) {
    return RowSplitter(text, text[mark.size()]).rows(mark.size() + 2);
  }
  std::vector<TableRow> best;
  std::size_t most_split = 0;
  for (const char separator : {'\t', ';', ','}) {
    std::vector<TableRow> rows = RowSplitter(text, separator).rows();
    const auto split = static_cast<std::size_t>(std::ranges::count_if(
        rows, [](const TableRow& row) { return !row.is_comment && row.cells.size() > 1; }));
    const auto comments = static_cast<std::size_t>(std::ranges::count_if(rows, &TableRow::is_comment));
    if (split > most_split && 2 * split >= rows.size() - comments) {
      most_split = split;
      best = std::move(rows);
    }
  }
  if (most_split == 0) return RowSplitter(text, ' ').rows();
  return best;
}

}  // namespace lingcp::textio
