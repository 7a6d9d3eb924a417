#pragma once

#include <algorithm>
#include <initializer_list>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <lingcp/textio/input.hpp>
#include <lingcp/textio/prolog/operators.hpp>

namespace lingcp::textio::ale {

using prolog::Term;

/// A name and an arity.
using Functor = std::pair<std::string, std::size_t>;
inline Functor functor_of(const Term& term) { return {term.name, term.arguments.size()}; }
inline std::string to_string(const Functor& functor) {
  return functor.first + "/" + std::to_string(functor.second);
}

inline bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

prolog::Operators ale_operators();

/// The clauses of an ALE or TRALE grammar, with their positions. The offsets of terms run on from one source
/// to the next.
class GrammarText {
 public:
  /// The handler gets errors too.
  explicit GrammarText(WarningHandler handler) : on_diagnostic(std::move(handler)) {}

  /// The offset of its first character.
  std::size_t add_source(const Source& source);
  /// Moves the term to its source's offsets, and gives each `_` a name of its own.
  void adopt(Term& term, std::size_t start);
  [[nodiscard]] Location location_of(const Term& term) const;
  [[noreturn]] void reject(const Term& term, std::string message) const;
  void warn(const Term& term, std::string message) const;
  void report(const Diagnostic& error);
  /// Reports the `Error` that `step` throws.
  template <class Step>
  void attempt(const Step& step) {
    try {
      step();
    } catch (const Error& error) {
      report(error.diagnostic());
    }
  }

  /// The name of a type, a feature or a word: an atom or a number.
  [[nodiscard]] std::string name_of(const Term& term, std::string_view role) const;

  WarningHandler on_diagnostic;
  std::size_t error_count = 0;
  /// Makes the names of variables unique.
  std::size_t renamings = 0;
  prolog::Operators operators = ale_operators();
  /// All that was read, as Prolog clauses.
  std::map<Functor, std::vector<Term>> clauses;
  /// The first word of each of TRALE's signature files.
  std::vector<Term> signature_files;
  std::size_t lex_rule_depth = 2;

 private:
  std::map<std::size_t, Source> sources_;
};

}  // namespace lingcp::textio::ale
