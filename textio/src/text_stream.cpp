#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <lingcp/textio/file_kind.hpp>
#include <lingcp/textio/input.hpp>
#include <lingcp/textio/text.hpp>

#include "byte_stream.hpp"
#include "encoding.hpp"

namespace lingcp::textio {

class TextStream::State {
 public:
  State(ByteStreamPtr bytes, std::string name, WarningHandler on_warning)
      : bytes_(std::move(bytes)), name_(std::move(name)), on_warning_(std::move(on_warning)) {
    read_first_line();
    if (raw_.starts_with("\x1F\x8B")) {
      bytes_ = gunzipped(std::exchange(raw_, {}), std::move(bytes_), name_);
      read_first_line();
    }
    if (const auto encoding = detect_encoding(raw_)) {
      bytes_ = transcoded(std::exchange(raw_, {}), std::move(bytes_), *encoding, name_);
    }
  }

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::size_t line_number() const { return lines_read_; }
  [[nodiscard]] std::optional<double> fraction_read() const { return bytes_->fraction_read(); }

  std::optional<std::string_view> read_line() {
    std::size_t end = unread().find('\n');
    while (end == std::string_view::npos) {
      const std::size_t searched = unread().size();
      require_bounded(searched, "a line");
      if (!decode_more()) break;
      end = unread().find('\n', searched);
    }
    if (unread().empty()) return std::nullopt;
    return consume_through(end).substr(0, end);
  }

  std::optional<std::string_view> read_piece() {
    if (unread().empty() && !decode_more()) return std::nullopt;
    return consume_through(unread().find('\n'));
  }

  std::string_view peek(std::size_t bytes) {
    try {
      while (unread().size() < bytes && decode_more()) {
      }
    } catch (const Error&) {
      // The fault comes again when the reader gets to it, after the items before it.
      if (unread().empty()) throw;
    }
    return unread();
  }

  std::string read_rest() {
    while (decode_more()) require_bounded(text_.size(), "a file that is read whole");
    lines_read_ += unread_lines();
    return std::exchange(text_, {});
  }

 private:
  [[nodiscard]] std::string_view unread() const { return std::string_view(text_).substr(consumed_); }
  [[nodiscard]] std::size_t unread_lines() const {
    return static_cast<std::size_t>(std::ranges::count(unread(), '\n'));
  }
  [[nodiscard]] Location end_of_decoded() const {
    return {name_, lines_read_ + unread_lines() + (within_line_ ? 0 : 1), decoded_column_};
  }

  void require_bounded(std::size_t bytes, std::string_view what) const {
    constexpr std::size_t most_megabytes = 256;
    if (bytes > most_megabytes << 20U)
      throw Error({name_, lines_read_ + 1, 1},
                  fmt::format("{} can have at most {} MB; is this the right file?", what, most_megabytes));
  }

  /// Takes all the unread text if there is no `line_end`.
  std::string_view consume_through(std::size_t line_end) {
    const bool ends_line = line_end != std::string_view::npos;
    const std::string_view piece = ends_line ? unread().substr(0, line_end + 1) : unread();
    consumed_ += piece.size();
    if (!std::exchange(within_line_, !ends_line)) ++lines_read_;
    return piece;
  }

  // Waits for no more than one line, so that a pipe or a terminal is answered line by line.
  void read_first_line() {
    constexpr std::size_t enough = 1024;
    while (raw_.size() < enough && raw_.find('\n') == std::string::npos && bytes_->read(raw_)) {
    }
  }

  /// Moves at least one line, or a piece of a long one, from `raw_` to `text_`; false at the end.
  bool decode_more() {
    text_.erase(0, std::exchange(consumed_, 0));
    const std::size_t old_size = text_.size();
    while (text_.size() == old_size) {
      const std::size_t length = read_decodable();
      if (length == 0) return false;
      try {
        decode(std::string_view(raw_).substr(0, length));
      } catch (const Error&) {
        text_.resize(old_size);
        throw;
      }
      raw_.erase(0, length);
      const std::string_view fresh = std::string_view(text_).substr(old_size);
      const std::size_t line_start = fresh.rfind('\n') + 1;
      if (line_start > 0) decoded_column_ = 1;
      decoded_column_ = advance({{}, 1, decoded_column_}, fresh.substr(line_start)).column;
    }
    return true;
  }

