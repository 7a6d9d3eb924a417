#pragma once
// Tagged text, in the CoNLL-U format of Universal Dependencies.

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <lingcp/dependency/tree.hpp>
#include <lingcp/textio/input.hpp>

namespace lingcp::dependency {

/// The columns of a word, as they are written. Except in the form, "_" is read as empty.
struct TaggedWord {
  std::string form;
  std::string lemma{};
  std::string upos{};
  std::string xpos{};
  /// Such as "Case=Nom|Number=Sing".
  std::string feats{};
  /// The annotation. The parser looks at it only if it is asked to keep it.
  std::string head{};
  std::string deprel{};
  std::string misc{};
  /// In the file; 0 if there is none.
  std::size_t line = 0;
  std::string deps{};
  /// In CoNLL-U Plus, the columns that CoNLL-U lacks, in their order.
  std::vector<std::string> other_columns{};
};

struct TaggedSentence {
  /// A comment, a multiword range or an empty node.
  struct OtherLine {
    std::size_t words_before = 0;
    std::string text;
  };

  std::vector<TaggedWord> words;
  std::vector<OtherLine> other_lines{};
  textio::Location location{};
  /// Set if the sentence is unreadable. All its lines are then among `other_lines`.
  std::optional<textio::Diagnostic> fault{};
  /// The file's `global.columns`, if it is CoNLL-U Plus.
  std::vector<std::string> columns{};

  /// The value of a comment `# key = value`, such as "sent_id" or "text".
  [[nodiscard]] std::optional<std::string> comment(std::string_view key) const;
  /// The comment `text`, or else the forms with spaces between them.
  [[nodiscard]] std::string text() const;
};

/// Whether the text starts like CoNLL-U. Nothing is consumed.
bool is_conllu(textio::TextStream& text);

/// Reads sentences one at a time, and goes on after one that is unreadable.
class ConlluReader {
 public:
  explicit ConlluReader(textio::TextStream text) : text_(std::move(text)) {}

  /// Nothing at the end. Throws `textio::Error` if the file cannot be decoded.
  std::optional<TaggedSentence> next();
  [[nodiscard]] std::optional<double> fraction_read() const { return text_.fraction_read(); }

 private:
  textio::TextStream text_;
  std::vector<std::string> columns_;
};

/// What to keep of a tagged sentence's annotation, wherever it has one.
struct Keep {
  bool heads = false;
  bool roles = false;
};

struct Rewriting {
  /// With either, DEPS and the empty nodes stay too, and a sentence without a tree keeps all its annotation.
  Keep keep{};
  /// Which tree of its sentence this is. From the second on, `sent_id` gets the suffix "-parse2" and so on.
  std::size_t copy = 1;
};

/// The sentence as it came in, with the HEAD and DEPREL of `tree`, or none if that is null. DEPS and the
/// empty nodes are left out, since they describe another tree. Each of `notes`, such as "score = 2.5",
/// becomes a comment that starts with "parse_". Those of an earlier run are dropped.
std::string to_conllu(const TaggedSentence& sentence, const Tree* tree,
                      std::span<const std::string> notes = {});
std::string to_conllu(const TaggedSentence& sentence, const Tree* tree, std::span<const std::string> notes,
                      Rewriting how);

}  // namespace lingcp::dependency
