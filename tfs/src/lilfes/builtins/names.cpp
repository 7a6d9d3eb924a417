#include "lilfes/builtins/names.hpp"

#include <algorithm>
#include <array>

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

bool is_small(char byte) {
  return (byte >= 'a' && byte <= 'z') || static_cast<unsigned char>(byte) > INT8_MAX;
}
bool is_capital(char byte) { return byte >= 'A' && byte <= 'Z'; }

/// LiLFeS divides what is built in between two modules.
bool is_core(std::string_view name) {
  constexpr std::array<std::string_view, 17> words{"bot",  "integer", "float", "string",  "char",      "list",
                                                   "cons", "nil",     "pred",  "feature", "defclause", "is",
                                                   "mod",  "hd\\",    "tl\\",  "chead\\", "cbody\\"};
  if (name.empty() || name.starts_with("arg") || !(is_small(name[0]) || is_capital(name[0]))) return true;
  return std::ranges::count(words, name.substr(0, name.find('/'))) > 0;
}

const std::string& bare_name(Environment& environment, Type type) {
  return environment.program().signature.name(type);
}

std::string qualifier(Environment& environment, Type type) {
  return quoted_name(module_name(environment, type)) + ':';
}

std::string in_quotes(std::string_view name) {
  std::string result = "'";
  for (const char byte : name) result.append(byte == '\'' ? 2 : 1, byte);
  return result + '\'';
}

}  // namespace

std::string quoted_name(std::string_view name, bool is_feature) {
  const auto continues = [](char byte) {
    return is_small(byte) || is_capital(byte) || (byte >= '0' && byte <= '9') || byte == '_' || byte == '$';
  };
  const bool starts = !name.empty() && (is_small(name[0]) || (is_feature && is_capital(name[0])));
  return starts && std::ranges::all_of(name, continues) ? std::string(name) : in_quotes(name);
}

std::string module_name(Environment& environment, Type type) {
  std::string module = environment.module_of(type);
  if (module.empty()) return is_core(bare_name(environment, type)) ? "core" : "builtin";
  return module;
}

std::string full_name(Environment& environment, Type type) {
  return qualifier(environment, type) + quoted_name(bare_name(environment, type));
}

std::string full_name(Environment& environment, Feature feature) {
  const Type type = environment.type_of_feature(feature);
  return qualifier(environment, type) + in_quotes(environment.program().signature.name(feature));
}

std::string short_name(Environment& environment, Feature feature) {
  const Type type = environment.type_of_feature(feature);
  const std::string& bare = bare_name(environment, type);
  return environment.printed_name(type) == bare ? bare : full_name(environment, feature);
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
