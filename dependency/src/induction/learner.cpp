// Learns the scores of a grammar: a log-linear model of each word's head and role, trained by AdaGrad (Duchi,
// Hazan and Singer 2011) with dropout of whole tables.
//
// The loss is the log-likelihood of each word's own arc, as if the words chose their heads independently.
// Where trees are projective, it is mixed with the likelihood of the whole tree, whose gradient marginals.cpp
// computes. A table has rows only for what annotated arcs show. Arcs that one pass finds very unlikely are
// skipped in the next few.

#include "induction/learner.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <random>

#include <fmt/core.h>

#include "induction/marginals.hpp"
#include "scores/score_matrix.hpp"
#include "tagged/annotation.hpp"
#include "tagged/look_up.hpp"

namespace lingcp::dependency::detail {
namespace {

// These were chosen on two folds of UD German GSD; docs/reference/benchmarks.md has the method.
constexpr double learning_rate = 0.12;
/// AdaGrad's sums start here.
constexpr double smoothing = 0.1;
/// The share of the tables that each word does without in each pass.
constexpr double dropout = 0.3;
/// A row must occur in so many annotated arcs.
constexpr double least_row_count = 2;
/// The weight of whole trees in the loss. Alone, they make scores that are of little use without the grammar.
constexpr double tree_share = 0.5;
/// Smaller gradients are not followed, and smaller weights not written.
constexpr double least_gradient = 0.005;
constexpr double least_weight = 0.02;
/// A less likely arc is left out until the next full pass.
constexpr double least_probability = 0.0005;
constexpr unsigned epochs_between_full_passes = 4;

class Learner {
 public:
  Learner(const CompiledGrammar& grammar, std::span<const LearnedHeading> headings,
          std::span<const AnnotatedTree> trees, std::uint64_t seed)
      : grammar_(grammar), roles_(grammar.role_names()), headings_(headings), random_(seed) {
    for (const AnnotatedTree& tree : trees) examples_.push_back(example_of(tree));
    choose_rows();
    squares_.assign(rows_.weights.size(), smoothing);
  }

  void train(bool prunes, const std::function<void(double)>& on_progress) {
    // Not std::shuffle, whose result differs between libraries.
    for (std::size_t count = examples_.size(); count > 1; --count)
      std::swap(examples_[count - 1], examples_[random_() % count]);
    for (std::size_t done = 0; done < examples_.size(); ++done) {
      if (!prunes)
        examples_[done].is_pruned.assign(examples_[done].heads.size() * (examples_[done].heads.size() + 1),
                                         false);
      learn_from(examples_[done]);
      on_progress(static_cast<double>(done) / static_cast<double>(examples_.size()));
    }
  }

  std::string text() {
    std::string text;
    for (std::size_t table = 0; table < headings_.size(); ++table) {
      text += '\n' + headings_[table].text + '\n';
      std::ranges::sort(names_[table]);
      for (const auto& [values, key] : names_[table]) {
        if (const std::string weights = weights_as_text(key); !weights.empty())
          text += fmt::format(" {}: {}\n", values, weights);
      }
    }
    return text;
  }

 private:
  struct Example {
    std::span<const TaggedWord> words;
    std::vector<Node> heads{};
    /// Nothing for a DEPREL that the grammar has no room for.
    std::vector<std::optional<std::uint32_t>> roles{};
    /// The arcs that the last pass found too unlikely to look at in this one.
    std::vector<bool> is_pruned{};
  };

  [[nodiscard]] Example example_of(const AnnotatedTree& tree) const {
    Example example{.words = tree.sentence->words};
    for (std::size_t word = 0; word < tree.heads.size(); ++word) {
      const bool is_root = tree.heads[word] == 0;
      const std::uint64_t roles =
          is_root ? 1 : roles_named(grammar_, example.words[word].deprel) & ~std::uint64_t{1};
      example.heads.push_back(is_root ? tree.heads.size() : tree.heads[word] - 1);
      example.roles.push_back(
          roles == 0 ? std::nullopt : std::optional(static_cast<std::uint32_t>(std::countr_zero(roles))));
    }
    return example;
  }

  void for_each_annotated_row(const auto& visit) const {
    for (const Example& example : examples_) {
      ArcRows arcs(grammar_.scores, example.words);
      for (Node word = 0; word < example.words.size(); ++word) {
        for (const ArcRows::Selection& row : arcs.of(word, example.heads[word]))
          visit(example, word, arcs, row);
      }
    }
  }

  void choose_rows() {
    Rows counts;
    for_each_annotated_row([&](const Example&, Node, const ArcRows&, ArcRows::Selection row) {
      counts.add(row.key, {Weight::any_role, 1});
    });
    names_.resize(headings_.size());
    constexpr std::size_t few_sentences = 100;
    const double least = examples_.size() < few_sentences ? 1 : least_row_count;
    for_each_annotated_row(
        [&](const Example& example, Node word, const ArcRows& arcs, ArcRows::Selection row) {
          if (counts[row.key].front().value < least) return;
          if (rows_[row.key].empty()) {
            std::string values;
            for (const std::string& value : arcs.values(word, example.heads[word], row))
              values += ' ' + in_quotes(value);
            names_[row.table].emplace_back(values, row.key);
            rows_.add(row.key, {Weight::any_role, 0});
          }
          if (const auto role = example.roles[word]; role && headings_[row.table].is_labelled)
            rows_.add(row.key, {*role, 0});
        });
  }

