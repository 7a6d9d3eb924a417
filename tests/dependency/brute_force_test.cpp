// The definition of a parse, tried on every labelled syntax tree and every labelled field tree.
#include <catch2/catch.hpp>

#include "parses.hpp"
#include "random_grammar.hpp"

namespace lingcp::test::oracle {
namespace {

/// Fills in the yields and daughters. False if the mothers make no tree.
bool complete(LabelledTree& tree, std::size_t size) {
  for (std::size_t word = 1; word <= size; ++word) {
    tree.daughters[tree.mother[word]][tree.label[word]] |= only(word);
    for (std::size_t above = word; above != 0; above = tree.mother[above]) {
      if ((tree.yield[above] & only(word)) != 0) return false;
      tree.yield[above] |= only(word);
    }
    tree.yield[0] |= only(word);
  }
  return std::count(&tree.mother[1], &tree.mother[size] + 1, 0) == 1;
}

/// The root has the label `labels`.
void collect_trees(LabelledTree tree, std::size_t word, std::size_t size, std::size_t labels,
                   std::vector<LabelledTree>& trees) {
  if (word > size) {
    if (complete(tree, size)) trees.push_back(tree);
    return;
  }
  for (std::size_t choice = 0; choice <= size * labels; ++choice) {
    tree.mother[word] = (choice / labels + 1) % (size + 1);
    tree.label[word] = tree.mother[word] == 0 ? labels : choice % labels;
    if (tree.mother[word] != word) collect_trees(tree, word + 1, size, labels, trees);
  }
}

std::vector<LabelledTree> all_trees(std::size_t size, std::size_t labels) {
  std::vector<LabelledTree> trees;
  collect_trees({}, 1, size, labels, trees);
  return trees;
}

bool is_projective(const LabelledTree& tree, std::size_t size) {
  return std::all_of(&tree.yield[1], &tree.yield[size] + 1, has_no_gap);
}

/// The trees over a number of words.
struct Forest {
  explicit Forest(std::size_t size)
      : syntax(all_trees(size, role_count)), fields(all_trees(size, field_count)) {
    std::erase_if(fields, [&](const LabelledTree& tree) { return !is_projective(tree, size); });
  }
  std::vector<LabelledTree> syntax;
  std::vector<LabelledTree> fields;
};

bool is_saturated(const Valency& slots, const LabelledTree& tree, std::size_t word) {
  for (std::size_t label = 0; label < slots.size(); ++label) {
    const int count = std::popcount(tree.daughters[word][label]);
    if (count < slots[label].least || count > slots[label].most) return false;
  }
  return true;
}

/// Whether what lands on `host`, and the host itself in the field `stands`, come in the order of the fields.
bool is_ordered(const LabelledTree& fields, std::size_t host, std::size_t stands) {
  Positions earlier = 0;
  for (std::size_t field = 0; field < field_count; ++field) {
    const Positions words = fields.daughters[host][field] | (field == stands ? only(host) : 0);
    if (earlier != 0 && words != 0 && first_of(words) < last_of(earlier)) return false;
    earlier |= words;
  }
  return true;
}

bool dominates(const LabelledTree& tree, std::size_t above, std::size_t word) {
  return (tree.yield[above] & only(word)) != 0;
}

/// The readings that each word may still have.
using Choices = std::array<std::vector<const Reading*>, max_words + 1>;

class BruteForce {
 public:
  explicit BruteForce(const RandomCase& grammar) : grammar_(grammar), size_(grammar.sentence.size()) {}

  struct Verdict {
    bool is_parse = false;
    bool needs_climbing = false;
  };

  [[nodiscard]] Verdict judge(const LabelledTree& syntax, const Forest& forest) const {
    if (grammar_.order == Order::projective && !is_projective(syntax, size_)) return {};
    const auto choices = choices_in(syntax);
    if (!choices) return {};
    if (grammar_.order != Order::topological) return {can_be_read({syntax, nullptr}, *choices), false};
    for (const bool climbs : {false, true}) {
      for (const LabelledTree& fields : forest.fields) {
        if (!flattens(syntax, fields) || (fields.mother != syntax.mother) != climbs) continue;
        const auto placed = choices_in(syntax, fields, *choices);
        if (placed && can_be_read({syntax, &fields}, *placed)) return {true, climbs};
      }
    }
    return {};
  }

 private:
  struct Analysis {
    const LabelledTree& syntax;
    const LabelledTree* fields;
  };

  /// Each host is a transitive head, and is the head or above the head in the field tree.
  [[nodiscard]] bool flattens(const LabelledTree& syntax, const LabelledTree& fields) const {
    for (std::size_t word = 1; word <= size_; ++word) {
      const std::size_t head = syntax.mother[word];
      const std::size_t host = fields.mother[word];
      if ((head == 0) != (host == 0)) return false;
      if (head != 0 && !(dominates(syntax, host, head) && dominates(fields, host, head))) return false;
    }
    return true;
  }

  [[nodiscard]] std::optional<Choices> choices_in(const LabelledTree& syntax) const {
    Choices choices;
    for (std::size_t word = 1; word <= size_; ++word) {
      for (const Entry& entry : grammar_.entries) {
        if (entry.form != grammar_.sentence[word - 1] || !is_saturated(entry.takes, syntax, word)) continue;
        for (const Reading& reading : entry.readings) {
          if (reading.fills == syntax.label[word]) choices[word].push_back(&reading);
        }
      }
      if (choices[word].empty()) return std::nullopt;
    }
    return choices;
  }

