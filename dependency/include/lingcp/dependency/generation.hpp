#pragma once

#include <lingcp/dependency/grammar.hpp>

namespace lingcp::dependency {

/// The words of a problem, in no order.
struct WordBag {
  Problem words;
};

}  // namespace lingcp::dependency

namespace lingcp {

/// Each grammatical order of the words once, as one of its parses. `Tree::text` has the words as the lexicon
/// spells them, and starts with a capital if the problem did. Throws `std::invalid_argument` for tagged
/// words.
Solutions<dependency::Tree> solve(const dependency::WordBag& bag, SearchOptions options = {});

}  // namespace lingcp
