#pragma once

#include <cstddef>
#include <string>
#include <variant>
#include <vector>

#include "reader/names.hpp"

namespace lingcp::dependency::detail {

/// A form such as "ge{stem}t": text, and parameters by their position. Parameter 0 is the lemma.
using Pattern = std::vector<std::variant<std::string, std::size_t>>;

struct Cell {
  Pattern form;
  Description description;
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
};

}  // namespace lingcp::dependency::detail
