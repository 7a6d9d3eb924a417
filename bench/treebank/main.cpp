// Cross-validates `induce` on a treebank, and times the search on long sentences. It prints Markdown tables.
// Usage: bench_treebank TREEBANK.conllu [FOLDS TO RUN, of 10]

#include <algorithm>
#include <chrono>

#include <fmt/core.h>

#include <lingcp/dependency/treebank.hpp>

namespace {

using namespace lingcp;
using namespace lingcp::dependency;
using Treebank = std::vector<TaggedSentence>;

constexpr std::size_t fold_count = 10;
constexpr Seconds time_limit{1};

template <class Work>
double seconds_for(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return Seconds(std::chrono::steady_clock::now() - start).count();
}

struct Measures {
  AttachmentScores scores;
  std::size_t with_tree = 0;
  std::size_t proved = 0;
  std::size_t violating = 0;
  std::vector<double> seconds;

  void parse(const Grammar& grammar, const TaggedSentence& sentence, Constraints constraints,
             std::uint64_t count = 1) {
    std::vector<RankedTree> trees;
    seconds.push_back(seconds_for([&] {
      for (const RankedTree& tree : solve(BestTrees{grammar.problem(sentence), {}, constraints},
                                          {.solution_limit = count, .time_limit = time_limit}))
        trees.push_back(tree);
    }));
    scores.add(sentence, trees.empty() ? nullptr : &trees.front().tree);
    if (trees.empty()) return;
    ++with_tree;
    proved += trees.back().is_proved && seconds.back() <= time_limit.count() ? 1U : 0U;
    violating += trees.front().violations.empty() ? 0U : 1U;
  }

  [[nodiscard]] std::string accuracy() const {
    const auto share = [&](std::size_t count) {
      return 100.0 * static_cast<double>(count) / static_cast<double>(scores.words);
    };
    return fmt::format("{:.1f}% | {:.1f}% | {}", share(scores.right_heads), share(scores.right_arcs),
                       violating);
  }
  std::string times() {
    std::ranges::sort(seconds);
    return fmt::format("{} | {} | {} | {:.1f} | {:.0f}", seconds.size(), with_tree, proved,
                       1e3 * seconds[seconds.size() / 2], 1e3 * seconds.back());
  }
};

/// Sentences run together until there are so many words. The last keeps its start.
Treebank joined(const Treebank& sentences, std::size_t length) {
  Treebank long_ones(1);
  for (const TaggedSentence& sentence : sentences) {
    for (TaggedWord word : sentence.words) {
      word.head = std::to_string(0);
      if (long_ones.back().words.size() < length) long_ones.back().words.push_back(word);
    }
    if (long_ones.back().words.size() == length) long_ones.emplace_back();
  }
  long_ones.pop_back();
  return long_ones;
}

struct Fold {
  Treebank held_out;
  std::string grammar;
  double induction_seconds = 0;
};

/// A fold is a stretch of the file, since neighbouring sentences share their words.
Fold induced_without(const Treebank& treebank, std::size_t number) {
  Fold fold;
  Treebank rest;
  for (std::size_t position = 0; position < treebank.size(); ++position)
    (position * fold_count / treebank.size() == number ? fold.held_out : rest).push_back(treebank[position]);
  fold.induction_seconds = seconds_for([&] { fold.grammar = induce(rest); });
  return fold;
}

void measure(const Treebank& treebank, std::size_t folds) {
  Measures hard;
  Measures none;
  Measures ten_best;
  Measures long_ones;
  double induction = 0;
  double loading = 0;
  std::size_t bytes = 0;
  for (std::size_t number = 0; number < folds; ++number) {
    const Fold fold = induced_without(treebank, number * fold_count / folds);
    std::optional<Grammar> grammar;
    loading = std::max(loading, seconds_for([&] { grammar = Grammar::from_text(fold.grammar); }));
    induction = std::max(induction, fold.induction_seconds);
    bytes = std::max(bytes, fold.grammar.size());
    for (const TaggedSentence& sentence : fold.held_out) {
      hard.parse(grammar.value(), sentence, Constraints::hard);
      none.parse(grammar.value(), sentence, Constraints::none);
      ten_best.parse(grammar.value(), sentence, Constraints::hard, 10);
    }
    for (const TaggedSentence& sentence : joined(fold.held_out, 100))
      long_ones.parse(grammar.value(), sentence, Constraints::hard);
  }
  fmt::print(
      "| Constraints | Unlabelled | Labelled | Trees that break the grammar |\n| --- | ---: | ---: | ---: "
      "|\n");
  fmt::print("| Hard | {} |\n| None | {} |\n\n", hard.accuracy(), none.accuracy());
  fmt::print(
      "| Search | Sentences | With a tree | Proved within 1 s | Median, ms | Slowest, ms |\n| --- | ---: | "
      "---: | ---: | ---: | ---: |\n");
  fmt::print("| The best tree | {} |\n| The same without constraints | {} |\n", hard.times(), none.times());
  fmt::print("| The 10 best | {} |\n| The best, for 100 words | {} |\n\n", ten_best.times(),
             long_ones.times());
  fmt::print("| Slowest induction, s | Largest grammar, MB | Slowest loading, s |\n| ---: | ---: | ---: |\n");
  fmt::print("| {:.1f} | {:.1f} | {:.2f} |\n", induction, static_cast<double>(bytes) / 1e6, loading);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.empty()) throw std::invalid_argument("usage: bench_treebank TREEBANK.conllu [FOLDS]");
  Treebank treebank;
  ConlluReader reader(textio::TextStream::open(arguments[0]));
  while (auto sentence = reader.next()) treebank.push_back(std::move(*sentence));
  measure(treebank, arguments.size() > 1 ? std::clamp<std::size_t>(std::stoul(arguments[1]), 1, fold_count)
                                         : fold_count);
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
