#pragma once

#include <lingcp/textio/input.hpp>
#include <lingcp/textio/prolog/term.hpp>

#include "lilfes/symbols.hpp"

namespace lingcp::tfs::detail::lilfes {

using textio::prolog::Term;

/// Where terms are read: it resolves their names, and gives faults their position as `textio::Error`.
struct Scope {
  Program& program;
  Symbols& symbols;
  Module& module;
  const textio::Source& source;
  const textio::WarningHandler& on_warning;

  [[noreturn]] void reject(const Term& term, std::string message) const;
  void warn(const Term& term, std::string message) const;
  /// On one line.
  [[nodiscard]] std::string text_of(const Term& term) const;

  /// Of a name or a feature.
  [[nodiscard]] std::optional<Type> find(const Term& term) const;
  /// These two declare a name that is new, with a warning.
  [[nodiscard]] Type type_named(const Term& term) const;
  [[nodiscard]] Functor functor_named(const Term& term) const;
  [[nodiscard]] Feature feature_named(const Term& term) const;
  /// Whether the term's name means what it does in the library, and not something of the program's.
  [[nodiscard]] bool is_built_in(const Term& term) const;

 private:
  [[nodiscard]] Module& module_of(const Term& term) const;
  [[nodiscard]] Type assume(const Term& term, Type parent) const;
};

}  // namespace lingcp::tfs::detail::lilfes
