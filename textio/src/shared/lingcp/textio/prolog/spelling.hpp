#pragma once
// How Prolog spells comments and quotations. The `Lexer` uses this on a whole text, and the readers of
// treebanks on the part of a stream that they hold.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lingcp::textio::prolog {

struct CommentMarks {
  std::string_view open;
  std::string_view close;

  /// Then the end of the text closes it too.
  [[nodiscard]] constexpr bool ends_with_line() const { return close == "\n"; }
};

/// The marks of the comment that starts `text`, if one does.
constexpr std::optional<CommentMarks> comment_at(std::string_view text) {
  if (text.starts_with('%')) return CommentMarks{"%", "\n"};
  if (text.starts_with("/*")) return CommentMarks{"/*", "*/"};
  return std::nullopt;
}

/// In each of these, a doubled quote stands for one.
enum class Quoting : std::uint8_t {
  /// A backslash starts an escape.
  iso,
  /// A backslash is an ordinary character, as in LiLFeS.
  no_escapes,
  /// For arguments that were written without escaping, as PyDelphin writes 'o'clock'. A quote closes only
  /// where an argument can end, and a backslash escapes only a quote or a backslash.
  lenient,
};

/// A lenient quotation that holds quotes or backslashes must close within so many bytes. Otherwise each open
/// quote of a treebank on one line could cost a pass over the rest of it.
inline constexpr std::size_t longest_lenient_quotation = std::size_t{1} << 14U;

struct Quotation {
  /// A part of the text or, if escapes had to be replaced, the caller's buffer.
  std::string_view content;
  /// Its bytes in the text, with both quotes.
  std::size_t length = 0;
  bool has_unknown_escape = false;
};

/// `text` starts with the opening quote. Nothing if that is not closed on its line.
std::optional<Quotation> read_quotation(std::string_view text, Quoting quoting, std::string& buffer);

/// Appends what the ISO escape means whose backslash is just before `offset`, and moves `offset` past it.
/// False if it is unknown.
bool append_escape(std::string_view text, std::size_t& offset, std::string& meaning);

}  // namespace lingcp::textio::prolog
