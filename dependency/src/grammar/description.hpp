#pragma once

#include <vector>

#include "grammar/compiled_grammar.hpp"

namespace lingcp::dependency::detail {

inline Entry entry_of(std::string lemma, const Alternative& alternative) {
  return {std::move(lemma), alternative.agrs, alternative.valency, alternative.fields, alternative.blocks};
}

inline Description any_word() { return Description(1); }

/// Unifies each alternative of one with each of the other: tuples intersect, and valencies add up.
Description conjoin(const Description& left, const Description& right);
/// Alternatives that differ in one feature are merged, so `nom | acc` is one entry.
Description disjoin(Description left, const Description& right);

}  // namespace lingcp::dependency::detail
