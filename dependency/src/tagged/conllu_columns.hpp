#pragma once
// The columns of CoNLL-U, and their order in a file of CoNLL-U Plus.

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <lingcp/dependency/conllu.hpp>

namespace lingcp::dependency::detail {

inline constexpr std::string_view columns_key = "global.columns";

struct ConlluColumn {
  std::string_view name;
  /// Null for the ID.
  std::string TaggedWord::*text;
};
inline constexpr std::array<ConlluColumn, 10> standard_columns{{{"ID", nullptr},
                                                                {"FORM", &TaggedWord::form},
                                                                {"LEMMA", &TaggedWord::lemma},
                                                                {"UPOS", &TaggedWord::upos},
                                                                {"XPOS", &TaggedWord::xpos},
                                                                {"FEATS", &TaggedWord::feats},
                                                                {"HEAD", &TaggedWord::head},
                                                                {"DEPREL", &TaggedWord::deprel},
                                                                {"DEPS", &TaggedWord::deps},
                                                                {"MISC", &TaggedWord::misc}}};

inline std::size_t column_count(const TaggedSentence& sentence) {
  return sentence.columns.empty() ? standard_columns.size() : sentence.columns.size();
}

/// Null for a column of the file's own.
inline const ConlluColumn* column_at(const TaggedSentence& sentence, std::size_t position) {
  if (sentence.columns.empty()) return &standard_columns.at(position);
  const auto* const column =
      std::ranges::find(standard_columns, sentence.columns[position], &ConlluColumn::name);
  return column == standard_columns.end() ? nullptr : column;
}

inline std::size_t id_column(const TaggedSentence& sentence) {
  return static_cast<std::size_t>(std::ranges::find(sentence.columns, "ID") - sentence.columns.begin());
}

struct ConlluComment {
  std::string_view key;
  std::string_view value;
};
/// For `# key = value`; a comment without `=` is all key. Nothing for any other line.
std::optional<ConlluComment> comment_in(std::string_view line);

}  // namespace lingcp::dependency::detail
