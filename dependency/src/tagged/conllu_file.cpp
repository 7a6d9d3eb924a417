#include <algorithm>
#include <sstream>

#include <fmt/core.h>

#include <lingcp/dependency/conllu.hpp>

#include "tagged/conllu_columns.hpp"
#include "tagged/tags.hpp"

namespace lingcp::dependency {
namespace {

using detail::split_at;
using detail::whole_number;

constexpr std::size_t most_sentence_lines = 100'000;

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

/// Such as 3-4 or 5.1.
bool is_range_or_empty_node(std::string_view id) {
  const std::size_t mark = id.find_first_of("-.");
  return mark != std::string_view::npos && whole_number(id.substr(0, mark)) &&
         whole_number(id.substr(mark + 1));
}

std::string value_of_column(std::string_view text) { return std::string(text == "_" ? "" : text); }

TaggedWord word_in(const std::vector<std::string_view>& cells, const TaggedSentence& sentence,
                   std::size_t line) {
  TaggedWord word{.form = "", .line = line};
  for (std::size_t position = 0; position < cells.size(); ++position) {
    const detail::ConlluColumn* const column = detail::column_at(sentence, position);
    if (column == nullptr) {
      word.other_columns.emplace_back(cells[position]);
    } else if (column->text != nullptr) {
      word.*column->text =
          column->text == &TaggedWord::form ? std::string(cells[position]) : value_of_column(cells[position]);
    }
  }
  return word;
}

/// Returns what is wrong with the line, if anything.
std::optional<std::string> add_line(TaggedSentence& sentence, std::string_view line, std::size_t number) {
  std::vector<std::string_view> cells = split_at('\t', line);
  for (std::string_view& cell : cells) cell = trimmed(cell);
  const std::string_view id =
      detail::id_column(sentence) < cells.size() ? cells[detail::id_column(sentence)] : "";
  if (line.starts_with('#') || (is_range_or_empty_node(id) && cells.size() > 1)) {
    sentence.other_lines.push_back({sentence.words.size(), std::string(line)});
    return std::nullopt;
  }
  if (cells.size() == 1)
    return "this line has no tabs; CoNLL-U separates its 10 columns with tabs, and starts a comment with #";
  if (cells.size() != detail::column_count(sentence)) {
    return fmt::format("this line has {} columns, and {} has {}; write _ in an empty one", cells.size(),
                       sentence.columns.empty() ? "CoNLL-U" : detail::columns_key,
                       detail::column_count(sentence));
  }
  if (whole_number(id) != sentence.words.size() + 1) {
    return fmt::format("expected the ID {}, not '{}'{}", sentence.words.size() + 1, id,
                       id == "1" ? "; a blank line ends each sentence" : "");
  }
  TaggedWord word = word_in(cells, sentence, number);
  if (word.form.empty()) return "this word has no FORM";
  sentence.words.push_back(std::move(word));
  return std::nullopt;
}

/// Throws, since no sentence of the file could be read.
std::vector<std::string> columns_named(std::string_view names, const textio::Location& place) {
  std::vector<std::string> columns;
  std::istringstream list{std::string(names)};
  for (std::string name; list >> name; columns.push_back(name)) {
    if (std::ranges::count(columns, name) > 0)
      throw textio::Error(place, fmt::format("the column {} is named twice", name));
  }
  if (std::ranges::count(columns, "ID") == 0 || std::ranges::count(columns, "FORM") == 0)
    throw textio::Error(place, "global.columns must name ID and FORM, with spaces between the names");
  return columns;
}

}  // namespace

std::optional<detail::ConlluComment> detail::comment_in(std::string_view line) {
  if (!line.starts_with('#')) return std::nullopt;
  const std::size_t sign = std::min(line.find('='), line.size());
  return ConlluComment{trimmed(line.substr(1, sign - 1)),
                       trimmed(line.substr(std::min(sign + 1, line.size())))};
}

std::optional<std::string> TaggedSentence::comment(std::string_view key) const {
  for (const OtherLine& line : other_lines) {
    const auto found = detail::comment_in(line.text);
    if (found && found->key == key && line.text.find('=') != std::string::npos)
      return std::string(found->value);
  }
  return std::nullopt;
}

std::string TaggedSentence::text() const {
  std::string forms;
  for (const TaggedWord& word : words) forms += (forms.empty() ? "" : " ") + word.form;
  return comment("text").value_or(forms);
}

bool is_conllu(textio::TextStream& text) {
  // A little at a time, so that a typed sentence is answered before the next is read.
  constexpr std::size_t most_bytes = 1 << 20;
  for (std::size_t start = 0; start < most_bytes;) {
    const std::string_view ahead = text.peek(start + 1);
    if (ahead.size() <= start) break;
    const std::string_view whole_line = ahead.substr(start, ahead.find('\n', start) - start);
    const std::string_view line = trimmed(whole_line);
    start += whole_line.size() + 1;
    if (line.starts_with("# sent_id") || line.starts_with("# text =") || line.starts_with("# global.columns"))
      return true;
    if (line.empty() || line.starts_with('#')) continue;
    const std::string_view id = line.substr(0, line.find_first_of(" \t"));
    const bool has_columns = std::ranges::count(line, '\t') > 2 || line.find(" _ ") != std::string_view::npos;
    return has_columns && (whole_number(id) || is_range_or_empty_node(id));
  }
  return false;
}

std::optional<TaggedSentence> ConlluReader::next() {
  TaggedSentence sentence{.columns = columns_};
  std::vector<TaggedSentence::OtherLine> all_lines;
  while (const auto whole_line = text_.read_line()) {
    const std::string_view line = trimmed(*whole_line);
    // Comments that a blank line parts from their sentence still belong to it.
    if (line.empty() && (sentence.fault || !sentence.words.empty())) break;
    if (line.empty()) continue;
    const textio::Location here{text_.name(), text_.line_number(), 1};
    if (all_lines.empty()) sentence.location = here;
    if (all_lines.size() == most_sentence_lines)
      throw textio::Error(sentence.location,
                          fmt::format("this sentence has more than {} lines; a blank line ends each sentence",
                                      most_sentence_lines));
    all_lines.push_back({0, std::string(*whole_line)});
    if (sentence.fault) continue;
    if (const auto comment = detail::comment_in(line);
        comment && comment->key == detail::columns_key && sentence.words.empty())
      sentence.columns = columns_ = columns_named(comment->value, here);
    if (auto fault = add_line(
            sentence, line.starts_with('#') ? whole_line->substr(whole_line->find('#')) : line, here.line))
      sentence.fault = {here, std::move(*fault)};
  }
  if (all_lines.empty()) return std::nullopt;
  if (!sentence.fault && sentence.words.empty())
    sentence.fault = {sentence.location, "no words follow these comments; is the file cut off?"};
  if (sentence.fault)
    return TaggedSentence{{}, std::move(all_lines), sentence.location, sentence.fault, columns_};
  return sentence;
}

}  // namespace lingcp::dependency
