#include <utility>

#include <fmt/core.h>

#include <lingcp/dependency/tree.hpp>

namespace lingcp::dependency {

std::string to_text(const Tree& tree) {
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

  std::string text;
  while (!pending.empty()) {
    const Line line = std::move(pending.back());
    pending.pop_back();
    const Word& word = tree.words[line.position - 1];
    text += fmt::format("{}{}{} ({})\n", line.branch, word.head == 0 ? "" : word.role + ": ", word.form,
                        line.position);
    const std::vector<std::size_t>& below = daughters[line.position];
    for (auto daughter = below.rbegin(); daughter != below.rend(); ++daughter) {
      const bool is_last = daughter == below.rbegin();
      pending.push_back(
          {*daughter, line.margin + (is_last ? "└─ " : "├─ "), line.margin + (is_last ? "   " : "│  ")});
    }
  }
  return text;
}

}  // namespace lingcp::dependency
