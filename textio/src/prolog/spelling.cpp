#include <algorithm>
#include <cassert>
#include <charconv>

#include <lingcp/textio/prolog/spelling.hpp>
#include <lingcp/textio/text.hpp>

namespace lingcp::textio::prolog {
namespace {

char byte_at(std::string_view text, std::size_t offset) { return offset < text.size() ? text[offset] : '\0'; }

inline bool ends_argument(std::string_view text, std::size_t offset) {
  char next = byte_at(text, offset);
  while (next == ' ' || next == '\t') next = byte_at(text, ++offset);
  return next == ',' || next == ')' || next == '\n' || next == '%';
}

/// Whether the quote that is just before `offset` closes the quotation.
inline bool closes(std::string_view text, std::size_t offset, Quoting quoting) {
  return quoting == Quoting::lenient ? ends_argument(text, offset) : byte_at(text, offset) != text[0];
}

/// Whether the quote or backslash that is just before `offset` only protects the byte there.
bool protects_next(std::string_view text, std::size_t offset, Quoting quoting) {
  const char mark = text[offset - 1];
  if (quoting != Quoting::lenient) return mark == text[0];
  if (byte_at(text, offset) != text[0]) return mark == '\\' && byte_at(text, offset) == '\\';
  // The last quote of an argument is never protected, as in PyDelphin's 'dogs''.
  const std::string_view after = text.substr(offset + 1);
  return !after.starts_with(")]") && !after.starts_with("),");
}

[[gnu::noinline]] std::optional<Quotation> unescape(std::string_view text, Quoting quoting,
                                                    std::string& buffer) {
  const std::size_t end =
      quoting == Quoting::lenient ? std::min(text.size(), longest_lenient_quotation) : text.size();
  bool has_unknown_escape = false;
  buffer.clear();
  for (std::size_t offset = 1; offset < end && text[offset] != '\n';) {
    const char byte = text[offset++];
    if (byte == text[0] && closes(text, offset, quoting))
      return Quotation{buffer, offset, has_unknown_escape};
    if (byte == '\\' && quoting == Quoting::iso) {
      has_unknown_escape = !append_escape(text, offset, buffer) || has_unknown_escape;
    } else {
      const bool is_mark = byte == text[0] || byte == '\\';
      buffer += is_mark && protects_next(text, offset, quoting) ? text[offset++] : byte;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Quotation> read_quotation(std::string_view text, Quoting quoting, std::string& buffer) {
  assert(text.starts_with('\'') || text.starts_with('"'));
  // Nearly every quotation is free of escapes, and needs no copy.
  const char quote = text[0];
  for (std::size_t offset = 1; offset < text.size(); ++offset) {
    const char byte = text[offset];
    // Small letters and '_' come after all bytes that matter, so one test passes most of a name.
    if (byte > '\\') continue;
    if (byte == quote && closes(text, offset + 1, quoting))
      return Quotation{{&text[1], offset - 1}, offset + 1};
    if (byte == quote || byte == '\\' || byte == '\n') break;
  }
  return unescape(text, quoting, buffer);
}

bool append_escape(std::string_view text, std::size_t& offset, std::string& meaning) {
  constexpr std::string_view letters = "abfnrtves\\'\"`";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v\x1b \\'\"`";
  const char first = byte_at(text, offset);
  if (const std::size_t letter = letters.find(first); letter != std::string_view::npos || first == '\n') {
    if (first != '\n') meaning += meanings[letter];
    ++offset;
    return true;
  }
  const bool is_hex = first == 'x';
  const std::string_view rest = text.substr(offset + (is_hex ? 1 : 0));
  const std::string_view digits =
      rest.substr(0, rest.find_first_not_of(is_hex ? "0123456789abcdefABCDEF" : "0123456789"));
  offset += digits.size() + (is_hex ? 1 : 0);
  unsigned char code = 0;
  if (std::from_chars(digits.begin(), digits.end(), code, is_hex ? 16 : 8).ec != std::errc{}) return false;
  if (byte_at(text, offset) == '\\') ++offset;
  meaning += normalize(std::string(1, static_cast<char>(code)));
  return true;
}

}  // namespace lingcp::textio::prolog
