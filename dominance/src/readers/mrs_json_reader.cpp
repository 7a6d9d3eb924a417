// MRS JSON as PyDelphin writes it, bare or in the answers of the DELPH-IN web API. Only one object at a time
// is given to the JSON parser.

#include <algorithm>
#include <array>
#include <deque>
#include <set>
#include <stdexcept>

#include <nlohmann/json.hpp>

#include <lingcp/textio/text.hpp>

#include "readers/item_source.hpp"
#include "readers/mrs_builder.hpp"

namespace lingcp::dominance::detail {
namespace {

using Json = nlohmann::ordered_json;

/// Null if there is no such member.
const Json& member(const Json& object, const char* key, std::optional<Json::value_t> type = std::nullopt) {
  static const Json absent;
  const auto found = object.find(key);
  if (found == object.end() || found->is_null()) return absent;
  if (type && found->type() != *type) {
    throw std::invalid_argument(std::string("\"") + key + "\" must be a JSON " + Json(*type).type_name());
  }
  return *found;
}

std::string scalar_text(const Json& value) {
  return value.is_string() ? textio::normalize(value.get_ref<const std::string&>()) : value.dump();
}

std::optional<std::string> optional_text(const Json& object, const char* key) {
  const Json& value = member(object, key);
  return value.is_null() ? std::nullopt : std::optional(scalar_text(value));
}

std::string required_text(const Json& object, const char* key) {
  const Json& value = member(object, key, Json::value_t::string);
  if (value.is_null()) throw std::invalid_argument(std::string("a \"") + key + "\" is missing");
  return scalar_text(value);
}

std::size_t keys_within(const Json& document) {
  std::size_t keys = 0;
  for (std::vector<const Json*> agenda{&document}; !agenda.empty();) {
    const Json& value = *agenda.back();
    agenda.pop_back();
    if (value.is_object()) keys += value.size();
    for (const Json& part : value) {
      if (part.is_structured()) agenda.push_back(&part);
    }
  }
  return keys;
}

/// A key that one object in `text` has twice. The parser keeps the last value and says nothing.
std::string repeated_key(std::string_view text) {
  std::vector<std::set<std::string>> open;
  std::string repeated;
  std::ignore = Json::parse(text, [&](int /*depth*/, Json::parse_event_t event, const Json& parsed) {
    if (event == Json::parse_event_t::object_start) open.emplace_back();
    if (event == Json::parse_event_t::object_end) open.pop_back();
    if (event == Json::parse_event_t::key && !open.back().insert(parsed.get<std::string>()).second)
      repeated = parsed.get<std::string>();
    return true;
  });
  return repeated;
}

using Warn = std::function<void(std::string message)>;

/// Turns one object into an MRS. Throws `std::invalid_argument`.
class JsonMrs {
 public:
  JsonMrs(const Json& object, const Warn& warn) : object_(object), warn_(warn) { builder_.reset(); }

  Mrs to_mrs() {
    Mrs& mrs = builder_.mrs;
    if (!object_.contains("relations"))
      throw std::invalid_argument("this is no MRS: it has no \"relations\"");
    check_keys(object_, {"relations", "constraints", "variables", "top", "index", "icons", "lnk", "surface",
                         "identifier", "input"});
    if (!member(object_, "top").is_null()) mrs.top = variable(object_, "top");
    if (!member(object_, "index").is_null()) mrs.index = variable(object_, "index");
    mrs.lnk = lnk_of(object_);
    mrs.surface = optional_text(object_, "surface");
    for (const Json& relation : member(object_, "relations", Json::value_t::array))
      read_predication(relation);
    for (const char* key : {"constraints", "icons"}) {
      for (const Json& constraint : member(object_, key, Json::value_t::array)) read_constraint(constraint);
    }
    for (const auto& entry : member(object_, "variables", Json::value_t::object).items()) {
      check_keys(entry.value(), {"type", "properties"});
      for (const auto& property : member(entry.value(), "properties", Json::value_t::object).items()) {
        builder_.set_property(builder_.variable(entry.key()), property.key(), scalar_text(property.value()));
      }
    }
    return builder_.take();
  }

