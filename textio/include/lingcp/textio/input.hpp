#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lingcp/textio/diagnostic.hpp>

namespace lingcp::textio {

/// Text of any length, decoded as it is read. Every reader of the project gets its text from here.
///
/// What comes out is valid UTF-8 in normal form C, with "\n" line ends and no byte-order mark.
/// What goes in may be gzipped, and in UTF-8, UTF-16, UTF-32 or the encoding that its first two lines
/// declare (`coding: euc-jp` in a comment, or an XML declaration). Any other line that is not UTF-8 is read
/// as Windows-1252, with a warning. All members throw `Error`.
class TextStream {
 public:
  /// The path "-" is standard input.
  static TextStream open(const std::filesystem::path& path, WarningHandler on_warning = {});
  static TextStream from_bytes(std::string bytes, std::string name = "<text>",
                               WarningHandler on_warning = {});

  TextStream(TextStream&& other) noexcept;
  TextStream& operator=(TextStream&& other) noexcept;
  ~TextStream();

  /// The name that diagnostics give the file.
  [[nodiscard]] const std::string& name() const;

  /// The next line without its "\n", valid until the next call; nothing at the end.
  std::optional<std::string_view> read_line();
  /// Like `read_line`, but with the "\n", and a line of more than 64 KiB may come in several pieces.
  std::optional<std::string_view> read_piece();
  /// The number of the line that was read last.
  [[nodiscard]] std::size_t line_number() const;
  /// The unread text, not consumed: at least `bytes` bytes if there are so many, and whole lines unless
  /// one has more than 64 KiB.
  std::string_view peek(std::size_t bytes);
  /// Consumes all the unread text.
  std::string read_rest();
  /// The share of the file that has been read, if its size is known.
  [[nodiscard]] std::optional<double> fraction_read() const;

 private:
  class State;
  explicit TextStream(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

/// A whole decoded text, which can tell the line and column of an offset.
class Source {
 public:
  /// Reads the rest of `stream`.
  explicit Source(TextStream stream);
  static Source read(const std::filesystem::path& path, WarningHandler on_warning = {});
  static Source from_bytes(std::string bytes, std::string name = "<text>", WarningHandler on_warning = {});

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] Location location_of(std::size_t offset) const;

 private:
  std::string name_;
  std::string text_;
  /// The line and column at regular offsets, so that a long line costs no more than a short one.
  std::vector<std::pair<std::size_t, std::size_t>> milestones_;
};

/// The place that is reached from `start` by reading `text`.
Location advance(Location start, std::string_view text);

}  // namespace lingcp::textio
