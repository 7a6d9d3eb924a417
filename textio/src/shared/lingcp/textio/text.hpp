#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace lingcp::textio {

/// Normal form C of UTF-8 text. A byte that is not UTF-8 is read as Windows-1252.
std::string normalize(std::string_view text);

std::string to_lower(std::string_view text);
/// `text` with its first letter in upper case.
std::string capitalize(std::string_view text);

/// The number of terminal cells that `text` takes.
std::size_t display_width(std::string_view text);

/// The first code point of `text`, which must not be empty.
struct CodePoint {
  char32_t value;
  std::size_t bytes;
};
CodePoint first_code_point(std::string_view text);

enum class CharacterClass { letter, digit, space, punctuation, other };
/// Combining marks are letters; characters of no width are spaces.
CharacterClass classify(char32_t code_point);

/// The candidate that `word` is most likely a slip for, if any is close.
std::optional<std::string> closest_match(std::string_view word, std::span<const std::string> candidates);
/// "; did you mean 'x'?" for the closest match, or "": the end of a message.
std::string suggestion(std::string_view word, std::span<const std::string> candidates);

}  // namespace lingcp::textio
