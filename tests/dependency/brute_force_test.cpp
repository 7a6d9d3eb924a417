// Each piece of a random grammar is made twice: as text, and as a predicate on trees. The oracle shares
// nothing with the parser but that text.
#include <array>
#include <functional>
#include <random>
#include <set>

#include <catch2/catch.hpp>

#include "parses.hpp"

namespace lingcp::test {
namespace {

constexpr std::array role_names{"r", "s"};
constexpr std::array value_names{std::array{"a", "b"}, std::array{"x", "y"}};

/// One way to read a word: an entry, and a value for each of the two features.
struct Reading {
  std::size_t entry;
  std::array<std::size_t, 2> values;
};

using Positions = std::set<std::size_t>;

Positions yield_in(const dependency::Tree& tree, std::size_t top) {
  Positions yield;
  for (std::size_t word = 1; word <= tree.words.size(); ++word) {
    std::size_t above = word;
    for (std::size_t step = 0; step < tree.words.size() && above != 0 && above != top; ++step) {
      above = tree.words[above - 1].head;
    }
    if (above == top) yield.insert(word);
  }
  return yield;
}

bool has_no_gap(const Positions& span) { return *span.rbegin() - *span.begin() + 1 == span.size(); }

Positions daughters_in(const dependency::Tree& tree, std::size_t head, std::string_view role) {
  Positions daughters;
  for (std::size_t i = 0; i < tree.words.size(); ++i) {
    if (tree.words[i].head == head && tree.words[i].role == role) daughters.insert(i + 1);
  }
  return daughters;
}

/// The head comes first in both arrays, then the dependent.
struct EdgeInTree {
  const dependency::Tree& tree;
  std::array<std::size_t, 2> words;
  std::array<Reading, 2> readings;
};

template <class Subject, class Result = bool>
struct Phrase {
  std::string text;
  std::function<Result(const Subject&)> meaning;
};

struct RandomSlot {
  std::size_t least = 0;
  std::size_t most = 0;
  std::function<bool(const Reading&)> admits;
};

struct RandomEntry {
  std::string form;
  Phrase<Reading> values;
  std::array<RandomSlot, 2> slots;
};

class RandomGrammar {
 public:
  explicit RandomGrammar(unsigned seed) : random_(seed), is_projective_(below(3) == 0) {
    text_ = std::string("category: a b\nfeature f: x y\nrole r, s\norder ") +
            (is_projective_ ? "projective\n" : "free\n");
    for (std::size_t role = 0; role < 2; ++role) {
      constraints_[role] = formula<EdgeInTree>(2, {"not ", " and ", " or "}, [&] { return edge_test(2); });
      text_ += std::string("role ") + role_names[role] + ": " + constraints_[role].text + '\n';
    }
    if (below(2) == 0) {
      root_ = formula<EdgeInTree>(1, {"not ", " and ", " or "}, [&] { return edge_test(1); });
      text_ += "root: " + root_.text + '\n';
    }
    for (std::size_t entry = 0; entry < entry_count; ++entry) add_entry(entry);
  }

  [[nodiscard]] const std::string& text() const { return text_; }

  std::vector<std::string> sentence() {
    std::vector<std::string> forms(below(8) == 0 ? 1 : 2 + below(3));
    for (std::string& form : forms) form = entries_[below(entry_count)].form;
    return forms;
  }

  [[nodiscard]] bool licenses(const dependency::Tree& tree) const {
    const Positions roots = daughters_in(tree, 0, "root");
    if (roots.size() != 1 || yield_in(tree, *roots.begin()).size() != tree.words.size()) return false;
    for (std::size_t word = 1; is_projective_ && word <= tree.words.size(); ++word) {
      if (!has_no_gap(yield_in(tree, word))) return false;
    }
    const std::size_t root = *roots.begin();
    const auto readings = readings_of(tree, root);
    return std::any_of(readings.begin(), readings.end(), [&](const Reading& reading) {
      return root_.text.empty() || root_.meaning({tree, {root, root}, {reading, reading}});
    });
  }

 private:
  static constexpr std::size_t entry_count = 4;

  std::size_t below(std::size_t bound) { return random_() % bound; }

