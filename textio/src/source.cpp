#include <algorithm>
#include <utility>

#include <lingcp/textio/input.hpp>

namespace lingcp::textio {
namespace {

constexpr std::size_t bytes_between_milestones = 64;

}  // namespace

Source::Source(TextStream stream) : name_(stream.name()) {
  Location here{{}, stream.line_number() + 1, 1};
  text_ = stream.read_rest();
  for (std::size_t offset = 0; offset <= text_.size(); offset += bytes_between_milestones) {
    milestones_.emplace_back(here.line, here.column);
    here = advance(std::move(here), text().substr(offset, bytes_between_milestones));
  }
}

Source Source::read(const std::filesystem::path& path, WarningHandler on_warning) {
  return Source(TextStream::open(path, std::move(on_warning)));
}

Source Source::from_bytes(std::string bytes, std::string name, WarningHandler on_warning) {
  return Source(TextStream::from_bytes(std::move(bytes), std::move(name), std::move(on_warning)));
}

Location Source::location_of(std::size_t offset) const {
  const std::size_t milestone = std::min(offset, text_.size()) / bytes_between_milestones;
  const std::size_t start = milestone * bytes_between_milestones;
  const auto [line, column] = milestones_[milestone];
  return advance({name_, line, column}, text().substr(start, offset - start));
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
