#include "encoding.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#include <utf8proc.h>

#include <lingcp/textio/text.hpp>

namespace lingcp::textio {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> wide_encoding(std::string_view head) {
  if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
  // Without a mark, UTF-16 shows in the zero halves of its first two characters.
  if (head.size() < 4) return std::nullopt;
  if (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) return "UTF-16LE";
  if (head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) return "UTF-16BE";
  return std::nullopt;
}

std::optional<std::string> encoding_named_in(std::string_view line) {
  const bool is_xml = line.starts_with("<?xml");
  if (!is_xml && line.find_first_of(";#%") != 0) return std::nullopt;
  const std::string lower = to_lower(is_xml ? line.substr(0, line.find("?>")) : line);
  // In a comment, "encoding: ..." alone may be prose; Emacs's word is "coding".
  std::size_t at = lower.find(is_xml ? "encoding=" : "coding:");
  if (at == std::string::npos || (!is_xml && lower[at - 1] == 'n')) return std::nullopt;
  at = lower.find_first_not_of(" \t\"'", lower.find_first_of(":=", at) + 1);
  if (at == std::string::npos) return std::nullopt;
  std::string name = lower.substr(at, lower.find_first_of(" \t\"';?,\r", at) - at);
  for (const std::string_view line_end : {"-unix"sv, "-dos"sv, "-mac"sv}) {
    if (name.ends_with(line_end)) name.resize(name.size() - line_end.size());
  }
  return name;
}

std::optional<std::string> declared_encoding(std::string_view head) {
  for (int line = 0; line < 2; ++line) {
    const std::size_t end = std::min(head.find('\n'), head.size());
    if (auto name = encoding_named_in(head.substr(0, end))) return name;
    head.remove_prefix(std::min(end + 1, head.size()));
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> detect_encoding(std::string_view head) {
  if (auto wide = wide_encoding(head)) return wide;
  // An editor that adds this mark has converted the file, and left its coding line.
  if (head.starts_with("\xEF\xBB\xBF")) return std::nullopt;
  std::optional<std::string> declared = declared_encoding(head);
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  if (!declared || declared->starts_with("utf") || declared->ends_with("ascii")) return std::nullopt;
  if (declared->ends_with("latin-1")) return "ISO-8859-1";
  if (declared == "euc-japan") return "EUC-JP";
  return declared;
}

std::size_t ascii_length(std::string_view text) {
  constexpr std::uint64_t high_bits = 0x8080808080808080;
  std::size_t length = 0;
  for (std::array<std::uint64_t, 2> words{}; length + sizeof words <= text.size(); length += sizeof words) {
    std::memcpy(words.data(), text.data() + length, sizeof words);
    if (((words[0] | words[1]) & high_bits) != 0) break;
  }
  while (length < text.size() && static_cast<unsigned char>(text[length]) < 0x80) ++length;
  return length;
}

bool is_plain_ascii(std::string_view text) {
  return ascii_length(text) == text.size() && text.find('\r') == std::string_view::npos &&
         text.find('\0') == std::string_view::npos;
}

std::optional<std::size_t> first_invalid_byte(std::string_view text) {
  for (std::size_t at = ascii_length(text); at < text.size(); at += ascii_length(text.substr(at))) {
    utf8proc_int32_t code_point = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data() + at),
                                         static_cast<utf8proc_ssize_t>(text.size() - at), &code_point);
    if (length < 0) return at;
    at += static_cast<std::size_t>(length);
  }
  return std::nullopt;
}

char32_t from_windows_1252(char byte) {
  constexpr std::u32string_view from_0x80 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  const std::size_t value = static_cast<unsigned char>(byte);
  return value >= 0x80 && value < 0xA0 ? from_0x80[value - 0x80] : static_cast<char32_t>(value);
}

}  // namespace lingcp::textio