  template <class Subject>
  Phrase<Subject> formula(int depth, const std::array<std::string, 3>& connectives,
                          const std::function<Phrase<Subject>()>& atom) {
    const std::size_t shape = depth == 0 ? 0 : below(5);
    if (shape == 0) return atom();
    const auto left = formula(depth - 1, connectives, atom);
    if (shape == 1) return {connectives[0] + left.text, std::not_fn(left.meaning)};
    const auto right = formula(depth - 1, connectives, atom);
    return {'(' + left.text + connectives[shape == 2 ? 1 : 2] + right.text + ')',
            [=](const Subject& subject) {
              return shape == 2 ? left.meaning(subject) && right.meaning(subject)
                                : left.meaning(subject) || right.meaning(subject);
            }};
  }

  Phrase<Reading> word_test(bool with_lemmas) {
    return formula<Reading>(2, {"!", " & ", " | "}, [&]() -> Phrase<Reading> {
      if (with_lemmas && below(4) == 0) {
        const std::size_t entry = below(entry_count);
        return {"lemma=\"l" + std::to_string(entry) + '"',
                [=](const Reading& word) { return word.entry == entry; }};
      }
      const std::size_t feature = below(2);
      const std::size_t value = below(2);
      return {value_names[feature][value],
              [=](const Reading& word) { return word.values[feature] == value; }};
    });
  }

  static std::string end_name(std::size_t end) { return end == 0 ? "head" : "dependent"; }

  Phrase<EdgeInTree, Positions> span(std::size_t ends) {
    const std::size_t end = below(ends);
    const std::size_t kind = below(5);
    if (kind == 0) return {"sentence", [](const EdgeInTree& edge) { return yield_in(edge.tree, 0); }};
    if (kind < 3) return {end_name(end), [=](const EdgeInTree& edge) { return Positions{edge.words[end]}; }};
    return {"yield(" + end_name(end) + ')',
            [=](const EdgeInTree& edge) { return yield_in(edge.tree, edge.words[end]); }};
  }

  Phrase<EdgeInTree> placement(std::size_t ends) {
    constexpr std::array relations{" precedes ", " follows ", " adjoins ", " starts ", " ends "};
    const auto left = span(ends);
    const auto right = span(ends);
    const std::size_t relation = below(relations.size());
    return {left.text + relations[relation] + right.text, [=](const EdgeInTree& edge) {
              const Positions a = left.meaning(edge);
              const Positions b = right.meaning(edge);
              return std::array{*a.rbegin() < *b.begin(), *b.rbegin() < *a.begin(),
                                *a.rbegin() + 1 == *b.begin() || *b.rbegin() + 1 == *a.begin(),
                                *a.begin() == *b.begin(), *a.rbegin() == *b.rbegin()}[relation];
            }};
  }

  Phrase<EdgeInTree> edge_test(std::size_t ends) {
    const std::size_t end = below(ends);
    const std::size_t which = below(2);
    const std::size_t kind = below(7);
    if (kind == 0) {
      const auto test = word_test(true);
      return {end_name(end) + " is " + test.text,
              [=](const EdgeInTree& edge) { return test.meaning(edge.readings[end]); }};
    }
    if (kind == 1) {
      return {end_name(end) + " has " + role_names[which], [=](const EdgeInTree& edge) {
                return !daughters_in(edge.tree, edge.words[end], role_names[which]).empty();
              }};
    }
    if (kind == 2) {
      return {"yield(" + end_name(end) + ") is contiguous",
              [=](const EdgeInTree& edge) { return has_no_gap(yield_in(edge.tree, edge.words[end])); }};
    }
    if (kind > 4 || ends == 1) return placement(ends);
    return {which == 0 ? "agree(f)" : "agree(category, f)", [=](const EdgeInTree& edge) {
              const auto& [head, dependent] = edge.readings;
              return which == 0 ? head.values[1] == dependent.values[1] : head.values == dependent.values;
            }};
  }

  static std::vector<Reading> readings_where(std::size_t entry, const Phrase<Reading>& test) {
    std::vector<Reading> readings{{entry, {0, 0}}, {entry, {0, 1}}, {entry, {1, 0}}, {entry, {1, 1}}};
    std::erase_if(readings, std::not_fn(test.meaning));
    return readings;
  }

