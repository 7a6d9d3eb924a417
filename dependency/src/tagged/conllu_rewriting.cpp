// Writing a tagged sentence back, with a tree.

#include <algorithm>

#include <fmt/core.h>

#include <lingcp/dependency/notes.hpp>

#include "output/feature_values.hpp"
#include "tagged/conllu_columns.hpp"
#include "tagged/tags.hpp"

namespace lingcp::dependency {
namespace {

constexpr std::string_view note_prefix = "parse_";
constexpr std::array<std::string_view, 5> own_notes{"rank", "score", "proved", "violation", "problem"};

std::string on_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](char letter) { return letter == '\n' || letter == '\r' || letter == '\t'; }, ' ');
  return text;
}

class SentenceRewriter {
 public:
  SentenceRewriter(const TaggedSentence& sentence, const Tree* tree, std::span<const std::string> notes,
                   Rewriting how)
      : sentence_(sentence), tree_(tree), notes_(notes), how_(how) {
    for (const char* name : {"HEAD", "DEPREL"}) {
      if (!sentence.columns.empty() && std::ranges::count(sentence.columns, name) == 0)
        added_columns_.emplace_back(name);
    }
  }

  std::string write() && {
    auto other = sentence_.other_lines.begin();
    const auto add_others_while = [&](const auto& condition) {
      for (; other != sentence_.other_lines.end() && condition(*other); ++other) add_other(other->text);
    };
    add_others_while([](const auto& line) { return line.words_before == 0 && line.text.starts_with('#'); });
    text_ += to_conllu_comments(notes_);
    for (std::size_t word = 0; word <= sentence_.words.size(); ++word) {
      add_others_while([&](const auto& line) { return line.words_before <= word; });
      if (word < sentence_.words.size()) add_word(word);
    }
    return text_ + '\n';
  }

 private:
  /// The enhanced graph, which is DEPS with the empty nodes, goes with the tree that it describes.
  [[nodiscard]] bool keeps_annotation() const { return how_.keep.heads || how_.keep.roles; }

  [[nodiscard]] bool is_note(std::string_view key) const {
    if (!key.starts_with(note_prefix)) return false;
    key.remove_prefix(note_prefix.size());
    const auto has_key = [&](const std::string& note) { return detail::comment_in('#' + note)->key == key; };
    return std::ranges::count(own_notes, key) > 0 || std::ranges::any_of(notes_, has_key);
  }

  void add_other(const std::string& line) {
    if (const auto comment = detail::comment_in(line)) return add_comment(line, *comment);
    if (sentence_.fault) return add_line(line);
    const std::vector<std::string_view> cells = detail::split_at('\t', line);
    const bool is_empty_node = cells.at(detail::id_column(sentence_)).find('.') != std::string_view::npos;
    if (is_empty_node && !keeps_annotation()) return;
    text_ += line;
    for (std::size_t added = 0; added < added_columns_.size(); ++added) text_ += "\t_";
    text_ += '\n';
  }

  void add_comment(const std::string& line, detail::ConlluComment comment) {
    const auto [key, value] = comment;
    if (is_note(key)) return;
    if (how_.copy > 1) {
      if (key == "sent_id") return add_line(fmt::format("# sent_id = {}-parse{}", value, how_.copy));
      // These may stand only once.
      if (key == detail::columns_key || key == "parallel_id" || key.starts_with("newdoc") ||
          key.starts_with("newpar"))
        return;
    }
    const bool grows = key == detail::columns_key && !added_columns_.empty();
    add_line(grows ? line + ' ' + detail::separated(added_columns_, " ") : line);
  }

  [[nodiscard]] TaggedWord parsed_word(std::size_t position) const {
    TaggedWord word = sentence_.words[position];
    if (!keeps_annotation()) word.head = word.deprel = word.deps = "";
    if (tree_ == nullptr) return word;
    const Word& parsed = tree_->words.at(position);
    if (!how_.keep.heads || word.head.empty()) word.head = std::to_string(parsed.head);
    if (!how_.keep.roles || word.deprel.empty()) word.deprel = detail::deprel_or_role(parsed);
    return word;
  }

  void add_word(std::size_t position) {
    const TaggedWord word = parsed_word(position);
    std::vector<std::string> cells;
    auto own = word.other_columns.begin();
    for (std::size_t index = 0; index < detail::column_count(sentence_); ++index) {
      if (const detail::ConlluColumn* const column = detail::column_at(sentence_, index)) {
        cells.push_back(column->text != nullptr ? word.*column->text : std::to_string(position + 1));
      } else {
        cells.push_back(own != word.other_columns.end() ? *own++ : "");
      }
    }
    for (const std::string& name : added_columns_) cells.push_back(name == "HEAD" ? word.head : word.deprel);
    for (std::string& cell : cells) cell = cell.empty() ? "_" : on_one_line(std::move(cell));
    add_line(detail::separated(cells, "\t"));
  }

  void add_line(std::string_view line) { text_.append(line) += '\n'; }

  const TaggedSentence& sentence_;
  const Tree* tree_;
  std::span<const std::string> notes_;
  Rewriting how_;
  /// HEAD and DEPREL, if a file of CoNLL-U Plus lacks them.
  std::vector<std::string> added_columns_;
  std::string text_;
};

}  // namespace

std::string to_conllu_comments(std::span<const std::string> notes) {
  std::string lines;
  for (const std::string& note : notes) lines += fmt::format("# {}{}\n", note_prefix, on_one_line(note));
  return lines;
}

std::string to_conllu(const TaggedSentence& sentence, const Tree* tree, std::span<const std::string> notes) {
  return to_conllu(sentence, tree, notes, {});
}

std::string to_conllu(const TaggedSentence& sentence, const Tree* tree, std::span<const std::string> notes,
                      Rewriting how) {
  return SentenceRewriter(sentence, tree, notes, how).write();
}

}  // namespace lingcp::dependency
