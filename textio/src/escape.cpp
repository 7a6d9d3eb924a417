#include <fmt/core.h>

#include <lingcp/textio/output.hpp>
#include <lingcp/textio/text.hpp>

#include "encoding.hpp"

namespace lingcp::textio {
namespace {

constexpr std::string_view replacement_character = "\uFFFD";

bool is_control(char byte) { return static_cast<unsigned char>(byte) < ' '; }

/// Text that never passed a reader, such as a file's name, may be in any encoding.
std::string as_utf8(std::string_view text) {
  return !is_plain_ascii(text) && first_invalid_byte(text) ? normalize(text) : std::string(text);
}

}  // namespace

std::string quote_json(std::string_view text) {
  std::string quoted = "\"";
  quoted.reserve(text.size() + 2);
  for (const char byte : as_utf8(text)) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    if (byte == '\n') {
      quoted += "\\n";
    } else if (is_control(byte)) {
      quoted += fmt::format("\\u{:04x}", static_cast<int>(byte));
    } else {
      quoted += byte;
    }
  }
  return quoted += '"';
}

std::string quote_dot(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : as_utf8(text)) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    if (byte == '\n') {
      quoted += "\\n";
    } else if (byte == '&') {
      quoted += "&amp;";  // Graphviz expands entities in plain strings too.
    } else if (is_control(byte)) {
      quoted += replacement_character;
    } else {
      quoted += byte;
    }
  }
  return quoted += '"';
}

std::string escape_xml(std::string_view text) {
  const std::string valid = as_utf8(text);
  std::string escaped;
  for (std::string_view rest = valid; !rest.empty();) {
    const auto [value, bytes] = first_code_point(rest);
    if (value == '&') {
      escaped += "&amp;";
    } else if (value == '<') {
      escaped += "&lt;";
    } else if (value == '>') {
      escaped += "&gt;";
    } else if (value == '"') {
      escaped += "&quot;";
    } else if (value == '\'' || value == '\t' || value == '\n' || value == '\r') {
      escaped += fmt::format("&#{};", static_cast<int>(value));
    } else if (value < ' ' || value == 0xFFFE || value == 0xFFFF) {
      escaped += replacement_character;
    } else {
      escaped += rest.substr(0, bytes);
    }
    rest.remove_prefix(bytes);
  }
  return escaped;
}

}  // namespace lingcp::textio
