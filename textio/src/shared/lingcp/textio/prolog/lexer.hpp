#pragma once

#include <string>
#include <string_view>

#include <lingcp/textio/prolog/term.hpp>

namespace lingcp::textio::prolog {

struct Token {
  enum class Kind : std::uint8_t {
    name,
    variable,
    integer,
    floating,
    string,
    feature,
    /// One of `()[]{},|`.
    punctuation,
    full_stop,
    end_of_text,
    /// Its text says what is wrong.
    fault,
  };

  Kind kind = Kind::end_of_text;
  std::string text{};
  std::string module{};
  std::int64_t integer = 0;
  double floating = 0;
  bool is_quoted = false;
  bool begins_line = false;
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] bool is(char mark) const { return kind == Kind::punctuation && text[0] == mark; }
  /// Whether it is this name, without quotes.
  [[nodiscard]] bool is(std::string_view name) const {
    return kind == Kind::name && text == name && !is_quoted;
  }
  [[nodiscard]] bool ends_clause() const { return kind == Kind::full_stop || kind == Kind::end_of_text; }
};

class Lexer {
 public:
  Lexer(std::string_view text, Dialect dialect, std::size_t offset = 0)
      : text_(text), is_lilfes_(dialect == Dialect::lilfes), offset_(offset) {}

  /// Numbers come without their sign.
  Token next();

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0';
  }
  [[nodiscard]] bool is_at(std::string_view prefix) const {
    return text_.substr(offset_).starts_with(prefix);
  }
  [[nodiscard]] bool is_word_character(char character) const;
  [[nodiscard]] bool is_symbol_character(char character) const;
  [[nodiscard]] bool is_at_variable() const;
  [[nodiscard]] bool is_at_full_stop() const;
  template <class Predicate>
  std::string_view take_while(Predicate belongs);

  bool skip_layout();
  Token read_token();
  Token read_name();
  Token read_word();
  Token read_symbol();
  Token read_quoted();
  bool read_escape(std::string& text);
  Token read_number();
  Token read_float(std::size_t begin);
  Token read_character_code();

  std::string_view text_;
  bool is_lilfes_;
  std::size_t offset_;
};

}  // namespace lingcp::textio::prolog
