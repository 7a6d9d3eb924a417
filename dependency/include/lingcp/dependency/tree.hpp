#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lingcp::dependency {

/// The values that a feature may have in one word, in the order of their declaration.
struct FeatureValues {
  std::string name;
  std::vector<std::string> values;

  bool operator==(const FeatureValues&) const = default;
};

/// A word's edge in the tree of fields.
struct Landing {
  /// The position of the word that offers the field, counted from 1.
  std::size_t host = 0;
  std::string field;

  bool operator==(const Landing&) const = default;
};

/// What the grammar's `conllu` statements call a word's category, settled features and role. Any may be
/// empty.
struct ConlluNames {
  std::string upos;
  /// Items joined by '|'.
  std::string feats;
  std::string deprel;

  bool operator==(const ConlluNames&) const = default;
};

/// The form, head and role make the parse. The rest comes from one analysis that licenses it, and there may
/// be others.
struct Word {
  /// As in the sentence, in Unicode normal form C.
  std::string form;
  /// The position of its head, counted from 1; 0 for the root.
  std::size_t head = 0;
  /// The label of the edge from its head; "root" for the root.
  std::string role;

  std::string lemma{};
  /// Empty if the grammar leaves it open.
  std::string category{};
  /// A feature that may have any value is left out.
  std::vector<FeatureValues> features{};
  /// Only where the order is topological, and not for the root.
  std::optional<Landing> landing{};
  ConlluNames conllu{};

  bool operator==(const Word&) const = default;
};

/// A parse: a labelled dependency tree over the words of a sentence, in their order.
struct Tree {
  std::vector<Word> words;
  /// The sentence with its punctuation, in Unicode normal form C.
  std::string text{};

  bool operator==(const Tree&) const = default;
};

enum class Detail { roles, features };

/// The tree for a terminal: a line for each word, with its position and role, indented under its head.
/// `Detail::features` adds a column with the lemma, category, features and field.
std::string to_text(const Tree& tree, Detail detail = Detail::roles);

/// One sentence of CoNLL-U, with its closing blank line. The punctuation of the text becomes tokens. A name
/// that is missing, or that the format forbids, gives way to `X`, to `dep` or to no feature.
std::string to_conllu(const Tree& tree, std::string_view sentence_id);

/// One picture with the trees below each other, each as labelled arcs over its words.
std::string to_svg(std::span<const Tree> trees);

}  // namespace lingcp::dependency
