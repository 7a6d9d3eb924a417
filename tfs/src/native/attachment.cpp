#include "native/attachment.hpp"

#include <fstream>
#include <optional>
#include <sstream>

#include <fmt/core.h>

#include <lingcp/textio/held_signals.hpp>
#include <lingcp/textio/output.hpp>
#include <lingcp/tfs/ids.hpp>

namespace lingcp::tfs::detail {
namespace {

constexpr const char* own_executable = "/proc/self/exe";
/// The file ends with the offset of its attachments, and then this.
constexpr std::string_view attachment_mark = " lingcp attachments\n";
constexpr std::size_t offset_digits = 20;
constexpr std::streamoff trailer_size = offset_digits + attachment_mark.size();

std::optional<std::streamoff> start_of_attachments(std::istream& executable) {
  std::string trailer(trailer_size, ' ');
  executable.seekg(-trailer_size, std::ios::end).read(trailer.data(), trailer_size);
  if (!trailer.ends_with(attachment_mark)) return std::nullopt;
  return std::stoll(trailer);
}

std::string read_piece(std::istream& executable) {
  std::streamsize size = 0;
  (executable >> size).ignore();
  std::string piece(static_cast<std::size_t>(size), ' ');
  if (!executable.read(piece.data(), size)) throw Error("this executable is damaged; compile it again");
  return piece;
}

}  // namespace

std::string bytes_of(const std::filesystem::path& path) {
  std::ostringstream bytes;
  if (!(bytes << std::ifstream(path, std::ios::binary).rdbuf())) throw Error("cannot read " + path.string());
  return bytes.str();
}

void copy_own_executable(const std::filesystem::path& copy, const Attachments& attachments) {
  std::string bytes = bytes_of(own_executable);
  const std::size_t start = bytes.size();
  bytes += fmt::format("{}:", attachments.size());
  for (const auto& [name, piece] : attachments)
    bytes += fmt::format("{}:{}{}:{}", name.size(), name, piece.size(), piece);
  bytes += fmt::format("{:0{}}{}", start, offset_digits, attachment_mark);
  // A pipe may block for ever, and a device must keep its permissions.
  if (std::filesystem::is_other(copy)) return textio::write_atomically(copy, bytes);
  const textio::HeldSignals signals;
  textio::write_atomically(copy, bytes);

  // Whoever may read it may run it.
  using std::filesystem::perms;
  const auto readers = std::filesystem::status(copy).permissions() &
                       (perms::owner_read | perms::group_read | perms::others_read);
  std::filesystem::permissions(copy, static_cast<perms>(static_cast<unsigned>(readers) >> 2U),
                               std::filesystem::perm_options::add);
}

Attachments own_attachments() {
  std::ifstream executable(own_executable, std::ios::binary);
  const auto start = start_of_attachments(executable);
  if (!start) throw Error("this executable carries no compiled program");
  std::size_t count = 0;
  (executable.seekg(*start) >> count).ignore();
  Attachments attachments;
  for (; count > 0; --count) {
    const std::string name = read_piece(executable);
    attachments[name] = read_piece(executable);
  }
  return attachments;
}

bool has_attachments() { return has_attachments(own_executable); }

bool has_attachments(const std::filesystem::path& file) {
  std::ifstream executable(file, std::ios::binary);
  return start_of_attachments(executable).has_value();
}

}  // namespace lingcp::tfs::detail
