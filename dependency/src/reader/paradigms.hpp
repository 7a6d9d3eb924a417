#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "reader/names.hpp"

namespace lingcp::dependency::detail {

/// A form such as "ge{stem}t": text, and parameters by their position. Parameter 0 is the lemma.
using Pattern = std::vector<std::variant<std::string, std::size_t>>;

/// Owns the descriptions of cells. The words of a paradigm and a class combine the same ones, so each
/// combination is worked out once.
class DescriptionPool {
 public:
  using Shared = const Description*;

  [[nodiscard]] Shared anything() const { return &descriptions_.front(); }
  /// Descriptions that were written alike are one.
  Shared written(Description description);
  Shared both(const Tokens& tokens, const Token& where, Shared left, Shared right);
  Shared either(Shared left, Shared right);

 private:
  using Combinations = std::map<std::pair<Shared, Shared>, Shared>;

  std::deque<Description> descriptions_{any_word()};
  std::multimap<std::size_t, Shared> written_by_hash_;
  Combinations conjunctions_;
  Combinations disjunctions_;
};

struct Cell {
  Pattern form;
  DescriptionPool::Shared description;
};

/// The paradigms that it uses are already spelled out in its cells.
struct Paradigm {
  std::vector<std::string> parameters{"lemma"};
  std::vector<Cell> cells;
};

/// Reads the statements `paradigm` and `word`, which both describe a table of forms.
class ParadigmReader {
 public:
  void read_paradigm(Tokens& tokens, Declarations& declared);
  /// Adds an entry to the lexicon for each alternative of each form.
  void read_word(Tokens& tokens, Declarations& declared);

 private:
  NameTable<Paradigm> paradigms_{"paradigm"};
  DescriptionPool pool_;
};

}  // namespace lingcp::dependency::detail
