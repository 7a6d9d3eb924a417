#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include <lingcp/textio/json_writer.hpp>
#include <lingcp/textio/output.hpp>

namespace lingcp::textio {

void JsonWriter::separate() {
  if (std::exchange(needs_comma_, true)) text_ += ',';
}

JsonWriter& JsonWriter::raw(std::string_view json) {
  separate();
  text_ += json;
  return *this;
}

JsonWriter& JsonWriter::open(char bracket) {
  separate();
  text_ += bracket;
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  text_ += bracket;
  needs_comma_ = true;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  text_ += ':';
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view text) {
  // Keys and most names need no escape, and so no copy.
  const auto is_plain = [](char byte) { return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\'; };
  if (!std::ranges::all_of(text, is_plain)) return raw(quote_json(text));
  separate();
  (text_ += '"').append(text) += '"';
  return *this;
}

JsonWriter& JsonWriter::number(double value) {
  return raw(std::isfinite(value) ? fmt::format("{}", value) : "null");
}

}  // namespace lingcp::textio
