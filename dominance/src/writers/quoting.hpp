#pragma once

#include <string>
#include <string_view>

#include "readers/scanner.hpp"

namespace lingcp::dominance::detail {

/// The inverse of `Scanner::quoted`, but that a line end becomes a space.
inline std::string in_quotes(std::string_view text, char quote = '"') {
  std::string quoted(1, quote);
  for (const char byte : text) {
    if (byte == quote || byte == '\\') quoted += '\\';
    quoted += byte == '\n' || byte == '\r' ? ' ' : byte;
  }
  return quoted += quote;
}

inline bool needs_quotes(std::string_view text, const Delimiters& special) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_ascii = static_cast<signed char>(text[at]) >= 0;
    if (is_ascii ? special(text[at]) : wide_space_length(text.substr(at)) > 0) return true;
  }
  return text.empty();
}

inline std::string quoted_if_needed(std::string_view text, const Delimiters& special) {
  return needs_quotes(text, special) ? in_quotes(text) : std::string(text);
}

}  // namespace lingcp::dominance::detail
