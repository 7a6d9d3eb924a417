#pragma once

#include <optional>
#include <string>

#include <lingcp/tfs/grammar.hpp>

namespace lingcp::cli {

/// A file that is read twice: to tell its language, and to load it. So a pipe's bytes are kept.
class ProgramFile {
 public:
  explicit ProgramFile(std::string path) : path_(std::move(path)) {}

  [[nodiscard]] const std::string& path() const { return path_; }
  /// False if the file cannot be read: loading it will say why.
  [[nodiscard]] bool is_ale() const;
  [[nodiscard]] tfs::Grammar read_grammar(tfs::GrammarOptions options) const;
  Outcome load_into(tfs::Interpreter& interpreter, const SearchOptions& limits) const;

 private:
  [[nodiscard]] std::string name() const { return path_ == "-" ? "<stdin>" : path_; }
  /// Null for an ordinary file.
  [[nodiscard]] const std::string* piped_bytes() const;

  std::string path_;
  mutable std::optional<std::string> bytes_;
};

}  // namespace lingcp::cli
