#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace lingcp::test {

struct RunResult {
  /// 128 plus the signal's number if one ended the program.
  int exit_code;
  std::string out;
  std::string err;
};

/// Runs a program, found on PATH, without a shell.
RunResult run(const std::vector<std::string>& command, std::string_view input = {});
RunResult run_lingcp(std::vector<std::string> arguments, std::string_view input = {});
std::filesystem::path lingcp_program();

/// A file of the checkout, such as "tests/dominance/fixtures/chain.mrs".
std::filesystem::path project_file(const std::filesystem::path& relative);
/// A file under LINGCP_CORPORA. Without that folder the test program ends, and CTest reports a skip.
std::filesystem::path corpus_file(const std::filesystem::path& relative);

std::string read_bytes(const std::filesystem::path& path);
std::vector<std::string> lines_of(std::string_view text);

/// A fresh folder that is removed with the object.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Returns the path of the new file.
  std::filesystem::path write(const std::filesystem::path& name, std::string_view bytes);

 private:
  std::filesystem::path path_;
};

}  // namespace lingcp::test
