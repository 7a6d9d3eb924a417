#pragma once
// What the writers of parses and charts share.

#include <span>
#include <string>
#include <utility>
#include <vector>

#include <lingcp/tfs/parse.hpp>

namespace lingcp::tfs::detail {

inline std::string label_of(const Constituent& constituent) {
  return constituent.kind == Constituent::Kind::empty_category ? "(empty)" : constituent.label;
}

/// Such as "0-2 head_subject".
inline std::string heading_of(const Constituent& constituent) {
  return std::to_string(constituent.begin) + '-' + std::to_string(constituent.end) + ' ' +
         label_of(constituent);
}

/// Depth first, with no recursion. `enter` also learns whether the node is the last of its sisters.
void walk(const Parse& parse, const auto& enter, const auto& leave) {
  if (parse.tree.empty()) return;
  enter(parse.tree.front(), true);
  std::vector<std::pair<const Constituent*, std::size_t>> path{{parse.tree.data(), 0}};
  while (!path.empty()) {
    const Constituent& mother = *path.back().first;
    const std::size_t next = path.back().second++;
    if (next == mother.daughters.size()) {
      leave(mother);
      path.pop_back();
    } else {
      path.emplace_back(&parse.tree.at(mother.daughters[next]), 0);
      enter(*path.back().first, next + 1 == mother.daughters.size());
    }
  }
}

}  // namespace lingcp::tfs::detail
