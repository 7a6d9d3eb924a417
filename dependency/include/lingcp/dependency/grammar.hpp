#pragma once
// Dependency parsing after Koller and Niehren (2000), section 5. See docs/reference/grammar-language.md for
// grammars.

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lingcp/cp/solutions.hpp>
#include <lingcp/dependency/conllu.hpp>
#include <lingcp/dependency/tree.hpp>
#include <lingcp/textio/diagnostic.hpp>
#include <lingcp/textio/unknown_words.hpp>

namespace lingcp::dependency {

namespace detail {
struct CompiledGrammar;
struct Sentence;
}  // namespace detail

using textio::UnknownWords;

/// A sentence whose words have been looked up, for `lingcp::solve`. It keeps its grammar alive.
class Problem {
 public:
  explicit Problem(std::shared_ptr<const detail::Sentence> sentence) : sentence_(std::move(sentence)) {}
  [[nodiscard]] std::shared_ptr<const detail::Sentence> sentence() const { return sentence_; }

 private:
  std::shared_ptr<const detail::Sentence> sentence_;
};

/// An immutable grammar. Copies are cheap, and any number of threads may use one.
class Grammar {
 public:
  /// These two throw `textio::Error` at the first mistake. Includes are relative to `path` or `name`.
  static Grammar read(const std::filesystem::path& path, const textio::WarningHandler& on_warning = {});
  static Grammar from_text(std::string text, std::string name = "<grammar>",
                           const textio::WarningHandler& on_warning = {});
  /// The built-in grammar. Each call compiles it anew.
  static Grammar german();

  /// Splits ordinary text into words. The first may be capitalised, and punctuation is left out unless the
  /// lexicon has it. Throws `UnknownWords`, or `textio::Error` beyond 250 words; positions count from
  /// `start`.
  [[nodiscard]] Problem problem(std::string_view text, const textio::Location& start = {}) const;
  /// Its trees have a word for each of the sentence's; punctuation that has no entry is attached afterwards.
  /// Throws as above, and for an unreadable sentence or an annotation that cannot be kept.
  [[nodiscard]] Problem problem(const TaggedSentence& sentence, Keep keep = {}) const;
  /// The same, with a warning if the sentence lacks the tags that the grammar goes by.
  [[nodiscard]] Problem problem(const TaggedSentence& sentence, Keep keep,
                                const textio::WarningHandler& on_warning) const;

  /// Whether it has `score` statements.
  [[nodiscard]] bool has_scores() const;

 private:
  explicit Grammar(detail::CompiledGrammar compiled);
  std::shared_ptr<const detail::CompiledGrammar> compiled_;
};

}  // namespace lingcp::dependency

namespace lingcp {

/// Each labelled tree once, however many choices of lexical entries and feature values license it.
Solutions<dependency::Tree> solve(const dependency::Problem& problem, SearchOptions options = {});

}  // namespace lingcp
