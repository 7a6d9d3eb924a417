#include <map>

#include "api/grammar_state.hpp"

namespace lingcp::tfs::detail {
namespace {

SearchOptions with_default_limits(SearchOptions options) {
  options.work_limit = options.work_limit.value_or(default_edge_limit);
  options.memory_limit = options.memory_limit.value_or(default_chart_bytes);
  return options;
}

void fill_chart(const Sentence& sentence, SearchMonitor& monitor) {
  sentence.state->parser->parse(sentence.words, [&](const Edge&) {
    ++monitor.counters().nodes;
    sentence.state->check_limits(monitor);
  });
}

/// Turns edges into constituents, with no recursion. An empty category learns its position from its mother.
class ConstituentList {
 public:
  enum class Shape : std::uint8_t { tree, chart };
  ConstituentList(const Sentence& sentence, Shape shape) : sentence_(sentence), shape_(shape) {}

  std::size_t add(const Edge& edge, std::size_t begin) {
    constexpr std::size_t most_tree_nodes = 1'000'000;
    if (shape_ == Shape::chart) {
      const auto [known, is_new] = places_.try_emplace({&edge, begin}, edges_.size());
      if (!is_new) return known->second;
    } else if (edges_.size() == most_tree_nodes) {
      throw Error("a derivation tree has more than a million nodes");
    }
    edges_.push_back(&edge);
    constituents_.push_back(constituent_of(edge, begin));
    return edges_.size() - 1;
  }

  std::vector<Constituent> with_daughters() && {
    for (std::size_t mother = 0; mother < edges_.size(); ++mother) {
      std::size_t position = constituents_[mother].begin;
      for (const Edge* daughter : edges_[mother]->daughters) {
        const std::size_t place = add(*daughter, position);
        constituents_[mother].daughters.push_back(place);
        position = constituents_[place].end;
      }
    }
    return std::move(constituents_);
  }

 private:
  [[nodiscard]] Constituent constituent_of(const Edge& edge, std::size_t begin) const {
    ale::Grammar& grammar = *sentence_.state->grammar;
    const Type type = type_of(edge.sign);
    Constituent made{.kind = Constituent::Kind::empty_category,
                     .begin = begin,
                     .end = begin + edge.end - edge.begin,
                     .type = grammar.style.type_name ? grammar.style.type_name(type)
                                                     : grammar.program.signature.name(type)};
    if (edge.rule != nullptr) {
      made.kind = Constituent::Kind::phrase;
      made.label = edge.rule->name;
    } else if (made.end > begin) {
      made.kind = Constituent::Kind::word;
      made.label = sentence_.words[begin];
    }
    if (sentence_.signs == Signs::all) made.sign = snapshot(grammar.machine.heap, edge.sign, grammar.style);
    return made;
  }

  const Sentence& sentence_;
  Shape shape_;
  std::vector<const Edge*> edges_;
  std::vector<Constituent> constituents_;
  std::map<std::pair<const Edge*, std::size_t>, std::size_t> places_;
};

class ParseSearch final : public SolutionSource<Parse> {
 public:
  explicit ParseSearch(Sentence sentence) : sentence_(std::move(sentence)), state_(*sentence_.state) {}

  const Parse* next(SearchMonitor& monitor) override {
    const bool is_first = !search_;
    if (is_first) search_ = state_.end_search();
    if (!is_first && shown_ == roots_.size()) return nullptr;
    if (!state_.is_open(search_.value(), monitor)) return nullptr;
    parse_.reset();
    state_.watch(monitor, sentence_.location, [&] {
      if (is_first) roots_ = find_roots(monitor);
      if (shown_ < roots_.size()) parse_ = parse_at(*roots_[shown_++]);
    });
    return parse_ ? &*parse_ : nullptr;
  }

 private:
  /// Whether the edge satisfies the root description. If so, `look` sees it with that added.
  bool is_root(
      const Edge& edge, const std::function<void()>& look = [] {}) const {
    std::optional<Query> query;
    if (sentence_.root &&
        !query.emplace(state_.grammar->machine, sentence_.root->predicate, std::span(&edge.sign, 1)).next())
      return false;
    look();
    return true;
  }

  std::vector<const Edge*> find_roots(SearchMonitor& monitor) const {
    fill_chart(sentence_, monitor);
    std::vector<const Edge*> roots = state_.parser->parses();
    std::erase_if(roots, [this](const Edge* edge) { return !is_root(*edge); });
    return roots;
  }

  [[nodiscard]] Parse parse_at(const Edge& root) const {
    ConstituentList list(sentence_, ConstituentList::Shape::tree);
    list.add(root, 0);
    Parse parse{std::move(list).with_daughters(), roots_.size()};
    if (sentence_.signs == Signs::none) return parse;
    is_root(root, [&] {
      parse.tree.front().sign = snapshot(state_.grammar->machine.heap, root.sign, state_.grammar->style);
    });
    return parse;
  }

  Sentence sentence_;
  GrammarState& state_;
  std::optional<std::uint64_t> search_;
  std::vector<const Edge*> roots_;
  std::size_t shown_ = 0;
  std::optional<Parse> parse_;
};

}  // namespace
}  // namespace lingcp::tfs::detail

lingcp::tfs::Chart lingcp::tfs::chart_of(const ParseProblem& problem, SearchOptions options) {
  const detail::Sentence& sentence = problem.sentence();
  SearchMonitor monitor(detail::with_default_limits(std::move(options)));
  sentence.state->end_search();
  sentence.state->watch(monitor, sentence.location, [&] { detail::fill_chart(sentence, monitor); });
  monitor.finish(Outcome::exhausted);
  detail::ConstituentList list(sentence, detail::ConstituentList::Shape::chart);
  // If it was stopped before it began, the parser still has the edges of another sentence.
  if (monitor.counters().nodes > 0) {
    for (const detail::Edge& edge : sentence.state->parser->edges()) list.add(edge, edge.begin);
  }
  return {sentence.words, std::move(list).with_daughters(), monitor.outcome()};
}

lingcp::Solutions<lingcp::tfs::Parse> lingcp::solve(const tfs::ParseProblem& problem, SearchOptions options) {
  return {std::make_unique<tfs::detail::ParseSearch>(problem.sentence()),
          tfs::detail::with_default_limits(std::move(options)), "chart"};
}
