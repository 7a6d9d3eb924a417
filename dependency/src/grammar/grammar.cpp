#include <lingcp/dependency/grammar.hpp>

#include "parser/sentence.hpp"
#include "reader/grammar_reader.hpp"
#include "tagged/look_up.hpp"

namespace lingcp::dependency {

Grammar::Grammar(detail::CompiledGrammar compiled)
    : compiled_(std::make_shared<const detail::CompiledGrammar>(std::move(compiled))) {}

Grammar Grammar::read(const std::filesystem::path& path, const textio::WarningHandler& on_warning) {
  return Grammar(detail::read_grammar(textio::Source::read(path, on_warning), on_warning));
}

Grammar Grammar::from_text(std::string text, std::string name, const textio::WarningHandler& on_warning) {
  const auto source = textio::Source::from_bytes(std::move(text), std::move(name), on_warning);
  return Grammar(detail::read_grammar(source, on_warning));
}

Grammar Grammar::german() { return from_text("include german"); }

Problem Grammar::problem(std::string_view text, const textio::Location& start) const {
  return Problem(std::make_shared<const detail::Sentence>(detail::look_up(compiled_, text, start)));
}

Problem Grammar::problem(const TaggedSentence& sentence, Keep keep) const {
  return Problem(std::make_shared<const detail::Sentence>(detail::look_up(compiled_, sentence, keep)));
}

Problem Grammar::problem(const TaggedSentence& sentence, Keep keep,
                         const textio::WarningHandler& on_warning) const {
  Problem looked_up = problem(sentence, keep);
  detail::warn_of_missing_tags(*looked_up.sentence(), sentence.location, on_warning);
  return looked_up;
}

bool Grammar::has_scores() const { return !compiled_->scores.headings.empty(); }

}  // namespace lingcp::dependency
