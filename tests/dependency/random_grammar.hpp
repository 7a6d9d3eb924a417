#pragma once
// Each piece of a random grammar is made twice: as text, and as a predicate on trees. The oracle shares
// nothing with the parser but that text.

#include <array>
#include <bit>
#include <functional>
#include <string>
#include <vector>

namespace lingcp::test::oracle {

constexpr std::size_t max_words = 4;
constexpr std::size_t role_count = 2;
constexpr std::size_t field_count = 3;
/// The root's role and field come after the others.
inline constexpr std::array role_names{"r", "s", "root"};
inline constexpr std::array field_names{"p", "q", "t", "root"};

/// Bit i stands for the word at position i, counted from 1.
using Positions = unsigned;

constexpr Positions only(std::size_t word) { return 1U << word; }
constexpr int first_of(Positions span) { return std::countr_zero(span); }
constexpr int last_of(Positions span) { return std::countr_zero(std::bit_floor(span)); }
constexpr bool has_no_gap(Positions span) {
  return last_of(span) - first_of(span) + 1 == std::popcount(span);
}

/// A syntax tree or a field tree. Position 0 is the mother of the root, and its yield is the sentence.
struct LabelledTree {
  std::array<std::size_t, max_words + 1> mother{};
  std::array<std::size_t, max_words + 1> label{};
  std::array<Positions, max_words + 1> yield{};
  /// By mother and label.
  std::array<std::array<Positions, field_count + 1>, max_words + 1> daughters{};
};

/// One way to read a word.
struct Reading {
  std::size_t entry;
  std::size_t category;
  std::size_t feature;
  std::size_t fills;
  std::size_t lands;
  std::size_t stands;
};

/// An edge of `tree`, which is `syntax` or a field tree. The arrays have the head first, then the dependent.
struct Edge {
  const LabelledTree& syntax;
  const LabelledTree& tree;
  std::array<std::size_t, 2> words;
  std::array<Reading, 2> readings;
};

template <class Subject, class Result = bool>
struct Phrase {
  std::string text;
  std::function<Result(const Subject&)> meaning;

  /// A phrase that the grammar leaves out always holds.
  [[nodiscard]] bool holds(const Subject& subject) const { return !meaning || meaning(subject); }
};

struct Slot {
  int least = 0;
  int most = 0;
  Phrase<Reading> test;
};

/// The slots of a word for each role, or for each field.
using Valency = std::vector<Slot>;

struct Entry {
  std::string form;
  std::vector<Reading> readings;
  Valency takes;
  Valency offers;
  std::array<bool, role_count> blocks{};
};

enum class Order { free, projective, topological };

struct RandomCase {
  std::string text;
  Order order = Order::free;
  std::vector<Phrase<Edge>> roles;
  std::vector<Phrase<Edge>> fields;
  Phrase<Edge> root;
  std::vector<Entry> entries;
  std::vector<std::string> sentence;
};

/// A grammar, and a sentence of at most `longest` words.
RandomCase random_case(unsigned seed, Order order, std::size_t longest);

}  // namespace lingcp::test::oracle
