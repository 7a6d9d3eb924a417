// TRALE's signature files: after `type_hierarchy`, each line has a type and its features, indented below its
// parent. The tokens are Prolog's, but a name runs on to the next space or colon, as in `non-head` and `3sg`.

#include "ale/signature_file.hpp"

#include <unordered_map>

#include <lingcp/textio/ale/clauses.hpp>
#include <lingcp/textio/prolog/reader.hpp>

namespace lingcp::textio::ale {
namespace {

using prolog::Token;

constexpr std::string_view hierarchy_keyword = "type_hierarchy";

/// A braced list would copy them.
std::vector<Term> pair_of(Term first, Term second) {
  std::vector<Term> pair;
  pair.reserve(2);
  pair.push_back(std::move(first));
  pair.push_back(std::move(second));
  return pair;
}

class SignatureFileReader {
 public:
  SignatureFileReader(GrammarText& text, const Source& source, Severity bad_value)
      : text_(text),
        source_(source),
        bad_value_(bad_value),
        start_(text.add_source(source)),
        lexer_(source.text(), prolog::Dialect::prolog),
        ahead_(lexer_.next()) {}

  void run() && {
    text_.signature_files.push_back(here());
    while (ahead_.is(hierarchy_keyword)) {
      take();
      read_hierarchy();
    }
    if (ahead_.kind != Token::Kind::end_of_text)
      text_.warn(here(), "a '.' has ended the hierarchy, so the rest of the file is not read");
    warn_of_lone_marks();
  }

 private:
  struct Level {
    std::size_t indentation;
    Term type;
  };

  void warn_of_lone_marks() const {
    if (marked_.empty()) return;
    std::unordered_map<std::string_view, std::size_t> occurrences;
    for (const Term& type : marked_) occurrences[type.name] = 0;
    for (const std::string& name : names_) {
      if (const auto found = occurrences.find(name); found != occurrences.end()) ++found->second;
    }
    for (const Term& type : marked_) {
      if (occurrences.at(type.name) > 1) continue;
      text_.warn(type, "'&' marks a type with several parents, but '" + type.name +
                           "' occurs only here; check its spelling");
    }
  }

  void read_hierarchy() {
    path_.clear();
    while (!ahead_.ends_clause()) {
      const std::size_t line = ahead_.begin;
      text_.attempt([this] { read_line(); });
      while (!ahead_.ends_clause() && (ahead_.begin == line || !ahead_.begins_line)) take();
    }
    if (ahead_.kind == Token::Kind::end_of_text)
      text_.warn(here(), "the final '.' is missing; the file may be cut off");
    take();
  }

  void read_line() {
    const std::size_t indentation = column();
    const bool is_marked = accept_mark('&');
    Term name = take_name("a type");
    // A line that begins with a feature goes on with the type above.
    if (is_at_mark(':') && !path_.empty() && !is_marked) {
      if (!read_feature(std::move(name))) return;
    } else {
      names_.push_back(name.name);
      if (is_marked) marked_.push_back(name);
      place({indentation, std::move(name)});
    }
    while (!is_at_line_end()) {
      if (ahead_.is(',')) {
        take();
      } else if (!read_feature(take_name("a feature"))) {
        return;
      }
    }
  }

  void place(Level level) {
    std::size_t sibling_indentation = level.indentation;
    for (; !path_.empty() && path_.back().indentation >= level.indentation; path_.pop_back())
      sibling_indentation = path_.back().indentation;
    if (sibling_indentation != level.indentation) {
      text_.warn(level.type, "'" + level.type.name + "' lines up with no type above it, and is put under '" +
                                 (path_.empty() ? "bot" : path_.back().type.name) +
                                 "'; indent it like its siblings");
    }
    if (path_.empty()) {
      state("sub", level.type);
    } else {
      subtypes_of(path_.back().type).push_back(level.type);
    }
    path_.push_back(std::move(level));
    features_ = nullptr;
  }

  /// Siblings on adjacent lines share a statement.
  std::vector<Term>& subtypes_of(const Term& parent) {
    Term& last = text_.clauses.at({"sub", 2}).back();
    return last.begin == parent.begin ? last.arguments[1].arguments : state("sub", parent);
  }

  /// False if the rest of the line is left out.
  bool read_feature(Term feature) {
    if (!accept_mark(':'))
      text_.reject(feature,
                   "expected ':' after '" + feature.name + "'; a line has the form 'type feature:value'");
    try {
      Term pair = prolog::compound(":", pair_of(std::move(feature), read_value()));
      if (features_ == nullptr) features_ = &state("intro", path_.back().type);
      features_->push_back(std::move(pair));
      return true;
    } catch (const Error& error) {
      if (bad_value_ == Severity::error || ahead_.kind == Token::Kind::fault) throw;
      warn(text_.on_diagnostic, error.diagnostic().location,
           error.diagnostic().message + "; the rest of the line is left out");
      return false;
    }
  }

