#include "tdl/parser.hpp"

#include <algorithm>
#include <utility>

#include <lingcp/textio/text.hpp>

#include "tdl/terms.hpp"

namespace lingcp::latcode::tdl {
namespace {

constexpr std::string_view blanks = " \t\n";

/// The parts of a pattern, between the blanks that no backslash escapes.
std::vector<std::string_view> words_of(std::string_view pattern) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0, end = 0; start < pattern.size(); start = ++end) {
    while (end < pattern.size() && blanks.find(pattern[end]) == std::string_view::npos)
      end += pattern[end] == '\\' ? 2U : 1U;
    if (end > start) words.push_back(pattern.substr(start, end - start));
  }
  return words;
}

std::string_view without_leading_blanks(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(blanks), text.size()));
}

/// Drops `start` and the blanks around it, if the text begins so.
bool drop(std::string_view& text, std::string_view start) {
  const std::string_view rest = without_leading_blanks(text);
  if (!rest.starts_with(start)) return false;
  text = without_leading_blanks(rest.substr(start.size()));
  return true;
}

}  // namespace

std::optional<Statement> Parser::next(EnvironmentKind environment) {
  if (tokens_.at(TokenKind::end)) return std::nullopt;
  const std::size_t start = tokens_.current().offset;
  try {
    return statement(environment);
  } catch (const textio::Error& error) {
    const bool is_unterminated = tokens_.skip(TokenKind::unterminated);
    recover(start);
    return SyntaxError{error.diagnostic(), is_unterminated};
  }
}

Statement Parser::statement(EnvironmentKind environment) {
  if (tokens_.at(TokenKind::letter_set)) return letter_set();
  if (tokens_.at_directive()) return directive();
  if (environment == EnvironmentKind::config) return setting();
  if (!tokens_.at(TokenKind::identifier))
    tokens_.fail_expecting("a definition such as 'name := supertype.', or ':include'");
  return definition();
}

Statement Parser::directive() {
  const std::string word = directive_word(tokens_.advance());
  if (word == "begin" || word == "end") return environment_mark(word == "begin");
  if (word != "include") {
    skip_arguments();
    expect_dot("the directive", word);
    return Irrelevant{};
  }
  if (!tokens_.at(TokenKind::string)) tokens_.fail_expecting("a file name in double quotes");
  const Token file = tokens_.advance();
  expect_dot("the directive", ":include");
  return Include{{unescaped(inside(file)), file.offset}};
}

Statement Parser::environment_mark(bool is_begin) {
  if (!tokens_.at(TokenKind::keyword)) tokens_.fail_expecting("':type' or ':instance'");
  Begin mark{tokens_.take_name()};
  if (mark.keyword.text != ":type" && mark.keyword.text != ":instance") {
    skip_arguments();
  } else if (tokens_.at(TokenKind::keyword) && directive_word(tokens_.current()) == "status") {
    tokens_.advance();
    if (!tokens_.at(TokenKind::identifier) || tokens_.at_definition())
      tokens_.fail_expecting("a status such as 'rule'");
    mark.status = tokens_.take_name().text;
  }
  expect_dot("the directive", is_begin ? ":begin" : ":end");
  return is_begin ? Statement(std::move(mark)) : Statement(End{mark.keyword});
}

Statement Parser::definition() {
  Definition definition{tokens_.take_name()};
  const bool is_template = tokens_.at("(");
  if (is_template) tokens_.skip_brackets();
  definition.is_addendum = tokens_.skip(TokenKind::addendum);
  if (!definition.is_addendum && !tokens_.skip(TokenKind::define)) {
    tokens_.fail_expecting("':=' or ':+' after " + in_quotes(definition.name.text));
  }
  if (is_template) {
    skip_arguments();
  } else {
    body(definition);
  }
  if (tokens_.at(TokenKind::comma) && textio::to_lower(tokens_.following().text) == "status")
    skip_arguments();
  expect_dot("the definition of", definition.name.text, "'&' or the final '.'");
  return is_template ? Statement(Irrelevant{}) : Statement(std::move(definition));
}

