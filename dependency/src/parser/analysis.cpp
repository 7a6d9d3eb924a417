#include "parser/analysis.hpp"

#include <algorithm>

#include <lingcp/cp/bit_propagator.hpp>

#include "parser/parse_model.hpp"

namespace lingcp::dependency::detail {
namespace {

class AnalysisSource final : public SolutionSource<Analysis> {
 public:
  AnalysisSource(std::shared_ptr<const Sentence> sentence, AnalysisMode mode)
      : sentence_(std::move(sentence)), mode_(mode) {}

  const Analysis* next(SearchMonitor& monitor) override {
    if (!variables_) {
      if (sentence_->words.empty() || monitor.must_stop()) return nullptr;
      cp::Model model;
      variables_ = add_sentence(model, sentence_, mode_);
      search_ = solve(model, monitor.remaining());
    }
    const cp::Solution* const solution = search_.next();
    monitor.follow(search_.statistics(), search_.outcome());
    if (solution == nullptr) return nullptr;
    variables_->read(*solution, analysis_);
    return &analysis_;
  }

 private:
  std::shared_ptr<const Sentence> sentence_;
  AnalysisMode mode_;
  std::shared_ptr<const ParseVariables> variables_;
  Solutions<cp::Solution> search_;
  Analysis analysis_;
};

void add_attachment(const ValencySlot& slot, std::vector<Attachment>& known) {
  Attachment added;
  if (slot.label != root_value) added = {slot.head, static_cast<RoleId>(slot.label - 1)};
  const auto is_same = [&](const Attachment& other) {
    return other.head == added.head && other.role == added.role;
  };
  if (std::ranges::none_of(known, is_same)) known.push_back(added);
}

}  // namespace

Solutions<Analysis> analyse(std::shared_ptr<const Sentence> sentence, AnalysisMode mode,
                            SearchOptions options) {
  return {std::make_unique<AnalysisSource>(std::move(sentence), mode), std::move(options), "cp"};
}

std::optional<std::vector<Possibilities>> possibilities(std::shared_ptr<const Sentence> sentence) {
  cp::Model model;
  const auto variables = add_sentence(model, std::move(sentence));
  const auto store = cp::propagate(model);
  if (!store) return std::nullopt;
  const Candidates& candidates = variables->candidates;
  const cp::BitDomains& domains = store->bits();

  std::vector<Possibilities> words(candidates.top);
  for (Node word = 0; word < candidates.top; ++word) {
    domains.for_each_value((*variables)[Layer::syntax].slots[word], [&](std::size_t slot) {
      add_attachment(candidates.slots(Layer::syntax)[slot], words[word].attachments);
    });
    for (const std::size_t entry : domains[variables->entries[word]])
      words[word].entries.push_back(candidates[candidates.first[word] + entry].entry);
    candidates.grammar.unpack(domains[variables->features[word]], words[word].values);
  }
  return words;
}

}  // namespace lingcp::dependency::detail
