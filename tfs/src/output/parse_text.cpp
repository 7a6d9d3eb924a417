#include <algorithm>
#include <map>

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

#include "output/constituents.hpp"

namespace lingcp::tfs {
namespace {

using WordSpan = std::pair<std::size_t, std::size_t>;
/// For each span, how many edges each rule has made.
using SpanTable = std::map<WordSpan, std::map<std::string, std::size_t>>;

SpanTable span_table_of(const Chart& chart) {
  SpanTable table;
  for (const Constituent& edge : chart.edges) {
    if (edge.begin == edge.end) continue;
    ++table[{edge.begin, edge.end}][edge.kind == Constituent::Kind::word ? "lexicon" : edge.label];
  }
  return table;
}

std::string words_within(const Chart& chart, WordSpan span) {
  constexpr std::size_t most_shown = 7;
  if (span.second - span.first > most_shown) {
    return words_within(chart, {span.first, span.first + 3}) + " ... " +
           words_within(chart, {span.second - 3, span.second});
  }
  std::string text;
  for (std::size_t word = span.first; word < span.second; ++word)
    text += (word == span.first ? "" : " ") + chart.words.at(word);
  return text;
}

std::string rows_of(const Chart& chart, const SpanTable& table) {
  std::size_t width = 0;
  for (const auto& row : table)
    width = std::max(width, textio::display_width(words_within(chart, row.first)));
  std::string text;
  for (const auto& [span, rules] : table) {
    const std::string words = words_within(chart, span);
    text += fmt::format("{:>3}-{:<3} {}{:{}}", span.first, span.second, words, "",
                        width - textio::display_width(words) + 2);
    std::string_view separator;
    for (const auto& [rule, edges] : rules) {
      text += fmt::format("{}{}", std::exchange(separator, ", "), rule);
      if (edges > 1) text += fmt::format(" ({})", edges);
    }
    text += '\n';
  }
  return text;
}

/// A shortest path through the chart. Any word may be a piece, so that an unfinished chart has one too.
std::string fewest_pieces(const Chart& chart, const SpanTable& table) {
  const std::size_t length = chart.words.size();
  std::vector<std::size_t> pieces_from(length + 1, 0);
  std::vector<std::size_t> first_end(length);
  for (std::size_t begin = length; begin-- > 0;) {
    std::size_t& best = first_end[begin] = begin + 1;
    for (auto row = table.lower_bound({begin, 0}); row != table.end() && row->first.first == begin; ++row) {
      if (pieces_from.at(row->first.second) <= pieces_from[best]) best = row->first.second;
    }
    pieces_from[begin] = pieces_from[best] + 1;
  }
  std::string text = "fewest pieces:";
  for (std::size_t begin = 0; begin < length; begin = first_end[begin])
    text += fmt::format(" [{}]", words_within(chart, {begin, first_end[begin]}));
  return text + '\n';
}

}  // namespace

std::string to_text(const Parse& parse) {
  std::string outline;
  std::string signs;
  std::vector<std::string_view> rails;
  const auto enter = [&](const Constituent& node, bool is_last) {
    const bool is_root = rails.empty();
    for (const std::string_view rail : rails) outline += rail;
    if (!is_root) outline += is_last ? "└─ " : "├─ ";
    outline += detail::label_of(node) + '\n';
    rails.emplace_back(is_root ? "" : is_last ? "   " : "│  ");
    if (node.sign) signs += '\n' + (is_root ? "" : detail::heading_of(node) + '\n') + to_text(*node.sign);
  };
  detail::walk(parse, enter, [&](const Constituent&) { rails.pop_back(); });
  return outline + signs;
}

std::string to_text(const Chart& chart) {
  if (chart.words.empty()) return "";
  const SpanTable table = span_table_of(chart);
  std::string text = rows_of(chart, table) + fewest_pieces(chart, table);
  for (const Constituent& edge : chart.edges) {
    if (!edge.sign) continue;
    text += fmt::format("\nedge {}: {}", &edge - chart.edges.data(), detail::heading_of(edge));
    if (!edge.daughters.empty()) text += ", from";
    for (const std::size_t daughter : edge.daughters) text += fmt::format(" {}", daughter);
    text += '\n' + to_text(*edge.sign);
  }
  return text;
}

}  // namespace lingcp::tfs
