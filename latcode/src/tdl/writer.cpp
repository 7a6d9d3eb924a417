#include <unordered_set>

#include <lingcp/latcode/tdl.hpp>
#include <lingcp/textio/output.hpp>
#include <lingcp/textio/text.hpp>

#include "tdl/lexer.hpp"
#include "tdl/loader.hpp"

namespace lingcp::latcode {
namespace {

bool is_tdl_identifier(std::string_view text) {
  const tdl::Token token = tdl::Lexer(text).next();
  return token.kind == tdl::TokenKind::identifier && token.text == text;
}

/// The nearest name that reads back as itself.
std::string tdl_spelling(const std::string& name) {
  std::string lower = textio::normalize(textio::to_lower(name));
  if (is_tdl_identifier(lower)) return lower;
  std::string spelling;
  for (std::string_view rest = lower; !rest.empty();) {
    const std::string_view character = rest.substr(0, textio::first_code_point(rest).bytes);
    spelling += is_tdl_identifier(character) ? character : "_";
    rest.remove_prefix(character.size());
  }
  return spelling.empty() ? "_" : spelling;
}

/// Names that need no change are served first, so that they keep their spelling.
std::vector<std::string> tdl_names(const Hierarchy& hierarchy) {
  std::vector<std::string> names(hierarchy.size());
  names[0] = tdl::top_name;
  std::unordered_set<std::string> taken{names[0]};
  for (std::size_t type = 1; type < names.size(); ++type) {
    const std::string& name = hierarchy.name(type_at(type));
    if (tdl_spelling(name) == name && taken.insert(name).second) names[type] = name;
  }
  for (std::size_t type = 1; type < names.size(); ++type) {
    if (!names[type].empty()) continue;
    const std::string stem = tdl_spelling(hierarchy.name(type_at(type)));
    names[type] = stem;
    for (std::size_t number = 2; !taken.insert(names[type]).second; ++number) {
      names[type] = stem + "_" + std::to_string(number);
    }
  }
  return names;
}

}  // namespace

std::string to_tdl(const Hierarchy& hierarchy, const textio::WarningHandler& on_warning) {
  const std::vector<std::string> names = tdl_names(hierarchy);
  std::string text = "; A type hierarchy without its features, closed under greatest lower bounds.\n\n";
  for (std::size_t type = 0; type < names.size(); ++type) {
    if (const std::string& name = hierarchy.name(type_at(type)); name != names[type]) {
      const std::string change = textio::quote_json(name) + " is written as " + names[type];
      text += "; " + change + "\n";
      textio::warn(on_warning, {"TDL output"}, change);
    }
    if (type == 0) continue;
    text += names[type];
    const char* connective = " := ";
    for (const TypeId parent : hierarchy.parents(type_at(type))) {
      text.append(connective).append(names[index_of(parent)]);
      connective = " & ";
    }
    text += ".\n";
  }
  return text;
}

}  // namespace lingcp::latcode
