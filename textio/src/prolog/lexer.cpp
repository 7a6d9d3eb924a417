#include <algorithm>
#include <array>
#include <charconv>

#include <lingcp/textio/prolog/lexer.hpp>
#include <lingcp/textio/prolog/spelling.hpp>
#include <lingcp/textio/text.hpp>

namespace lingcp::textio::prolog {
namespace {

using TokenKind = Token::Kind;

/// A table, since every byte of a text is looked up.
class CharacterSet {
 public:
  constexpr explicit CharacterSet(std::string_view members) {
    for (const char member : members) has_.at(static_cast<unsigned char>(member)) = true;
  }
  [[nodiscard]] bool has(char character) const { return has_.at(static_cast<unsigned char>(character)); }

 private:
  std::array<bool, 256> has_{};
};

constexpr CharacterSet word_characters("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
constexpr CharacterSet prolog_symbols("#&-+/:*<=>?@\\~^.$");
constexpr CharacterSet lilfes_symbols("#&-+/:*<=>?@\\~^`");
constexpr CharacterSet punctuation_marks("()[]{},|");
constexpr CharacterSet ascii_spaces(" \t\n\r\f\v");

bool is_digit(char character) { return character >= '0' && character <= '9'; }
bool is_capital(char character) { return character >= 'A' && character <= 'Z'; }
bool is_ascii(char character) { return static_cast<unsigned char>(character) < 0x80; }
bool is_control(char character) { return static_cast<unsigned char>(character) < ' '; }
bool is_among(char character, std::string_view set) { return set.find(character) != std::string_view::npos; }
bool is_hex_digit(char character) { return is_digit(character) || is_among(character, "abcdefABCDEF"); }

/// The length of the space that `text` starts with, or 0.
std::size_t space_length(std::string_view text) {
  if (is_ascii(text[0])) return ascii_spaces.has(text[0]) ? 1 : 0;
  const CodePoint first = first_code_point(text);
  return classify(first.value) == CharacterClass::space ? first.bytes : 0;
}

Token fault(std::string message) { return {TokenKind::fault, std::move(message)}; }

Token integer_token(std::string_view digits, int base) {
  Token token{TokenKind::integer};
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), token.integer, base);
  if (error == std::errc::result_out_of_range || token.integer > most_integer)
    return fault("this integer has more than 61 bits; write it as a float");
  if (end != digits.end()) return fault("a number that starts with 0 is octal, and has no digit above 7");
  return token;
}

}  // namespace

bool Lexer::is_word_character(char character) const {
  return word_characters.has(character) || !is_ascii(character) || (is_lilfes_ && character == '$');
}

bool Lexer::is_symbol_character(char character) const {
  return (is_lilfes_ ? lilfes_symbols : prolog_symbols).has(character);
}

bool Lexer::is_at_variable() const {
  if (is_ascii(peek())) return is_capital(peek()) || peek() == '_' || peek() == '$';
  const std::string_view first = text_.substr(offset_, first_code_point(text_.substr(offset_)).bytes);
  return !is_lilfes_ && to_lower(first) != first;
}

bool Lexer::is_at_full_stop() const {
  if (peek() != '.') return false;
  if (is_lilfes_) return peek(1) != '/' || peek(2) == '*';
  return offset_ + 1 == text_.size() || peek(1) == '%' || is_at("./*") || is_control(peek(1)) ||
         space_length(text_.substr(offset_ + 1)) > 0;
}

template <class Predicate>
std::string_view Lexer::take_while(Predicate belongs) {
  const std::size_t begin = offset_;
  while (offset_ < text_.size() && belongs(peek())) ++offset_;
  return text_.substr(begin, offset_ - begin);
}

/// False at a comment that is never closed.
bool Lexer::skip_layout() {
  while (offset_ < text_.size()) {
    // In Prolog a control character is layout, such as the Ctrl-Z that ends a file from DOS.
    if (peek() == ' ' || (!is_lilfes_ && is_control(peek()))) {
      ++offset_;
    } else if (const auto marks = is_lilfes_ && is_at("%/*") ? CommentMarks{"%/*", "*/"}
                                                             : comment_at(text_.substr(offset_))) {
      const std::size_t close = text_.find(marks->close, offset_ + marks->open.size());
      if (close == std::string_view::npos && !marks->ends_with_line()) return false;
      offset_ = close == std::string_view::npos ? text_.size() : close + marks->close.size();
    } else if (const std::size_t length = space_length(text_.substr(offset_)); length > 0) {
      offset_ += length;
    } else {
      break;
    }
  }
  return true;
}

Token Lexer::next() {
  const std::size_t last_end = offset_;
  const bool is_closed = skip_layout();
  const std::size_t begin = offset_;
  if (!is_closed) offset_ = text_.size();
  Token token = is_closed ? read_token() : fault("this comment is never closed; end it with '*/'");
  token.begin = begin;
  token.end = offset_;
  token.begins_line = last_end == 0 || std::ranges::count(text_.substr(last_end, begin - last_end), '\n') > 0;
  return token;
}

