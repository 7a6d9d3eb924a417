#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <utility>

namespace lingcp::textio {

/// Writes JSON piece by piece. A document tree would hold all the readings of an item in memory at once.
class JsonWriter {
 public:
  JsonWriter& begin_object() { return open('{'); }
  JsonWriter& end_object() { return close('}'); }
  JsonWriter& begin_array() { return open('['); }
  JsonWriter& end_array() { return close(']'); }

  JsonWriter& key(std::string_view name);
  JsonWriter& string(std::string_view text);
  JsonWriter& boolean(bool truth) { return raw(truth ? "true" : "false"); }
  JsonWriter& number(std::integral auto value) { return raw(std::to_string(value)); }
  /// JSON has no infinity and no NaN, so they become null.
  JsonWriter& number(double value);
  JsonWriter& strings(const auto& texts) {
    begin_array();
    for (const auto& text : texts) string(text);
    return end_array();
  }
  /// A value that is JSON already.
  JsonWriter& raw(std::string_view json);

  /// What was written since the last call.
  std::string take() { return std::exchange(text_, {}); }

 private:
  void separate();
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);

  std::string text_;
  bool needs_comma_ = false;
};

}  // namespace lingcp::textio