  [[nodiscard]] bool is_barrier(const Entry& entry, std::size_t word, const LabelledTree& syntax,
                                const LabelledTree& fields) const {
    for (std::size_t climber = 1; climber <= size_; ++climber) {
      for (std::size_t passed = syntax.mother[climber]; passed != fields.mother[climber];
           passed = syntax.mother[passed]) {
        if (passed == word && entry.blocks[syntax.label[climber]]) return true;
      }
    }
    return false;
  }

  [[nodiscard]] std::optional<Choices> choices_in(const LabelledTree& syntax, const LabelledTree& fields,
                                                  const Choices& before) const {
    Choices choices;
    for (std::size_t word = 1; word <= size_; ++word) {
      const std::size_t lands = fields.label[word];
      for (const Reading* reading : before[word]) {
        if (reading->lands != lands) continue;
        const Entry& entry = grammar_.entries[reading->entry];
        if (is_saturated(entry.offers, fields, word) && is_ordered(fields, word, reading->stands) &&
            !is_barrier(entry, word, syntax, fields)) {
          choices[word].push_back(reading);
        }
      }
      if (choices[word].empty()) return std::nullopt;
    }
    return choices;
  }

  /// Whether the edges from `head` to `word`, if either tree has one, hold under these readings.
  [[nodiscard]] bool links(const Analysis& trees, std::size_t head, const Reading& above, std::size_t word,
                           const Reading& below) const {
    const Entry& entry = grammar_.entries[above.entry];
    const auto holds = [&](const LabelledTree& tree, const Valency& slots, const auto& conditions) {
      return tree.mother[word] != head ||
             (slots[tree.label[word]].test.holds(below) &&
              conditions[tree.label[word]].holds({trees.syntax, tree, {head, word}, {above, below}}));
    };
    return holds(trees.syntax, entry.takes, grammar_.roles) &&
           (trees.fields == nullptr || holds(*trees.fields, entry.offers, grammar_.fields));
  }

  /// Gives `word` each of its readings in turn, keeping for the later words those that go with it.
  [[nodiscard]] bool can_be_read(const Analysis& trees, const Choices& choices, std::size_t word = 1) const {
    if (word > size_) return true;
    return std::any_of(choices[word].begin(), choices[word].end(), [&](const Reading* own) {
      if (trees.syntax.mother[word] == 0 &&
          !grammar_.root.holds({trees.syntax, trees.syntax, {word, word}, {*own, *own}})) {
        return false;
      }
      Choices left;
      for (std::size_t later = word + 1; later <= size_; ++later) {
        for (const Reading* other : choices[later]) {
          if (links(trees, word, *own, later, *other) && links(trees, later, *other, word, *own)) {
            left[later].push_back(other);
          }
        }
        if (left[later].empty()) return false;
      }
      return can_be_read(trees, left, word + 1);
    });
  }

  const RandomCase& grammar_;
  std::size_t size_;
};

std::string edges_in(const LabelledTree& syntax, std::size_t size) {
  std::string text;
  for (std::size_t word = 1; word <= size; ++word) {
    text +=
        (word == 1 ? "" : " ") + std::to_string(syntax.mother[word]) + ':' + role_names[syntax.label[word]];
  }
  return text;
}

/// How many cases were of each kind.
struct Tally {
  unsigned ambiguous = 0;
  unsigned rejected = 0;
  unsigned climbing = 0;
};

Tally compare_with_parser(Order order, unsigned cases) {
  std::vector<Forest> forests;
  for (std::size_t size = 1; size <= max_words; ++size) forests.emplace_back(size);
  Tally tally;
  for (unsigned seed = 0; seed < cases; ++seed) {
    const RandomCase grammar = random_case(seed, order, max_words);
    const Forest& forest = forests[grammar.sentence.size() - 1];
    std::string sentence;
    for (const std::string& form : grammar.sentence) sentence += form + ' ';
    CAPTURE(seed, grammar.text, sentence);

    Parses expected;
    bool climbs = false;
    for (const LabelledTree& syntax : forest.syntax) {
      const auto verdict = BruteForce(grammar).judge(syntax, forest);
      if (verdict.is_parse) expected.push_back(edges_in(syntax, grammar.sentence.size()));
      climbs = climbs || verdict.needs_climbing;
    }
    std::sort(expected.begin(), expected.end());
    REQUIRE(parses_of(dependency::Grammar::from_text(grammar.text), sentence) == expected);
    tally.ambiguous += expected.size() > 1 ? 1U : 0U;
    tally.rejected += expected.empty() ? 1U : 0U;
    tally.climbing += climbs ? 1U : 0U;
  }
  return tally;
}

TEST_CASE("the parses of random grammars are those of brute force over all labelled trees") {
  const Tally tally = compare_with_parser(GENERATE(Order::free, Order::projective), 150);
  CHECK(tally.ambiguous > 50);
  CHECK(tally.rejected > 10);
}

TEST_CASE("the parses of random topological grammars are those of brute force over all pairs of trees") {
  const Tally tally = compare_with_parser(Order::topological, 150);
  CHECK(tally.ambiguous > 50);
  CHECK(tally.climbing > 30);
  CHECK(tally.rejected > 10);
}

}  // namespace
}  // namespace lingcp::test::oracle
