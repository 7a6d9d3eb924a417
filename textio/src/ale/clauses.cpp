#include <array>
#include <filesystem>
#include <set>

#include <lingcp/textio/ale/clauses.hpp>
#include <lingcp/textio/prolog/reader.hpp>
#include <lingcp/textio/prolog/writer.hpp>

#include "ale/signature_file.hpp"
#include "ale/skimming.hpp"

namespace lingcp::textio::ale {
namespace {

using prolog::Fixity;

/// The elements of a list, or else the term alone.
std::span<const Term> one_or_many(const Term& term) {
  return term.kind == Term::Kind::list ? std::span<const Term>(term.arguments) : std::span(&term, 1);
}

bool is_consult(const Term& goal) { return goal.arguments.size() == 1 && is_loading_command(goal.name); }

bool is_declaration(const Term& term) { return term.is("sub", 2) || term.is("intro", 2); }

/// A declaration that has become an operand, as after a comma that stands for a full stop.
const Term* swallowed_declaration(const Term& term) {
  if (!term.is_operator || term.is("a_", 1)) return nullptr;
  if (is_declaration(term))
    return term[1].kind == Term::Kind::list || is_declaration(term[1]) ? &term : nullptr;
  for (const Term& operand : term.arguments) {
    if (const Term* found = swallowed_declaration(operand)) return found;
  }
  return nullptr;
}

/// Whether a fact with this head is most likely a slip: Prolog would store it, and ALE never ask for it.
bool is_stray_fact(const Term& head) {
  if (!head.is_operator || head.arguments.empty()) return false;
  if (head.arguments.size() == 1)
    return is_among(head.name, {"dynamic", "discontiguous", "multifile", "initialization", "@", "a_", "macro",
                                "rule", "lex_rule", "lex", "rec"});
  return is_among(head.name, {"=", "==", "<", ">", "-", "goal", "when", "becomes"});
}

class ClauseReader {
 public:
  /// Without `check`, only the signature is wanted.
  ClauseReader(GrammarText& text, HeadCheck check) : text_(text), check_(std::move(check)) {}

  void read(const Source& source) {
    std::error_code error;
    const auto file = std::filesystem::weakly_canonical(source.name(), error);
    if (!files_.insert(error ? std::filesystem::path(source.name()) : file).second) return;
    if (is_signature_file(source.text())) return read_signature_file(text_, source, feature_severity());
    const std::size_t start = text_.add_source(source);
    for (prolog::Reader reader(source, prolog::Dialect::prolog, text_.operators);;) {
      if (!check_) skip_other_statements(reader, source.text());
      const std::size_t begin = reader.ahead().begin;
      try {
        std::optional<Term> clause = reader.next();
        if (!clause || clause->is("end_of_file", 0)) return;
        text_.adopt(*clause, start);
        add(std::move(*clause));
      } catch (const Error& fault) {
        leave_out(fault.diagnostic(), source.text().substr(begin));
      }
    }
  }

  /// As in TRALE, a grammar that declares no type has its types in the file `signature`.
  void read_default_signature(const Source& grammar) {
    const auto path = std::filesystem::path(grammar.name()).parent_path() / "signature";
    std::error_code ignored;
    const bool has_types = text_.clauses.contains({"sub", 2}) || text_.clauses.contains({"intro", 2});
    if (has_types || !std::filesystem::is_regular_file(path, ignored)) return;
    const auto source = Source::read(path, text_.on_diagnostic);
    if (is_signature_file(source.text())) read(source);
  }

 private:
  [[nodiscard]] Severity feature_severity() const { return check_ ? Severity::error : Severity::warning; }

  void leave_out(const Diagnostic& fault, std::string_view clause) {
    if (check_ || may_bear_on_signature(clause, text_.operators)) return text_.report(fault);
    warn(text_.on_diagnostic, fault.location, fault.message + "; the clause is left out");
  }

  void add(Term clause) {
    if (clause.is(":-", 1) || clause.is("?-", 1)) {
      for (const Term* directive : operands_of(clause[0], ",")) text_.attempt([&] { obey(*directive); });
      return;
    }
    const bool is_fact = !clause.is(":-", 2);
    const Term& head = is_fact ? clause : clause[0];
    if (head.kind != Term::Kind::name || head.is(",", 2))
      text_.reject(head, "expected a statement, such as 'type sub [...]' or 'word ---> description'");
    check_for_lost_full_stop(clause, head);
    if (check_) check_(head);
    warn_if_idle(head, is_fact);
    if (clause.is("signature", 1) && (clause[0].is_atom() || clause[0].is("/", 2))) consult(clause[0]);
    std::vector<Term>& siblings = text_.clauses[functor_of(head)];
    siblings.push_back(std::move(clause));
  }

