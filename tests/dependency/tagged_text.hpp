#pragma once

#include <algorithm>

#include "support/support.hpp"

namespace lingcp::test {

/// With tabs for the spaces of each line that is no comment.
inline std::string conllu(std::string_view spaced) {
  std::string text;
  for (std::string line : lines_of(spaced)) {
    if (!line.starts_with('#')) std::ranges::replace(line, ' ', '\t');
    text += line + '\n';
  }
  return text;
}

inline RunResult parse_tagged(std::vector<std::string> flags, const std::string& input,
                              const std::string& grammar = project_file("examples/grammars/tagged.dg")) {
  flags.insert(flags.begin(), {"parse", "-g", grammar, "-"});
  return run_lingcp(flags, input);
}

}  // namespace lingcp::test