  /// The length of a prefix of `raw_` that ends a line or the input, or is a piece of a long line.
  std::size_t read_decodable() {
    for (std::size_t searched = 0;;) {
      std::string_view fresh = std::string_view(raw_).substr(searched);
      if (fresh.ends_with('\r')) fresh.remove_suffix(1);  // Its "\n" may be in the next block.
      const std::size_t end =
          fresh.find('\r') == std::string_view::npos ? fresh.rfind('\n') : fresh.find_last_of("\r\n");
      if (end != std::string_view::npos) return searched + end + 1;
      searched += fresh.size();
      if (const std::size_t piece = long_line_piece(searched, fresh.size()); piece > 0) return piece;
      require_bounded(searched, "a line");
      try {
        if (!bytes_->read(raw_)) return raw_.size();
      } catch (const Error& error) {
        throw Error(end_of_decoded(), error.diagnostic().message);
      }
    }
  }

  /// 0 while the line is short. A piece ends before an ASCII byte, which is in no other character and
  /// combines with none before it.
  [[nodiscard]] std::size_t long_line_piece(std::size_t line_length, std::size_t fresh) const {
    constexpr std::size_t long_line = std::size_t{1} << 16U;
    if (line_length < long_line) return 0;
    std::size_t cut = line_length - 1;
    const std::size_t searched = line_length - fresh < long_line ? 0 : line_length - fresh - 1;
    while (cut > searched && static_cast<unsigned char>(raw_[cut]) >= 0x80) --cut;
    return cut > searched ? cut : 0;
  }

  static std::size_t first_line_length(std::string_view lines) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    return std::min(line.find('\r'), line.size());
  }

  void decode(std::string_view lines) {
    if (is_plain_ascii(lines)) {
      text_ += lines;
      return;
    }
    while (!lines.empty()) {
      const std::size_t end = first_line_length(lines);
      decode_line(lines.substr(0, end));
      lines.remove_prefix(end);
      if (lines.empty()) break;
      text_ += '\n';
      decoded_column_ = 1;
      lines.remove_prefix(lines.starts_with("\r\n") ? 2 : 1);
    }
  }

  void decode_line(std::string_view line) {
    // On any line, because files get concatenated.
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    while (line.starts_with(byte_order_mark)) line.remove_prefix(byte_order_mark.size());
    if (is_plain_ascii(line)) {
      text_ += line;
      return;
    }
    if (const std::size_t zero = line.find('\0'); zero != std::string_view::npos) {
      throw Error(advance(end_of_decoded(), line.substr(0, zero)),
                  wrong_kind(line.starts_with('\x89') ? line : "", {})
                      .value_or("this is not a text file: it holds a zero byte"));
    }
    if (const auto invalid = warned_ ? std::nullopt : first_invalid_byte(line)) {
      warned_ = true;
      warn(on_warning_, advance(end_of_decoded(), line.substr(0, *invalid)),
           fmt::format("byte 0x{:02X} is not UTF-8 and is read as Windows-1252; if that is wrong, save the "
                       "file as UTF-8, or name its encoding in a first-line comment such as 'coding: euc-jp'",
                       static_cast<unsigned char>(line[*invalid])));
    }
    text_ += normalize(line);
  }

  ByteStreamPtr bytes_;
  std::string name_;
  WarningHandler on_warning_;
  std::string raw_;
  std::string text_;
  std::size_t consumed_ = 0;
  std::size_t lines_read_ = 0;
  bool within_line_ = false;
  std::size_t decoded_column_ = 1;
  bool warned_ = false;
};

TextStream::TextStream(std::unique_ptr<State> state) : state_(std::move(state)) {}
TextStream::TextStream(TextStream&& other) noexcept = default;
TextStream& TextStream::operator=(TextStream&& other) noexcept = default;
TextStream::~TextStream() = default;

TextStream TextStream::open(const std::filesystem::path& path, WarningHandler on_warning) {
  const std::string name = path == "-" ? "<stdin>" : path.string();
  return TextStream(std::make_unique<State>(file_bytes(path, name), name, std::move(on_warning)));
}

TextStream TextStream::from_bytes(std::string bytes, std::string name, WarningHandler on_warning) {
  return TextStream(
      std::make_unique<State>(memory_bytes(std::move(bytes)), std::move(name), std::move(on_warning)));
}

const std::string& TextStream::name() const { return state_->name(); }
std::optional<std::string_view> TextStream::read_line() { return state_->read_line(); }
std::optional<std::string_view> TextStream::read_piece() { return state_->read_piece(); }
std::size_t TextStream::line_number() const { return state_->line_number(); }
std::string_view TextStream::peek(std::size_t bytes) { return state_->peek(bytes); }
std::string TextStream::read_rest() { return state_->read_rest(); }
std::optional<double> TextStream::fraction_read() const { return state_->fraction_read(); }

}  // namespace lingcp::textio
