// Which of a grammar's clauses cannot be run, and whether a text is ALE at all.

#include <cctype>

#include <lingcp/textio/ale/clauses.hpp>
#include <lingcp/textio/prolog/lexer.hpp>

#include "ale/context.hpp"

namespace lingcp::tfs::detail::ale {
namespace {

using textio::ale::is_among;

/// Whether it is a number or an atom, and no symbol such as `:-`.
bool is_operand(const textio::prolog::Token& token) {
  using Kind = textio::prolog::Token::Kind;
  if (token.kind != Kind::name) return token.kind == Kind::integer;
  if (token.is_quoted) return true;
  const auto last = static_cast<unsigned char>(token.text.back());
  return last >= '_' || std::isalnum(last) != 0;
}

void check_support(const Context& context, const Term& head) {
  if (head.is("-->", 2))
    context.reject(head, "Prolog's grammar rules (-->) are not supported; a lexical entry has '--->'");
  if (head.is("~~>", 2)) context.reject(head, "TRALE's '~~>' is not supported; write the entry with '--->'");
  if (head.is("<<<", 2) || head.is(">>>", 1) || head.is("<<<", 1))
    context.warn(head, "the order of features is ignored; they are shown in alphabetical order");
  if (head.is("===>", 2)) context.reject(head, "this rule has no name; write 'name rule' before it");
  if (head.is("morphs", 2) || head.is("**>", 2))
    context.reject(head, "this lexical rule has no name; write 'name lex_rule' before it");
  if (head.is("semantics", 1)) context.warn(head, "'semantics' is ignored, since it is for generation");
}

}  // namespace

void read_clauses(Context& context, const textio::Source& source) {
  textio::ale::read_grammar(context, source, [&](const Term& head) { check_support(context, head); });
  for (const Term& start : context.signature_files)
    context.warn(start, "TRALE's subtype covering is not applied, so there may be more parses than there");
}

// By a vote of the tokens, since either language may use the other's words as names.
bool is_ale_source(const textio::Source& source) {
  using Token = textio::prolog::Token;
  if (textio::ale::is_signature_file(source.text())) return true;
  textio::prolog::Lexer lexer(source.text(), textio::prolog::Dialect::prolog);
  std::ptrdiff_t votes = 0;
  bool has_consult = false;
  for (Token last, token = lexer.next(); token.kind != Token::Kind::end_of_text;
       last = std::exchange(token, lexer.next())) {
    if (last.text == ":-" && (token.is('[') || token.text == "consult" || token.text == "compile_gram"))
      has_consult = true;
    if (last.begins_line && last.is("signature") && token.is('(')) has_consult = true;
    if (token.kind != Token::Kind::name || token.is_quoted) continue;
    const bool follows_operand = last.is(')') || (last.end < token.begin && is_operand(last));
    const bool ends_feature = token.text.starts_with('\\') && last.end == token.begin &&
                              (last.kind == Token::Kind::name || last.kind == Token::Kind::variable);
    if (is_among(token.text, {"--->", "===>", "**>", "+++>"})) ++votes;
    if (follows_operand && is_among(token.text, {"sub", "intro", "if", "macro"})) ++votes;
    if (token.text == "<-" || ends_feature) --votes;
  }
  return votes > 0 || (votes == 0 && has_consult);
}

}  // namespace lingcp::tfs::detail::ale