 private:
  void check_keys(const Json& object, std::initializer_list<std::string_view> known) const {
    if (!object.is_object())
      throw std::invalid_argument("expected a JSON object, but found " + std::string(object.type_name()));
    for (auto entry = object.begin(); entry != object.end(); ++entry) {
      if (std::ranges::find(known, entry.key()) != known.end()) continue;
      warn_("the unknown key \"" + entry.key() + "\" is ignored" +
            textio::suggestion(entry.key(), std::vector<std::string>(known.begin(), known.end())));
    }
  }

  [[nodiscard]] std::string predicate_of(const Json& relation) const {
    const Json& parts = member(relation, "predicate");
    if (!parts.is_object()) return required_text(relation, "predicate");
    check_keys(parts, {"lemma", "pos", "sense"});
    return real_predicate(required_text(parts, "lemma"), required_text(parts, "pos"),
                          optional_text(parts, "sense").value_or(""));
  }

  void read_predication(const Json& relation) {
    check_keys(relation, {"label", "predicate", "arguments", "lnk", "surface", "base"});
    Mrs::Predication& predication = builder_.mrs.predications.emplace_back();
    predication.predicate = predicate_of(relation);
    predication.label = variable(relation, "label");
    predication.lnk = lnk_of(relation);
    predication.surface = optional_text(relation, "surface");
    for (const auto& entry : member(relation, "arguments", Json::value_t::object).items()) {
      if (entry.value().is_structured()) throw std::invalid_argument(entry.key() + " must be a JSON string");
      if (entry.value().is_null()) continue;
      Mrs::Argument& argument = predication.arguments.emplace_back();
      argument.role = upper_case(entry.key());
      builder_.set_value(argument, scalar_text(entry.value()));
    }
  }

  void read_constraint(const Json& constraint) {
    std::string relation = required_text(constraint, "relation");
    if (constraint.contains("left")) {
      check_keys(constraint, {"relation", "left", "right"});
      builder_.mrs.individual_constraints.push_back(
          {variable(constraint, "left"), std::move(relation), variable(constraint, "right")});
      return;
    }
    check_keys(constraint, {"relation", "high", "low"});
    const auto kind = handle_constraint_kind(relation);
    if (!kind) throw std::invalid_argument("expected qeq, lheq or outscopes, but found '" + relation + "'");
    builder_.mrs.handle_constraints.push_back(
        {variable(constraint, "high"), *kind, variable(constraint, "low")});
  }

  VariableId variable(const Json& object, const char* key) {
    const std::string name = required_text(object, key);
    if (!is_variable_name(name)) {
      throw std::invalid_argument("expected a variable such as h1 or x3, but found '" + name + "'");
    }
    return builder_.variable(name);
  }

  static std::string lnk_of(const Json& object) {
    const Json& from = member(member(object, "lnk"), "from");
    const Json& to = member(member(object, "lnk"), "to");
    return from.is_number_integer() && to.is_number_integer() ? from.dump() + ":" + to.dump() : "";
  }

  const Json& object_;
  const Warn& warn_;
  MrsBuilder builder_;
};

/// `holder` is an MRS, or has one as its "mrs": an object, or SimpleMRS in a string.
void fill_from_json(Item& item, const Json& holder, const textio::WarningHandler& on_warning) {
  const Warn warn = [&](std::string message) { textio::warn(on_warning, item.location, std::move(message)); };
  try {
    const Json& mrs = holder.contains("mrs") ? member(holder, "mrs") : holder;
    item.id = optional_text(mrs, "identifier");
    item.content = mrs.is_string() ? read_embedded_mrs(scalar_text(mrs)) : JsonMrs(mrs, warn).to_mrs();
  } catch (const std::invalid_argument& error) {
    item.content = textio::Diagnostic{item.location, error.what()};
  } catch (const textio::Error& error) {
    item.content = textio::Diagnostic{item.location, error.diagnostic().message};
  }
}

class MrsJsonSource final : public ScannedSource {
 public:
  using ScannedSource::ScannedSource;

