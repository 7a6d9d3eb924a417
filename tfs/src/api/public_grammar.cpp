#include "api/grammar_state.hpp"
#include "api/words.hpp"

namespace lingcp::tfs {

Grammar Grammar::read(const std::filesystem::path& path, GrammarOptions options) {
  const auto source = textio::Source::read(path, options.on_diagnostic);
  return Grammar(std::make_shared<detail::GrammarState>(source, std::move(options)));
}

Grammar Grammar::from_text(std::string text, std::string name, GrammarOptions options) {
  const auto source = textio::Source::from_bytes(std::move(text), std::move(name), options.on_diagnostic);
  return Grammar(std::make_shared<detail::GrammarState>(source, std::move(options)));
}

Grammar Grammar::with_root(std::string description, std::string name) const {
  state_->end_search();
  const auto source = textio::Source::from_bytes(std::move(description), std::move(name));
  Grammar copy = *this;
  copy.root_ = std::make_shared<detail::RootDescription>(
      detail::RootDescription{state_->grammar->compile_description(source)});
  return copy;
}

ParseProblem Grammar::problem(std::string_view text, Signs signs, const textio::Location& start) const {
  return ParseProblem(std::make_shared<detail::Sentence>(detail::Sentence{
      state_, root_, detail::words_of(text, state_->grammar->phrases, start), signs, start}));
}

GoalProblem Grammar::goal(std::string text, std::string name) const {
  state_->end_search();
  auto compiled = state_->grammar->compile_goal(textio::Source::from_bytes(std::move(text), name));
  return GoalProblem(std::make_shared<detail::GrammarGoal>(
      detail::GrammarGoal{state_, std::move(compiled), std::move(name)}));
}

const std::vector<std::string>& ParseProblem::words() const { return sentence_->words; }

bool is_ale(const textio::Source& source) { return detail::ale::is_ale_source(source); }

}  // namespace lingcp::tfs