  void learn_from(Example& example) {
    const std::size_t top = example.words.size();
    ArcRows arcs(grammar_.scores, example.words);
    ScoreMatrix probabilities(top, roles_.size());
    std::vector<double> of_arcs(top * (top + 1));
    selected_.resize(std::max(selected_.size(), of_arcs.size()));
    for (Node word = 0; word < top; ++word)
      score_word(example, arcs, word, probabilities, {&of_arcs[word * (top + 1)], top + 1});
    const std::vector<double> marginals =
        grammar_.order == WordOrder::projective ? projective_marginals(of_arcs, top) : of_arcs;

    for (std::size_t arc = 0; arc < of_arcs.size(); ++arc) {
      const Node word = arc / (top + 1);
      const Node head = arc % (top + 1);
      const double expected = tree_share * marginals[arc] + (1 - tree_share) * of_arcs[arc];
      example.is_pruned[arc] = head != example.heads[word] && expected < least_probability;
      if (head != example.heads[word] && expected < least_gradient) continue;
      std::array<double, Weight::any_role + 1> gradient{};
      for (std::size_t role = 0; role < roles_.size(); ++role)
        gradient[role] = -expected * probabilities(word, head)[role];
      gradient[Weight::any_role] = -expected;
      if (head == example.heads[word]) {
        gradient[Weight::any_role] += 1;
        if (const auto role = example.roles[word]) gradient[*role] += 1;
      }
      follow(gradient, selected_[arc]);
    }
  }

  /// The probability of each head for this word alone, and of each role given the head.
  void score_word(const Example& example, ArcRows& arcs, Node word, ScoreMatrix& of_roles,
                  std::span<double> of_heads) {
    const std::size_t top = of_roles.words();
    std::vector<char> is_kept(headings_.size());
    for (char& kept : is_kept)
      kept = static_cast<char>(static_cast<double>(random_() % 1000) >= 1000 * dropout);
    for (Node head = 0; head <= top; ++head) {
      of_heads[head] = -HUGE_VAL;
      if (head == word || example.is_pruned[word * (top + 1) + head]) continue;
      std::vector<ArcRows::Selection>& rows = selected_[word * (top + 1) + head];
      rows.clear();
      std::ranges::copy_if(arcs.of(word, head), std::back_inserter(rows),
                           [&](const auto& row) { return is_kept[row.table] != 0; });
      const std::span<double> roles = of_roles(word, head);
      sum_weights(rows_, rows, roles);
      for (std::size_t role = 0; role < roles.size(); ++role)
        roles[role] = (role == root_value) == (head == top) ? roles[role] : -HUGE_VAL;
      of_heads[head] = normalise(roles);
    }
    normalise(of_heads);
  }

  /// From scores to probabilities. Returns the logarithm of their sum.
  static double normalise(std::span<double> scores) {
    const double most = std::ranges::max(scores);
    double sum = 0;
    for (double& score : scores) sum += score = std::exp(score - most);
    for (double& score : scores) score /= sum;
    return most + std::log(sum);
  }

  void follow(std::span<const double> gradient, std::span<const ArcRows::Selection> rows) {
    for (const ArcRows::Selection& row : rows) {
      for (const Weight& weight : rows_[row.key]) {
        const double slope = gradient[weight.role];
        if (std::abs(slope) < least_gradient) continue;
        const auto position = static_cast<std::size_t>(&weight - rows_.weights.data());
        rows_.weights[position].value +=
            learning_rate * slope / std::sqrt(squares_[position] += slope * slope);
      }
    }
  }

  [[nodiscard]] std::string weights_as_text(RowKey key) const {
    std::vector<Weight> weights(rows_[key].begin(), rows_[key].end());
    std::ranges::stable_sort(weights, std::greater{}, &Weight::value);
    std::string text;
    for (const auto& [role, value] : weights) {
      // Without dropout, every table has its say.
      const double weight = value * (1 - dropout);
      if (std::abs(weight) >= least_weight)
        text += fmt::format("{}{} {:.2f}", text.empty() ? "" : ", ",
                            role == Weight::any_role ? "*" : roles_[role], weight);
    }
    return text;
  }

  const CompiledGrammar& grammar_;
  const std::vector<std::string>& roles_;
  std::span<const LearnedHeading> headings_;
  std::mt19937_64 random_;
  std::vector<Example> examples_;
  Rows rows_;
  /// For each weight, the sum of its squared gradients.
  std::vector<double> squares_;
  /// For each table, its rows as they are written.
  std::vector<std::vector<std::pair<std::string, RowKey>>> names_;
  /// For each arc of the current sentence.
  std::vector<std::vector<ArcRows::Selection>> selected_;
};

}  // namespace

std::string learn_scores(const CompiledGrammar& grammar, std::span<const LearnedHeading> headings,
                         std::span<const AnnotatedTree> trees, const InductionOptions& options) {
  Learner learner(grammar, headings, trees, options.seed);
  for (unsigned epoch = 0; epoch < options.epochs; ++epoch) {
    learner.train(epoch % epochs_between_full_passes != 0, [&](double share) {
      if (options.on_progress) options.on_progress((epoch + share) / options.epochs);
    });
  }
  return learner.text();
}

}  // namespace lingcp::dependency::detail
