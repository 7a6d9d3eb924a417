#include <lingcp/textio/ale/grammar_text.hpp>
#include <lingcp/textio/prolog/writer.hpp>

namespace lingcp::textio::ale {

using prolog::Fixity;

prolog::Operators ale_operators() {
  prolog::Operators operators(prolog::Dialect::prolog);
  operators.define(1175, Fixity::xfx, {"rule", "lex_rule"});
  operators.define(1175, Fixity::fx, {"semantics"});
  operators.define(1160, Fixity::xfx, {"morphs"});
  operators.define(1150, Fixity::xfx, {"===>", "--->", "macro", "+++>", "if", "cons", "*>", ":="});
  operators.define(1150, Fixity::xfx, {"~~>", "<<<"});
  operators.define(1150, Fixity::fx, {"empty", ">>>", "<<<"});
  operators.define(1125, Fixity::xfx, {"**>", "goal"});
  operators.define(950, Fixity::xfx, {"when"});
  operators.define(900, Fixity::xfx, {"sub", "becomes"});
  operators.define(800, Fixity::xfx, {"intro"});
  operators.define(800, Fixity::xfy, {":"});
  operators.define(775, Fixity::fx, {"=\\="});
  operators.define(700, Fixity::xfx, {"=@"});
  operators.define(600, Fixity::fx, {"a_"});
  operators.define(375, Fixity::fx, {"@"});
  operators.define_commands(
      1100, {"fun", "ext", "rec", "lex", "gen", "query", "mgsat", "macro", "rule", "lex_rule", "show_type",
             "show_clause", "write_type", "write_feat", "no_write_type", "no_write_feat"});
  return operators;
}

std::size_t GrammarText::add_source(const Source& source) {
  const std::size_t start =
      sources_.empty() ? 0 : sources_.rbegin()->first + sources_.rbegin()->second.text().size() + 1;
  sources_.emplace(start, source);
  return start;
}

void GrammarText::adopt(Term& term, std::size_t start) {
  term.begin += start;
  term.end += start;
  if (is_variable(term) && term.name == "_") term.name += prolog::renaming_mark + std::to_string(++renamings);
  if (term.is("|", 2)) term.name = ";";
  for (Term& argument : term.arguments) adopt(argument, start);
}

Location GrammarText::location_of(const Term& term) const {
  const auto& [start, source] = *std::prev(sources_.upper_bound(term.begin));
  return source.location_of(term.begin - start);
}

void GrammarText::reject(const Term& term, std::string message) const {
  throw Error(location_of(term), std::move(message));
}

void GrammarText::warn(const Term& term, std::string message) const {
  textio::warn(on_diagnostic, location_of(term), std::move(message));
}

void GrammarText::report(const Diagnostic& error) {
  ++error_count;
  if (on_diagnostic) on_diagnostic(error);
}

std::string GrammarText::name_of(const Term& term, std::string_view role) const {
  if (term.is_atom()) return term.name;
  if (term.kind == Term::Kind::integer) return to_text(term, operators);
  if (is_variable(term))
    reject(term, "'" + to_text(term, operators) + "' is a Prolog variable, but " + std::string(role) +
                     " is expected; begin it in lower case, or quote it");
  reject(term, "expected " + std::string(role) + ", but found '" + to_text(term, operators) + "'");
}

}  // namespace lingcp::textio::ale
