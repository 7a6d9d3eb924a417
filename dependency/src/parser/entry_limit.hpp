#pragma once

#include <string>

#include <lingcp/textio/diagnostic.hpp>

#include "parser/sentence.hpp"

namespace lingcp::dependency::detail {

/// The values that the variable for a word's entry has room for.
inline constexpr std::size_t most_entries_of_a_word = 256;

[[noreturn]] inline void fail_too_many_entries(const LookedUpWord& word, const textio::Location& place) {
  throw textio::Error(place, "'" + word.form + "' has " + std::to_string(word.entries.size()) +
                                 " lexical entries, and the limit is " +
                                 std::to_string(most_entries_of_a_word) +
                                 "; merge those that differ in one feature, as in (nom | acc)");
}

}  // namespace lingcp::dependency::detail
