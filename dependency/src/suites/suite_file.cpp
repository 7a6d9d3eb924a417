// Reading a suite: a row of text with tabs, or a whole table as a spreadsheet saves it.

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include <lingcp/dependency/suite.hpp>
#include <lingcp/textio/rows.hpp>
#include <lingcp/textio/text.hpp>

#include "tagged/tags.hpp"

namespace lingcp::dependency {
namespace {

struct SuiteCell {
  std::string text;
  textio::Location location;
};
using SuiteCells = std::vector<SuiteCell>;

struct SuiteColumns {
  std::size_t sentence = 0;
  std::size_t parses = 1;
  std::optional<std::size_t> roles = 2;
};

/// A spreadsheet may format a count as 1.0 or 1,00.
std::optional<std::size_t> count_in(std::string_view cell) {
  const std::size_t point = std::min(cell.find_first_of(".,"), cell.size());
  const std::string_view decimals = cell.substr(std::min(point + 1, cell.size()));
  const bool is_whole = decimals.size() < 3 && decimals.find_first_not_of('0') == std::string_view::npos;
  return is_whole ? detail::whole_number(cell.substr(0, point)) : std::nullopt;
}
bool is_count(std::string_view cell) { return cell == "+" || count_in(cell); }

bool is_in_quotes(std::string_view cell) {
  return cell.size() > 1 && cell.front() == '"' && cell.back() == '"';
}

/// A sentence may have quotation marks of its own. They are a spreadsheet's only if another cell has them
/// too.
SuiteCells cells_between_tabs(std::string_view row, const textio::Location& start) {
  const std::size_t first = row.find_first_not_of(" \t");
  if (first == std::string_view::npos || row[first] == '#') return {};
  SuiteCells cells;
  for (std::string_view cell : detail::split_at('\t', row)) {
    cell.remove_prefix(std::min(cell.find_first_not_of(' '), cell.size()));
    cells.push_back({textio::without_padding(cell),
                     start.line == 0 ? start : textio::advance(start, {row.data(), cell.data()})});
  }
  const bool quotes_all = cells.size() > 1 && is_in_quotes(cells[1].text);
  for (SuiteCell& cell : std::span(cells).subspan(quotes_all ? 0 : 1)) {
    if (is_in_quotes(cell.text))
      cell.text = cell.text.size() == 2 ? "" : textio::split_into_rows(cell.text, '\t').at(0).cells[0];
  }
  const auto is_filled = [](const SuiteCell& cell) { return !cell.text.empty(); };
  return std::ranges::any_of(cells, is_filled) && !cells[0].text.starts_with('#') ? cells : SuiteCells{};
}

std::vector<SuiteCells> rows_between(char separator, const textio::Source& source) {
  std::vector<SuiteCells> rows;
  if (separator == '\t') {
    std::size_t line = 0;
    for (const std::string_view text : detail::split_at('\n', source.text())) {
      if (SuiteCells cells = cells_between_tabs(text, {source.name(), ++line, 1});
          !cells.empty() && !text.starts_with("sep="))
        rows.push_back(std::move(cells));
    }
    return rows;
  }
  for (textio::TableRow& row : textio::split_into_rows(source.text(), separator)) {
    // The rest of the file is in that one cell, so the row must fail.
    if (row.has_open_quote) row.cells = {row.cells.back()};
    if (row.cells[0].starts_with('#')) continue;
    SuiteCells& cells = rows.emplace_back();
    for (std::string& cell : row.cells) cells.push_back({std::move(cell), source.location_of(row.offset)});
  }
  return rows;
}

bool has_count(const SuiteCells& row) {
  return row.size() > 1 && std::ranges::any_of(row, is_count, &SuiteCell::text);
}

/// By the separator that gives the most rows a count.
std::vector<SuiteCells> rows_of(const textio::Source& source) {
  std::vector<SuiteCells> best = rows_between('\t', source);
  for (const char separator : {';', ','}) {
    std::vector<SuiteCells> rows = rows_between(separator, source);
    if (std::ranges::count_if(rows, has_count) > std::ranges::count_if(best, has_count))
      best = std::move(rows);
  }
  return best;
}

std::optional<SuiteColumns> columns_headed_by(const SuiteCells& row) {
  const auto column = [&](std::initializer_list<std::string_view> headings) -> std::optional<std::size_t> {
    for (std::size_t position = 0; position < row.size(); ++position) {
      if (std::ranges::count(headings, textio::to_lower(row[position].text)) > 0) return position;
    }
    return std::nullopt;
  };
  const auto sentence = column({"sentence", "sentences", "text", "input", "example"});
  const auto parses = column({"parses", "count", "expected", "readings", "trees"});
  if (!sentence || !parses) return std::nullopt;
  return SuiteColumns{*sentence, *parses, column({"roles"})};
}

Judgement judgement_in(const SuiteCells& row, SuiteColumns columns) {
  const auto cell = [&](std::size_t column) {
    return column < row.size() ? row[column] : SuiteCell{"", row.back().location};
  };
  const SuiteCell sentence = cell(columns.sentence);
  const SuiteCell count = cell(columns.parses);
  if (sentence.text.empty())
    throw textio::Error(row[0].location, "this row has no sentence; start the row with it");
  if (!is_count(count.text)) {
    throw textio::Error(
        count.location,
        "expected a tab or a new cell, and then the number of parses, or '+' for at least one; "
        "a row of headings must name the columns 'sentence' and 'parses'");
  }
  Judgement judgement{sentence.text, count_in(count.text), {}, sentence.location};
  const SuiteCell roles = columns.roles ? cell(*columns.roles) : SuiteCell{};
  for (const std::string_view pair : detail::split_at(' ', roles.text)) {
    if (pair.empty()) continue;
    const std::size_t colon = pair.rfind(':');
    if (colon == std::string_view::npos || colon == 0 || colon + 1 == pair.size())
      throw textio::Error(roles.location, fmt::format("expected WORD:ROLE, not '{}'", pair));
    judgement.roles.push_back(
        {textio::normalize(pair.substr(0, colon)), textio::normalize(pair.substr(colon + 1))});
  }
  return judgement;
}

}  // namespace

std::optional<Judgement> judgement_from_text(std::string_view row, const textio::Location& location) {
  const SuiteCells cells = cells_between_tabs(row, location);
  return cells.empty() ? std::nullopt : std::optional(judgement_in(cells, {}));
}

std::vector<SuiteRow> read_suite(textio::TextStream text) {
  const std::vector<SuiteCells> rows = rows_of(textio::Source(std::move(text)));
  // Whatever is above the headings is a title.
  const auto first_judged = std::ranges::find_if(rows, has_count);
  const auto headings = std::find_if(rows.begin(), first_judged, columns_headed_by);
  const SuiteColumns columns = headings == first_judged ? SuiteColumns{} : *columns_headed_by(*headings);
  std::vector<SuiteRow> suite;
  for (const SuiteCells& row : std::span(headings == first_judged ? rows.begin() : headings, rows.end())) {
    if (headings != first_judged && columns_headed_by(row)) continue;
    try {
      suite.emplace_back(judgement_in(row, columns));
    } catch (const textio::Error& error) {
      suite.emplace_back(error.diagnostic());
    }
  }
  return suite;
}

}  // namespace lingcp::dependency
