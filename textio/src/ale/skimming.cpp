#include "ale/skimming.hpp"

#include <array>
#include <optional>
#include <utility>

#include <lingcp/textio/ale/clauses.hpp>
#include <lingcp/textio/text.hpp>

namespace lingcp::textio::ale {
namespace {

using prolog::Dialect;
using prolog::Lexer;
using prolog::Token;

bool is_keyword(const Token& token) { return token.is("sub") || token.is("intro"); }
bool is_neck(const Token& token) { return token.is(":-") || token.is("?-"); }
bool is_word(const Token& token) {
  return token.kind == Token::Kind::name || token.kind == Token::Kind::variable ||
         token.kind == Token::Kind::integer;
}

/// Of a clause that begins with these three tokens.
bool names_file(const Token& first, const Token& second, const Token& third) {
  if (first.is("signature")) return second.is('(');
  return is_neck(first) && (second.is('[') || (is_loading_command(second.text) && third.is('(')));
}

/// As in `pet subs [cat]`, `pet [cat]` and `pet sbu cat`.
bool is_misspelt_declaration(const Token& first, const Token& second, const Token& third,
                             const prolog::Operators& operators) {
  if (!is_word(first) || is_neck(first)) return false;
  if (second.is('[')) return operators.uses_of(first.text).prefix.priority == 0;
  if (!is_word(second) || operators.uses_of(second.text).infix.priority > 0) return is_keyword(second);
  const std::array<std::string, 2> keywords{"sub", "intro"};
  return third.is('[') || closest_match(second.text, keywords).has_value();
}

/// Where the clause at `begin` ends, if it has the connective of another statement and no sign of a fault.
std::optional<std::size_t> end_of_other_statement(std::string_view text, std::size_t begin) {
  bool is_other = false;
  for (Lexer lexer(text, Dialect::prolog, begin);;) {
    const Token token = lexer.next();
    if (token.kind == Token::Kind::full_stop && is_other) return token.end;
    if (token.ends_clause() || token.kind == Token::Kind::fault) return std::nullopt;
    if (token.kind != Token::Kind::name) continue;
    if (is_keyword(token) || is_neck(token) || token.is("signature") || token.is("ext")) return std::nullopt;
    is_other = is_other || is_among(token.text, {"--->", "~~>", "===>", "**>", "+++>", "*>", ":=", "if",
                                                 "macro", "cons"});
  }
}

/// A quick test that spares most texts of other languages the scanner.
bool has_before_bracket(std::string_view text, std::string_view word) {
  for (auto at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
    const Token next = Lexer(text, Dialect::prolog, at + word.size()).next();
    if (next.is('[') || next.is('(') || is_loading_command(next.text)) return true;
  }
  return false;
}

}  // namespace

bool is_loading_command(std::string_view name) {
  return is_among(name, {"consult", "reconsult", "compile", "signature", "ensure_loaded", "include",
                         "compile_gram", "compile_sig", "compile_fun", "compile_cons", "compile_dcs",
                         "compile_lex", "compile_lex_rules", "compile_rules"});
}

void skip_other_statements(prolog::Reader& reader, std::string_view text) {
  std::size_t offset = reader.ahead().begin;
  while (const auto end = end_of_other_statement(text, offset)) offset = *end;
  if (offset != reader.ahead().begin) reader.skip_to(offset);
}

bool may_bear_on_signature(std::string_view text, const prolog::Operators& operators) {
  Lexer lexer(text, Dialect::prolog);
  Token first = lexer.next();
  Token second = lexer.next();
  Token third = lexer.next();
  if (is_misspelt_declaration(first, second, third, operators)) return true;
  for (bool is_in_body = false; !first.ends_clause();
       first = std::exchange(second, std::exchange(third, lexer.next()))) {
    if (first.kind == Token::Kind::fault && text.substr(first.begin).starts_with("/*")) return true;
    if (first.begins_line && names_file(first, second, third)) return true;
    if ((first.begins_line || !is_in_body) && is_keyword(second) && third.is('[')) return true;
    is_in_body = is_in_body || is_neck(first);
  }
  return false;
}

bool has_signature_clause(std::string_view text) {
  constexpr std::array signs{"sub", "intro", "signature", ":-"};
  if (std::ranges::none_of(signs, [&](const char* word) { return has_before_bracket(text, word); }))
    return false;
  Lexer lexer(text, Dialect::prolog);
  Token first = lexer.next();
  Token second = lexer.next();
  Token third = lexer.next();
  bool begins_clause = true;
  // The rest of a line that begins with ';' is a comment in TDL.
  bool is_tdl_comment = false;
  for (; first.kind != Token::Kind::end_of_text;
       first = std::exchange(second, std::exchange(third, lexer.next()))) {
    if (first.begins_line) is_tdl_comment = first.is(";");
    if (is_tdl_comment) continue;
    if (begins_clause && names_file(first, second, third)) return true;
    if ((begins_clause || first.begins_line) && is_word(first) && is_keyword(second) && third.is('['))
      return true;
    begins_clause = first.kind == Token::Kind::full_stop;
  }
  return false;
}

}  // namespace lingcp::textio::ale
