#pragma once

#include <vector>

#include "grammar/compiled_grammar.hpp"

namespace lingcp::dependency::detail {

struct Alternative {
  Box agrs;
  Valency valency;
  FieldValency fields{};
  std::uint64_t blocks = 0;

  bool operator==(const Alternative&) const = default;
};

/// What a class or a word says, in disjunctive normal form. Each alternative becomes a lexical entry.
using Description = std::vector<Alternative>;

inline Description any_word() { return Description(1); }

/// Unifies each alternative of one with each of the other: tuples intersect, and valencies add up.
Description conjoin(const Description& left, const Description& right);
/// Alternatives that differ in one feature are merged, so `nom | acc` is one entry.
Description disjoin(Description left, const Description& right);

}  // namespace lingcp::dependency::detail
