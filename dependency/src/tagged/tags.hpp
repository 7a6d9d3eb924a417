#pragma once
// Reading the columns of a tagged word.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/dependency/conllu.hpp>

namespace lingcp::dependency::detail {

struct Column {
  /// A suffix is the last three letters of the form.
  enum class Kind { form, suffix, lemma, upos, xpos, feats, feature };
  Kind kind = Kind::form;
  /// For `feature`: its name in FEATS.
  std::string feature{};

  /// Empty if the word has none. Forms and suffixes are in lower case.
  [[nodiscard]] std::string of(const TaggedWord& word) const;
  bool operator==(const Column&) const = default;
};

/// A Boolean formula over columns. The default always holds. The reader bounds its depth.
struct TagTest {
  enum class Kind { all_of, any_of, equals, differs };
  Kind kind = Kind::all_of;
  std::vector<TagTest> parts{};
  Column column{};
  std::string value{};

  [[nodiscard]] bool passes(const TaggedWord& word) const;
  bool operator==(const TagTest&) const = default;
};

std::vector<std::string_view> split_at(char separator, std::string_view text);

struct FeatsItem {
  std::string_view name;
  /// Several are joined by commas.
  std::string_view values;
};
std::vector<FeatsItem> items_of(std::string_view feats);
/// Whether two lists that are joined by commas have a value in common.
bool share_value(std::string_view left, std::string_view right);

/// "nsubj" for "nsubj:pass".
inline std::string_view without_subtype(std::string_view deprel) {
  return deprel.substr(0, deprel.find(':'));
}

/// Nothing unless it is all digits.
std::optional<std::size_t> whole_number(std::string_view text);

}  // namespace lingcp::dependency::detail
