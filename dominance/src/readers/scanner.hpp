#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <string>
#include <string_view>

#include <lingcp/textio/input.hpp>

namespace lingcp::dominance::detail {

/// The bytes at which a word ends. White space is always among them.
class Delimiters {
 public:
  constexpr explicit Delimiters(std::string_view bytes) {
    for (std::size_t control = 0; control <= ' '; ++control) table_[control] = true;
    for (const char byte : bytes) table_[static_cast<unsigned char>(byte)] = true;
  }
  constexpr bool operator()(char byte) const { return table_[static_cast<unsigned char>(byte)]; }

 private:
  std::array<bool, 256> table_{};
};

/// The bytes of the space beyond ASCII that starts `text`, such as the no-break space of a web page; or 0.
std::size_t wide_space_length(std::string_view text);

/// A mistake within one item. The next item can still be read.
struct SyntaxError {
  std::size_t offset;
  std::string message;
};

/// A cursor over a stream of items. It holds the lines of the current item, and reads another only when it
/// must. Views and offsets are valid until `begin_item`; views also end with the next call that skips white
/// space.
class Scanner {
 public:
  explicit Scanner(textio::TextStream stream) : stream_(std::move(stream)), anchor_{stream_.name()} {}

  /// Forgets the text before the cursor.
  void begin_item();

  /// Skips white space, across lines, and returns the next byte; '\0' at the end of the input.
  char peek() {
    if (*cursor() == ' ') ++position_;
    return static_cast<signed char>(*cursor()) > ' ' ? *cursor() : peek_past_blanks();
  }
  bool accept(char byte) {
    if (peek() != byte) return false;
    ++position_;
    return true;
  }
  bool accept(std::string_view text) {
    peek();
    if (lookahead(text.size()) != text) return false;
    position_ += text.size();
    return true;
  }
  /// `what` says what the byte is for, as in "to close RELS".
  void expect(char byte, std::string_view what) {
    if (!accept(byte)) fail_expecting(byte, what);
  }
  /// Empty if a delimiter comes first.
  std::string_view word(const Delimiters& ends_word) {
    peek();
    const char* const start = text_.data() + position_;
    const char* end = start;
    while (static_cast<signed char>(*end) > 0 && !ends_word(*end)) ++end;
    if (static_cast<signed char>(*end) <= 0) return unusual_word(ends_word);
    position_ += static_cast<std::size_t>(end - start);
    return {start, end};
  }
  /// The text between the quote at the cursor and its twin on the same line. A backslash protects the next
  /// byte.
  std::string quoted();

  /// Up to `bytes` bytes from the cursor. It waits for no further line.
  std::string_view lookahead(std::size_t bytes) {
    while (line_is_open_ && text_.size() - position_ < bytes) read_more();
    return {cursor(), std::min(bytes, text_.size() - position_)};
  }
  /// All that is held from the cursor on: the rest of the line, or at least `bytes` bytes of it.
  std::string_view held_text(std::size_t bytes) {
    lookahead(bytes);
    return {cursor(), text_.size() - position_};
  }
  /// From the cursor, without the line end.
  std::string_view rest_of_line(std::size_t at_most = std::string_view::npos);
  void skip_line() { skip_to('\n'); }
  /// Both go to the end of the input, and return false, if they do not find it.
  bool skip_to(char byte);
  bool skip_past(std::string_view text);
  /// Up to the cursor.
  [[nodiscard]] std::string_view text_from(std::size_t offset) const {
    return {text_.data() + offset, cursor()};
  }
  [[nodiscard]] std::size_t wide_space_at_cursor() const {
    return wide_space_length(std::string_view(text_).substr(position_));
  }
  /// True if only white space precedes the cursor on its line.
  [[nodiscard]] bool starts_line() const;

  [[nodiscard]] std::size_t offset() const { return position_; }
  void move_to(std::size_t offset) {
    assert(offset <= text_.size());
    position_ = offset;
  }
  /// The cursor as a pointer, into text that a zero byte ends.
  [[nodiscard]] const char* cursor() const { return text_.data() + position_; }
  void move_to(const char* byte) { position_ = static_cast<std::size_t>(byte - text_.data()); }
  /// The offset just after the last text before the cursor.
  [[nodiscard]] std::size_t end_of_previous_token() const;
  [[nodiscard]] textio::Location location_of(std::size_t offset) const;
  [[nodiscard]] const textio::TextStream& stream() const { return stream_; }

  /// Throws a `SyntaxError` "expected <what>, but found ..." at the cursor.
  [[noreturn, gnu::noinline]] void fail_expecting(std::string_view what);
  [[noreturn, gnu::noinline]] void fail_at(std::size_t offset, std::string_view expected);

 private:
  [[noreturn, gnu::noinline]] void fail_expecting(char byte, std::string_view what);
  static bool is_blank(char byte) { return byte != '\0' && static_cast<unsigned char>(byte) <= ' '; }
  /// Out of line, like the failures, so that a reader can inline all the rest.
  [[gnu::noinline]] bool read_more();
  char peek_past_blanks();
  /// One that goes beyond ASCII, or past the end of a piece.
  [[gnu::noinline]] std::string_view unusual_word(const Delimiters& ends_word);

  textio::TextStream stream_;
  /// Lines, each with its "\n" unless it is still open: a very long one comes in pieces. The decoder lets no
  /// zero byte through, so the string's own marks the end.
  std::string text_;
  std::size_t position_ = 0;
  bool line_is_open_ = false;
  /// The location of `anchor_offset_`.
  textio::Location anchor_;
  std::size_t anchor_offset_ = 0;
};

}  // namespace lingcp::dominance::detail
