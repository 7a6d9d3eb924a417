#include <algorithm>

#include <fmt/core.h>

#include "lilfes/translator.hpp"

namespace lingcp::tfs::detail::lilfes {

bool needs_goals(const Description& description) {
  return description.kind == Description::Kind::disjunction ||
         description.kind == Description::Kind::inequation ||
         std::ranges::any_of(description.parts, needs_goals);
}

Description Translator::description(const Term& term) {
  Atoms& atoms = scope_.program.signature.atoms;
  switch (term.kind) {
    case Term::Kind::variable:
      return variable(term);
    case Term::Kind::integer:
      return Description::of(Cell::integer(term.integer));
    case Term::Kind::floating:
      return Description::of(atoms.pin(atoms.floating(term.floating)));
    case Term::Kind::string:
      return Description::of(atoms.pin(atoms.string(term.name)));
    case Term::Kind::list:
      return list(term);
    case Term::Kind::feature:
      return feature(term);
    case Term::Kind::name:
      break;
  }
  if (!term.is_operator) return structure(term);
  if (term.is("&", 2)) return conjunction(term);
  if (term.is(":-", 1) || term.is(":-", 2) || term.is("?-", 1)) return clause_structure(term);
  if (!term.is("|", 2) && !term.is("=/=", 1)) return structure(term);
  ++open_disjunctions_;
  Description result{.kind =
                         term.name == "|" ? Description::Kind::disjunction : Description::Kind::inequation};
  for (const Term* part : term.name == "|" ? operands_of(term, "|") : std::vector{&term[0]})
    result.parts.push_back(description(*part));
  --open_disjunctions_;
  return result;
}

std::vector<Description> Translator::arguments(const Term& term) {
  std::vector<Description> descriptions;
  descriptions.reserve(term.arguments.size() + 1);
  for (const Term& argument : term.arguments) descriptions.push_back(description(argument));
  return descriptions;
}

Description Translator::variable(const Term& term) {
  if (term.name == "_") return Description::of(fresh());
  const auto [position, is_new] = positions_.try_emplace(term.name, variables_.size());
  if (is_new) variables_.push_back({term.name, fresh(), &term});
  ++variables_[position->second].uses;
  return Description::of(variables_[position->second].variable);
}

std::vector<Translator::NamedVariable> Translator::variables() const {
  std::vector<NamedVariable> named = variables_;
  std::erase_if(named, [](const NamedVariable& variable) { return variable.name.starts_with('_'); });
  return named;
}

void Translator::require_join(const Term& term, Type type, const Description& description,
                              std::string_view what) {
  if (type == Type::bot) return;
  Signature& signature = scope_.program.signature;
  const auto other = trigger(signature, description);
  if (!other || signature.order.join(type, *other)) return;
  scope_.reject(term, fmt::format("{} '{}', which has no common subtype with '{}'", what,
                                  signature.name(type), signature.name(*other)));
}

Description Translator::feature(const Term& term) {
  if (term.arguments.empty()) return Description::of(scope_.type_named(term));
  const Feature name = scope_.feature_named(term);
  Description value = description(term[0]);
  Signature& signature = scope_.program.signature;
  const TypeInfo& layout = signature.layout(signature.introducer(name));
  require_join(term[0], layout.restriction_of(name), value, "the value of " + term.name + "\\ must be a");
  return Description::of(name, std::move(value));
}

Description Translator::list(const Term& term) {
  if (term.arguments.empty()) return Description::of(words_.nil);
  if (term.has_tail && term.arguments.size() == 1) scope_.reject(term, "expected an element before '|'");
  std::vector<Description> parts = arguments(term);
  if (term.has_tail) {
    require_join(term.arguments.back(), words_.list, parts.back(), "the tail must be a");
  } else {
    parts.push_back(Description::of(words_.nil));
  }
  return Description::list(words_.head, words_.tail, std::move(parts));
}

Description Translator::conjunction(const Term& term) {
  Signature& signature = scope_.program.signature;
  const std::vector<const Term*> conjuncts = operands_of(term, "&");
  const auto known = std::ranges::find_if(conjuncts, [this](const Term* conjunct) {
    return conjunct->kind == Term::Kind::variable && positions_.contains(conjunct->name);
  });
  Description all;
  Type type = Type::bot;
  for (const Term* conjunct : conjuncts) {
    const Description& part = all.parts.emplace_back(description(*conjunct));
    require_join(*conjunct, type, part, "this node is already a");
    type = signature.order.join(type, trigger(signature, part).value_or(Type::bot)).value_or(type);
  }
  if (!is_hoisting_ || open_disjunctions_ > 0 || known == conjuncts.end() || needs_goals(all)) return all;
  const auto position = all.parts.begin() + (known - conjuncts.begin());
  Description node = *position;
  all.parts.erase(position);
  hoisted_.push_back(Goal::unify(node, std::move(all)));
  return node;
}

Description Translator::structure(const Term& term) {
  Symbols& symbols = scope_.symbols;
  if (term.arguments.empty()) {
    const Type type = scope_.type_named(term);
    symbols.use_as_structure(type);
    return Description::of(type);
  }
  Description all;
  all.parts.push_back(Description::of(symbols.compound_type(scope_.functor_named(term))));
  for (std::size_t position = 0; position < term.arguments.size(); ++position)
    all.parts.push_back(Description::of(symbols.argument_feature(position), description(term[position])));
  return all;
}

Description Translator::clause_structure(const Term& term) {
  Symbols& symbols = scope_.symbols;
  const auto built_in = [&](const std::string& name) { return symbols.find(symbols.library, name).value(); };
  Description all;
  all.parts.push_back(Description::of(built_in(fmt::format("{}/{}", term.name, term.arguments.size()))));
  for (const Term& part : term.arguments) {
    const Type name = built_in(&part == &term.arguments.back() ? "cbody\\" : "chead\\");
    all.parts.push_back(Description::of(symbols[name].feature.value(), description(part)));
  }
  return all;
}

}  // namespace lingcp::tfs::detail::lilfes