  void add_entry(std::size_t number) {
    RandomEntry entry{"w" + std::to_string(below(3)), word_test(false), {}};
    while (readings_where(number, entry.values).empty()) entry.values = word_test(false);
    text_ += "word \"l" + std::to_string(number) + "\" \"" + entry.form + "\": " + entry.values.text;
    for (std::size_t role = 0; role < 2; ++role) {
      const char mark = std::string_view("- +??****")[below(9)];
      if (mark == '-') continue;
      const auto test = below(3) == 0 ? word_test(true) : Phrase<Reading>{};
      entry.slots[role] = {mark == ' ' || mark == '+' ? 1U : 0U, mark == ' ' || mark == '?' ? 1U : 9U,
                           test.meaning};
      text_ += std::string(", takes(") + role_names[role] + (test.meaning ? '[' + test.text + ']' : "") +
               mark + ')';
    }
    text_ += '\n';
    entries_.push_back(entry);
  }

  /// The readings of `word` under which its whole subtree is licensed.
  [[nodiscard]] std::vector<Reading> readings_of(const dependency::Tree& tree, std::size_t word) const {
    std::vector<Reading> readings;
    for (std::size_t entry = 0; entry < entry_count; ++entry) {
      if (entries_[entry].form != tree.words[word - 1].form) continue;
      for (const Reading& reading : readings_where(entry, entries_[entry].values))
        readings.push_back(reading);
    }
    for (std::size_t role = 0; role < 2; ++role) {
      const Positions daughters = daughters_in(tree, word, role_names[role]);
      std::erase_if(readings, [&](const Reading& head) {
        const RandomSlot& slot = entries_[head.entry].slots[role];
        return daughters.size() < slot.least || daughters.size() > slot.most;
      });
      for (const std::size_t daughter : daughters) {
        const auto below = readings_of(tree, daughter);
        std::erase_if(readings, [&](const Reading& head) {
          const auto& admits = entries_[head.entry].slots[role].admits;
          return std::none_of(below.begin(), below.end(), [&](const Reading& dependent) {
            return (!admits || admits(dependent)) &&
                   constraints_[role].meaning({tree, {word, daughter}, {head, dependent}});
          });
        });
      }
    }
    return readings;
  }

  std::mt19937 random_;
  bool is_projective_;
  std::string text_;
  std::array<Phrase<EdgeInTree>, 2> constraints_;
  Phrase<EdgeInTree> root_;
  std::vector<RandomEntry> entries_;
};

/// Tries every head and role for the words that `tree` still lacks.
void collect_trees(const RandomGrammar& grammar, const std::vector<std::string>& forms,
                   dependency::Tree& tree, Parses& found) {
  const std::size_t done = tree.words.size();
  if (done == forms.size()) {
    if (grammar.licenses(tree)) found.push_back(edges_of(tree));
    return;
  }
  for (std::size_t choice = 1; choice < 2 * (forms.size() + 1); ++choice) {
    if (choice / 2 == done + 1) continue;
    tree.words.push_back({forms[done], choice / 2, choice == 1 ? "root" : role_names[choice % 2]});
    collect_trees(grammar, forms, tree, found);
    tree.words.pop_back();
  }
}

TEST_CASE("the parses of random grammars are those of brute force over all labelled trees") {
  int ambiguous = 0;
  int rejected = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    RandomGrammar grammar(seed);
    const auto forms = grammar.sentence();
    std::string sentence;
    for (const std::string& form : forms) sentence += form + ' ';
    CAPTURE(seed, grammar.text(), sentence);

    Parses expected;
    dependency::Tree tree;
    collect_trees(grammar, forms, tree, expected);
    std::sort(expected.begin(), expected.end());
    REQUIRE(parses_of(dependency::Grammar::from_text(grammar.text()), sentence) == expected);
    ambiguous += expected.size() > 1 ? 1 : 0;
    rejected += expected.empty() ? 1 : 0;
  }
  CHECK(ambiguous > 100);
  CHECK(rejected > 40);
}

}  // namespace
}  // namespace lingcp::test