  Term read_value() {
    const std::size_t begin = ahead_.begin;
    if (ahead_.is('(')) return read_term(begin);
    const bool is_on_next_line = ahead_.begins_line;
    Term value = take_name("a type");
    if (is_on_next_line)
      text_.warn(value, "'" + value.name + "' is taken as the value of the feature that ends the line above");
    if (ahead_.is('(') && start_ + ahead_.begin == value.end) return read_term(begin);
    if (value.name != "a_") return value;
    // A name such as `-` must not take what follows for its operand.
    const bool is_atom =
        ahead_.kind == Token::Kind::name && !source_.text().substr(ahead_.end).starts_with('(');
    value.arguments.push_back(is_atom ? take_name("an atom") : read_term(ahead_.begin));
    return value;
  }

  Term read_term(std::size_t begin) {
    Term term = prolog::Reader(source_, prolog::Dialect::prolog, text_.operators, begin).operand();
    skip_to(term.end);
    text_.adopt(term, start_);
    return term;
  }

  /// Adds a statement, and returns its list, which is valid until the next of its kind.
  std::vector<Term>& state(const std::string& connective, const Term& type) {
    std::vector<Term>& statements = text_.clauses[{connective, 2}];
    statements.push_back(prolog::compound(connective, pair_of(type, {.kind = Term::Kind::list})));
    return statements.back().arguments[1].arguments;
  }

  Term take_name(std::string_view role) {
    const bool is_number = ahead_.kind == Token::Kind::integer || ahead_.kind == Token::Kind::floating;
    if ((ahead_.kind != Token::Kind::name && ahead_.kind != Token::Kind::variable && !is_number) ||
        is_at_mark(':')) {
      text_.reject(here(),
                   ahead_.kind == Token::Kind::fault
                       ? ahead_.text
                       : "expected " + std::string(role) + "; a line has the form 'type feature:value'");
    }
    Term name = here();
    const bool is_integer = ahead_.kind == Token::Kind::integer;
    const std::int64_t integer = ahead_.integer;
    std::size_t pieces = 0;
    do {
      name.name += ahead_.is_quoted ? ahead_.text : spelling();
      name.end = start_ + ahead_.end;
      ++pieces;
      take();
    } while (start_ + ahead_.begin == name.end && continues_name());
    // The grammar's descriptions name it as Prolog reads it.
    if (is_integer && pieces == 1) name.name = std::to_string(integer);
    return name;
  }

  [[nodiscard]] bool continues_name() const {
    return !ahead_.ends_clause() && ahead_.kind != Token::Kind::punctuation && !is_at_mark(':') &&
           !spelling().starts_with("/*");
  }

  /// The mark may be only the start of a token, as in `aux:+`.
  [[nodiscard]] bool is_at_mark(char mark) const { return spelling().starts_with(mark); }
  bool accept_mark(char mark) {
    if (!is_at_mark(mark)) return false;
    skip_to(ahead_.begin + 1);
    return true;
  }

  void take() { ahead_ = lexer_.next(); }
  void skip_to(std::size_t offset) {
    lexer_ = prolog::Lexer(source_.text(), prolog::Dialect::prolog, offset);
    take();
  }

  [[nodiscard]] std::size_t column() const {
    constexpr std::size_t tab_width = 8;
    const std::string_view before = source_.text().substr(0, ahead_.begin);
    const std::string_view margin = before.substr(before.rfind('\n') + 1);
    const auto tabs = static_cast<std::size_t>(std::ranges::count(margin, '\t'));
    return advance({}, margin).column + tabs * (tab_width - 1);
  }

  [[nodiscard]] bool is_at_line_end() const { return ahead_.ends_clause() || ahead_.begins_line; }
  [[nodiscard]] std::string_view spelling() const {
    return source_.text().substr(ahead_.begin, ahead_.end - ahead_.begin);
  }
  [[nodiscard]] Term here() const { return {.begin = start_ + ahead_.begin, .end = start_ + ahead_.end}; }

  GrammarText& text_;
  const Source& source_;
  Severity bad_value_;
  std::size_t start_;
  prolog::Lexer lexer_;
  Token ahead_;
  /// From the root to the last type.
  std::vector<Level> path_;
  /// The list of the last type's `intro` statement, once it has one.
  std::vector<Term>* features_ = nullptr;
  std::vector<Term> marked_;
  /// The type of each line.
  std::vector<std::string> names_;
};

}  // namespace

bool is_signature_file(std::string_view text) {
  prolog::Lexer lexer(text, prolog::Dialect::prolog);
  if (!lexer.next().is(hierarchy_keyword)) return false;
  const Token second = lexer.next();
  return second.begins_line || second.kind == Token::Kind::name;
}

void read_signature_file(GrammarText& text, const Source& source, Severity bad_value) {
  SignatureFileReader(text, source, bad_value).run();
}

}  // namespace lingcp::textio::ale
