#include "tdl/tokens.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <lingcp/textio/text.hpp>

namespace lingcp::latcode::tdl {

std::string_view closer_of(std::string_view opener) {
  if (opener == "<!") return "!>";
  if (opener == "<") return ">";
  return opener == "[" ? "]" : ")";
}

std::string in_quotes(std::string_view text) {
  return "'" + std::string(text.substr(0, text.find('\n'))) + "'";
}

std::string_view inside(const Token& token, std::size_t mark_length) {
  return token.text.substr(mark_length, token.text.size() - 2 * mark_length);
}

std::string directive_word(const Token& token) {
  return textio::to_lower(token.text.substr(token.kind == TokenKind::keyword ? 1 : 0));
}

bool Tokens::at_directive() const {
  // All but three are statements of the TDL of Krieger and Schäfer (1994) that define nothing.
  constexpr std::array words{"begin",
                             "end",
                             "include",
                             "defdomain",
                             "deldomain",
                             "defcontrol",
                             "expand-all-instances",
                             "expand-all-types",
                             "leval",
                             "ldt",
                             "message",
                             "set-switch"};
  if (at_definition() || (!at(TokenKind::keyword) && !at(TokenKind::identifier))) return false;
  return std::ranges::find(words, directive_word(current_)) != words.end();
}

bool Tokens::at_boundary() const {
  return at(TokenKind::end) || at(TokenKind::letter_set) || at_definition() ||
         (at(TokenKind::keyword) && at_directive());
}

Token Tokens::advance() {
  previous_end_ = current_.offset + current_.text.size();
  return std::exchange(current_, std::exchange(following_, lexer_.next()));
}

bool Tokens::skip(TokenKind kind) {
  if (!at(kind)) return false;
  advance();
  return true;
}

Name Tokens::take_name() {
  const Token token = advance();
  return {textio::to_lower(token.text), token.offset};
}

std::vector<Token> Tokens::take_values() {
  std::vector<Token> values;
  current_ = following_;
  for (following_ = lexer_.next_value();
       following_.kind == TokenKind::identifier || following_.kind == TokenKind::string;
       following_ = lexer_.next_value()) {
    current_ = values.emplace_back(following_);
  }
  if (following_.kind == TokenKind::other) following_ = lexer_.next();
  advance();
  return values;
}

void Tokens::skip_brackets() {
  std::vector<Token> open{advance()};
  while (!open.empty()) {
    if (at_boundary() || at(TokenKind::unterminated) ||
        (at(TokenKind::close) && !at(closer_of(open.back().text)))) {
      fail_within(open.back(), "");
    }
    if (at(TokenKind::open)) open.push_back(current_);
    if (at(TokenKind::close)) open.pop_back();
    advance();
  }
}

void Tokens::fail(std::size_t offset, std::string message) const {
  throw textio::Error(source_.location_of(offset), std::move(message));
}

void Tokens::fail_expecting(const std::string& expected) const {
  if (at(TokenKind::unterminated)) {
    fail(current_.offset, "what this " + in_quotes(current_.text) + " begins is never closed; close it");
  }
  fail(current_.offset, "expected " + expected + ", but found " +
                            (at(TokenKind::end) ? "the end of the file" : in_quotes(current_.text)));
}

void Tokens::fail_within(const Token& opener, const std::string& expected) const {
  const std::string closer = in_quotes(closer_of(opener.text));
  if (at_boundary() || at(TokenKind::dot)) {
    fail(opener.offset, "this " + in_quotes(opener.text) + " is never closed; add " + closer);
  }
  fail_expecting((at(TokenKind::close) || expected.empty() ? "" : expected + " or ") + closer + " for the " +
                 in_quotes(opener.text) + " of line " +
                 std::to_string(source_.location_of(opener.offset).line));
}

}  // namespace lingcp::latcode::tdl
