// Runs the user's C++ compiler on generated code. The headers that the code includes are embedded in this
// library, and are unpacked into a temporary folder, so no installation of them is needed. Their assertions
// are compiled out, however the library itself was built.

#include "native/toolchain.hpp"

#include <chrono>
#include <cstring>
#include <filesystem>
#include <initializer_list>
#include <thread>
#include <vector>

#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <lingcp/textio/held_signals.hpp>
#include <lingcp/textio/output.hpp>
#include <lingcp/tfs/ids.hpp>

#include "native/attachment.hpp"

namespace lingcp::tfs::detail {
namespace {

struct Header {
  const char* name;
  const char* text;
};

constexpr std::initializer_list<Header> native_headers{
#include "native_headers.inc"
};

class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::error_code missing;
    std::string name = std::filesystem::temp_directory_path(missing) / "lingcp-XXXXXX";
    if (missing) throw Error("there is no folder for temporary files; name one in TMPDIR");
    if (mkdtemp(name.data()) == nullptr)
      throw Error(fmt::format("cannot make {}: {}", name, std::strerror(errno)));
    path = name;
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  std::filesystem::path path;
};

/// In a process group of its own, so that the programs that it starts can be ended with it.
pid_t start_compiler(std::vector<std::string> command, const sigset_t& mask) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  posix_spawnattr_t attributes{};
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
  posix_spawnattr_setsigmask(&attributes, &mask);
  pid_t child = 0;
  const int error = posix_spawnp(&child, words[0], nullptr, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) {
    throw Error(fmt::format("cannot run the C++ compiler '{}': {}; install g++, or name a compiler in CXX",
                            command[0], std::strerror(error)));
  }
  return child;
}

void run_compiler(const std::vector<std::string>& command, const textio::HeldSignals& signals) {
  const pid_t child = start_compiler(command, signals.former_mask());
  int status = 0;
  for (bool is_ending = false; waitpid(child, &status, WNOHANG) == 0;) {
    // A second signal could end it before it has removed its own temporary files.
    if (!is_ending && signals.is_one_waiting()) is_ending = kill(-child, SIGTERM) == 0;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  if (status != 0) throw Error(fmt::format("the C++ compiler '{}' failed", command[0]));
}

}  // namespace

std::string build_shared_object(const std::string& generated, std::span<const std::string> compiler) {
  if (compiler.empty()) throw Error("no C++ compiler is named");
  const textio::HeldSignals signals;
  const TemporaryFolder folder;
  for (const Header& header : native_headers) {
    std::filesystem::create_directories((folder.path / header.name).parent_path());
    textio::write_atomically(folder.path / header.name, header.text);
  }
  textio::write_atomically(folder.path / "program.cpp", generated);
  std::vector<std::string> command(compiler.begin(), compiler.end());
  command.insert(command.end(),
                 {"-std=c++20", "-O2", "-DNDEBUG", "-w", "-s", "-shared", "-fPIC",
                  "-fvisibility-inlines-hidden", "-fno-plt", "-I", folder.path / "src", "-I",
                  folder.path / "include", "-o", folder.path / "program.so", folder.path / "program.cpp"});
  run_compiler(command, signals);
  return bytes_of(folder.path / "program.so");
}

}  // namespace lingcp::tfs::detail
