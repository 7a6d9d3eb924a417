#include "runtime/image.hpp"

#include <algorithm>
#include <cerrno>
#include <optional>
#include <system_error>
#include <utility>
#include <vector>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <lingcp/textio/diagnostic.hpp>

#include "runtime/format.hpp"

namespace lingcp::latcode {
namespace {

[[noreturn]] void reject_as_unreadable(const std::string& name) {
  const int cause = errno;
  throw textio::Error({name}, "cannot read the code file: " + std::generic_category().message(cause));
}

std::optional<Image> map_plain_file(int descriptor, const std::string& name) {
  struct stat status {};
  if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  const auto size = static_cast<std::size_t>(status.st_size);
  void* const address = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  if (address == MAP_FAILED) return std::nullopt;
  const std::shared_ptr<void> mapping(address, [size](void* start) { munmap(start, size); });
  const std::string_view bytes(static_cast<const char*>(address), size);
  if (!bytes.starts_with(format::magic)) return std::nullopt;
  return Image{name, bytes, mapping};
}

/// Stops early in what is no code file, since that may have no end.
std::string read_stream(gzFile stream, const std::string& name) {
  std::string bytes;
  std::vector<char> piece(std::size_t{1} << 16);
  int count = 0;
  do {
    count = gzread(stream, piece.data(), static_cast<unsigned>(piece.size()));
    if (count > 0) bytes.append(piece.data(), static_cast<std::size_t>(count));
  } while (count > 0 && bytes.starts_with(format::magic));
  int status = Z_OK;
  gzerror(stream, &status);
  if (status == Z_ERRNO) reject_as_unreadable(name);
  if (count < 0) format::reject_as_damaged(name, "it cannot be unzipped");
  return bytes;
}

}  // namespace

Image Image::copy_of(std::string_view bytes, std::string name) {
  const auto blocks = std::make_shared<std::vector<format::Block>>(bytes.size() / sizeof(format::Block) + 1);
  char* const start = reinterpret_cast<char*>(blocks->data());
  std::ranges::copy(bytes, start);
  return {std::move(name), {start, bytes.size()}, blocks};
}

Image Image::of_file(const std::filesystem::path& path) {
  const std::string name = path == "-" ? "<stdin>" : path.string();
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) reject_as_unreadable(name);
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> stream(gzdopen(descriptor, "rb"), gzclose);
  if (!stream) {
    close(descriptor);
    throw std::bad_alloc();
  }
  if (auto image = map_plain_file(descriptor, name)) return std::move(*image);
  return copy_of(read_stream(stream.get(), name), name);
}

}  // namespace lingcp::latcode
