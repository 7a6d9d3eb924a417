// A macro is a Prolog fact: a call unifies with its head, as terms, and its body takes the call's place.

#include <deque>

#include "ale/context.hpp"

namespace lingcp::tfs::detail::ale {
namespace {

void rename_variables(Term& term, const std::string& suffix) {
  if (is_variable(term)) term.name += suffix;
  for (Term& argument : term.arguments) rename_variables(argument, suffix);
}

bool occurs_in_prolog(const std::string& name, const Term& term, bool is_prolog = false) {
  if (is_variable(term)) return is_prolog && term.name == name;
  return std::ranges::any_of(term.arguments, [&](const Term& part) {
    return occurs_in_prolog(name, part, is_prolog || term.is("a_", 1));
  });
}

/// Joins `addition` to the variable's first occurrence in each disjunct. True if every disjunct has one.
bool add_to_variable(Term& description, const std::string& name, const Term& addition) {
  if (is_variable(description)) {
    if (description.name != name) return false;
    description = compound(",", {description, addition});
    return true;
  }
  const auto add = [&](Term& part) { return add_to_variable(part, name, addition); };
  if (description.is(";", 2)) return std::ranges::count_if(description.arguments, add) == 2;
  return std::ranges::any_of(description.arguments, add);
}

/// In TRALE's `m(X, Y-Guard) := D`, a parameter is one node, which satisfies the argument and the guard.
Term with_shared_parameters(Term macro) {
  for (Term& parameter : macro.arguments[0].arguments) {
    const Term written = parameter;
    const Term& variable = written.is("-", 2) ? written[0] : written;
    if (!is_variable(variable)) continue;
    parameter = variable;
    if (occurs_in_prolog(variable.name, macro[1])) continue;
    parameter.name += renaming_mark + std::string("argument");
    add_to_variable(macro.arguments[1], variable.name,
                    written.is("-", 2) ? compound(",", {written[1], parameter}) : parameter);
  }
  return macro;
}

class MacroExpander {
 public:
  MacroExpander(Context& context, const Term& statement) : context_(context), statement_(statement) {}

  Term run() && {
    const Term expanded = expand(statement_, 0, Calls::expanded);
    // A call may have bound a variable that stands before it.
    return calls_ == 0 ? expanded : expand(expanded, 0, Calls::expanded);
  }

 private:
  enum class Calls : std::uint8_t { expanded, kept };

  void count_step(std::size_t depth) {
    constexpr std::size_t most_steps = 1'000'000;
    if (depth > textio::prolog::most_depth || ++steps_ > most_steps)
      context_.reject(statement_,
                      "the macros of this statement expand without end, or to over a million terms; does one "
                      "call itself?");
  }

  [[nodiscard]] const Term& value_of(const Term& term) const {
    const Term* value = &term;
    while (is_variable(*value) && bindings_.contains(value->name)) value = bindings_.at(value->name);
    return *value;
  }

  Term expand(const Term& written, std::size_t depth, Calls calls) {
    count_step(depth);
    const Term& term = value_of(written);
    if (calls == Calls::expanded && term.is("@", 1)) return expand_call(value_of(term[0]), depth + 1);
    if (term.is("a_", 1) || term.is("prolog", 1)) calls = Calls::kept;
    Term copy{.kind = term.kind,
              .name = term.name,
              .integer = term.integer,
              .floating = term.floating,
              .has_tail = term.has_tail,
              .begin = term.begin,
              .end = term.end};
    for (const Term& argument : term.arguments) copy.arguments.push_back(expand(argument, depth + 1, calls));
    return copy;
  }

  /// Several macros that match are alternatives.
  Term expand_call(const Term& call, std::size_t depth) {
    std::vector<const Term*> matches;
    const std::size_t before = trail_.size();
    for (const Term& macro : macros_for(call)) {
      Term& fresh = made_.emplace_back(macro);
      rename_variables(fresh, renaming_mark + std::to_string(++context_.renamings));
      if (unify(fresh[0], call, depth)) matches.push_back(&fresh);
      undo(before);
    }
    ++calls_;
    if (matches.empty())
      context_.reject(call, "no definition of the macro '" + call.name + "' fits these arguments");
    std::optional<Term> alternatives;
    for (const Term* macro : matches) {
      unify((*macro)[0], call, depth);
      Term body = expand((*macro)[1], depth + matches.size() - 1, Calls::expanded);
      if (matches.size() > 1) undo(before);
      alternatives =
          alternatives ? compound(";", {std::move(*alternatives), std::move(body)}) : std::move(body);
    }
    return std::move(*alternatives);
  }

  [[nodiscard]] const std::vector<Term>& macros_for(const Term& call) const {
    if (call.kind != Term::Kind::name) context_.reject(call, "expected the name of a macro after '@'");
    if (const auto found = context_.macros.find(functor_of(call)); found != context_.macros.end())
      return found->second;
    const std::string name = to_string(functor_of(call));
    context_.reject(call, "there is no macro " + name + context_.suggestion(name, context_.macros));
  }

  bool unify(const Term& one, const Term& other, std::size_t depth) {
    count_step(depth);
    const Term& left = value_of(one);
    const Term& right = value_of(other);
    if (is_variable(left)) return bind(left, right);
    if (is_variable(right)) return bind(right, left);
    if (left.kind != right.kind) return false;
    if (left.kind == Term::Kind::list && !left.arguments.empty() && !right.arguments.empty())
      return unify(left[0], right[0], depth + 1) && unify(rest_of(left), rest_of(right), depth + 1);
    return left.name == right.name && left.integer == right.integer && left.floating == right.floating &&
           std::ranges::equal(left.arguments, right.arguments, [&](const Term& first, const Term& second) {
             return unify(first, second, depth + 1);
           });
  }

  bool bind(const Term& variable, const Term& value) {
    if (!is_variable(value) || value.name != variable.name)
      bindings_[trail_.emplace_back(variable.name)] = &value;
    return true;
  }

  void undo(std::size_t kept) {
    for (; trail_.size() > kept; trail_.pop_back()) bindings_.erase(trail_.back());
  }

  const Term& rest_of(const Term& list) {
    if (list.has_tail && list.arguments.size() == 2) return list[1];
    Term& rest = made_.emplace_back(list);
    rest.arguments.erase(rest.arguments.begin());
    return rest;
  }

  Context& context_;
  const Term& statement_;
  std::map<std::string, const Term*> bindings_;
  std::vector<std::string> trail_;
  std::deque<Term> made_;
  std::size_t steps_ = 0;
  std::size_t calls_ = 0;
};

}  // namespace

void declare_macros(Context& context) {
  std::vector<Term> macros = context.statements({"macro", 2});
  for (const Term& macro : context.statements({":=", 2})) macros.push_back(with_shared_parameters(macro));
  for (const Term& macro : macros) {
    context.attempt(macro, [&] {
      if (macro[0].kind != Term::Kind::name)
        context.reject(macro, "expected a name before '" + macro.name + "'");
      context.macros[functor_of(macro[0])].push_back(macro);
    });
  }
}

Term expand_macros(Context& context, const Term& statement) {
  return MacroExpander(context, statement).run();
}

}  // namespace lingcp::tfs::detail::ale
