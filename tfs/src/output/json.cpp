#include <charconv>
#include <cmath>
#include <span>
#include <string_view>

#include <fmt/core.h>

#include <lingcp/textio/output.hpp>
#include <lingcp/tfs/avm.hpp>

namespace lingcp::tfs {
namespace {

/// JSON has no infinity, so that stays a string.
std::string json_of_float(std::string_view text) {
  double number = NAN;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return std::isfinite(number) ? fmt::format("{}", number) : textio::quote_json(text);
}

class AvmJsonWriter {
 public:
  std::string write(const Avm& avm) && {
    json_ += '{';
    array("roots", avm.roots, [this](const Avm::Value& root) { value(root, root.label); });
    if (!avm.continued.empty()) values("continued", avm.continued);
    array("suspended", avm.suspended, [this](const Avm::Suspension& wait) { suspension(wait); });
    array("inequations", avm.inequations, [this](const Avm::Inequation& pair) {
      json_ += '[';
      value(pair.left);
      json_ += ',';
      value(pair.right);
      json_ += ']';
    });
    return std::move(json_) + '}';
  }

 private:
  using Kind = Avm::Value::Kind;

  void separate() {
    if (json_.back() != '{' && json_.back() != '[') json_ += ',';
  }
  std::string& key(std::string_view name) {
    separate();
    return json_.append(textio::quote_json(name)).append(":");
  }
  void array(std::string_view name, const auto& items, const auto& write_item) {
    key(name) += '[';
    for (const auto& item : items) {
      separate();
      write_item(item);
    }
    json_ += ']';
  }
  void values(std::string_view name, std::span<const Avm::Value> items) {
    array(name, items, [this](const Avm::Value& item) { value(item); });
  }
  void member(std::string_view name, const Avm::Value& item) {
    key(name);
    value(item);
  }

  void suspension(const Avm::Suspension& wait) {
    json_ += '{';
    key("goal") += textio::quote_json(wait.goal);
    member("node", wait.node);
    if (wait.until == Avm::Suspension::Until::type) {
      key("until_type") += textio::quote_json(wait.awaited.text);
    } else {
      member("until_identical", wait.awaited);
    }
    json_ += '}';
  }

  void value(const Avm::Value& item, std::string_view name = "") {
    json_ += '{';
    if (!name.empty()) key("name") += textio::quote_json(name);
    if (item.tag != 0) key(item.kind == Kind::reference ? "ref" : "tag") += std::to_string(item.tag);
    if (item.kind == Kind::structure) matrix(item);
    if (item.kind == Kind::integer) key("integer") += item.text;
    if (item.kind == Kind::floating) key("float") += json_of_float(item.text);
    if (item.kind == Kind::string) key("string") += textio::quote_json(item.text);
    if (item.kind == Kind::list) values("list", item.parts);
    if (item.kind == Kind::open_list && !item.parts.empty()) {
      values("list", std::span(item.parts).first(item.parts.size() - 1));
      member("tail", item.parts.back());
    }
    json_ += '}';
  }

  void matrix(const Avm::Value& item) {
    key("type") += textio::quote_json(item.text);
    if (item.parts.empty()) return;
    key("features") += '{';
    for (const Avm::Value& part : item.parts) member(part.label, part);
    json_ += '}';
  }

  std::string json_;
};

}  // namespace

std::string to_json(const Avm& avm) { return AvmJsonWriter().write(avm); }

}  // namespace lingcp::tfs
