#pragma once
// What the parts of the ALE reader share, and the steps of loading.

#include <map>
#include <set>

#include "ale/grammar.hpp"
#include "ale/prolog/terms.hpp"
#include "syntax/operators.hpp"
#include "syntax/suggestions.hpp"

namespace lingcp::tfs::detail::ale {

/// A name and an arity.
using Functor = std::pair<std::string, std::size_t>;
inline Functor functor_of(const Term& term) { return {term.name, term.arguments.size()}; }
inline std::string to_string(const Functor& functor) {
  return functor.first + "/" + std::to_string(functor.second);
}

syntax::Operators ale_operators();

struct Context {
  Context(Grammar& owner, GrammarOptions settings);

  // Positions and diagnostics. The offsets of terms run on from one source to the next.
  /// The offset of its first character.
  std::size_t add_source(const textio::Source& source);
  /// Moves the term to its source's offsets, and gives each `_` a name of its own.
  void adopt(Term& term, std::size_t start);
  [[nodiscard]] textio::Location location_of(const Term& term) const;
  [[noreturn]] void reject(const Term& term, std::string message) const;
  void warn(const Term& term, std::string message) const;
  void report(const textio::Diagnostic& error);
  /// Reports what `step` throws, at `statement` if it has no position.
  void attempt(const Term& statement, const std::function<void()>& step);

  /// The facts of a predicate, and the solutions of its other clauses: to ALE, a grammar is a Prolog program.
  std::vector<Term> statements(const Functor& functor);
  /// Attempts `step` on each statement, with its macros expanded.
  void for_each_statement(const Functor& functor, const std::function<void(const Term&)>& step);
  /// Calls `visit` on the arguments for each solution. Those beyond `inputs` start unbound.
  void for_each_solution(PredicateId predicate, const StoredStructure& inputs, std::size_t input_count,
                         const std::function<void(std::span<Cell* const>)>& visit);

  /// The name of a type, a feature or a word: an atom or a number.
  [[nodiscard]] std::string name_of(const Term& term, std::string_view role) const;
  [[nodiscard]] Type type_named(const Term& term) const;
  [[nodiscard]] Feature feature_named(const Term& term) const;
  /// The end of a message about a name that `table` lacks, or "".
  template <class Key, class Value>
  [[nodiscard]] std::string suggestion(const std::string& name, const std::map<Key, Value>& table) const {
    return suggestions.about(name, [&] {
      std::vector<std::string> names;
      names.reserve(table.size());
      for (const auto& entry : table) {
        if constexpr (std::is_same_v<Key, Functor>) {
          names.push_back(to_string(entry.first));
        } else {
          names.push_back(entry.first);
        }
      }
      return names;
    });
  }

  Program& program;
  Signature& signature;
  Machine& machine;
  PhraseGrammar& phrases;
  GrammarOptions options;
  Terms terms;
  std::size_t error_count = 0;
  mutable syntax::Suggestions suggestions{};
  /// Makes the names of variables unique.
  std::size_t renamings = 0;

  syntax::Operators operators = ale_operators();
  std::map<std::size_t, textio::Source> sources;
  /// All that was read, as Prolog clauses.
  std::map<Functor, std::vector<Term>> clauses;
  std::size_t lex_rule_depth = 2;

  std::map<std::string, Type> types{{"bot", Type::bot}};
  std::map<std::string, Feature> features;
  std::map<Functor, std::vector<Term>> macros;
  std::map<Functor, PredicateId> relations;
  /// Their result is their last argument.
  std::map<Functor, PredicateId> functions;
  /// Prolog's predicates are compiled only once a goal needs them, so the rest may be any Prolog.
  std::map<Functor, PredicateId> hooks;
  std::vector<Functor> uncompiled_hooks;
  /// The solutions so far of each `findall` that is running.
  std::vector<std::vector<StoredStructure>> bags;

  /// It does nothing, but the constraints that are due run before a call.
  PredicateId pause;
  PredicateId identical;
};

/// Fills `clauses` from the source and the files that it consults, and obeys the directives.
void read_clauses(Context& context, const textio::Source& source);
/// Whether it is a `type_hierarchy` of TRALE.
bool is_signature_file(const textio::Source& source);
void read_signature_file(Context& context, const textio::Source& source);
void declare_signature(Context& context);
void declare_macros(Context& context);
Term expand_macros(Context& context, const Term& statement);
/// Fills the lexicon, closed under the lexical rules, and the empty categories.
void build_lexicon(Context& context);

/// A predicate of the grammar's Prolog clauses, or a built-in one. `at` is blamed if there is none.
PredicateId hook_named(Context& context, const Functor& functor, const Term& at);
/// Must come between `hook_named` and the next query.
void compile_hooks(Context& context);

}  // namespace lingcp::tfs::detail::ale
