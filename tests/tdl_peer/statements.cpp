// Writes each statement of a TDL file as a line of JSON, for compare.py. Includes are not followed.

#include <array>
#include <iostream>

#include <lingcp/latcode/tdl_grammar.hpp>
#include <lingcp/textio/output.hpp>

#include "tdl/parser.hpp"

namespace lingcp::latcode::tdl {
namespace {

std::string json(std::string_view text) { return textio::quote_json(text); }
std::string json(const Name& name) { return json(name.text); }
std::string json(const AffixPattern& pattern) {
  return "[" + json(pattern.match) + "," + json(pattern.replacement) + "]";
}
std::string json(const Term& term);
std::string json(const Feature& feature);

template <typename Item>
std::string json(const std::vector<Item>& items) {
  std::string text;
  for (const Item& item : items) text += (text.empty() ? "" : ",") + json(item);
  return "[" + text + "]";
}

std::string tuple(const auto& first, const auto&... rest) {
  return "[" + (json(first) + ... + ("," + json(rest))) + "]";
}

std::string json(const Feature& feature) { return tuple(feature.path, feature.value); }

std::string json(const Term& term) {
  constexpr std::array kinds{"type",          "string",        "symbol",      "regex",       "coreference",
                             "avm",           "list",          "open_list",   "dotted_list", "diff_list",
                             "default_value", "template_call", "older_syntax"};
  return tuple(kinds.at(static_cast<std::size_t>(term.kind)), term.text, term.features, term.items);
}

class Writer {
 public:
  explicit Writer(const textio::Source& source) : source_(source) {}

  std::string operator()(const Definition& definition) const {
    const Affix affix = definition.affix.value_or(Affix{});
    const char* const affix_kind = affix.kind == AffixKind::prefix ? "prefix" : "suffix";
    return tuple(definition.is_addendum ? "addendum" : "definition", definition.name,
                 std::to_string(source_.location_of(definition.name.offset).line),
                 definition.affix ? affix_kind : "", affix.patterns, definition.docstrings, definition.body);
  }
  std::string operator()(const LetterSet& set) const { return tuple("letters", set.variable, set.letters); }
  std::string operator()(const Setting& setting) const {
    return tuple("setting", setting.key, setting.values);
  }
  std::string operator()(const Include& include) const { return tuple("include", include.file); }
  std::string operator()(const Begin& begin) const { return tuple("begin", begin.keyword, begin.status); }
  std::string operator()(const End& end) const { return tuple("end", end.keyword); }
  std::string operator()(Irrelevant /*statement*/) const { return tuple("irrelevant"); }
  std::string operator()(const SyntaxError& error) const {
    return tuple("error", to_string(error.diagnostic));
  }

 private:
  const textio::Source& source_;
};

void write_statements(const textio::Source& source) {
  const EnvironmentKind kind = is_config(source.text()) ? EnvironmentKind::config : EnvironmentKind::type;
  Parser parser(source);
  while (const auto statement = parser.next(kind))
    std::cout << std::visit(Writer(source), *statement) << '\n';
}

}  // namespace
}  // namespace lingcp::latcode::tdl

int main() {
  try {
    lingcp::latcode::tdl::write_statements(lingcp::textio::Source::read("-"));
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
