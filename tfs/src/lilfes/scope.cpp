#include "lilfes/scope.hpp"

#include <fmt/core.h>

#include <lingcp/textio/prolog/lexer.hpp>

namespace lingcp::tfs::detail::lilfes {

void Scope::reject(const Term& term, std::string message) const {
  throw textio::Error(source.location_of(term.begin), std::move(message));
}

void Scope::warn(const Term& term, std::string message) const {
  if (&module != &symbols.library)
    textio::warn(on_warning, source.location_of(term.begin), std::move(message));
}

std::string Scope::text_of(const Term& term) const {
  const std::string_view written = source.text().substr(term.begin, term.end - term.begin);
  textio::prolog::Lexer lexer(written, textio::prolog::Dialect::lilfes);
  std::string text;
  std::size_t end = 0;
  for (auto token = lexer.next(); token.kind != textio::prolog::Token::Kind::end_of_text;
       token = lexer.next()) {
    if (token.begin > std::exchange(end, token.end)) text += ' ';
    text += written.substr(token.begin, token.end - token.begin);
  }
  return text;
}

Module& Scope::module_of(const Term& term) const {
  if (term.module.empty()) return term.is_operator ? symbols.library : module;
  Module* const named = symbols.find_module(term.module);
  if (named == nullptr)
    reject(term, fmt::format("there is no module '{}'; load it with ensure_loaded", term.module));
  return *named;
}

std::optional<Type> Scope::find(const Term& term) const {
  return symbols.find(module_of(term), term.kind == Term::Kind::feature ? term.name + "\\" : term.name);
}

Type Scope::assume(const Term& term, Type parent) const {
  Module& home = module_of(term);
  if (term.is_operator) reject(term, fmt::format("the operator '{}' cannot stand here", term.name));
  if (&module != &symbols.library) {
    if (!term.module.empty() && parent == Type::bot)
      reject(term, fmt::format("the module '{}' has no type '{}'", term.module, term.name));
    warn(term, fmt::format("'{}' is not declared, and is taken as a new subtype of '{}'{}", term.name,
                           symbols.name(parent), symbols.hint(home, term.name)));
  }
  return symbols.declare_implicitly(home, term.name, parent);
}

Type Scope::type_named(const Term& term) const {
  if (term.kind == Term::Kind::feature) return symbols.type_of(feature_named(term));
  const auto type = find(term);
  return type ? *type : assume(term, Type::bot);
}

Functor Scope::functor_named(const Term& term) const {
  const auto known = find(term);
  const Type type = known ? *known : assume(term, symbols.vocabulary().pred);
  if (symbols[type].is_implicit && !symbols[type].is_predicate) symbols.link(type, symbols.vocabulary().pred);
  const Symbol& symbol = symbols[type];
  if (!symbol.is_predicate) {
    reject(term,
           fmt::format("'{0}' is used as a predicate, but is no subtype of 'pred'; declare '{0} <- [pred].'",
                       term.name));
  }
  if (term.arguments.size() < symbol.arity || (symbol.functor_name && term.arguments.size() != symbol.arity))
    reject(term, fmt::format("'{}' needs {} arguments", term.name, symbol.arity));
  return {symbol.functor_name.value_or(type), term.arguments.size()};
}

Feature Scope::feature_named(const Term& term) const {
  const auto type = find(term);
  const auto feature = type ? symbols[*type].feature : std::nullopt;
  if (feature) return *feature;
  const std::string hint = symbols.hint(module_of(term), term.name + "\\");
  reject(term, fmt::format("there is no feature '{}\\'{}", term.name,
                           hint.empty() ? "; introduce it in the declaration of a type" : hint));
}

bool Scope::is_built_in(const Term& term) const {
  const auto type = term.kind == Term::Kind::name ? find(term) : std::nullopt;
  return type && symbols.is_built_in(*type);
}

}  // namespace lingcp::tfs::detail::lilfes
