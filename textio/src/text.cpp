#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <numeric>
#include <vector>

#include <utf8proc.h>

#include <lingcp/textio/text.hpp>

#include "encoding.hpp"

namespace lingcp::textio {
namespace {

utf8proc_int32_t take_code_point(std::string_view& text) {
  const CodePoint first = first_code_point(text);
  text.remove_prefix(first.bytes);
  return static_cast<utf8proc_int32_t>(first.value);
}

void append_code_point(std::string& out, utf8proc_int32_t code_point) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  out.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code_point, bytes.data()));
}

std::u32string folded(std::string_view text) {
  std::u32string letters;
  while (!text.empty()) letters += static_cast<char32_t>(utf8proc_tolower(take_code_point(text)));
  return letters;
}

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(const std::u32string& a, const std::u32string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  std::vector<std::size_t> previous = row;
  std::vector<std::size_t> before_previous = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before_previous.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before_previous[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::string compose(std::string_view text) {
  std::string valid;
  while (!text.empty()) append_code_point(valid, take_code_point(text));
  utf8proc_uint8_t* composed = nullptr;
  const auto length = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(valid.data()),
                                   static_cast<utf8proc_ssize_t>(valid.size()), &composed,
                                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  if (length < 0) throw std::bad_alloc();
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(composed, &std::free);
  return {composed, composed + length};
}

}  // namespace

CodePoint first_code_point(std::string_view text) {
  if (static_cast<unsigned char>(text[0]) < 0x80) return {static_cast<char32_t>(text[0]), 1};
  utf8proc_int32_t value = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &value);
  if (length < 0) return {from_windows_1252(text[0]), 1};
  return {static_cast<char32_t>(value), static_cast<std::size_t>(length)};
}

// Only the stretches beyond ASCII, each with the letter before it, go through the slow general algorithm.
std::string normalize(std::string_view text) {
  std::string normal;
  for (std::size_t ascii = ascii_length(text); ascii < text.size(); ascii = ascii_length(text)) {
    const std::size_t start = ascii == 0 ? 0 : ascii - 1;
    std::size_t end = ascii;
    while (end < text.size() && static_cast<unsigned char>(text[end]) >= 0x80) ++end;
    normal.append(text.substr(0, start)).append(compose(text.substr(start, end - start)));
    text.remove_prefix(end);
  }
  normal.append(text);
  return normal;
}

std::string to_lower(std::string_view text) {
  std::string lower;
  lower.reserve(text.size());
  while (!text.empty()) {
    const utf8proc_int32_t letter = take_code_point(text);
    if (letter < 0x80) {
      lower += static_cast<char>(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
    } else {
      append_code_point(lower, utf8proc_tolower(letter));
    }
  }
  return lower;
}

std::string capitalize(std::string_view text) {
  std::string result;
  if (!text.empty()) append_code_point(result, utf8proc_totitle(take_code_point(text)));
  return result.append(text);
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) width += static_cast<std::size_t>(utf8proc_charwidth(take_code_point(text)));
  return width;
}

CharacterClass classify(char32_t code_point) {
  const std::string_view category = utf8proc_category_string(static_cast<utf8proc_int32_t>(code_point));
  if (category == "Cc" || category == "Cf" || category[0] == 'Z') return CharacterClass::space;
  if (category[0] == 'L' || category[0] == 'M') return CharacterClass::letter;
  if (category[0] == 'N') return CharacterClass::digit;
  return category[0] == 'P' ? CharacterClass::punctuation : CharacterClass::other;
}

std::optional<std::string> closest_match(std::string_view word, std::span<const std::string> candidates) {
  constexpr std::size_t most_edits = 3;
  constexpr std::size_t longest_word = 200;
  if (word.size() > longest_word) return std::nullopt;
  const std::u32string letters = folded(word);
  std::size_t best = std::clamp<std::size_t>(letters.size() / 3, 1, most_edits) + 1;
  std::optional<std::string> match;
  for (const std::string& candidate : candidates) {
    const std::u32string other = folded(candidate);
    if (other.size() >= letters.size() + best || letters.size() >= other.size() + best) continue;
    const std::size_t distance = edit_distance(letters, other);
    if (distance < best && distance < letters.size() && candidate != word) {
      best = distance;
      match = candidate;
    }
  }
  return match;
}

std::string suggestion(std::string_view word, std::span<const std::string> candidates) {
  const auto match = closest_match(word, candidates);
  return match ? "; did you mean '" + *match + "'?" : "";
}

}  // namespace lingcp::textio