  /// Two statements can make one sound term.
  void check_for_lost_full_stop(const Term& clause, const Term& head) const {
    if (clause.is(":-", 2) && head.is_operator &&
        (clause[1].kind == Term::Kind::list || is_consult(clause[1])))
      text_.reject(clause[1], "this directive is part of the statement before it, which needs a full stop");
    const Term* lost = is_declaration(head) ? nullptr : swallowed_declaration(head);
    if (lost == nullptr) return;
    const std::string message =
        "this declares nothing, as it is part of another statement; check the full stops";
    if (!check_) text_.reject(*lost, message);
    text_.warn(*lost, message);
  }

  /// Any clause that is no statement is kept as Prolog, but these cannot be meant so.
  void warn_if_idle(const Term& head, bool is_fact) const {
    if (head.is(";", 2) || head.is("->", 2) || head.is(":", 2) || (is_fact && is_stray_fact(head))) {
      text_.warn(head, "a clause of " + to_string(functor_of(head)) +
                           " is no statement of ALE, and adds nothing to the grammar");
    } else if (is_fact && (head.is("op", 3) || head.is("lex_rule_depth", 1) ||
                           (is_consult(head) && head.name != "signature"))) {
      text_.warn(head, "this is a fact, and is not obeyed; write ':-' before a directive");
    } else if (head.is("term_expansion", 2) || head.is("goal_expansion", 2)) {
      text_.warn(head, to_string(functor_of(head)) + " is not applied to the clauses of the grammar");
    } else if (head.is("signature", 1) && !is_fact) {
      text_.warn(head, "only a fact can name the signature's file, so none is read here");
    }
  }

  void obey(const Term& directive) {
    if (directive.kind == Term::Kind::list || is_consult(directive)) {
      for (const Term& file : one_or_many(directive.kind == Term::Kind::list ? directive : directive[0]))
        text_.attempt([&] { consult(file); });
    } else if (directive.is("op", 3)) {
      define_operators(directive);
    } else if (directive.is("lex_rule_depth", 1)) {
      if (directive[0].kind != Term::Kind::integer || directive[0].integer < 0)
        text_.reject(directive[0], "the depth of lexical rules must be a whole number, 0 or more");
      text_.lex_rule_depth = static_cast<std::size_t>(directive[0].integer);
    } else {
      text_.warn(directive, "the directive " + to_string(functor_of(directive)) +
                                " does not apply here, and is ignored");
    }
  }

  void define_operators(const Term& directive) {
    constexpr std::array<std::string_view, 7> fixities{"fx", "fy", "xfx", "xfy", "yfx", "xf", "yf"};
    const auto position = std::ranges::find(fixities, directive[1].name) - fixities.begin();
    const Term& priority = directive[0];
    if (priority.kind != Term::Kind::integer || priority.integer < 0 ||
        priority.integer > prolog::loosest_priority)
      text_.reject(priority, "the priority of an operator must be from 0 to 1200");
    if (position == std::ssize(fixities))
      text_.reject(directive[1], "expected fx, fy, xfx, xfy, yfx, xf or yf");
    for (const Term& name : one_or_many(directive[2])) {
      text_.operators.define(static_cast<int>(priority.integer), static_cast<Fixity>(position),
                             {text_.name_of(name, "the name of an operator")});
    }
  }

  void consult(const Term& file) {
    constexpr std::size_t most_files = 500;
    const std::string name = to_text(file, text_.operators);
    if (file.is("library", 1) || is_among(std::filesystem::path(name).stem().string(), {"ale", "ale_swi"}))
      return text_.warn(file, "'" + name + "' is not needed here, and is not loaded");
    if (files_.size() >= most_files) text_.reject(file, "a grammar can have at most 500 files");
    const auto path = std::filesystem::path(text_.location_of(file).file).parent_path() / name;
    for (const char* extension : {".pl", "", ".ale"}) {
      const std::filesystem::path candidate = path.string() + extension;
      if (std::error_code ignored; std::filesystem::is_regular_file(candidate, ignored))
        return read(Source::read(candidate, text_.on_diagnostic));
    }
    // As in Prolog: it is often a file that only sets up the user's session.
    text_.warn(file, "there is no file '" + path.string() + "', with or without '.pl'");
  }

  GrammarText& text_;
  HeadCheck check_;
  std::set<std::filesystem::path> files_;
};

}  // namespace

void read_grammar(GrammarText& text, const Source& source, const HeadCheck& check) {
  ClauseReader reader(text, check);
  reader.read(source);
  reader.read_default_signature(source);
}

void read_signature_clauses(GrammarText& text, std::span<const Source* const> sources) {
  ClauseReader reader(text, {});
  for (const Source* source : sources) reader.read(*source);
  for (const Source* source : sources) text.attempt([&] { reader.read_default_signature(*source); });
}

}  // namespace lingcp::textio::ale
