// Says why a sentence has no parse, by parsing it again under weaker grammars.
//
// A relaxation gives up one requirement: the word order, the condition on the root, a required slot, or one
// feature or lemma on one role. A parse under it is a near-parse, and what that violates of the true grammar
// is an explanation. Single relaxations are tried first, then leaving out a run of words, and last a minimal
// set of relaxations, found by giving up all and taking them back one by one. Explanations are ranked by how
// likely a writer is to make the mistake.

#include <algorithm>

#include <fmt/core.h>

#include <lingcp/dependency/diagnosis.hpp>
#include <lingcp/dependency/generation.hpp>
#include <lingcp/textio/text.hpp>

#include "diagnosis/near_parse.hpp"
#include "output/feature_values.hpp"

namespace lingcp::dependency::detail {
namespace {

// The bounds count nodes rather than time, so that equal runs give equal explanations. A node costs about the
// square of the length, so long sentences get fewer.
constexpr std::uint64_t work_of_an_explanation = 2'000'000;
constexpr std::uint64_t nodes_of_an_attempt = 100;
/// A shorter sentence is charged as one of ten words, since setting up a model has a cost of its own.
constexpr std::size_t least_work_of_a_node = 100;
constexpr std::uint64_t nodes_of_a_reordering = 3000;
/// Enough to choose a plausible near-parse, and to tell whether an edge is in all of them.
constexpr std::size_t most_near_parses = 8;
// Beyond these, an explanation no longer helps its reader.
constexpr std::size_t most_explanations = 3;
constexpr std::size_t most_violations = 4;
constexpr std::size_t most_stray_words = 4;

/// How many words must move: those outside a longest common subsequence.
std::size_t words_moved(const Sentence& from, const Tree& to) {
  std::vector<std::string> forms;
  forms.reserve(to.words.size());
  for (const Word& word : to.words) forms.push_back(without_capital(word.form));
  std::vector<std::size_t> common(forms.size() + 1);
  for (const LookedUpWord& word : from.words) {
    const std::string form = without_capital(word.form);
    const std::vector<std::size_t> before = common;
    for (std::size_t i = 0; i < forms.size(); ++i)
      common[i + 1] = forms[i] == form ? before[i] + 1 : std::max(common[i], before[i + 1]);
  }
  return forms.size() - common.back();
}

std::size_t total_edge_length(const Analysis& analysis) {
  std::size_t length = 0;
  for (Node word = 0; word < analysis.words.size(); ++word) {
    const Node head = analysis.words[word].head.value_or(word);
    length += std::max(word, head) - std::min(word, head);
  }
  return length;
}

class Explainer {
 public:
  Explainer(const Problem& problem, SearchOptions options)
      : problem_(problem),
        sentence_(*problem.sentence()),
        relaxations_(relaxations_for(sentence_)),
        monitor_(std::move(options)) {}

  std::vector<Explanation> explain() && {
    if (!near_parses({}, 1).found.empty()) return {};
    try_single_relaxations();
    const auto is_good = [](const Candidate& candidate) { return candidate.cost <= cost_of::stray_words; };
    if (std::ranges::none_of(candidates_, is_good)) try_without_stray_words();
    if (candidates_.empty()) try_several_relaxations();
    if (!candidates_.empty()) return likeliest();
    if (monitor_.must_stop())
      return {{fmt::format("the search for a reason was cut short ({})", to_string(monitor_.outcome()))}};
    return {{"no small set of conflicting requirements was found"}};
  }

 private:
  struct Candidate {
    Explanation explanation;
    int cost;
    /// Among equal costs, shorter edges win.
    std::size_t edge_length = 0;
  };

  struct NearParses {
    std::vector<Analysis> found;
    bool are_all = false;
  };

  void try_single_relaxations() {
    for (auto first = relaxations_.begin(); first != relaxations_.end();) {
      const auto differs = [&](const Relaxation& other) {
        return other.kind != first->kind || other.feature != first->feature;
      };
      const Relaxations group(first, std::find_if(first, relaxations_.end(), differs));
      first += std::ssize(group);
      // Only plain text can be reordered. For tagged text, the order is given up like any other requirement.
      if (gives_up_order(group) && sentence_.tokens.empty()) {
        try_other_orders();
      } else if (group.size() == 1 || may_help(group)) {
        for (std::size_t i = 0; i < group.size(); ++i) try_relaxed(group.subspan(i, 1));
      }
    }
  }

  /// If giving up a feature on all roles does not help, it does not on any one.
  bool may_help(Relaxations group) {
    const NearParses near = near_parses(group, 1);
    return !near.found.empty() || !near.are_all;
  }

  void try_other_orders() {
    Solutions<Tree> orders = solve(WordBag{problem_}, options_for(nodes_of_a_reordering));
    std::optional<Tree> closest;
    std::size_t fewest_moved = SIZE_MAX;
    while (const Tree* const tree = fewest_moved > 1 ? orders.next() : nullptr) {
      const std::size_t moved = words_moved(sentence_, *tree);
      if (moved >= fewest_moved) continue;
      fewest_moved = moved;
      closest = *tree;
    }
    if (!closest || fewest_moved == 0) return;
    std::string message = fmt::format(
        "the words fit together, but not in this order; a close grammatical order is \"{}\"", closest->text);
    const int cost = fewest_moved == 1 ? 1 : std::min(static_cast<int>(fewest_moved) + 1, cost_of::order);
    candidates_.push_back({{std::move(message), std::move(closest)}, cost});
  }

