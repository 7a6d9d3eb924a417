#include "tdl/parser.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <lingcp/textio/text.hpp>

namespace lingcp::latcode::tdl {
namespace {

using namespace std::string_view_literals;

constexpr std::array followed_directives{"begin"sv, "end"sv, "include"sv};
/// Statements of the TDL of Krieger and Schäfer (1994) that say nothing about subtypes.
constexpr std::array skipped_directives{
    "defdomain"sv, "deldomain"sv, "defcontrol"sv, "expand-all-instances"sv, "expand-all-types"sv, "leval"sv,
    "ldt"sv,       "message"sv,   "set-switch"sv};

/// The oldest grammars write directives without the colon.
std::string directive_word(const Token& token) {
  return textio::to_lower(token.text.substr(token.kind == TokenKind::keyword ? 1 : 0));
}

bool is_among(const auto& words, std::string_view word) {
  return std::ranges::find(words, word) != words.end();
}

std::string closer_of(std::string_view opener) {
  if (opener == "<!") return "!>";
  if (opener == "<") return ">";
  return opener == "[" ? "]" : ")";
}

std::string in_quotes(std::string_view text) {
  return "'" + std::string(text.substr(0, text.find('\n'))) + "'";
}

}  // namespace

Parser::Parser(const textio::Source& source)
    : source_(source), lexer_(source.text()), token_(lexer_.next()), following_(lexer_.next()) {}

std::optional<Statement> Parser::next() {
  if (at(TokenKind::end)) return std::nullopt;
  const std::size_t start = token_.offset;
  try {
    return statement();
  } catch (const textio::Error& error) {
    recover(start);
    return error.diagnostic();
  }
}

Statement Parser::statement() {
  if (at(TokenKind::letter_set)) {
    advance();
    return Irrelevant{};
  }
  if (at_directive()) return directive();
  if (!at(TokenKind::identifier)) fail_expecting("a definition such as 'name := supertype.', or ':include'");
  return definition();
}

Statement Parser::directive() {
  const std::string word = directive_word(advance());
  if (word == "include") {
    if (!at(TokenKind::string)) fail_expecting("a file name in double quotes");
    const Token file = advance();
    expect_dot("':include'");
    return Include{
        {std::string(file.text.substr(1, file.text.size() - 2)), source_.location_of(file.offset)}};
  }
  const bool is_block = word == "begin" || word == "end";
  if (is_block && !at(TokenKind::keyword)) fail_expecting("':type' or ':instance'");
  const Name block = name_of(token_);
  skip_options();
  expect_dot(in_quotes(":" + word));
  if (!is_block) return Irrelevant{};
  return word == "begin" ? Statement(Begin{block}) : Statement(End{block});
}

Statement Parser::definition() {
  Definition definition{name_of(advance())};
  const bool is_template = token_.text == "(";
  if (is_template) skip_brackets();
  if (!at(TokenKind::define) && !at(TokenKind::addendum)) {
    fail_expecting("':=' or ':+' after " + in_quotes(definition.name.text));
  }
  definition.is_addendum = advance().kind == TokenKind::addendum;
  const bool is_type = conjunction(definition) && !is_template;
  if (at(TokenKind::comma) && textio::to_lower(following_.text) == "status") skip_options();
  expect_dot("the definition of " + in_quotes(definition.name.text));
  return is_type ? Statement(std::move(definition)) : Statement(Irrelevant{});
}

/// False if it has an affix, which only an instance can have.
bool Parser::conjunction(Definition& definition) {
  const bool is_documented = at(TokenKind::docstring);
  skip_docstrings();
  if (is_documented && at(TokenKind::dot)) return true;
  const bool has_affix = at(TokenKind::affix);
  if (has_affix) advance();
  for (term(definition); at(TokenKind::conjunction); term(definition)) advance();
  return !has_affix;
}

void Parser::term(Definition& definition) {
  skip_docstrings();
  if (at(TokenKind::identifier) && !at_definition()) {
    definition.supertypes.push_back(name_of(advance()));
  } else if (at(TokenKind::open)) {
    skip_brackets();
  } else if (at(TokenKind::template_call)) {
    advance();
    if (token_.text == "(") skip_brackets();
  } else if (at(TokenKind::string) || at(TokenKind::value)) {
    advance();
  } else {
    fail_expecting("a supertype or '[' in the definition of " + in_quotes(definition.name.text));
  }
  skip_docstrings();
}

void Parser::skip_brackets() {
  std::vector<Token> open{advance()};
  while (!open.empty()) {
    const Token opener = open.back();
    if (at(TokenKind::end) || at_definition()) {
      fail(opener.offset,
           "this " + in_quotes(opener.text) + " is never closed; add " + in_quotes(closer_of(opener.text)));
    }
    if (at(TokenKind::unterminated) || (at(TokenKind::close) && token_.text != closer_of(opener.text))) {
      fail_expecting(in_quotes(closer_of(opener.text)) + " for the " + in_quotes(opener.text) + " of line " +
                     std::to_string(source_.location_of(opener.offset).line));
    }
    if (at(TokenKind::open)) open.push_back(token_);
    if (at(TokenKind::close)) open.pop_back();
    advance();
  }
}

void Parser::skip_docstrings() {
  while (at(TokenKind::docstring)) advance();
}

void Parser::skip_options() {
  while (!at(TokenKind::dot) && !at(TokenKind::end) && !at(TokenKind::unterminated) && !at_definition() &&
         !(at(TokenKind::keyword) && at_directive())) {
    if (at(TokenKind::open)) {
      skip_brackets();
    } else {
      advance();
    }
  }
}

void Parser::expect_dot(const std::string& what) {
  if (at(TokenKind::end) || at_definition() || at_directive()) {
    fail(previous_end_, "a '.' is missing at the end of " + what);
  }
  if (!at(TokenKind::dot)) fail_expecting("'&' or the final '.' in " + what);
  advance();
}

void Parser::recover(std::size_t statement_start) {
  if (token_.offset == statement_start) advance();
  while (!at(TokenKind::end) && !at_definition() && !(at(TokenKind::keyword) && at_directive())) advance();
}

Token Parser::advance() {
  previous_end_ = token_.offset + token_.text.size();
  return std::exchange(token_, std::exchange(following_, lexer_.next()));
}

bool Parser::at_definition() const {
  return at(TokenKind::identifier) &&
         (following_.kind == TokenKind::define || following_.kind == TokenKind::addendum);
}

bool Parser::at_directive() const {
  if (at_definition() || (!at(TokenKind::keyword) && !at(TokenKind::identifier))) return false;
  const std::string word = directive_word(token_);
  return is_among(followed_directives, word) || is_among(skipped_directives, word);
}

Name Parser::name_of(const Token& token) const {
  return {textio::to_lower(token.text), source_.location_of(token.offset)};
}

void Parser::fail(std::size_t offset, std::string message) const {
  throw textio::Error(source_.location_of(offset), std::move(message));
}

void Parser::fail_expecting(const std::string& expected) const {
  if (at(TokenKind::unterminated)) {
    fail(token_.offset, "what this " + in_quotes(token_.text) + " begins is never closed; close it");
  }
  fail(token_.offset, "expected " + expected + ", but found " +
                          (at(TokenKind::end) ? "the end of the file" : in_quotes(token_.text)));
}

}  // namespace lingcp::latcode::tdl