void Parser::body(Definition& definition) {
  docstrings(definition);
  if (!definition.docstrings.empty() && tokens_.at(TokenKind::dot)) return;
  if (tokens_.at(TokenKind::affix)) definition.affix = affix();
  do {
    docstrings(definition);
    if (tokens_.at_boundary() || tokens_.at(TokenKind::dot)) {
      tokens_.fail_expecting("a supertype or '[' in the definition of " + in_quotes(definition.name.text));
    }
    definition.body.push_back(read_term(tokens_));
    docstrings(definition);
  } while (tokens_.skip(TokenKind::conjunction));
}

void Parser::docstrings(Definition& definition) {
  while (tokens_.at(TokenKind::docstring)) definition.docstrings.emplace_back(inside(tokens_.advance(), 3));
}

Affix Parser::affix() {
  Affix affix{tokens_.advance().text == "%prefix" ? AffixKind::prefix : AffixKind::suffix};
  do {
    const Token pattern = tokens_.current();
    const auto sides = words_of(tokens_.at(TokenKind::affix_pattern) ? inside(pattern) : "");
    if (sides.size() != 2) tokens_.fail_expecting("a pattern of two parts, such as '(* s)'");
    affix.patterns.push_back({std::string(sides[0]), std::string(sides[1]), tokens_.advance().offset});
  } while (tokens_.at(TokenKind::affix_pattern));
  return affix;
}

LetterSet Parser::letter_set() {
  const Token token = tokens_.current();
  std::string_view rest = inside(token);
  drop(rest, "(");
  const char mark = drop(rest, "letter-set") ? '!' : drop(rest, "wild-card") ? '?' : '\0';
  if (mark != '\0' && drop(rest, "(") && rest.size() > 1 && rest[0] == mark) {
    const std::string_view variable = rest.substr(0, 1 + textio::first_code_point(rest.substr(1)).bytes);
    rest.remove_prefix(variable.size());
    const std::string_view letters = without_leading_blanks(rest);
    const std::size_t end = letters.rfind(')');
    if (letters.size() < rest.size() && letters.size() > 1 && end > 0 &&
        end == letters.find_last_not_of(blanks)) {
      tokens_.advance();
      return {{std::string(variable), token.offset}, unescaped(letters.substr(0, end))};
    }
  }
  tokens_.fail_expecting("'%(letter-set (!x letters))' or '%(wild-card (?x letters))'");
}

Setting Parser::setting() {
  if (!tokens_.at_definition() || tokens_.following().text != ":=")
    tokens_.fail_expecting("a setting such as 'key := value.'");
  Setting setting{{textio::to_lower(tokens_.current().text), tokens_.current().offset}};
  for (const Token& value : tokens_.take_values()) {
    setting.values.push_back(
        {value.kind == TokenKind::string ? unescaped(inside(value)) : std::string(value.text), value.offset});
  }
  expect_dot("the setting", setting.key.text);
  return setting;
}

void Parser::skip_arguments() {
  while (!tokens_.at(TokenKind::dot) && !tokens_.at(TokenKind::unterminated) && !tokens_.at_boundary()) {
    if (tokens_.at(TokenKind::open)) {
      tokens_.skip_brackets();
    } else {
      tokens_.advance();
    }
  }
}

void Parser::expect_dot(const char* what, std::string_view name, const char* expected) {
  if (tokens_.skip(TokenKind::dot)) return;
  const std::string statement = what + (" " + in_quotes(name));
  if (tokens_.at_boundary() || tokens_.at_directive()) {
    tokens_.fail(tokens_.previous_end(), "a '.' is missing at the end of " + statement);
  }
  tokens_.fail_expecting(expected + (" in " + statement));
}

/// It stops at what is unterminated, so that this is reported too.
void Parser::recover(std::size_t statement_start) {
  if (tokens_.current().offset == statement_start) tokens_.advance();
  while (!tokens_.at_boundary() && !tokens_.at(TokenKind::unterminated)) {
    // The oldest grammars write directives without the colon.
    if (tokens_.advance().kind == TokenKind::dot && tokens_.at_directive() &&
        tokens_.following().kind == TokenKind::keyword)
      return;
  }
}

}  // namespace lingcp::latcode::tdl
