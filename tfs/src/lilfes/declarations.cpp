#include <fmt/core.h>

#include "lilfes/definitions.hpp"
#include "lilfes/translator.hpp"

namespace lingcp::tfs::detail::lilfes {
namespace {

/// The brackets of a declaration are optional, so it is read as a sequence: parents, and then features.
struct TypeDeclaration {
  struct Appropriate {
    const Term* feature;
    const Term* restriction = nullptr;
    std::int64_t priority = 0;
  };
  std::vector<const Term*> parents;
  std::vector<Appropriate> features;
  std::vector<const Term*> attributes;
};

void read_restriction(const Scope& scope, const Term& term, TypeDeclaration::Appropriate& appropriate) {
  const bool has_priority = term.arguments.size() == 1 && term[0].kind == Term::Kind::integer;
  if (term.is("#", 2)) {
    for (const Term& part : term.arguments) read_restriction(scope, part, appropriate);
  } else if (term.kind == Term::Kind::integer) {
    appropriate.priority = term.integer;
  } else if (term.kind == Term::Kind::name && (term.is_atom() || has_priority) &&
             appropriate.restriction == nullptr) {
    appropriate.restriction = &term;
    if (has_priority) appropriate.priority = term[0].integer;
  } else {
    scope.reject(term, "expected a feature and the type of its value, as in 'AGE\\integer'");
  }
}

void read_declaration(const Scope& scope, const Term& term, TypeDeclaration& declaration) {
  const bool is_binary = term.is_operator && term.arguments.size() == 2;
  if (is_binary && term.name == "/") {
    read_declaration(scope, term[0], declaration);
    declaration.attributes.push_back(&term[1]);
  } else if (is_binary && (term.name == "#" || term.name == "=")) {
    read_declaration(scope, term[0], declaration);
    if (declaration.features.empty()) scope.reject(term, "expected a feature, as in 'AGE\\integer'");
    read_restriction(scope, term[1], declaration.features.back());
  } else if ((term.kind == Term::Kind::list && !term.has_tail) ||
             (is_binary && (term.name == "," || term.name == "+"))) {
    for (const Term& part : term.arguments) read_declaration(scope, part, declaration);
  } else if (term.kind == Term::Kind::feature) {
    declaration.features.push_back({&term});
    if (!term.arguments.empty()) read_restriction(scope, term[0], declaration.features.back());
  } else if (term.is_atom() && declaration.features.empty()) {
    declaration.parents.push_back(&term);
  } else {
    scope.reject(term, declaration.features.empty() ? "expected the name of a supertype"
                                                    : "expected a feature; its name ends in a backslash");
  }
}

Type type_to_declare(const Scope& scope, const Term& name) {
  if (!name.is_atom() || !name.module.empty())
    scope.reject(name,
                 "expected the name of a new type; put it in single quotes if it starts with a capital");
  Symbols& symbols = scope.symbols;
  // In the library, a prelude may declare the name of a built-in predicate.
  const bool is_in_library = &scope.module == &symbols.library;
  const auto known = is_in_library || scope.module.visible.contains(name.name)
                         ? symbols.find(scope.module, name.name)
                         : std::nullopt;
  if (!known || symbols[*known].module != &scope.module) return symbols.declare(scope.module, name.name, {});
  if (!std::exchange(symbols[*known].is_implicit, false) && !is_in_library)
    scope.reject(name, fmt::format("'{}' is declared twice; give it all its supertypes at once", name.name));
  return *known;
}

void add_feature(const Scope& scope, Type type, const TypeDeclaration::Appropriate& appropriate) {
  const Term& name = *appropriate.feature;
  const Type restriction =
      appropriate.restriction != nullptr ? scope.type_named(*appropriate.restriction) : Type::bot;
  const Feature feature = scope.find(name)
                              ? scope.feature_named(name)
                              : scope.symbols.declare_feature(scope.module, name.name, appropriate.priority);
  scope.program.signature.make_appropriate(type, feature, restriction);
}

void add_constraints(const Scope& scope, Type type, const Term& attributes) {
  Translator translator(scope);
  Description constraint;
  std::vector<const Term*> goals;
  for (const Term* attribute : operands_of(attributes, "&")) {
    const bool has_value = attribute->kind == Term::Kind::feature && !attribute->arguments.empty();
    if (has_value && attribute->name == "constr") {
      constraint.parts.push_back(translator.description((*attribute)[0]));
    } else if (has_value && attribute->name == "pred") {
      goals.push_back(&(*attribute)[0]);
    } else if (!attribute->is("final", 0) && !attribute->is("extendable", 0)) {
      scope.reject(*attribute,
                   "expected 'constr\\' or 'pred\\'; put brackets around a conjunction after them");
    }
  }
  Signature& signature = scope.program.signature;
  const Type needed = trigger(signature, constraint).value_or(Type::bot);
  if (!signature.order.subsumes(needed, type)) {
    scope.reject(attributes, fmt::format("this constraint describes a '{}', which is no supertype of '{}'",
                                         signature.name(needed), signature.name(type)));
  }
  if (!constraint.parts.empty() && !needs_goals(constraint)) signature.add_constraint(type, constraint);
  if (goals.empty() && !needs_goals(constraint)) return;
  Clause clause{{std::move(constraint)}, {}};
  for (const Term* goal : goals) clause.body.parts.push_back(translator.body(*goal));
  signature.add_goal(type, scope.program.define(signature.name(type), std::move(clause)));
}

}  // namespace

bool is_type_declaration(const Term& term) {
  return term.is("<-", 2) || (term.is("./", 2) && term[0].is("<-", 2));
}

void declare_type(const Scope& scope, const Term& term) {
  const Term& subsumption = term.is("./", 2) ? term[0] : term;
  TypeDeclaration declaration;
  read_declaration(scope, subsumption[1], declaration);
  if (term.is("./", 2)) declaration.attributes.push_back(&term[1]);
  if (declaration.parents.empty()) scope.reject(subsumption[1], "expected a supertype, such as 'bot'");

  const Type type = type_to_declare(scope, subsumption[0]);
  for (const Term* parent : declaration.parents) scope.symbols.link(type, scope.type_named(*parent));
  for (const auto& appropriate : declaration.features) add_feature(scope, type, appropriate);
  for (const Term* attributes : declaration.attributes) add_constraints(scope, type, *attributes);
}

}  // namespace lingcp::tfs::detail::lilfes
