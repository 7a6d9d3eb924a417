#pragma once
// Environment variables. Read them before any thread runs.

#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <string>
#include <vector>

namespace lingcp::cli {

/// The parts of its value that are not empty.
inline std::vector<std::string> environment_list(const char* variable, char separator) {
  const char* const value = std::getenv(variable);
  std::istringstream list(value == nullptr ? "" : value);
  std::vector<std::string> parts;
  for (std::string part; std::getline(list, part, separator);) {
    if (!part.empty()) parts.push_back(part);
  }
  return parts;
}

inline std::vector<std::filesystem::path> lilfes_path() {
  const std::vector<std::string> folders = environment_list("LILFES_PATH", ':');
  return {folders.begin(), folders.end()};
}

}  // namespace lingcp::cli
