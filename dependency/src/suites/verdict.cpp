#include <fmt/core.h>

#include <lingcp/dependency/suite.hpp>

namespace lingcp::dependency {
namespace {

std::string counted_parses(std::uint64_t count) {
  return fmt::format("{} {}", count, count == 1 ? "parse" : "parses");
}

std::optional<std::string> wrong_role(const Tree& tree, const Judgement::Role& expected) {
  const Word* other = nullptr;
  for (const Word& word : tree.words) {
    if (word.form != expected.form) continue;
    if (word.role == expected.role) return std::nullopt;
    other = &word;
  }
  if (other == nullptr)
    return fmt::format("expected {}:{}, but the sentence has no word '{}'", expected.form, expected.role,
                       expected.form);
  return fmt::format("expected {0}:{1}, but a parse has {0}:{2}", expected.form, expected.role, other->role);
}

}  // namespace

std::optional<std::string> disagreement(const Grammar& grammar, const Judgement& judgement,
                                        SearchOptions options) {
  // Enough to tell by how much a count is off, without listing millions of parses.
  constexpr std::uint64_t most_surplus_parses = 1000;
  options.solution_limit.reset();
  Solutions<Tree> trees = solve(grammar.problem(judgement.sentence, judgement.location), std::move(options));
  std::uint64_t count = 0;
  std::optional<std::string> fault;
  for (const Tree& tree : trees) {
    if (!judgement.parses && judgement.roles.empty()) return std::nullopt;
    for (const Judgement::Role& role : judgement.roles) fault = fault ? fault : wrong_role(tree, role);
    if (fault && !judgement.parses) return fault;
    if (++count > most_surplus_parses && judgement.parses &&
        count - most_surplus_parses > *judgement.parses) {
      return fmt::format("expected {}, found more than {}", counted_parses(*judgement.parses), count - 1);
    }
  }
  if (!trees.exhausted()) {
    throw textio::Error(
        judgement.location,
        fmt::format("the search was cut short ({}), so there is no verdict", to_string(trees.outcome())));
  }
  if (judgement.parses ? count == *judgement.parses : count > 0) return fault;
  return fmt::format("expected {}, found {}",
                     judgement.parses ? counted_parses(*judgement.parses) : "a parse", count);
}

}  // namespace lingcp::dependency
