// Feature structures and lists, by recursive descent.

#include "tdl/terms.hpp"

#include <optional>
#include <utility>

#include <lingcp/textio/text.hpp>

namespace lingcp::latcode::tdl {
namespace {

bool at_name(const Tokens& tokens) { return tokens.at(TokenKind::identifier) && !tokens.at_definition(); }

bool at_default(const Tokens& tokens) { return at_name(tokens) && tokens.current().text.starts_with('/'); }

bool at_term(const Tokens& tokens) {
  using enum TokenKind;
  return at_name(tokens) || tokens.at(string) || tokens.at(symbol) || tokens.at(regex) ||
         tokens.at(coreference) || tokens.at(open);
}

Conjunction read_conjunction(Tokens& tokens, std::size_t depth) {
  Conjunction terms;
  do {
    terms.push_back(read_term(tokens, depth));
  } while (tokens.skip(TokenKind::conjunction) || at_default(tokens));
  return terms;
}

void close(Tokens& tokens, const Token& opener, const char* alternative) {
  if (!tokens.at(closer_of(opener.text))) tokens.fail_within(opener, alternative);
  tokens.advance();
}

Feature read_feature(Tokens& tokens, std::size_t depth) {
  Feature feature;
  do {
    if (!at_name(tokens)) tokens.fail_expecting("a feature");
    feature.path.push_back(tokens.take_name());
  } while (tokens.skip(TokenKind::dot));
  if (!at_term(tokens))
    tokens.fail_expecting("a value for the feature " + in_quotes(feature.path.back().text));
  feature.value = read_conjunction(tokens, depth);
  return feature;
}

Term read_avm(Tokens& tokens, std::size_t depth) {
  const Token opener = tokens.advance();
  Term avm{TermKind::avm, opener.offset};
  for (bool more = at_name(tokens); more; more = tokens.skip(TokenKind::comma)) {
    avm.features.push_back(read_feature(tokens, depth));
  }
  close(tokens, opener, avm.features.empty() ? "a feature" : "',', '&'");
  return avm;
}

Term read_list(Tokens& tokens, std::size_t depth) {
  const Token opener = tokens.advance();
  Term list{opener.text == "<" ? TermKind::list : TermKind::diff_list, opener.offset};
  for (bool more = at_term(tokens) || tokens.at(TokenKind::ellipsis); more;
       more = tokens.skip(TokenKind::comma)) {
    if (list.kind == TermKind::list && tokens.skip(TokenKind::ellipsis)) {
      list.kind = TermKind::open_list;
      break;
    }
    list.items.push_back(read_conjunction(tokens, depth));
  }
  if (list.kind == TermKind::list && !list.items.empty() && tokens.skip(TokenKind::dot)) {
    if (tokens.at_boundary()) tokens.fail_within(opener, "");
    list.kind = TermKind::dotted_list;
    list.items.push_back(read_conjunction(tokens, depth));
  }
  const bool may_go_on =
      list.kind != TermKind::open_list && list.kind != TermKind::dotted_list && !list.items.empty();
  close(tokens, opener, may_go_on ? "',', '&'" : "");
  return list;
}

Term read_default(Tokens& tokens, std::size_t depth) {
  const Name mark = tokens.take_name();
  Term term{TermKind::default_value, mark.offset};
  if (mark.text == "/" || at_term(tokens)) {
    term.items.push_back(read_conjunction(tokens, depth));
  } else {
    term.items.push_back({{TermKind::type, mark.offset + 1, mark.text.substr(1)}});
  }
  return term;
}

/// A name may begin with '@', so it takes a '(' to make a template call.
Term read_name(Tokens& tokens) {
  Name name = tokens.take_name();
  if (!name.text.starts_with('@') || !tokens.at("("))
    return {TermKind::type, name.offset, std::move(name.text)};
  tokens.skip_brackets();
  return {TermKind::template_call, name.offset, name.text.substr(1)};
}

Term read_marked_name(Tokens& tokens, TermKind kind) {
  const Token token = tokens.advance();
  if (token.text.size() == 1) tokens.fail(token.offset, "a name must follow this " + in_quotes(token.text));
  return {kind, token.offset, textio::to_lower(token.text.substr(1))};
}

/// Marks that TdlRFC has dropped from Krieger and Schäfer's TDL: '|' of a disjunction or a quoted symbol, '('
/// of a group, '%' of a distributed disjunction, '~' of a negation, '!' of an overwritten value, ':' of a
/// restriction, '{' of a set, and the point of a decimal number.
bool at_older_mark(const Tokens& tokens) {
  const Token& token = tokens.current();
  if (tokens.at(TokenKind::dot)) {
    const Token& next = tokens.following();
    return next.offset == token.offset + 1 && next.text.find_first_of("0123456789") == 0;
  }
  return !tokens.at(TokenKind::close) && token.text.find_first_of("|(%~!:{") == 0;
}

/// Moves past the partner of `opener`, if there is one and an older mark stands before it.
std::optional<Term> skip_older_syntax(Tokens& tokens, const Token& opener) {
  Tokens ahead = tokens.again_from(opener);
  while (ahead.current().offset < tokens.current().offset && !ahead.at_boundary() && !at_older_mark(ahead))
    ahead.advance();
  if (ahead.at_boundary() || !at_older_mark(ahead)) return std::nullopt;
  Tokens whole = tokens.again_from(opener);
  whole.skip_brackets();
  if (ahead.current().offset >= whole.previous_end()) return std::nullopt;
  while (tokens.current().offset < whole.previous_end()) tokens.advance();
  return Term{TermKind::older_syntax, ahead.current().offset, std::string(ahead.current().text.substr(0, 1))};
}

Term read_brackets(Tokens& tokens, std::size_t depth) {
  if (tokens.at("(")) tokens.fail_expecting("'[' or a list");
  return tokens.at("[") ? read_avm(tokens, depth + 1) : read_list(tokens, depth + 1);
}

/// Supertypes stand outside all brackets, so older syntax within them need not stop the reading of a
/// hierarchy. A fault that comes before any older mark stays an error.
Term read_outermost_brackets(Tokens& tokens) {
  const Token opener = tokens.current();
  try {
    return read_brackets(tokens, 0);
  } catch (const textio::Error&) {
    if (auto skipped = skip_older_syntax(tokens, opener)) return std::move(*skipped);
    throw;
  }
}

}  // namespace

Term read_term(Tokens& tokens, std::size_t depth) {
  const Token token = tokens.current();
  if (!at_term(tokens)) tokens.fail_expecting("a type, a string, a coreference, '[' or a list");
  if (depth >= max_term_depth) {
    tokens.fail(token.offset,
                "brackets nest more than " + std::to_string(max_term_depth) + " deep; use dotted paths");
  }
  switch (token.kind) {
    case TokenKind::string:
      return {TermKind::string, token.offset, unescaped(inside(tokens.advance()))};
    case TokenKind::regex:
      return {TermKind::regex, token.offset, std::string(inside(tokens.advance()))};
    case TokenKind::symbol:
      return read_marked_name(tokens, TermKind::symbol);
    case TokenKind::coreference:
      return read_marked_name(tokens, TermKind::coreference);
    case TokenKind::open:
      return depth == 0 ? read_outermost_brackets(tokens) : read_brackets(tokens, depth);
    default:
      return depth > 0 && at_default(tokens) ? read_default(tokens, depth + 1) : read_name(tokens);
  }
}

}  // namespace lingcp::latcode::tdl
