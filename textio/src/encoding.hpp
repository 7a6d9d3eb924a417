#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lingcp::textio {

/// The iconv name of the encoding that the start of a file marks or declares; nothing for UTF-8.
std::optional<std::string> detect_encoding(std::string_view head);

/// True if `text` is ASCII without "\r" or NUL, so that decoding would leave it as it is.
bool is_plain_ascii(std::string_view text);

/// The offset of the first byte that is not UTF-8.
std::optional<std::size_t> first_invalid_byte(std::string_view text);

char32_t from_windows_1252(char byte);

/// The number of ASCII bytes that `text` starts with.
std::size_t ascii_length(std::string_view text);

}  // namespace lingcp::textio
