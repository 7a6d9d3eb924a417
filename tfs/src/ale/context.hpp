#pragma once
// What the parts of the ALE reader share, and the steps of loading.

#include <map>
#include <set>

#include <lingcp/textio/ale/grammar_text.hpp>

#include "ale/grammar.hpp"
#include "ale/prolog/terms.hpp"
#include "spelling/suggestions.hpp"

namespace lingcp::tfs::detail::ale {

using textio::ale::Functor;
using textio::ale::functor_of;
using textio::ale::to_string;

struct Context : textio::ale::GrammarText {
  Context(Grammar& owner, GrammarOptions settings);

  /// Reports what `step` throws, at `statement` if it has no position.
  void attempt(const Term& statement, const std::function<void()>& step);

  /// The facts of a predicate, and the solutions of its other clauses: to ALE, a grammar is a Prolog program.
  std::vector<Term> statements(const Functor& functor);
  /// Attempts `step` on each statement, with its macros expanded.
  void for_each_statement(const Functor& functor, const std::function<void(const Term&)>& step);
  /// Calls `visit` on the arguments for each solution. Those beyond `inputs` start unbound.
  void for_each_solution(PredicateId predicate, const StoredStructure& inputs, std::size_t input_count,
                         const std::function<void(std::span<Cell* const>)>& visit);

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
  mutable syntax::Suggestions suggestions{};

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
