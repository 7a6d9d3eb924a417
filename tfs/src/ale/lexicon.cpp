// Lexical entries, lexical rules and empty categories. Each solution is an entry, as in ALE, even if it
// equals another.

#include "ale/translator.hpp"

namespace lingcp::tfs::detail::ale {
namespace {

/// Translates `morphs` into Prolog goals on lists of characters.
class MorphTranslator {
 public:
  MorphTranslator(Context& context, Translator& translator) : context_(context), translator_(translator) {}

  /// The first pattern that fits is used. Only the last may fit in several ways, as in ALE.
  Goal translate(const Term& morphs, const Description& word, const Description& new_word) {
    const Description letters = translator_.fresh();
    const Description new_letters = translator_.fresh();
    const std::vector<const Term*> patterns = textio::prolog::operands_of(morphs, ",");
    Goal choice = rewrite(*patterns.back(), letters, new_letters);
    for (auto pattern = patterns.rbegin() + 1; pattern != patterns.rend(); ++pattern)
      choice = Goal::if_then_else(rewrite(**pattern, letters, new_letters), {}, std::move(choice));
    const PredicateId spell = hook_named(context_, {"atom_chars", 2}, morphs);
    return Goal::all_of(
        {Goal::call(spell, {word, letters}), std::move(choice), Goal::call(spell, {new_word, new_letters})});
  }

 private:
  Goal rewrite(const Term& morph, const Description& letters, const Description& new_letters) {
    const Term& change = morph.is("when", 2) ? morph[0] : morph;
    if (!change.is("becomes", 2)) context_.reject(change, "expected patterns, as in 'X becomes (X, s)'");
    return Goal::all_of({match(change[0], letters), morph.is("when", 2) ? translator_.hook(morph[1]) : Goal{},
                         match(change[1], new_letters)});
  }

  Goal match(const Term& pattern, Description letters) {
    std::vector<Goal> goals;
    const std::vector<const Term*> pieces = textio::prolog::operands_of(pattern, ",");
    for (std::size_t position = 0; position + 1 < pieces.size(); ++position) {
      const Description rest = translator_.fresh();
      goals.push_back(Goal::call(hook_named(context_, {"$append", 3}, pattern),
                                 {spelling(*pieces[position]), rest, std::exchange(letters, rest)}));
    }
    goals.push_back(Goal::unify(letters, spelling(*pieces.back())));
    return Goal::all_of(std::move(goals));
  }

  Description spelling(const Term& piece) {
    if (is_variable(piece) || piece.kind == Term::Kind::list) return translator_.prolog_term(piece);
    Term list{.kind = Term::Kind::list};
    for (const std::string& letter : characters_of(context_.name_of(piece, "letters, a list or a variable")))
      list.arguments.push_back({.name = letter});
    return translator_.prolog_term(list);
  }

  Context& context_;
  Translator& translator_;
};

class LexiconBuilder {
 public:
  explicit LexiconBuilder(Context& context) : context_(context), heap_(context.machine.heap) {}

  void run() && {
    context_.for_each_statement({"lex_rule", 2}, [this](const Term& rule) { add_rule(rule); });
    context_.for_each_statement({"--->", 2}, [this](const Term& entry) {
      const std::string word = context_.name_of(entry[0], "a word");
      for (StoredStructure& sign : solutions_of(entry[1], word)) add_with_derived({word, std::move(sign), 0});
    });
    context_.for_each_statement({"empty", 1}, [this](const Term& empty) {
      for (StoredStructure& sign : solutions_of(empty[0], "empty"))
        context_.phrases.empty_categories.push_back(std::move(sign));
    });
  }

 private:
  struct Entry {
    std::string word;
    StoredStructure sign;
    /// How many lexical rules have made it.
    std::size_t depth;
  };

  /// Its predicate is on a sign, a word, the new sign and the new word.
  void add_rule(const Term& rule) {
    const bool has_morphs = rule[1].is("morphs", 2);
    const Term& guarded = has_morphs ? rule[1][0] : rule[1];
    const Term& change = guarded.is("if", 2) ? guarded[0] : guarded;
    if (!change.is("**>", 2)) context_.reject(change, "expected 'input **> output' after 'lex_rule'");

    Translator translator(context_);
    const Description word = translator.fresh();
    const Description new_sign = translator.fresh();
    const Description new_word = translator.fresh();
    Clause clause{{translator.describe(change[0]), word, new_sign, new_word}, translator.take_goals()};
    std::vector<Goal>& goals = clause.body.parts;
    if (guarded.is("if", 2)) goals.push_back(translator.goal(guarded[1]));
    goals.push_back(Goal::unify(new_sign, translator.build(change[1])));
    goals.push_back(translator.take_goals());
    goals.push_back(has_morphs ? MorphTranslator(context_, translator).translate(rule[1][1], word, new_word)
                               : Goal::unify(word, new_word));
    rules_.push_back(context_.program.define(to_text(rule[0], context_.operators), std::move(clause)));
  }

  std::vector<StoredStructure> solutions_of(const Term& description, const std::string& name) {
    Translator translator(context_);
    const PredicateId predicate =
        context_.program.define(name, {{translator.build(description)}, translator.take_goals()});
    std::vector<StoredStructure> signs;
    context_.for_each_solution(predicate, {}, 0,
                               [&](std::span<Cell* const> roots) { signs.push_back(heap_.store(roots[0])); });
    if (signs.empty())
      context_.reject(description,
                      "nothing satisfies this description of '" + name + "' and the constraints");
    return signs;
  }

  /// Depth first, which is ALE's order.
  void add_with_derived(Entry basic) {
    constexpr std::size_t most_derived = 100'000;
    std::vector<Entry> agenda;
    agenda.push_back(std::move(basic));
    for (std::size_t count = 0; !agenda.empty(); ++count) {
      if (count + agenda.size() > most_derived)
        throw Error("the lexical rules make more than 100000 entries of this one; lower 'lex_rule_depth'");
      const Entry entry = std::move(agenda.back());
      agenda.pop_back();
      context_.phrases.lexicon[entry.word].push_back(entry.sign);
      const auto first_derived = std::ssize(agenda);
      if (entry.depth < context_.lex_rule_depth && !rules_.empty()) derive(entry, agenda);
      std::reverse(agenda.begin() + first_derived, agenda.end());
    }
  }

  void derive(const Entry& entry, std::vector<Entry>& derived) {
    const Heap::Mark mark = heap_.mark();
    const StoredStructure inputs =
        heap_.store(std::array{heap_.instantiate(entry.sign), heap_.make(context_.terms.atom(entry.word))});
    heap_.undo(mark);
    heap_.release(mark);
    for (const PredicateId rule : rules_) {
      context_.for_each_solution(rule, inputs, 2, [&](std::span<Cell* const> roots) {
        derived.push_back(
            {context_.signature.atoms.text(*content(roots[3])), heap_.store(roots[2]), entry.depth + 1});
      });
    }
  }

  Context& context_;
  Heap& heap_;
  std::vector<PredicateId> rules_;
};

}  // namespace

void build_lexicon(Context& context) { LexiconBuilder(context).run(); }

}  // namespace lingcp::tfs::detail::ale
