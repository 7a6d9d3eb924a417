#pragma once
// As much of Prolog's syntax as it takes to find atoms and the ends of clauses.

#include <cstddef>
#include <string>
#include <string_view>

namespace lingcp::latcode::prolog {

/// The most general type of ALE and TRALE.
inline constexpr std::string_view bottom_name = "bot";

enum class Kind { word, quoted, variable, full_stop, other, open_comment, end };

struct Token {
  Kind kind = Kind::end;
  std::string_view text;
  std::size_t offset = 0;
  bool begins_line = false;

  [[nodiscard]] bool is_atom() const { return kind == Kind::word || kind == Kind::quoted; }
  /// The text without quotes and escapes.
  [[nodiscard]] std::string name() const;
};

/// It never fails: a quote that its line does not close is a token of the kind `other`.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : text_(text) {}

  Token next();
  [[nodiscard]] Token peek() const { return Tokens(*this).next(); }

 private:
  void skip_layout();
  [[nodiscard]] std::size_t word_end() const;
  [[nodiscard]] std::size_t quoted_end() const;
  Token take(Kind kind, std::size_t end);

  std::string_view text_;
  std::size_t offset_ = 0;
  bool begins_line_ = true;
};

}  // namespace lingcp::latcode::prolog
