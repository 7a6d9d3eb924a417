// An [incr tsdb()] profile: a folder of tables, whose columns the file "relations" names. Each row of
// "result" is an item; "parse" gives its i-id, and "item" the sentence.

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "readers/item_source.hpp"

namespace lingcp::dominance::detail {
namespace {

namespace fs = std::filesystem;

/// The field as it is written; nothing if the row is too short.
std::optional<std::string_view> raw_field(std::string_view row, std::size_t column) {
  for (; column > 0; --column) {
    const std::size_t separator = row.find('@');
    if (separator == std::string_view::npos) return std::nullopt;
    row.remove_prefix(separator + 1);
  }
  return row.substr(0, row.find('@'));
}

std::string unescaped_field(std::string_view field) {
  std::string text;
  for (std::size_t at = field.find('\\'); at < field.size() - 1 && !field.empty(); at = field.find('\\')) {
    text.append(field.substr(0, at));
    const char code = field[at + 1];
    if (code != 's' && code != 'n' && code != '\\') text += '\\';
    text += code == 's' ? '@' : (code == 'n' ? '\n' : code);
    field.remove_prefix(at + 2);
  }
  return text.append(field);
}

/// Where two columns of a table are.
struct TableView {
  fs::path file;
  std::size_t key;
  std::size_t value;
};

class ProfileSchema {
 public:
  explicit ProfileSchema(fs::path folder) : folder_(std::move(folder)) {
    const std::optional<fs::path> file = file_of("relations");
    if (!file) {
      throw textio::Error(
          {folder_.string()},
          "this is no [incr tsdb()] profile: that is a folder with a file 'relations' or 'virtual'");
    }
    textio::TextStream text = textio::TextStream::open(*file);
    std::string table;
    while (auto line = text.read_line()) {
      line->remove_prefix(std::min(line->find_first_not_of(" \t"), line->size()));
      const std::string_view word = line->substr(0, line->find_first_of(" \t#"));
      if (word.ends_with(':')) {
        table = word.substr(0, word.size() - 1);
      } else if (!word.empty()) {
        columns_[table].emplace_back(word);
      }
    }
  }

  /// Nothing if the profile lacks the table or a column.
  std::optional<TableView> view(const std::string& table, std::string_view key, std::string_view value) {
    const std::vector<std::string>& names = columns_[table];
    const auto column = [&](std::string_view name) {
      return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    };
    const std::optional<fs::path> file = file_of(table);
    if (!file || std::max(column(key), column(value)) == names.size()) return std::nullopt;
    return TableView{*file, column(key), column(value)};
  }

 private:
  /// Of a plain and a compressed file, the newer one, as PyDelphin chooses.
  [[nodiscard]] std::optional<fs::path> file_of(const std::string& table) const {
    const fs::path plain = folder_ / table;
    const fs::path compressed = folder_ / (table + ".gz");
    std::error_code ignored;
    if (!fs::exists(compressed, ignored))
      return fs::exists(plain, ignored) ? std::optional(plain) : std::nullopt;
    // A missing file has the earliest time.
    return fs::last_write_time(compressed, ignored) > fs::last_write_time(plain, ignored) ? compressed
                                                                                          : plain;
  }

  fs::path folder_;
  std::unordered_map<std::string, std::vector<std::string>> columns_;
};

/// Looks up keys in a table. While they come in the table's order, as they do in nearly all profiles, it
/// holds one row; after the first that does not, all.
class TableLookup {
 public:
  TableLookup(std::optional<TableView> view, const textio::WarningHandler& on_warning)
      : view_(std::move(view)), on_warning_(on_warning) {
    if (view_) text_ = textio::TextStream::open(view_->file, on_warning);
  }

  [[nodiscard]] bool has_table() const { return view_.has_value(); }

  std::optional<std::string> find(const std::string& key) {
    while (!rows_.contains(key) && text_) {
      if (!holds_all_) rows_.clear();
      if (read_row(*text_)) continue;
      text_.reset();
      if (view_ && !std::exchange(holds_all_, true)) text_ = textio::TextStream::open(view_->file);
    }
    const auto row = rows_.find(key);
    return row == rows_.end() ? std::nullopt : std::optional(row->second);
  }

 private:
  bool read_row(textio::TextStream& text) {
    try {
      const auto row = text.read_line();
      if (!row || !view_) return false;
      const auto key = raw_field(*row, view_->key);
      const auto value = raw_field(*row, view_->value);
      if (key && value) rows_.emplace(*key, unescaped_field(*value));
      return true;
    } catch (const textio::Error& error) {
      // The MRSs can still be read.
      if (holds_all_) textio::warn(on_warning_, error.diagnostic().location, error.diagnostic().message);
      return false;
    }
  }

  std::optional<TableView> view_;
  textio::WarningHandler on_warning_;
  std::optional<textio::TextStream> text_;
  std::unordered_map<std::string, std::string> rows_;
  bool holds_all_ = false;
};

class ProfileSource final : public ItemSource {
 public:
  ProfileSource(ProfileSchema& schema, TableView results, const textio::WarningHandler& handler)
      : columns_(std::move(results)),
        results_(textio::TextStream::open(columns_.file, handler)),
        item_ids_(schema.view("parse", "parse-id", "i-id"), handler),
        sentences_(schema.view("item", "i-id", "i-input"), handler) {
    on_warning = handler;
  }

  std::optional<Item> next() override {
    std::optional<std::string_view> row;
    do {
      row = results_.read_line();
    } while (row && row->find_first_not_of(" \t") == std::string_view::npos);
    if (!row) return std::nullopt;

    Item item{{results_.name(), results_.line_number(), 1}};
    item.id = item_ids_.find(std::string(raw_field(*row, columns_.key).value_or("")));
    if (item.id) item.sentence = sentences_.find(*item.id);
    if (!item.id && item_ids_.has_table())
      textio::warn(on_warning, item.location,
                   "the table 'parse' has no row for this result, so it has no id");
    read_content(item, *row);
    return item;
  }

  [[nodiscard]] std::optional<double> fraction_read() const override { return results_.fraction_read(); }

 private:
  void read_content(Item& item, std::string_view row) const {
    const auto mrs = raw_field(row, columns_.value);
    if (!mrs || mrs->empty()) {
      item.content =
          textio::Diagnostic{item.location, mrs ? "this result was stored without its MRS"
                                                : "this row has fewer fields than 'relations' lists"};
      return;
    }
    try {
      item.content = read_embedded_mrs(unescaped_field(*mrs));
    } catch (const textio::Error& error) {
      textio::Diagnostic diagnostic = error.diagnostic();
      const std::size_t within = diagnostic.location.line == 1 ? diagnostic.location.column - 1 : 0;
      diagnostic.location = textio::advance(item.location, {row.data(), mrs->data()});
      diagnostic.location.column += within;
      item.content = std::move(diagnostic);
    }
  }

  TableView columns_;
  textio::TextStream results_;
  TableLookup item_ids_;
  TableLookup sentences_;
};

}  // namespace

std::unique_ptr<ItemSource> profile_source(const fs::path& folder, const textio::WarningHandler& on_warning) {
  ProfileSchema schema(folder);
  std::optional<TableView> results = schema.view("result", "parse-id", "mrs");
  if (!results) {
    throw textio::Error(
        {folder.string()},
        "this profile has no table 'result' with MRSs; parse it first, as with 'delphin process'");
  }
  return std::make_unique<ProfileSource>(schema, std::move(*results), on_warning);
}

}  // namespace lingcp::dominance::detail
