#include "lilfes/symbols.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/core.h>

#include "lilfes/builtins/names.hpp"

namespace lingcp::tfs::detail::lilfes {
namespace {

constexpr std::size_t most_arity = 100;

/// The names that the translator gives a meaning. With an arity, the type itself has that many arguments.
constexpr std::array<std::pair<std::string_view, std::size_t>, 29> constructs{
    {{",", 2},   {";", 2},    {"->", 2},   {"^", 2}, {"\\+", 1}, {"\\=", 2}, {":=", 2}, {"=/=", 2},
     {"!", 0},   {"true", 0}, {"fail", 0}, {"=", 0}, {"is", 0},  {"<", 0},   {"<=", 0}, {">", 0},
     {">=", 0},  {"=:=", 0},  {"=\\=", 0}, {"+", 0}, {"-", 0},   {"*", 0},   {"/", 0},  {"//", 0},
     {"mod", 0}, {"/\\", 0},  {"\\/", 0},  {"#", 0}, {"\\", 0}}};

std::optional<std::size_t> arity_in(std::string_view digits) {
  std::size_t arity = 0;
  std::from_chars(digits.begin(), digits.end(), arity);
  return arity <= most_arity && std::to_string(arity) == digits ? std::optional(arity) : std::nullopt;
}

std::optional<Type> look_up(const std::unordered_map<std::string, Type>& table, const std::string& name) {
  const auto found = table.find(name);
  return found == table.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace

Symbols::Symbols(Program& program, std::function<void(std::string_view)> read_into_library)
    : program_(program), read_into_library_(std::move(read_into_library)) {
  for (const Type type : {Type::bot, Type::integer, Type::floating, Type::string})
    enter(library, name(type), type);
  Vocabulary& words = vocabulary_;
  words.feature = declare(library, "feature", {});
  words.pred = declare(library, "pred", {});
  (*this)[words.pred].is_predicate = true;
  words.list = declare(library, "list", {});
  words.cons = declare(library, "cons", {&words.list, 1});
  words.nil = declare(library, "nil", {&words.list, 1});
  words.head = declare_feature(library, "hd");
  words.tail = declare_feature(library, "tl");
  program.signature.make_appropriate(words.cons, words.head, Type::bot);
  program.signature.make_appropriate(words.cons, words.tail, words.list);
}

Symbol& Symbols::operator[](Type type) {
  if (symbols_.size() <= index_of(type)) symbols_.resize(index_of(type) + 1);
  return symbols_[index_of(type)];
}

const Symbol& Symbols::operator[](Type type) const {
  static const Symbol nameless;
  return index_of(type) < symbols_.size() ? symbols_[index_of(type)] : nameless;
}

std::string Symbols::printed_name(Type type) const {
  const Module* const module = (*this)[type].module;
  const Type named = (*this)[type].functor_name.value_or(type);
  const auto seen_by_user = look_up(user.visible, name(named));
  if (module == nullptr || seen_by_user == named || (module == &library && !seen_by_user)) return name(type);
  return builtins::quoted_name(module->name, true) + ":" + builtins::quoted_name(name(type));
}

Module& Symbols::add_module(std::string name) { return modules_.emplace_back(Module{std::move(name)}); }

Module* Symbols::find_module(std::string_view name) {
  if (name == "core" || name == "builtin" || name == "builtin:directive") return &library;
  if (name == "user") return &user;
  const auto newest = std::ranges::find(modules_.rbegin(), modules_.rend(), name, &Module::name);
  return newest == modules_.rend() ? nullptr : &*newest;
}

std::vector<std::string> Symbols::import(const Module& from, Module& into) {
  std::vector<std::string> refused;
  if (&from == &into) return refused;
  for (const auto& [name, type] : from.exported) {
    const auto known = look_up(into.visible, name);
    if (known && (*this)[*known].module == &into) {
      if (known != type) refused.push_back(name);
      continue;
    }
    into.visible[name] = type;
    if (into.is_in_interface) into.exported[name] = type;
  }
  std::ranges::sort(refused);
  return refused;
}

std::optional<Type> Symbols::find(const Module& module, const std::string& name) {
  if (const auto type = look_up(module.visible, name)) return type;
  if (const auto prelude = unread_preludes_.find(name); prelude != unread_preludes_.end()) {
    const std::string_view source = prelude->second;
    std::erase_if(unread_preludes_, [&](const auto& entry) { return entry.second.data() == source.data(); });
    read_into_library_(source);
  }
  if (const auto type = look_up(&module == &library ? library.visible : library.exported, name)) return type;
  if (const auto type = make_library_type(name)) return type;
  return find_compound(module, name);
}

std::optional<Type> Symbols::make_library_type(const std::string& name) {
  if (auto builtins = unused_builtins_.extract(name)) {
    const Type type = declare_implicitly(library, name, vocabulary_.pred);
    for (auto& [arity, function] : builtins.mapped())
      program_[predicate({type, arity})].builtin = std::move(function);
    return type;
  }
  for (const auto& [construct, arity] : constructs) {
    if (construct == name)
      return declare_implicitly(library, name, arity == 0 ? vocabulary_.pred : arity_type(arity));
  }
  if (name.starts_with("arg") && name.ends_with('\\')) {
    const std::size_t position = arity_in(std::string_view(name).substr(3, name.size() - 4)).value_or(0);
    if (position > 0) return type_of(argument_feature(position - 1));
  }
  return std::nullopt;
}

std::optional<Type> Symbols::find_compound(const Module& module, const std::string& name) {
  const std::size_t slash = name.rfind('/');
  const auto arity = slash == std::string::npos ? std::nullopt : arity_in(name.substr(slash + 1));
  if (!arity) return std::nullopt;
  const std::string functor = name.substr(0, slash);
  if (functor.find_first_of('/', 2) != std::string::npos) return std::nullopt;
  const auto type = find(module, functor);
  if (type == vocabulary_.pred) return arity_type(*arity);
  if (!type || !(*this)[*type].is_predicate || *arity <= (*this)[*type].arity) return std::nullopt;
  return compound_type({*type, *arity});
}

std::string Symbols::hint(const Module& module, const std::string& name) const {
  for (const Module& other : modules_) {
    const auto type = look_up(other.visible, name);
    if (type && (*this)[*type].module == &other && !(*this)[*type].is_implicit)
      return fmt::format("; the module '{}' has one, which is not imported here", other.name);
  }
  return suggestions_.about(name, [&] { return known_names(module, name.ends_with('\\')); });
}

std::vector<std::string> Symbols::known_names(const Module& module, bool of_features) const {
  std::vector<std::string> names;
  for (const auto* table : {&module.visible, &library.exported}) {
    for (const auto& [known, type] : *table) names.push_back(known);
  }
  for (const auto& [known, functions] : unused_builtins_) names.push_back(known);
  for (const auto& [known, source] : unread_preludes_) names.emplace_back(known);
  std::erase_if(names, [&](const std::string& known) { return known.ends_with('\\') != of_features; });
  std::ranges::sort(names);
  return names;
}

void Symbols::enter(Module& module, const std::string& name, Type type) {
  (*this)[type].module = &module;
  (*this)[type].is_exported = module.is_in_interface;
  module.visible[name] = type;
  if (module.is_in_interface) module.exported[name] = type;
}

Type Symbols::declare(Module& module, const std::string& name, std::span<const Type> parents) {
  const Type type = program_.signature.add_type(name);
  enter(module, name, type);
  for (const Type parent : parents) link(type, parent);
  return type;
}

Type Symbols::declare_implicitly(Module& module, const std::string& name, Type parent) {
  const Type type = declare(module, name, {&parent, 1});
  (*this)[type].is_implicit = (*this)[type].is_exported = true;
  module.exported[name] = type;
  return type;
}

void Symbols::link(Type child, Type parent) {
  program_.signature.link(child, parent);
  Symbol& symbol = (*this)[child];
  symbol.is_predicate = symbol.is_predicate || (*this)[parent].is_predicate;
  symbol.arity = std::max(symbol.arity, (*this)[parent].arity);
}

Feature Symbols::declare_feature(Module& module, const std::string& name, std::int64_t priority) {
  const Feature feature = program_.signature.add_feature(name);
  const Type type = declare(module, name + "\\", {&vocabulary_.feature, 1});
  (*this)[type].feature = feature;
  features_[feature] = {type, priority};
  return feature;
}

Type Symbols::type_of(Feature feature) const {
  return features_.contains(feature) ? features_.at(feature).type : vocabulary_.feature;
}

std::int64_t Symbols::priority(Feature feature) const {
  return features_.contains(feature) ? features_.at(feature).priority : 0;
}

void Symbols::add_builtin(std::string_view name, std::size_t arity, Builtin function) {
  if (const auto type = look_up(library.visible, std::string(name))) {
    program_[predicate({*type, arity})].builtin = std::move(function);
  } else {
    unused_builtins_[std::string(name)][arity] = std::move(function);
  }
}

void Symbols::add_lazy_prelude(std::span<const std::string_view> names, std::string_view source) {
  for (const std::string_view name : names) unread_preludes_[name] = source;
}

Type Symbols::arity_type(std::size_t arity) {
  if (arity > most_arity) throw Error(fmt::format("a term has at most {} arguments; use a list", most_arity));
  const bool was_in_interface = std::exchange(library.is_in_interface, true);
  for (std::size_t next = arity_types_.size(); next <= arity; ++next) {
    const Type parent = next == 0 ? vocabulary_.pred : arity_types_.back();
    const Type type = arity_types_.emplace_back(declare(library, fmt::format("pred/{}", next), {&parent, 1}));
    if (next == 0) continue;
    (*this)[type].arity = next;
    argument_features_.push_back(
        declare_feature(library, fmt::format("arg{}", next), static_cast<std::int64_t>(next)));
    program_.signature.make_appropriate(type, argument_features_.back(), Type::bot);
  }
  library.is_in_interface = was_in_interface;
  return arity_types_[arity];
}

Feature Symbols::argument_feature(std::size_t position) {
  if (position >= argument_features_.size()) arity_type(position + 1);
  return argument_features_[position];
}

Type Symbols::compound_type(Functor functor) {
  Symbol& symbol = (*this)[functor.name];
  if (functor.arity <= symbol.arity) return functor.name;
  if (const auto known = symbol.compounds.find(functor.arity); known != symbol.compounds.end())
    return known->second;
  const Type with_arguments = arity_type(functor.arity);
  const Type type = program_.signature.add_type(fmt::format("{}/{}", name(functor.name), functor.arity));
  link(type, functor.name);
  link(type, with_arguments);
  (*this)[type].module = symbol.module;
  (*this)[type].is_exported = symbol.is_exported;
  (*this)[type].functor_name = functor.name;
  return symbol.compounds[functor.arity] = type;
}

std::optional<Functor> Symbols::functor_of(Type type) const {
  const Symbol& symbol = (*this)[type];
  if (!symbol.is_predicate) return std::nullopt;
  return Functor{symbol.functor_name.value_or(type), symbol.arity};
}

PredicateId Symbols::predicate(Functor functor) {
  Symbol& symbol = (*this)[functor.name];
  if (const auto known = symbol.predicates.find(functor.arity); known != symbol.predicates.end())
    return known->second;
  if (symbol.is_used_as_structure) compound_type(functor);
  return symbol.predicates[functor.arity] = program_.add_predicate(name(functor.name), functor.arity);
}

PredicateId Symbols::library_predicate(const std::string& name, std::size_t arity) {
  return predicate({find(library, name).value(), arity});
}

void Symbols::use_as_structure(Type type) {
  Symbol& symbol = (*this)[type];
  if (std::exchange(symbol.is_used_as_structure, true)) return;
  for (const auto& [arity, predicate] : symbol.predicates) compound_type({type, arity});
}

}  // namespace lingcp::tfs::detail::lilfes
