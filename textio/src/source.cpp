#include <algorithm>
#include <utility>

#include <lingcp/textio/input.hpp>

namespace lingcp::textio {

Source::Source(TextStream stream)
    : name_(stream.name()), lines_skipped_(stream.line_number()), text_(stream.read_rest()), line_starts_{0} {
  for (std::size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
    line_starts_.push_back(at + 1);
  }
}

Source Source::read(const std::filesystem::path& path, WarningHandler on_warning) {
  return Source(TextStream::open(path, std::move(on_warning)));
}

Source Source::from_bytes(std::string bytes, std::string name, WarningHandler on_warning) {
  return Source(TextStream::from_bytes(std::move(bytes), std::move(name), std::move(on_warning)));
}

Location Source::location_of(std::size_t offset) const {
  const auto after = std::ranges::upper_bound(line_starts_, offset);
  const auto line = static_cast<std::size_t>(after - line_starts_.begin());
  const std::size_t start = *(after - 1);
  return advance({name_, lines_skipped_ + line, 1}, text().substr(start, offset - start));
}

Location advance(Location start, std::string_view text) {
  for (const char byte : text) {
    const bool continues_character = (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
    if (byte == '\n') {
      ++start.line;
      start.column = 1;
    } else if (!continues_character) {
      ++start.column;
    }
  }
  return start;
}

}  // namespace lingcp::textio
