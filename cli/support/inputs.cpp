#include "support/inputs.hpp"

#include <CLI/App.hpp>

#include <lingcp/textio/file_kind.hpp>
#include <lingcp/textio/input.hpp>

namespace lingcp::cli {
namespace {

using textio::FileKind;

struct Input {
  std::string subcommand;
  std::string option;
  std::vector<FileKind> kinds;
  /// Whether --from speaks of it.
  bool has_format_flag = false;
};

/// The reader of `scope` does this itself, since the other files must go on.
std::vector<Input> inputs() {
  using enum FileKind;
  return {{"parse", "FILE", {conllu}, true},
          {"parse", "--grammar", {dependency_grammar}},
          {"parse", "--test", {}},
          {"parse", "--scores", {}},
          {"induce", "TREEBANK", {conllu}},
          {"encode", "files", {tdl, ale, trale_signature}, true},
          {"join", "codes", {code_file}},
          {"run", "programs", {ale, lilfes}, true},
          {"run", "--parse", {}},
          {"compile", "program", {lilfes}}};
}

}  // namespace

std::string start_of(const std::string& file) {
  constexpr std::size_t enough = std::size_t{1} << 16U;
  try {
    return std::string(textio::TextStream::open(file).peek(enough));
  } catch (const textio::Error&) {
    return {};  // Its reader reports that.
  }
}

void refuse_files_of_the_wrong_kind(const CLI::App& subcommand) {
  for (const Input& input : inputs()) {
    if (input.subcommand != subcommand.get_name() ||
        (input.has_format_flag && subcommand.count("--from") > 0))
      continue;
    for (const std::string& file : subcommand.get_option(input.option)->results()) {
      if (std::error_code missing; file == "-" || !std::filesystem::is_regular_file(file, missing)) continue;
      if (const auto advice = wrong_kind(start_of(file), input.kinds))
        throw textio::Error({file, 1, 1},
                            *advice + (input.has_format_flag ? "; if that is wrong, give --from" : ""));
    }
  }
}

}  // namespace lingcp::cli
