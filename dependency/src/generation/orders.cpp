// Analyses the words with their positions ignored, linearises each analysis, and lets the parser judge the
// result.
#include <algorithm>
#include <set>

#include <lingcp/dependency/generation.hpp>
#include <lingcp/textio/text.hpp>

#include "generation/linearisations.hpp"

namespace lingcp::dependency::detail {
namespace {

/// The word as the lexicon lists `entry`, which may be without the capital that it had at the start.
LookedUpWord as_in_lexicon(const CompiledGrammar& grammar, const std::string& form, const Entry& entry) {
  LookedUpWord word{form, entries_spelled(grammar, form)};
  if (std::count(word.entries.begin(), word.entries.end(), &entry) > 0) return word;
  const std::string small = without_capital(form);
  return {small, entries_spelled(grammar, small)};
}

class OrderSource final : public SolutionSource<Tree> {
 public:
  OrderSource(std::shared_ptr<const Sentence> bag, SearchOptions options) : bag_(std::move(bag)) {
    options.solution_limit.reset();
    options.on_progress = {};
    analyses_ = analyse(bag_, {.ignores_order = true, .all_variants = true}, std::move(options));
  }

  const Tree* next(SearchMonitor& monitor) override {
    while (!monitor.must_stop()) {
      const std::vector<Node>* const order = linearisations_ ? linearisations_->next(monitor) : nullptr;
      if (order != nullptr) {
        if (accept(sentence_in(*linearisations_, *order), monitor)) return &tree_;
      } else if (monitor.must_stop() || !take_next_analysis(monitor)) {
        break;
      }
    }
    return nullptr;
  }

 private:
  bool take_next_analysis(SearchMonitor& monitor) {
    const std::uint64_t nodes_before = analyses_.statistics().nodes;
    const Analysis* const analysis = analyses_.next();
    monitor.counters().nodes += analyses_.statistics().nodes - nodes_before;
    if (analysis == nullptr) {
      monitor.finish(analyses_.outcome());
      return false;
    }
    linearisations_.emplace(*bag_->grammar, *analysis);
    return true;
  }

  [[nodiscard]] Sentence sentence_in(const Linearisations& source, const std::vector<Node>& order) const {
    Sentence sentence{bag_->grammar, {}};
    for (const Node word : order)
      sentence.words.push_back(as_in_lexicon(*bag_->grammar, bag_->words[word].form, source.entry_of(word)));
    if (const std::string& first = bag_->words.front().form; first != without_capital(first)) {
      LookedUpWord& initial = sentence.words.front();
      const std::string capitalised = textio::capitalize(initial.form);
      // The parser must find the word again, which it would not for "ß" as "Ss".
      if (without_capital(capitalised) == initial.form || capitalised == initial.form) {
        initial = {capitalised, entries_at_start(*bag_->grammar, capitalised)};
      }
    }
    for (const LookedUpWord& word : sentence.words)
      sentence.text += (sentence.text.empty() ? "" : " ") + word.form;
    return sentence;
  }

  /// Whether the order is new and grammatical.
  bool accept(Sentence candidate, SearchMonitor& monitor) {
    if (!judged_.insert(candidate.text).second) return false;
    constexpr std::size_t bytes_of_a_set_node = 80;
    monitor.note_memory(judged_.size() * (candidate.text.size() + bytes_of_a_set_node));
    const auto sentence = std::make_shared<const Sentence>(std::move(candidate));
    Solutions<Analysis> parses = analyse(sentence, {}, monitor.remaining());
    const Analysis* const parse = parses.next();
    monitor.absorb(parses.statistics());
    if (parse != nullptr) {
      tree_ = tree_of(*sentence, *parse);
    } else if (!parses.exhausted()) {
      monitor.finish(parses.outcome());
    }
    return parse != nullptr;
  }

  std::shared_ptr<const Sentence> bag_;
  Solutions<Analysis> analyses_;
  std::optional<Linearisations> linearisations_;
  std::set<std::string> judged_;
  Tree tree_;
};

}  // namespace
}  // namespace lingcp::dependency::detail

namespace lingcp {

Solutions<dependency::Tree> solve(const dependency::WordBag& bag, SearchOptions options) {
  if (!bag.words.sentence()->tokens.empty()) throw std::invalid_argument("a bag of words needs plain text");
  auto source = std::make_unique<dependency::detail::OrderSource>(bag.words.sentence(), options);
  return {std::move(source), std::move(options), "cp"};
}

}  // namespace lingcp
