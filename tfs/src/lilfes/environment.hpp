#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "machine/machine.hpp"

namespace lingcp::tfs::detail::lilfes {

/// The types and features of the language itself, beyond those of every signature.
struct Vocabulary {
  Type list, cons, nil;
  Feature head, tail;
  /// The supertype of all predicates, and that of the types that stand for features.
  Type pred, feature;
};

/// A term `p(a, b)` is a structure of the type `p/2`, which is below `p` and has `arg1` and `arg2`.
struct Functor {
  Type name;
  std::size_t arity;
};

/// What built-in predicates see of a running LiLFeS program. They report a fault by throwing `Error`, which
/// ends the directive with a message at its position.
class Environment {
 public:
  Environment() = default;
  Environment(const Environment&) = delete;
  virtual ~Environment() = default;

  virtual Program& program() = 0;
  virtual Machine& machine() = 0;
  [[nodiscard]] virtual const Vocabulary& vocabulary() const = 0;

  // Defining the library. A program's own declaration of a name hides the library's.
  /// The name becomes a type below `pred` once something mentions it, so this costs little.
  virtual void add_builtin(std::string_view name, std::size_t arity, Builtin function) = 0;
  /// Source that is read at every start, into the built-in module. Keep it short.
  virtual void add_prelude(std::string_view source) = 0;
  /// Source for the built-in module that is read when one of `names` is first looked up and not found.
  virtual void add_lazy_prelude(std::vector<std::string_view> names, std::string_view source) = 0;
  /// The source of `ensure_loaded(path)`, such as "lillib/lists". All these views must outlive the program.
  virtual void add_module(std::string_view path, std::string_view source) = 0;
  /// Types and features of the built-in module. A feature's name has no backslash.
  virtual Type add_type(std::string_view name, std::span<const Type> parents) = 0;
  virtual Feature add_feature(std::string_view name, Type introducer, Type restriction) = 0;

  // Names. `Signature::name` gives the bare one.
  /// As the current module sees it. The type that stands for a feature has its name and a backslash.
  virtual std::optional<Type> find_type(std::string_view name) = 0;
  virtual std::optional<Type> find_type(std::string_view module, std::string_view name) = 0;
  /// Empty for a built-in type.
  [[nodiscard]] virtual std::string module_of(Type type) const = 0;
  [[nodiscard]] virtual std::string current_module() const = 0;
  /// As `print` shows it: with its module, unless the module `user` can see it.
  [[nodiscard]] virtual std::string printed_name(Type type) const = 0;
  virtual Type type_of_feature(Feature feature) = 0;
  [[nodiscard]] virtual std::optional<Feature> feature_of_type(Type type) const = 0;
  /// Features are shown by ascending priority, then by name.
  [[nodiscard]] virtual std::int64_t priority(Feature feature) const = 0;

  // Compound terms. Positions count from 0.
  virtual Type compound_type(Functor functor) = 0;
  [[nodiscard]] virtual std::optional<Functor> functor_of(Type compound) const = 0;
  virtual Feature argument_feature(std::size_t position) = 0;
  /// For a `Query`: call/1 is `predicate({*find_type("call"), 1})`.
  virtual PredicateId predicate(Functor functor) = 0;

  /// Reads declarations, clauses and directives into the current module; false if any had an error.
  virtual bool consult(std::string text, std::string name) = 0;
  /// The structures of the clauses in a text, which are not run; nothing if it has an error. Declarations
  /// take effect. Each comes with the names of its variables.
  struct ReadTerm {
    Cell* node;
    std::vector<std::pair<std::string, Cell*>> variables;
  };
  virtual std::optional<std::vector<ReadTerm>> read_terms(std::string text, std::string name) = 0;
  [[nodiscard]] virtual std::vector<std::string> search_path() const = 0;

  // The console.
  virtual void write(std::string_view text) = 0;
  virtual void write_error(std::string_view text) = 0;
  /// Without its line break; nothing at the end of the input.
  virtual std::optional<std::string> read_line() = 0;
  /// At the position of the running directive.
  virtual void warn(std::string message) = 0;
};

}  // namespace lingcp::tfs::detail::lilfes
