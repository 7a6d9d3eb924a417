#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include <lingcp/textio/prolog/reader.hpp>
#include <lingcp/textio/text.hpp>

namespace lingcp::textio::prolog {

Reader::Reader(const Source& source, Dialect dialect, const Operators& operators, std::size_t offset)
    : source_(source),
      dialect_(dialect),
      operators_(operators),
      lexer_(source.text(), dialect, offset),
      ahead_(lexer_.next()) {}

std::optional<Term> Reader::next() {
  if (ahead_.kind == Token::Kind::end_of_text) return std::nullopt;
  try {
    nesting_ = 0;
    Term term = read(loosest_priority, Context::free);
    if (ahead_.kind != Token::Kind::full_stop) reject("an operator or a full stop");
    take();
    return term;
  } catch (const Error&) {
    while (ahead_.kind != Token::Kind::end_of_text && take().kind != Token::Kind::full_stop) {
    }
    throw;
  }
}

Term Reader::only_term() {
  Term term = read(loosest_priority, Context::free);
  const bool has_full_stop = ahead_.kind == Token::Kind::full_stop;
  if (has_full_stop) take();
  if (ahead_.kind != Token::Kind::end_of_text) reject(has_full_stop ? "just one goal" : "an operator");
  return term;
}

void Reader::skip_to(std::size_t offset) {
  lexer_ = Lexer(source_.text(), dialect_, offset);
  ahead_ = lexer_.next();
  taken_end_ = offset;
}

Token Reader::take() {
  taken_end_ = ahead_.end;
  return std::exchange(ahead_, lexer_.next());
}

bool Reader::accept(char mark) {
  if (!ahead_.is(mark)) return false;
  take();
  return true;
}

void Reader::expect(char mark, std::string_view expected) {
  if (!accept(mark)) reject(expected);
}

void Reader::reject(std::string_view expected) const {
  if (ahead_.kind == Token::Kind::fault) throw Error(source_.location_of(ahead_.begin), ahead_.text);
  if (ahead_.kind == Token::Kind::end_of_text)
    throw Error(source_.location_of(taken_end_), fmt::format("expected {}, but the text ends", expected));
  const std::string_view found = source_.text().substr(ahead_.begin, ahead_.end - ahead_.begin);
  throw Error(source_.location_of(ahead_.begin), fmt::format("expected {} before '{}'", expected, found));
}

void Reader::reject_depth() const {
  throw Error(source_.location_of(ahead_.begin),
              fmt::format("brackets and operators nest more than {} deep; split the clause", most_depth));
}

Operators::Uses Reader::uses_of(const Token& token, Context context) const {
  const bool is_plain_name = token.kind == Token::Kind::name && !token.is_quoted && token.module.empty();
  const bool is_separator = token.is(',') || token.is('|');
  if (is_plain_name || (is_separator && context == Context::free)) return operators_.uses_of(token.text);
  return {};
}

/// Decides whether a prefix operator or a feature has an operand, or stands alone as in `- = X`.
bool Reader::is_at_operand() const {
  if (ahead_.kind == Token::Kind::full_stop || ahead_.kind == Token::Kind::end_of_text) return false;
  if (ahead_.kind == Token::Kind::punctuation) return ahead_.is('(') || ahead_.is('[') || ahead_.is('{');
  const Operators::Uses uses = uses_of(ahead_, Context::argument);
  if (uses.infix.priority == 0 || uses.prefix.priority > 0) return true;
  if (dialect_ != Dialect::prolog) return false;
  // An infix operator is an operand itself in `\+ when(X, Y)` and `dynamic rule/2`, but not in `empty:(a ;
  // b)`.
  const Token after = Lexer(lexer_).next();
  return after.is('(') ? after.begin == ahead_.end && ahead_.text != ":" : after.text == "/";
}

void Reader::append(Term& term, Term&& argument) const {
  term.depth = std::max(term.depth, argument.depth + 1);
  if (term.depth > most_depth) reject_depth();
  term.end = taken_end_;
  term.arguments.push_back(std::move(argument));
}

Term Reader::read(int most_priority, Context context) {
  if (++nesting_ > most_depth) reject_depth();
  int priority = 0;
  Term term = read_operand(most_priority, context, priority);
  read_operators(term, priority, most_priority, context);
  --nesting_;
  return term;
}

void Reader::read_operators(Term& left, int priority, int most_priority, Context context) {
  const auto fits = [&](const Operators::Binding& binding) {
    return binding.priority > 0 && binding.priority <= most_priority && priority <= binding.left;
  };
  for (auto uses = uses_of(ahead_, context); fits(uses.infix) || fits(uses.postfix);
       uses = uses_of(ahead_, context)) {
    Term term{.name = take().text, .is_operator = true, .begin = left.begin};
    const bool is_infix = fits(uses.infix) && (!fits(uses.postfix) || is_at_operand());
    term.arguments.reserve(2);
    append(term, std::move(left));
    if (is_infix) append(term, read(uses.infix.right, context));
    priority = (is_infix ? uses.infix : uses.postfix).priority;
    left = std::move(term);
  }
}

Term Reader::take_leaf() {
  constexpr std::array kinds{Term::Kind::name,     Term::Kind::variable, Term::Kind::integer,
                             Term::Kind::floating, Term::Kind::string,   Term::Kind::feature};
  const auto kind = static_cast<std::size_t>(ahead_.kind);
  if (kind >= kinds.size()) reject("a term");
  Token token = take();
  return {.kind = kinds.at(kind),
          .name = std::move(token.text),
          .module = std::move(token.module),
          .integer = token.integer,
          .floating = token.floating,
          .begin = token.begin,
          .end = token.end};
}

/// Prolog has no meaning for `3sg`, and linguists mean a name. `1e9`, `0b1` and `1_000` are meant as numbers.
bool Reader::continues_numeral(const Term& numeral) const {
  if (dialect_ != Dialect::prolog || ahead_.begin != numeral.end || ahead_.is_quoted) return false;
  if (ahead_.kind != Token::Kind::name && ahead_.kind != Token::Kind::variable) return false;
  const std::string& rest = ahead_.text;
  if (rest[0] != '_' && classify(first_code_point(rest).value) != CharacterClass::letter) return false;
  const bool is_number = rest.find_first_of("eEbo_") == 0 &&
                         rest.find_first_not_of("0123456789", 1) == std::string::npos &&
                         (rest.size() > 1 || rest == "e" || rest == "E");
  const Operators::Uses uses = uses_of(ahead_, Context::argument);
  return !is_number && uses.infix.priority == 0 && uses.postfix.priority == 0;
}

Term Reader::read_operand(int most_priority, Context context, int& priority) {
  if (ahead_.kind == Token::Kind::punctuation) return read_bracketed();
  if (ahead_.kind == Token::Kind::name) return read_name(most_priority, context, priority);
  Term term = take_leaf();
  if (term.kind == Term::Kind::integer && continues_numeral(term)) {
    const std::size_t end = take().end;
    return {.name = std::string(source_.text().substr(term.begin, end - term.begin)),
            .begin = term.begin,
            .end = end};
  }
  if (term.kind == Term::Kind::feature && is_at_operand()) append(term, read(0, context));
  return term;
}

Term Reader::read_name(int most_priority, Context context, int& priority) {
  const Operators::Uses uses = uses_of(ahead_, context);
  Term term = take_leaf();
  const bool is_adjacent = ahead_.begin == term.end;
  const bool is_prefix = uses.prefix.priority > 0;
  // In LiLFeS, `\+(a, b)` negates a conjunction.
  if (is_adjacent && !(is_prefix && dialect_ == Dialect::lilfes) && accept('(')) {
    read_arguments(term);
    expect(')', "',' or ')'");
    term.end = taken_end_;
    return term;
  }
  const bool is_at_number = ahead_.kind == Token::Kind::integer || ahead_.kind == Token::Kind::floating;
  if (is_prefix && term.name == "-" && is_adjacent && is_at_number) {
    Term number = take_leaf();
    number.integer = -number.integer;
    number.floating = -number.floating;
    number.begin = term.begin;
    return number;
  }
  term.is_operator = is_prefix || uses.infix.priority > 0;
  const bool is_command =
      uses.command.priority > 0 && is_at_operand() && uses_of(ahead_, context).infix.priority == 0;
  if (is_command || (is_prefix && is_at_operand())) {
    const Operators::Binding binding = is_command ? uses.command : uses.prefix;
    // An operator that binds more loosely than its place allows is accepted, as in `X = \+ a`.
    const int right = binding.right;
    append(term, read(dialect_ == Dialect::prolog ? std::min(right, most_priority) : right, context));
    priority = std::min(binding.priority, most_priority);
  }
  return term;
}

void Reader::read_arguments(Term& term) {
  do {
    append(term, read(loosest_priority, Context::argument));
  } while (accept(','));
}

Term Reader::read_bracketed() {
  const std::size_t begin = ahead_.begin;
  Term term;
  if (accept('(')) {
    term = read(loosest_priority, Context::free);
    expect(')', "an operator or ')'");
  } else if (accept('[')) {
    term.kind = Term::Kind::list;
    if (!ahead_.is(']')) read_arguments(term);
    term.has_tail = accept('|');
    if (term.has_tail) append(term, read(loosest_priority, Context::argument));
    expect(']', term.has_tail ? "']'" : "',', '|' or ']'");
  } else if (dialect_ == Dialect::prolog && accept('{')) {
    term.name = "{}";
    if (!ahead_.is('}')) append(term, read(loosest_priority, Context::free));
    expect('}', "an operator or '}'");
  } else {
    reject("a term");
  }
  term.begin = begin;
  term.end = taken_end_;
  return term;
}

}  // namespace lingcp::textio::prolog