Token Lexer::read_token() {
  if (offset_ == text_.size()) return {};
  const char first = peek();
  if (is_digit(first) || (is_lilfes_ && first == '.' && is_digit(peek(1)))) return read_number();
  if (is_word_character(first) || first == '\'') return read_name();
  if (first == '"') return read_quoted();
  const bool is_full_stop = is_at_full_stop();
  if (!is_full_stop && (is_symbol_character(first) || first == '.')) return read_symbol();
  ++offset_;
  if (is_full_stop) return {TokenKind::full_stop, "."};
  if (punctuation_marks.has(first)) return {TokenKind::punctuation, {first}};
  if (is_among(first, "!;")) return {TokenKind::name, {first}};
  return fault("the character with the code " + std::to_string(int{first}) + " can only stand in quotes");
}

Token Lexer::read_name() {
  if (!is_lilfes_) return peek() == '\'' ? read_quoted() : read_word();
  for (std::string module;; ++offset_) {
    Token token = peek() == '\'' ? read_quoted() : read_word();
    if (token.kind == TokenKind::fault) return token;
    if (peek() == ':' && !is_digit(peek(1)) && (is_word_character(peek(1)) || peek(1) == '\'')) {
      module += (module.empty() ? "" : ":") + token.text;
      continue;
    }
    if (peek() == '\\') {
      ++offset_;
      token.kind = TokenKind::feature;
    }
    if (token.kind == TokenKind::variable && !module.empty()) return fault("a variable has no module");
    token.module = std::move(module);
    return token;
  }
}

Token Lexer::read_word() {
  const TokenKind kind = is_at_variable() ? TokenKind::variable : TokenKind::name;
  const std::size_t begin = offset_;
  do {
    offset_ += is_ascii(peek()) ? 1 : first_code_point(text_.substr(offset_)).bytes;
  } while (is_word_character(peek()) && (is_ascii(peek()) || space_length(text_.substr(offset_)) == 0));
  return {kind, std::string(text_.substr(begin, offset_ - begin))};
}

Token Lexer::read_symbol() {
  if (is_lilfes_ && is_at("./")) {
    offset_ += 2;
    return {TokenKind::name, "./"};
  }
  return {TokenKind::name, std::string(take_while([this](char next) {
            return is_symbol_character(next) && (is_lilfes_ || !is_at("/*"));
          }))};
}

Token Lexer::read_quoted() {
  const char quote = peek();
  std::string buffer;
  const auto quotation =
      read_quotation(text_.substr(offset_), is_lilfes_ ? Quoting::no_escapes : Quoting::iso, buffer);
  // Past an open quote only: the rest of the line probably has the clause's full stop.
  offset_ += quotation ? quotation->length : 1;
  if (!quotation)
    return fault(std::string("this quotation does not end on its line; close it with ") + quote);
  if (quotation->has_unknown_escape)
    return fault("this text has an unknown escape; write a backslash as '\\\\'");
  return {.kind = quote == '"' ? TokenKind::string : TokenKind::name,
          .text = std::string(quotation->content),
          .is_quoted = true};
}

/// From after the backslash.
bool Lexer::read_escape(std::string& text) { return append_escape(text_, offset_, text); }

Token Lexer::read_number() {
  if (!is_lilfes_ && is_at("0'")) return read_character_code();
  if (is_at("0x") && is_hex_digit(peek(2))) {
    offset_ += 2;
    return integer_token(take_while(is_hex_digit), 16);
  }
  const std::size_t begin = offset_;
  const std::string_view digits = take_while(is_digit);
  if (peek() == '.' && is_digit(peek(1))) return read_float(begin);
  return integer_token(digits, is_lilfes_ && digits[0] == '0' ? 8 : 10);
}

Token Lexer::read_float(std::size_t begin) {
  Token token{TokenKind::floating};
  const auto [end, error] =
      std::from_chars(text_.data() + begin, text_.data() + text_.size(), token.floating);
  offset_ = static_cast<std::size_t>(end - text_.data());
  return error == std::errc{} ? token : fault("this number is beyond the range of floats");
}

Token Lexer::read_character_code() {
  offset_ += is_at("0'''") ? 3U : 2U;
  std::string character;
  if (peek() == '\\') {
    ++offset_;
    read_escape(character);
  } else if (offset_ < text_.size()) {
    character = text_.substr(offset_, first_code_point(text_.substr(offset_)).bytes);
    offset_ += character.size();
  }
  if (character.empty()) return fault("expected a character after 0'");
  return {.kind = TokenKind::integer, .integer = first_code_point(character).value};
}

}  // namespace lingcp::textio::prolog