  void try_relaxed(Relaxations relaxations) {
    const NearParses near = near_parses(relaxations, most_near_parses);
    std::optional<Candidate> best;
    for (const Analysis& analysis : near.found) {
      Candidate candidate{{}, 0, total_edge_length(analysis)};
      std::vector<std::string> messages;
      for (WeighedViolation& violation : violations_in(
               sentence_, relaxations, analysis, near.are_all ? near.found : std::span<const Analysis>())) {
        messages.push_back(std::move(violation.message));
        candidate.cost += violation.cost;
      }
      candidate.explanation.message = separated(messages, ". Also, ");
      if (messages.size() <= most_violations && (!best || is_likelier(candidate, *best)))
        best = std::move(candidate);
    }
    if (best) candidates_.push_back(std::move(*best));
  }

  /// The shortest run of words that the sentence can do without; of equals, the last.
  void try_without_stray_words() {
    const std::size_t length = sentence_.words.size();
    for (std::size_t count = 1; count <= most_stray_words && 2 * count <= length + 1 && count < length;
         ++count) {
      for (Node end = length; end >= count && !monitor_.must_stop(); --end) {
        Sentence rest{sentence_.grammar, {}};
        std::vector<std::string> stray;
        for (Node word = 0; word < length; ++word) {
          if (word + count < end || word >= end) {
            rest.words.push_back(sentence_.words[word]);
          } else {
            stray.push_back(sentence_.words[word].form);
          }
        }
        if (!has_parse(std::move(rest))) continue;
        return candidates_.push_back(
            {{fmt::format("no word can take \"{}\" as a dependent here; the rest has a parse",
                          separated(stray, " "))},
             cost_of::stray_words});
      }
    }
  }

  /// Gives up everything, then takes back each requirement that still leaves a parse, the most sweeping
  /// first.
  void try_several_relaxations() {
    std::vector<Relaxation> needed = relaxations_;
    if (near_parses(needed, 1).found.empty()) return;
    for (const Relaxation& relaxation : relaxations_) {
      std::vector<Relaxation> fewer = needed;
      std::erase(fewer, relaxation);
      if (!near_parses(fewer, 1).found.empty()) needed = std::move(fewer);
    }
    if (!needed.empty() && needed.size() <= most_violations) try_relaxed(needed);
  }

  NearParses near_parses(Relaxations relaxations, std::size_t most) {
    if (monitor_.must_stop()) return {};
    const RelaxedSentence relaxed(sentence_, relaxations);
    Solutions<Analysis> search = relaxed.near_parses(options_for(nodes_of_an_attempt));
    NearParses near;
    while (const Analysis* const analysis = near.found.size() < most ? search.next() : nullptr)
      near.found.push_back(relaxed.restored(*analysis));
    near.are_all = search.exhausted();
    account_for(search);
    return near;
  }

  bool has_parse(Sentence sentence) {
    Solutions<Analysis> search =
        analyse(std::make_shared<const Sentence>(std::move(sentence)), {}, options_for(nodes_of_an_attempt));
    const bool found = search.next() != nullptr;
    account_for(search);
    return found;
  }

  /// Even a search that fails before its first node is work.
  void account_for(const Solutions<Analysis>& search) {
    monitor_.counters().nodes += search.statistics().nodes + 1;
  }

  [[nodiscard]] SearchOptions options_for(std::uint64_t nodes) const {
    SearchOptions options = monitor_.remaining();
    options.work_limit = std::min(nodes, options.work_limit.value_or(nodes));
    return options;
  }

  static bool is_likelier(const Candidate& left, const Candidate& right) {
    return std::pair(left.cost, left.edge_length) < std::pair(right.cost, right.edge_length);
  }

  std::vector<Explanation> likeliest() {
    std::stable_sort(candidates_.begin(), candidates_.end(), is_likelier);
    std::vector<Explanation> explanations;
    for (Candidate& candidate : candidates_) {
      if (candidate.cost > candidates_.front().cost + 1 || explanations.size() == most_explanations) break;
      explanations.push_back(std::move(candidate.explanation));
    }
    return explanations;
  }

  const Problem& problem_;
  const Sentence& sentence_;
  std::vector<Relaxation> relaxations_;
  SearchMonitor monitor_;
  std::vector<Candidate> candidates_;
};

}  // namespace
}  // namespace lingcp::dependency::detail

namespace lingcp::dependency {

std::vector<Explanation> explain(const Problem& problem, SearchOptions options) {
  const std::size_t length = problem.sentence()->words.size();
  if (length == 0) return {{"the sentence has no words"}};
  const std::uint64_t nodes =
      detail::work_of_an_explanation / std::max(length * length, detail::least_work_of_a_node);
  options.work_limit = std::min(nodes, options.work_limit.value_or(nodes));
  const auto is_given = [](const detail::LookedUpWord& word) {
    return word.given_head || ~word.given_roles != 0;
  };
  if (std::ranges::none_of(problem.sentence()->words, is_given))
    return detail::Explainer(problem, std::move(options)).explain();

  // The attempts move and drop words, which would leave the given heads pointing astray.
  if (solve(problem, options).next() != nullptr) return {};
  auto without_annotation = std::make_shared<detail::Sentence>(*problem.sentence());
  for (detail::LookedUpWord& word : without_annotation->words) {
    word.given_head.reset();
    word.given_roles = ~std::uint64_t{0};
  }
  std::vector<Explanation> reasons =
      detail::Explainer(Problem(without_annotation), std::move(options)).explain();
  if (reasons.empty())
    reasons.push_back({"the sentence has parses, but none with the annotation that is kept"});
  return reasons;
}

}  // namespace lingcp::dependency
