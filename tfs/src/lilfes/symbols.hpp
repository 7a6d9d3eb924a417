#pragma once
// In LiLFeS every name is a type: predicates and features too. Modules decide which type a name means.

#include <deque>
#include <map>
#include <unordered_map>

#include "lilfes/environment.hpp"
#include "spelling/suggestions.hpp"

namespace lingcp::tfs::detail::lilfes {

struct Module {
  std::string name;
  /// Its own names, and those that it has imported.
  std::unordered_map<std::string, Type> visible{};
  /// What it declared or imported while `is_in_interface`.
  std::unordered_map<std::string, Type> exported{};
  bool is_in_interface = true;
};

struct Symbol {
  /// Null for a type that the engine added.
  const Module* module = nullptr;
  bool is_exported = true;
  /// Used before any declaration, which may still follow.
  bool is_implicit = false;
  bool is_predicate = false;
  bool is_dynamic = false;
  bool is_multifile = false;
  /// How many of `arg1`, `arg2`, ... it has.
  std::size_t arity = 0;
  /// For `p/2`, this is `p`.
  std::optional<Type> functor_name{};
  std::optional<Feature> feature{};
  std::map<std::size_t, PredicateId> predicates{};
  /// A type `p/2` has two parents, and so costs a new encoding. It is made when a structure needs it, or for
  /// each arity of `p` once `p` alone is used as a structure.
  std::map<std::size_t, Type> compounds{};
  bool is_used_as_structure = false;
};

class Symbols {
 public:
  /// `read_into_library` is for lazy preludes.
  Symbols(Program& program, std::function<void(std::string_view)> read_into_library);
  Symbols(const Symbols&) = delete;

  Symbol& operator[](Type type);
  const Symbol& operator[](Type type) const;
  [[nodiscard]] const Vocabulary& vocabulary() const { return vocabulary_; }
  [[nodiscard]] const std::string& name(Type type) const { return program_.signature.name(type); }
  [[nodiscard]] std::string printed_name(Type type) const;
  [[nodiscard]] bool is_built_in(Type type) const { return (*this)[type].module == &library; }

  // Modules.
  Module& add_module(std::string name);
  Module* find_module(std::string_view name);
  /// Returns the names that could not be imported, since `into` has declared them itself.
  std::vector<std::string> import(const Module& from, Module& into);
  std::optional<Type> find(const Module& module, const std::string& name);
  /// The end of a message about a name that was not found.
  [[nodiscard]] std::string hint(const Module& module, const std::string& name) const;

  // Declaring.
  Type declare(Module& module, const std::string& name, std::span<const Type> parents);
  Type declare_implicitly(Module& module, const std::string& name, Type parent);
  void link(Type child, Type parent);
  Feature declare_feature(Module& module, const std::string& name, std::int64_t priority = 0);
  [[nodiscard]] Type type_of(Feature feature) const;
  [[nodiscard]] std::int64_t priority(Feature feature) const;
  void add_builtin(std::string_view name, std::size_t arity, Builtin function);
  void add_lazy_prelude(std::span<const std::string_view> names, std::string_view source);

  // Compound terms and predicates.
  Type compound_type(Functor functor);
  /// With the arity 0 for a bare name; nothing for a type that is no predicate.
  [[nodiscard]] std::optional<Functor> functor_of(Type type) const;
  Feature argument_feature(std::size_t position);
  PredicateId predicate(Functor functor);
  PredicateId library_predicate(const std::string& name, std::size_t arity);
  void use_as_structure(Type type);

  Module library{"builtin"};
  Module user{"user"};

 private:
  struct FeatureSymbol {
    Type type = Type::bot;
    std::int64_t priority = 0;
  };

  /// The features that the module can see, or all its other names.
  [[nodiscard]] std::vector<std::string> known_names(const Module& module, bool of_features) const;
  void enter(Module& module, const std::string& name, Type type);
  std::optional<Type> make_library_type(const std::string& name);
  std::optional<Type> find_compound(const Module& module, const std::string& name);
  /// `pred/arity`.
  Type arity_type(std::size_t arity);

  Program& program_;
  std::function<void(std::string_view)> read_into_library_;
  Vocabulary vocabulary_{};
  std::deque<Module> modules_;
  std::deque<Symbol> symbols_;
  std::map<Feature, FeatureSymbol> features_;
  std::vector<Type> arity_types_;
  std::vector<Feature> argument_features_;
  mutable syntax::Suggestions suggestions_;
  // What the library has not needed yet.
  std::unordered_map<std::string, std::map<std::size_t, Builtin>> unused_builtins_;
  std::unordered_map<std::string_view, std::string_view> unread_preludes_;
};

}  // namespace lingcp::tfs::detail::lilfes
