#pragma once
// What the chart parser finds. These are plain values, which outlive their grammar.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <lingcp/cp/search.hpp>
#include <lingcp/tfs/avm.hpp>

namespace lingcp::tfs {

/// A node of a derivation tree, or an edge of a chart.
struct Constituent {
  enum class Kind : std::uint8_t { word, empty_category, phrase };

  Kind kind = Kind::word;
  /// The word, or the name of the phrase's rule.
  std::string label{};
  /// Positions between the words, from 0.
  std::size_t begin = 0;
  std::size_t end = 0;
  /// The type of the sign.
  std::string type{};
  /// Places in the vector that holds this constituent, from left to right.
  std::vector<std::size_t> daughters{};
  /// If `Signs` asked for it. It has what the constituent's own words give it, and nothing from its mother.
  std::optional<Avm> sign{};

  bool operator==(const Constituent&) const = default;
};

struct Parse {
  /// The root is first, and a mother comes before her daughters.
  std::vector<Constituent> tree;
  /// How many parses the sentence has in all.
  std::size_t total = 0;
};

struct Chart {
  std::vector<std::string> words;
  /// An empty category is listed at the positions where it is a daughter.
  std::vector<Constituent> edges;
  /// `Outcome::exhausted`, or the limit at which the chart was left unfinished.
  Outcome outcome = Outcome::exhausted;
};

/// The tree as an outline, and then the signs that it has.
std::string to_text(const Parse& parse);
/// A line for each span, and the fewest pieces that cover the sentence. Then the edges that have signs.
std::string to_text(const Chart& chart);
/// One object on one line, with no newline. docs/reference/hpsg-parsing.md lists the keys.
std::string to_json(const Parse& parse);
std::string to_json(const Chart& chart);
/// One document, with each tree above its signs.
std::string to_svg(std::span<const Parse> parses);

}  // namespace lingcp::tfs
