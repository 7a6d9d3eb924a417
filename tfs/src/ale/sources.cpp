// From files to clauses: ALE's operators, and the directives.

#include <algorithm>
#include <array>
#include <filesystem>

#include "ale/context.hpp"
#include "syntax/reader.hpp"

namespace lingcp::tfs::detail::ale {
namespace {

using syntax::Fixity;

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, name) > 0;
}

/// The elements of a list, or else the term alone.
std::span<const Term> one_or_many(const Term& term) {
  return term.kind == Term::Kind::list ? std::span<const Term>(term.arguments) : std::span(&term, 1);
}

class ClauseReader {
 public:
  explicit ClauseReader(Context& context) : context_(context) {}

  void read(const textio::Source& source) {
    std::error_code ignored;
    if (!files_.insert(std::filesystem::weakly_canonical(source.name(), ignored)).second) return;
    if (is_signature_file(source)) return read_signature_file(context_, source);
    const std::size_t start = context_.add_source(source);
    syntax::Reader reader(source, syntax::Dialect::prolog, context_.operators);
    for (;;) {
      try {
        std::optional<Term> clause = reader.next();
        if (!clause || clause->is("end_of_file", 0)) return;
        context_.adopt(*clause, start);
        add(std::move(*clause));
      } catch (const textio::Error& error) {
        context_.report(error.diagnostic());
      }
    }
  }

  /// As in TRALE, a grammar that declares no type has its types in the file `signature`.
  void read_default_signature(const textio::Source& grammar) {
    const auto path = std::filesystem::path(grammar.name()).parent_path() / "signature";
    std::error_code ignored;
    const bool has_types = context_.clauses.contains({"sub", 2}) || context_.clauses.contains({"intro", 2});
    if (has_types || !std::filesystem::is_regular_file(path, ignored)) return;
    const auto source = textio::Source::read(path, context_.options.on_diagnostic);
    if (is_signature_file(source)) read(source);
  }

 private:
  void add(Term clause) {
    if (clause.is(":-", 1) || clause.is("?-", 1)) {
      for (const Term* directive : syntax::operands_of(clause[0], ","))
        context_.attempt(*directive, [&] { obey(*directive); });
      return;
    }
    const Term& head = clause.is(":-", 2) ? clause[0] : clause;
    if (head.kind != Term::Kind::name || head.is(",", 2))
      context_.reject(head, "expected a statement, such as 'type sub [...]' or 'word ---> description'");
    if (head.is("-->", 2))
      context_.reject(head, "Prolog's grammar rules (-->) are not supported; a lexical entry has '--->'");
    if (clause.is("signature", 1) && clause[0].is_atom()) consult(clause[0]);
    if (head.is("~~>", 2))
      context_.reject(head, "TRALE's '~~>' is not supported; write the entry with '--->'");
    if (head.is("<<<", 2) || head.is(">>>", 1) || head.is("<<<", 1))
      context_.warn(head, "the order of features is ignored; they are shown in alphabetical order");
    if (head.is("===>", 2)) context_.reject(head, "this rule has no name; write 'name rule' before it");
    if (head.is("morphs", 2) || head.is("**>", 2))
      context_.reject(head, "this lexical rule has no name; write 'name lex_rule' before it");
    if (head.is("semantics", 1)) context_.warn(head, "'semantics' is ignored, since it is for generation");
    std::vector<Term>& siblings = context_.clauses[functor_of(head)];
    siblings.push_back(std::move(clause));
  }

  void obey(const Term& directive) {
    const bool is_consult =
        directive.arguments.size() == 1 &&
        is_among(directive.name, {"consult", "reconsult", "compile", "signature", "ensure_loaded", "include",
                                  "compile_gram", "compile_sig", "compile_fun", "compile_cons", "compile_dcs",
                                  "compile_lex", "compile_lex_rules", "compile_rules"});
    if (directive.kind == Term::Kind::list || is_consult) {
      for (const Term& file : one_or_many(directive.kind == Term::Kind::list ? directive : directive[0]))
        context_.attempt(file, [&] { consult(file); });
    } else if (directive.is("op", 3)) {
      define_operators(directive);
    } else if (directive.is("lex_rule_depth", 1)) {
      if (directive[0].kind != Term::Kind::integer || directive[0].integer < 0)
        context_.reject(directive[0], "the depth of lexical rules must be a whole number, 0 or more");
      context_.lex_rule_depth = static_cast<std::size_t>(directive[0].integer);
    } else {
      context_.warn(directive, "the directive " + to_string(functor_of(directive)) +
                                   " does not apply here, and is ignored");
    }
  }

