#include "parser/analysis.hpp"

#include <algorithm>
#include <tuple>

#include "parser/parse_model.hpp"

namespace lingcp::dependency::detail {
namespace {

/// Short edges first: they are the likelier ones, and they close phrases, which lets propagation drop their
/// links.
std::optional<cp::Constraint> shortest_open_edge(const ParseState& state,
                                                 const std::vector<cp::IntVar>& variables) {
  const std::vector<NodeSet>& heads = state[Layer::syntax].heads;
  std::optional<std::tuple<std::size_t, Node, Node>> best;
  for (Node word = 0; word < heads.size(); ++word) {
    if (heads[word].is_singleton()) continue;
    for (const Node head : heads[word]) {
      const std::tuple edge(head == heads.size() ? head : std::max(head, word) - std::min(head, word), word,
                            head);
      if (!best || edge < *best) best = edge;
    }
  }
  if (!best) return std::nullopt;
  return variables[std::get<1>(*best)] == static_cast<int>(std::get<2>(*best));
}

class AnalysisSource final : public SolutionSource<Analysis> {
 public:
  AnalysisSource(std::shared_ptr<const Sentence> sentence, AnalysisMode mode)
      : sentence_(std::move(sentence)), mode_(mode) {}

  const Analysis* next(SearchMonitor& monitor) override {
    if (!model_) {
      if (sentence_->words.empty() || monitor.must_stop()) return nullptr;
      start(monitor);
    }
    const cp::Solution* const solution = search_.next();
    monitor.follow(search_.statistics(), search_.outcome());
    if (solution == nullptr) return nullptr;
    model_->read(*solution, analysis_);
    return &analysis_;
  }

 private:
  void start(const SearchMonitor& monitor) {
    using Aspect = ParseModel::Aspect;
    cp::Model& model = model_.emplace(sentence_, mode_).model;
    model.distribute([this, heads = model_->variables({Aspect::head})](const cp::Store& store) {
      return shortest_open_edge(model_->state_in(store), heads);
    });
    model.distribute(model_->variables({Aspect::role}));
    if (!mode_.all_variants) model.project();
    search_ = solve(model, monitor.remaining());
  }

  std::shared_ptr<const Sentence> sentence_;
  AnalysisMode mode_;
  std::optional<ParseModel> model_;
  Solutions<cp::Solution> search_;
  Analysis analysis_;
};

void add_attachment(const Candidates& candidates, const Candidate& head, Link link,
                    std::vector<Possibilities>& words) {
  Attachment added;
  if (head.entry != nullptr)
    added = {head.word, static_cast<RoleId>(candidates.openings[link.opening].label - 1)};
  std::vector<Attachment>& known = words[candidates[link.dependent].word].attachments;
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
  const ParseModel model(std::move(sentence), {});
  const auto store = cp::propagate(model.model);
  if (!store) return std::nullopt;
  const Candidates& candidates = model.candidates();
  const ParseState& state = model.state_in(*store);

  std::vector<Possibilities> words(candidates.top);
  std::vector<PackedBox> boxes(candidates.top);
  auto link = state[Layer::syntax].links.begin();
  for (const std::uint32_t alive : state.alive) {
    const Candidate& candidate = candidates[alive];
    for (; link != state[Layer::syntax].links.end() && link->opening < candidate.openings[0].second; ++link) {
      add_attachment(candidates, candidate, *link, words);
    }
    if (candidate.entry == nullptr) continue;
    words[candidate.word].entries.push_back(candidate.entry);
    unpack(candidates.grammar, boxes[candidate.word] |= state.boxes[alive], words[candidate.word].values);
  }
  return words;
}

}  // namespace lingcp::dependency::detail
