#include <cerrno>
#include <random>
#include <system_error>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <lingcp/textio/diagnostic.hpp>
#include <lingcp/textio/held_signals.hpp>
#include <lingcp/textio/output.hpp>

namespace lingcp::textio {
namespace {

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

/// These two return 0 or the errno of the step that failed.
int write_in_place(const std::filesystem::path& path, std::string_view bytes) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, bytes) ? 0 : errno;
  ::close(descriptor);
  return error;
}

int write_and_rename(const std::filesystem::path& path, std::string_view bytes) {
  const HeldSignals no_draft_is_left_behind;
  const auto draft = path.parent_path() / fmt::format(".lingcp-{:08x}.tmp", std::random_device()());
  const int descriptor = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) return errno;
  if (struct stat old{}; ::stat(path.c_str(), &old) == 0) ::fchmod(descriptor, old.st_mode & 0777U);
  int error = write_all(descriptor, bytes) && ::fsync(descriptor) == 0 ? 0 : errno;
  if (::close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0 && ::rename(draft.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) ::unlink(draft.c_str());
  return error;
}

}  // namespace

bool would_replace_content(const std::filesystem::path& path) {
  std::error_code unreadable;
  if (is_directory(path, unreadable))
    throw Error({path}, "cannot write the file: this is a folder; add a file name");
  if (path.has_parent_path() && !is_directory(path.parent_path(), unreadable))
    throw Error({path}, "its folder does not exist; create it, or name another file");
  return is_regular_file(path, unreadable) && !is_empty(path, unreadable);
}

void write_atomically(const std::filesystem::path& path, std::string_view bytes) {
  // A rename would put a plain file in the place of a device, a pipe or a link.
  std::error_code unresolved;
  const bool is_special = std::filesystem::is_other(path, unresolved);
  const std::filesystem::path target = std::filesystem::canonical(path, unresolved);
  const int error =
      is_special ? write_in_place(path, bytes) : write_and_rename(unresolved ? path : target, bytes);
  if (error != 0)
    throw Error({path.string()}, "cannot write the file: " + std::generic_category().message(error));
}

}  // namespace lingcp::textio