  void define_operators(const Term& directive) {
    constexpr std::array<std::string_view, 7> fixities{"fx", "fy", "xfx", "xfy", "yfx", "xf", "yf"};
    const auto position = std::ranges::find(fixities, directive[1].name) - fixities.begin();
    const Term& priority = directive[0];
    if (priority.kind != Term::Kind::integer || priority.integer < 0 ||
        priority.integer > syntax::loosest_priority)
      context_.reject(priority, "the priority of an operator must be from 0 to 1200");
    if (position == std::ssize(fixities))
      context_.reject(directive[1], "expected fx, fy, xfx, xfy, yfx, xf or yf");
    for (const Term& name : one_or_many(directive[2])) {
      context_.operators.define(static_cast<int>(priority.integer), static_cast<Fixity>(position),
                                {context_.name_of(name, "the name of an operator")});
    }
  }

  void consult(const Term& file) {
    constexpr std::size_t most_files = 500;
    const std::string name = to_text(file, context_.operators);
    if (file.is("library", 1) || is_among(std::filesystem::path(name).stem().string(), {"ale", "ale_swi"}))
      return context_.warn(file, "'" + name + "' is not needed here, and is not loaded");
    if (files_.size() == most_files) context_.reject(file, "a grammar can have at most 500 files");
    const auto path = std::filesystem::path(context_.location_of(file).file).parent_path() / name;
    for (const char* extension : {".pl", "", ".ale"}) {
      const std::filesystem::path candidate = path.string() + extension;
      if (std::error_code ignored; std::filesystem::is_regular_file(candidate, ignored))
        return read(textio::Source::read(candidate, context_.options.on_diagnostic));
    }
    // As in Prolog: it is often a file that only sets up the user's session.
    context_.warn(file, "there is no file '" + path.string() + "', with or without '.pl'");
  }

  Context& context_;
  std::set<std::filesystem::path> files_;
};

}  // namespace

syntax::Operators ale_operators() {
  syntax::Operators operators(syntax::Dialect::prolog);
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

void read_clauses(Context& context, const textio::Source& source) {
  ClauseReader reader(context);
  reader.read(source);
  reader.read_default_signature(source);
}

// By a vote of the tokens, since either language may use the other's words as names.
bool is_ale_source(const textio::Source& source) {
  using Token = syntax::Token;
  syntax::Lexer lexer(source.text(), syntax::Dialect::prolog);
  std::ptrdiff_t votes = 0;
  bool has_consult = false;
  for (Token last, token = lexer.next(); token.kind != Token::Kind::end_of_text;
       last = std::exchange(token, lexer.next())) {
    if (last.text == ":-" && (token.is('[') || token.text == "consult" || token.text == "compile_gram"))
      has_consult = true;
    if (token.kind != Token::Kind::name || token.is_quoted) continue;
    const bool follows_operand = last.is(')') || (last.kind == Token::Kind::name && last.end < token.begin &&
                                                  (last.is_quoted || last.text.back() >= '_'));
    const bool ends_feature = token.text.starts_with('\\') && last.end == token.begin &&
                              (last.kind == Token::Kind::name || last.kind == Token::Kind::variable);
    if (is_among(token.text, {"--->", "===>", "**>", "+++>"})) ++votes;
    if (follows_operand && is_among(token.text, {"sub", "intro", "if", "macro"})) ++votes;
    if (token.text == "<-" || ends_feature) --votes;
  }
  return votes > 0 || (votes == 0 && has_consult);
}

}  // namespace lingcp::tfs::detail::ale
