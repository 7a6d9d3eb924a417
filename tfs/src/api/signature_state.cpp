#include "api/signature_state.hpp"

#include <fmt/core.h>

namespace lingcp::tfs::detail {

Type SignatureState::checked(Type type) {
  if (index_of(type) < engine.order.size() && !engine.is_record(type)) return type;
  throw Error(fmt::format("this signature has no type with the number {}", index_of(type)));
}

Feature SignatureState::checked(Feature feature) const {
  if (index_of(feature) < features.size()) return feature;
  throw Error(fmt::format("this signature has no feature with the number {}", index_of(feature)));
}

void SignatureState::check(const Path& path) const {
  for (const Feature feature : path) std::ignore = checked(feature);
}

void SignatureState::check(const Fact& fact) {
  check(fact.path);
  if (const auto* other = std::get_if<Path>(&fact.value)) check(*other);
  if (const auto* type = std::get_if<Type>(&fact.value)) std::ignore = checked(*type);
}

Cell SignatureState::constant_of(const Fact& fact) {
  if (const auto* text = std::get_if<std::string>(&fact.value)) return engine.atoms.string(*text);
  if (const auto* number = std::get_if<double>(&fact.value)) return engine.atoms.floating(*number);
  const std::int64_t integer = std::get<std::int64_t>(fact.value);
  if (integer < Cell::least_integer || integer > Cell::most_integer)
    throw Error(fmt::format("the integer {} does not fit in 61 bits; use a float or a string", integer));
  return Cell::integer(integer);
}

void SignatureState::learn_names() {
  for (; named_types < engine.order.size(); ++named_types) {
    const auto type = static_cast<Type>(named_types);
    if (!engine.is_record(type)) types.try_emplace(engine.name(type), type);
  }
}

}  // namespace lingcp::tfs::detail
