#include "reader/tokens.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

namespace lingcp::dependency::detail {
namespace {

using textio::CharacterClass;

bool is_name_character(char32_t character) {
  const CharacterClass kind = textio::classify(character);
  return kind == CharacterClass::letter || kind == CharacterClass::digit || character == '_' ||
         character == '-';
}

bool is_infix(const Token& token) {
  return token.kind != Token::Kind::string && (token.text == "&" || token.text == "|" || token.text == "," ||
                                               token.text == "and" || token.text == "or");
}

class Scanner {
 public:
  explicit Scanner(const textio::Source& source) : source_(source), text_(source.text()) {}

  std::vector<Token> scan() && {
    while (skip_blanks()) add(next_token());
    if (!open_brackets_.empty()) fail_unclosed();
    if (!tokens_.empty()) tokens_.push_back({Token::Kind::end_of_statement, {}, token_end_});
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] textio::CodePoint character() const { return textio::first_code_point(text_.substr(at_)); }

  [[nodiscard]] bool at_decimal_point() const {
    const auto is_digit = [this](std::size_t at) {
      return at < text_.size() && text_[at] >= '0' && text_[at] <= '9';
    };
    return text_[at_] == '.' && is_digit(at_ - 1) && is_digit(at_ + 1);
  }

  [[noreturn]] void fail(std::size_t offset, std::string message) const {
    throw textio::Error(source_.location_of(offset), std::move(message));
  }
  [[noreturn]] void fail_unclosed() const {
    const std::size_t offset = open_brackets_.back();
    fail(offset,
         fmt::format("this '{}' is not closed; add '{}'", text_[offset], text_[offset] == '(' ? ')' : ']'));
  }

  /// False at the end of the text.
  bool skip_blanks() {
    while (at_ < text_.size()) {
      if (text_[at_] == '#') {
        at_ = text_.find('\n', at_);
      } else if (textio::classify(character().value) == CharacterClass::space) {
        at_ += character().bytes;
      } else {
        return true;
      }
    }
    return false;
  }

  Token next_token() {
    const std::size_t start = at_;
    if (text_[at_] == '"') return {Token::Kind::string, quoted_text(), start};
    while (at_ < text_.size() && (is_name_character(character().value) || at_decimal_point()))
      at_ += character().bytes;
    if (at_ > start) return {Token::Kind::name, std::string(text_.substr(start, at_ - start)), start};
    if (std::string_view(":,&|!=?*+()[]").find(text_[at_]) == std::string_view::npos) {
      fail(at_, fmt::format("unexpected '{}'; forms stand in straight \"double quotes\", and comments start "
                            "with '#'",
                            text_.substr(at_, character().bytes)));
    }
    return {Token::Kind::symbol, std::string(1, text_[at_++]), start};
  }

  std::string quoted_text() {
    const std::size_t start = at_++;
    std::string content;
    for (; at_ < text_.size() && text_[at_] != '\n'; ++at_) {
      if (text_[at_] == '"') {
        ++at_;
        return content;
      }
      if (text_.substr(at_, 2) == "\\\"" || text_.substr(at_, 2) == "\\\\") ++at_;
      content += text_[at_];
    }
    fail(start, "this string is not closed; add '\"'");
  }

  void add(Token token) {
    const std::string_view gap = text_.substr(token_end_, token.offset - token_end_);
    if (!tokens_.empty() && gap.find('\n') != std::string_view::npos) break_line(token, !gap.ends_with('\n'));
    if (token.kind == Token::Kind::symbol) {
      if (token.text == "(" || token.text == "[") open_brackets_.push_back(token.offset);
      if ((token.text == ")" || token.text == "]") && !open_brackets_.empty()) open_brackets_.pop_back();
    }
    tokens_.push_back(std::move(token));
    token_end_ = at_;
  }

  /// A line goes on inside brackets and next to an infix operator.
  void break_line(const Token& next, bool indented) {
    if (!indented && (next.kind == Token::Kind::string || (next.text != ")" && next.text != "]"))) {
      if (!open_brackets_.empty()) fail_unclosed();
      tokens_.push_back({Token::Kind::end_of_statement, {}, token_end_});
    } else if (open_brackets_.empty() && !is_infix(tokens_.back()) && !is_infix(next)) {
      tokens_.push_back({Token::Kind::end_of_line, {}, token_end_});
    }
  }

  const textio::Source& source_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t token_end_ = 0;
  std::vector<std::size_t> open_brackets_;
  std::vector<Token> tokens_;
};

}  // namespace

bool is_keyword(std::string_view name) {
  constexpr std::array<std::string_view, 10> keywords{"and",    "or",     "not",   "lemma", "takes",
                                                      "offers", "blocks", "fills", "lands", "stands"};
  return std::ranges::count(keywords, name) > 0;
}

std::string as_name(std::string_view text) {
  std::string name;
  while (!text.empty()) {
    const textio::CodePoint next = textio::first_code_point(text);
    name += is_name_character(next.value) ? text.substr(0, next.bytes) : "-";
    text.remove_prefix(next.bytes);
  }
  return name.empty() ? "_" : textio::normalize(name);
}

Tokens::Tokens(const textio::Source& source) : source_(source), tokens_(Scanner(source).scan()) {}

void Tokens::expect(std::string_view text) {
  if (!accept(text)) fail_expecting(fmt::format("'{}'", text));
}

const Token& Tokens::expect(Token::Kind kind, std::string_view expected) {
  const Token& token = peek();
  if (!accept(kind)) fail_expecting(expected);
  return token;
}

void Tokens::fail(const Token& token, std::string message) const {
  throw textio::Error(location_of(token), std::move(message));
}

void Tokens::fail_expecting(std::string_view expected, const std::vector<std::string>& keywords) const {
  const Token& found = peek();
  if (at_line_break()) fail(found, fmt::format("expected {} before the end of the line", expected));
  fail(found, fmt::format("expected {0}, not {1}{2}{1}{3}", expected, at(Token::Kind::string) ? '"' : '\'',
                          found.text, textio::suggestion(found.text, keywords)));
}

}  // namespace lingcp::dependency::detail
