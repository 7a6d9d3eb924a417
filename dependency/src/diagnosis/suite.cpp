#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include <lingcp/dependency/suite.hpp>
#include <lingcp/textio/input.hpp>
#include <lingcp/textio/text.hpp>

namespace lingcp::dependency {
namespace {

/// Takes the text up to the next separator off `rest`, without the spaces around it.
std::string_view take_cell(std::string_view& rest, std::string_view separators) {
  rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
  const std::string_view cell = rest.substr(0, rest.find_first_of(separators));
  rest.remove_prefix(std::min(cell.size() + 1, rest.size()));
  return cell.substr(0, cell.find_last_not_of(' ') + 1);
}

/// A spreadsheet may put every cell in quotes, and then doubles those within.
bool is_in_quotes(std::string_view cell) {
  return cell.size() > 1 && cell.front() == '"' && cell.back() == '"';
}

std::string_view within_quotes(std::string_view cell) {
  return is_in_quotes(cell) ? cell.substr(1, cell.size() - 2) : cell;
}

std::string with_quotes_undoubled(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); at += text.substr(at, 2) == R"("")" ? 2U : 1U) plain += text[at];
  return plain;
}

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

std::optional<Judgement> judgement_from_text(std::string_view row, const textio::Location& location) {
  const std::size_t start = row.find_first_not_of(" \t");
  if (start == std::string_view::npos || row[start] == '#') return std::nullopt;
  const auto place_of = [&](std::string_view cell) {
    return location.line == 0 ? location : textio::advance(location, {row.data(), cell.data()});
  };
  std::string_view rest = row;
  std::string_view sentence = take_cell(rest, "\t");
  const std::string_view count_cell = take_cell(rest, "\t");
  const bool quotes_all = is_in_quotes(count_cell);
  if (quotes_all) sentence = within_quotes(sentence);
  if (sentence.empty())
    throw textio::Error(location, "the first column is empty; start the row with its sentence");
  Judgement judgement{quotes_all ? with_quotes_undoubled(sentence) : std::string(sentence),
                      std::nullopt,
                      {},
                      place_of(sentence)};

  if (const std::string_view count = within_quotes(count_cell); count != "+") {
    const auto [end, error] =
        std::from_chars(count.data(), count.data() + count.size(), judgement.parses.emplace());
    if (error != std::errc() || end != count.data() + count.size()) {
      throw textio::Error(place_of(count),
                          "expected a tab and then the number of parses, or '+' for at least one");
    }
  }
  for (std::string_view roles = within_quotes(take_cell(rest, "\t")); !roles.empty();) {
    const std::string_view pair = take_cell(roles, " ");
    const std::size_t colon = pair.rfind(':');
    if (colon == std::string_view::npos || colon == 0 || colon + 1 == pair.size()) {
      throw textio::Error(place_of(pair), fmt::format("expected WORD:ROLE, not '{}'", pair));
    }
    judgement.roles.push_back(
        {textio::normalize(pair.substr(0, colon)), textio::normalize(pair.substr(colon + 1))});
  }
  return judgement;
}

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
