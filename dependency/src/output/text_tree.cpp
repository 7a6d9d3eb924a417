#include <utility>

#include <fmt/core.h>

#include <lingcp/dependency/tree.hpp>

#include "output/columns.hpp"
#include "output/feature_values.hpp"

namespace lingcp::dependency {

std::string to_text(const Tree& tree, Detail detail) {
  std::vector<std::vector<std::size_t>> daughters(tree.words.size() + 1);
  for (std::size_t i = 0; i < tree.words.size(); ++i) daughters.at(tree.words[i].head).push_back(i + 1);

  struct Line {
    std::size_t position;
    std::string branch;
    /// What the lines of its daughters start with.
    std::string margin;
  };
  std::vector<Line> pending;
  for (const std::size_t root : daughters[0]) pending.insert(pending.begin(), {root, "", ""});

  std::vector<std::vector<std::string>> rows;
  while (!pending.empty()) {
    const Line line = std::move(pending.back());
    pending.pop_back();
    const Word& word = tree.words[line.position - 1];
    rows.push_back({fmt::format("{}{}{} ({})", line.branch, word.head == 0 ? "" : word.role + ": ", word.form,
                                line.position)});
    if (detail == Detail::features) {
      const std::string field =
          word.landing ? fmt::format("{} of {}", word.landing->field, word.landing->host) : "";
      rows.back().insert(rows.back().end(),
                         {word.lemma, word.category, field, detail::features_as_text(word.features)});
    }
    const std::vector<std::size_t>& below = daughters[line.position];
    for (auto daughter = below.rbegin(); daughter != below.rend(); ++daughter) {
      const bool is_last = daughter == below.rbegin();
      pending.push_back(
          {*daughter, line.margin + (is_last ? "└─ " : "├─ "), line.margin + (is_last ? "   " : "│  ")});
    }
  }
  return detail::in_columns(rows);
}

}  // namespace lingcp::dependency
