#include <charconv>
#include <cmath>
#include <span>
#include <string_view>

#include <lingcp/textio/json_writer.hpp>
#include <lingcp/tfs/avm.hpp>

namespace lingcp::tfs {
namespace {

using textio::JsonWriter;

void write_value(JsonWriter& json, const Avm::Value& value, std::string_view name = "");

void write_values(JsonWriter& json, std::span<const Avm::Value> values) {
  json.begin_array();
  for (const Avm::Value& value : values) write_value(json, value);
  json.end_array();
}

/// JSON has no infinity, so that stays a string.
void write_float(JsonWriter& json, std::string_view text) {
  double number = NAN;
  std::from_chars(text.data(), text.data() + text.size(), number);
  std::isfinite(number) ? json.number(number) : json.string(text);
}

void write_matrix(JsonWriter& json, const Avm::Value& value) {
  json.key("type").string(value.text);
  if (value.parts.empty()) return;
  json.key("features").begin_object();
  for (const Avm::Value& part : value.parts) write_value(json.key(part.label), part);
  json.end_object();
}

void write_value(JsonWriter& json, const Avm::Value& value, std::string_view name) {
  using Kind = Avm::Value::Kind;
  json.begin_object();
  if (!name.empty()) json.key("name").string(name);
  if (value.tag != 0) json.key(value.kind == Kind::reference ? "ref" : "tag").number(value.tag);
  if (value.kind == Kind::structure) write_matrix(json, value);
  if (value.kind == Kind::integer) json.key("integer").raw(value.text);
  if (value.kind == Kind::floating) write_float(json.key("float"), value.text);
  if (value.kind == Kind::string) json.key("string").string(value.text);
  if (value.kind == Kind::list) write_values(json.key("list"), value.parts);
  if (value.kind == Kind::open_list && !value.parts.empty()) {
    write_values(json.key("list"), std::span(value.parts).first(value.parts.size() - 1));
    write_value(json.key("tail"), value.parts.back());
  }
  json.end_object();
}

void write_suspension(JsonWriter& json, const Avm::Suspension& wait) {
  json.begin_object().key("goal").string(wait.goal);
  write_value(json.key("node"), wait.node);
  if (wait.until == Avm::Suspension::Until::type) {
    json.key("until_type").string(wait.awaited.text);
  } else {
    write_value(json.key("until_identical"), wait.awaited);
  }
  json.end_object();
}

void write_inequation(JsonWriter& json, const Avm::Inequation& pair) {
  json.begin_array();
  write_value(json, pair.left);
  write_value(json, pair.right);
  json.end_array();
}

}  // namespace

std::string to_json(const Avm& avm) {
  JsonWriter json;
  json.begin_object().key("roots").begin_array();
  for (const Avm::Value& root : avm.roots) write_value(json, root, root.label);
  json.end_array();
  if (!avm.continued.empty()) write_values(json.key("continued"), avm.continued);
  json.key("suspended").begin_array();
  for (const Avm::Suspension& wait : avm.suspended) write_suspension(json, wait);
  json.end_array().key("inequations").begin_array();
  for (const Avm::Inequation& pair : avm.inequations) write_inequation(json, pair);
  return json.end_array().end_object().take();
}

}  // namespace lingcp::tfs