  std::optional<Item> next() override {
    while (ready_.empty()) {
      std::optional<Item> object = ScannedSource::next();
      if (!object || std::holds_alternative<textio::Diagnostic>(object->content)) return object;
    }
    Item item = std::move(ready_.front());
    ready_.pop_front();
    return item;
  }

 private:
  bool skip_filler() override {
    if (scanner.accept('[')) {
      awaited_end = "]";
    } else if (scanner.accept(']')) {
      awaited_end = {};
    } else {
      return scanner.accept(',');
    }
    return true;
  }

  bool looks_like_item() override {
    static constexpr Delimiters ends_key("\"");
    constexpr auto keys = std::to_array<std::string_view>(
        {"top", "index", "relations", "constraints", "variables", "input", "icons", "identifier", "results"});
    return scanner.accept('{') && scanner.accept('"') &&
           std::ranges::find(keys, scanner.word(ends_key)) != keys.end();
  }

  /// An object may hold any number of MRSs, so they go to `ready_`.
  void read(Item& item) override {
    const Json object = parse_object();
    item.sentence = optional_text(object, "input");
    if (const Json& results = member(object, "results"); results.is_array()) {
      if (results.empty())
        textio::warn(on_warning, item.location, "this answer has no results, so it is no item");
      for (const Json& result : results) fill_from_json(ready_.emplace_back(item), result, on_warning);
    } else {
      fill_from_json(ready_.emplace_back(item), object, on_warning);
    }
  }

  Json parse_object() {
    const std::size_t start = scanner.offset();
    const std::size_t keys = skip_object();
    const std::string_view text = scanner.text_from(start);
    try {
      Json object = Json::parse(text);
      if (keys_within(object) == keys) return object;
      throw SyntaxError{start, "an object has the key \"" + repeated_key(text) + "\" twice"};
    } catch (const Json::parse_error& error) {
      // Without the parser's own position, which counts from the object, and its quote of the input.
      std::string_view reason = error.what();
      reason.remove_prefix(reason.find(" - ") == std::string_view::npos ? 0 : reason.find(" - ") + 3);
      throw SyntaxError{
          start + std::min(error.byte - 1, text.size()),
          "this is not valid JSON: " + std::string(reason.substr(0, reason.find("; last read")))};
    } catch (const Json::out_of_range&) {
      throw SyntaxError{start, "a number in this object is too large"};
    }
  }

  /// To the closing brace, or to the next item if that comes first. Returns the number of keys on the way.
  std::size_t skip_object() {
    constexpr std::size_t deepest = 1000;
    // The parser keeps the order of keys, and so looks through them all for each.
    constexpr std::size_t most_keys = 10'000;
    scanner.expect('{', "to open an MRS");
    char previous = '{';
    std::size_t keys = 0;
    bool in_results = false;
    for (std::vector<std::size_t> keys_at_depth{0}; !keys_at_depth.empty();) {
      const char byte = scanner.peek();
      // A result may start with any key, so only one at the margin is taken for the next item.
      const bool is_result = in_results && keys_at_depth.size() == 2 && scanner.cursor()[-1] != '\n';
      if (byte == '\0' || (byte == '{' && previous != ':' && !is_result && at_item_start())) break;
      if (byte == '"') {
        const std::string text = scanner.quoted();
        if (keys_at_depth.size() == 1) in_results = text == "results";
      } else {
        scanner.accept(byte);
      }
      if (byte == ':') ++keys;
      if (byte == ':' && ++keys_at_depth.back() > most_keys)
        throw SyntaxError{scanner.offset(), "this object has more than 10000 keys"};
      if (byte == '{' || byte == '[') keys_at_depth.push_back(0);
      if (byte == '}' || byte == ']') keys_at_depth.pop_back();
      if (keys_at_depth.size() > deepest)
        throw SyntaxError{scanner.offset(), "this is nested more than 1000 levels deep"};
      previous = byte;
    }
    return keys;
  }

  std::deque<Item> ready_;
};

}  // namespace

std::unique_ptr<ItemSource> mrs_json_source(textio::TextStream stream) {
  return std::make_unique<MrsJsonSource>(std::move(stream));
}

}  // namespace lingcp::dominance::detail
