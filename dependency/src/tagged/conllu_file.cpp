#include <algorithm>

#include <fmt/core.h>

#include <lingcp/dependency/conllu.hpp>

#include "output/feature_values.hpp"
#include "tagged/tags.hpp"

namespace lingcp::dependency {
namespace {

using detail::split_at;
using detail::whole_number;

constexpr std::size_t column_count = 10;
constexpr std::size_t most_sentence_lines = 100'000;
constexpr std::string_view note_prefix = "# parse_";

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

/// Returns what is wrong with the line, if anything.
std::optional<std::string> add_line(TaggedSentence& sentence, std::string_view line, std::size_t number) {
  std::vector<std::string_view> columns = split_at('\t', line);
  for (std::string_view& column : columns) column = trimmed(column);
  if (line.starts_with('#') || (is_range_or_empty_node(columns[0]) && columns.size() > 1)) {
    sentence.other_lines.push_back({sentence.words.size(), std::string(line)});
    return std::nullopt;
  }
  if (columns.size() == 1)
    return "this line has no tabs; CoNLL-U separates its 10 columns with tabs, and starts a comment with #";
  if (columns.size() != column_count)
    return fmt::format("this line has {} columns, and CoNLL-U has 10; write _ in an empty one",
                       columns.size());
  if (whole_number(columns[0]) != sentence.words.size() + 1) {
    return fmt::format("expected the ID {}, not '{}'{}", sentence.words.size() + 1, columns[0],
                       columns[0] == "1" ? "; a blank line ends each sentence" : "");
  }
  if (columns[1].empty()) return "this word has no FORM";
  sentence.words.push_back({std::string(columns[1]), value_of_column(columns[2]), value_of_column(columns[3]),
                            value_of_column(columns[4]), value_of_column(columns[5]),
                            value_of_column(columns[6]), value_of_column(columns[7]),
                            value_of_column(columns[9]), number});
  return std::nullopt;
}

std::string on_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](char letter) { return letter == '\n' || letter == '\r' || letter == '\t'; }, ' ');
  return text;
}

std::string line_of(std::size_t id, const TaggedWord& word, const Word* parsed) {
  std::string line = std::to_string(id);
  const std::string head = parsed != nullptr ? std::to_string(parsed->head) : "";
  const std::string deprel = parsed != nullptr ? detail::deprel_or_role(*parsed) : "";
  const std::string deps;
  for (const std::string* column :
       {&word.form, &word.lemma, &word.upos, &word.xpos, &word.feats, &head, &deprel, &deps, &word.misc})
    line += '\t' + (column->empty() ? "_" : on_one_line(*column));
  return line + '\n';
}

}  // namespace

std::optional<std::string> TaggedSentence::comment(std::string_view key) const {
  for (const OtherLine& line : other_lines) {
    const std::string_view text = line.text;
    const std::size_t sign = text.find('=');
    if (text.starts_with('#') && sign != std::string_view::npos && trimmed(text.substr(1, sign - 1)) == key)
      return std::string(trimmed(text.substr(sign + 1)));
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
    if (line.starts_with("# sent_id") || line.starts_with("# text =")) return true;
    if (line.empty() || line.starts_with('#')) continue;
    const std::string_view id = line.substr(0, line.find_first_of(" \t"));
    const bool has_columns = std::ranges::count(line, '\t') > 2 || line.find(" _ ") != std::string_view::npos;
    return has_columns && (whole_number(id) || is_range_or_empty_node(id));
  }
  return false;
}

std::optional<TaggedSentence> ConlluReader::next() {
  TaggedSentence sentence;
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
    if (auto fault = add_line(
            sentence, line.starts_with('#') ? whole_line->substr(whole_line->find('#')) : line, here.line))
      sentence.fault = {here, std::move(*fault)};
  }
  if (all_lines.empty()) return std::nullopt;
  if (!sentence.fault && sentence.words.empty())
    sentence.fault = {sentence.location, "no words follow these comments; is the file cut off?"};
  if (sentence.fault) return TaggedSentence{{}, std::move(all_lines), sentence.location, sentence.fault};
  return sentence;
}

std::string to_conllu(const TaggedSentence& sentence, const Tree* tree, std::span<const std::string> notes) {
  std::string text;
  auto other = sentence.other_lines.begin();
  const auto add_others_while = [&](const auto& condition) {
    for (; other != sentence.other_lines.end() && condition(*other); ++other) {
      if (!other->text.starts_with(note_prefix)) text += other->text + '\n';
    }
  };
  add_others_while([](const auto& line) { return line.words_before == 0 && line.text.starts_with('#'); });
  for (const std::string& note : notes) text += fmt::format("{}{}\n", note_prefix, on_one_line(note));
  for (std::size_t word = 0; word <= sentence.words.size(); ++word) {
    add_others_while([&](const auto& line) { return line.words_before <= word; });
    if (word < sentence.words.size())
      text += line_of(word + 1, sentence.words[word], tree != nullptr ? &tree->words.at(word) : nullptr);
  }
  return text + '\n';
}

}  // namespace lingcp::dependency
