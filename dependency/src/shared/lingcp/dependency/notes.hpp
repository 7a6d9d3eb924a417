#pragma once

#include <span>
#include <string>

namespace lingcp::dependency {

/// A line of CoNLL-U for each note on a parse: "rank = 1" becomes "# parse_rank = 1".
std::string to_conllu_comments(std::span<const std::string> notes);

}  // namespace lingcp::dependency
