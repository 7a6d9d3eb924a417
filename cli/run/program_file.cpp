#include "run/program_file.hpp"

#include <fstream>
#include <iostream>
#include <iterator>

namespace lingcp::cli {

const std::string* ProgramFile::piped_bytes() const {
  std::error_code unreadable;
  if (!bytes_ && path_ == "-")
    bytes_.emplace(std::istreambuf_iterator(std::cin), std::istreambuf_iterator<char>());
  if (!bytes_ && std::filesystem::is_fifo(path_, unreadable)) {
    std::ifstream pipe(path_, std::ios::binary);
    if (pipe) bytes_.emplace(std::istreambuf_iterator(pipe), std::istreambuf_iterator<char>());
  }
  return bytes_ ? &*bytes_ : nullptr;
}

bool ProgramFile::is_ale() const {
  try {
    const std::string* const bytes = piped_bytes();
    return tfs::is_ale(bytes != nullptr ? textio::Source::from_bytes(*bytes, name())
                                        : textio::Source::read(path_));
  } catch (const textio::Error&) {
    return false;
  }
}

tfs::Grammar ProgramFile::read_grammar(tfs::GrammarOptions options) const {
  const std::string* const bytes = piped_bytes();
  return bytes != nullptr ? tfs::Grammar::from_text(*bytes, name(), std::move(options))
                          : tfs::Grammar::read(path_, std::move(options));
}

Outcome ProgramFile::load_into(tfs::Interpreter& interpreter, const SearchOptions& limits) const {
  return bytes_ ? interpreter.load_text(*bytes_, name(), limits) : interpreter.load_file(path_, limits);
}

}  // namespace lingcp::cli
