// Times the dependency parser, and prints Markdown tables.
//
//   bench_parse SUITE.tsv [GRAMMAR]
//
// A suite has a sentence, a tab and its number of parses (0, N or +) on each line. A time is the median CPU
// time of repeated runs, from the text of a sentence to its last tree. The grammar is compiled beforehand.

#include <algorithm>
#include <ctime>
#include <functional>

#include <fmt/core.h>

#include <lingcp/dependency/grammar.hpp>
#include <lingcp/textio/input.hpp>

#include "literal_model.hpp"

namespace {

using lingcp::Statistics;
using lingcp::dependency::Grammar;

constexpr lingcp::Seconds time_limit{5};

struct Timing {
  double milliseconds;
  Statistics statistics;
};

double median_of(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values.at(values.size() / 2);
}

double cpu_milliseconds() { return 1000.0 * static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

/// Runs `search` 21 times, or until half a second is spent.
Timing timed(const std::function<Statistics()>& search) {
  std::vector<double> times;
  Statistics statistics;
  for (const double start = cpu_milliseconds(); times.size() < 21 && cpu_milliseconds() - start < 500;) {
    const double before = cpu_milliseconds();
    statistics = search();
    times.push_back(cpu_milliseconds() - before);
  }
  return {median_of(times), statistics};
}

Timing time_parser(const Grammar& grammar, const std::string& sentence,
                   std::optional<std::uint64_t> limit = {}) {
  return timed([&] {
    auto trees =
        lingcp::solve(grammar.problem(sentence), {.solution_limit = limit, .time_limit = time_limit});
    while (trees.next() != nullptr) continue;
    if (trees.outcome() == lingcp::Outcome::time_limit)
      throw std::runtime_error("out of time on: " + sentence);
    return trees.statistics();
  });
}

Timing time_literal_model(const std::string& sentence) {
  return timed([&] {
    const literal::Parser parser(sentence);
    auto solutions = lingcp::solve(parser.model());
    for (const auto& solution : solutions) std::ignore = parser.tree_of(solution);
    return solutions.statistics();
  });
}

void report_suite(const Grammar& grammar, const std::string& file) {
  std::vector<double> times;
  int grammatical = 0;
  int without_failure = 0;
  auto input = lingcp::textio::TextStream::open(file, {});
  while (const auto line = input.read_line()) {
    const std::size_t tab = line->find('\t');
    if (line->starts_with('#') || tab == std::string_view::npos) continue;
    const auto [milliseconds, statistics] = time_parser(grammar, std::string(line->substr(0, tab)));
    times.push_back(milliseconds);
    if (line->substr(tab + 1).starts_with('0')) continue;
    ++grammatical;
    without_failure += statistics.solutions > 0 && statistics.failures == 0 ? 1 : 0;
  }
  if (grammatical == 0) throw std::runtime_error(file + " has no grammatical sentence");
  fmt::print("| Sentences | Median, all parses | Worst | Grammatical rows with no failed node |\n");
  fmt::print("|--:|--:|--:|--:|\n| {} | {:.3f} ms | {:.3f} ms | {} of {} ({:.0f}%) |\n\n", times.size(),
             median_of(times), *std::max_element(times.begin(), times.end()), without_failure, grammatical,
             100.0 * without_failure / grammatical);
}

void report_baseline() {
  const Grammar paper = Grammar::read(LINGCP_EXAMPLES_DIR "/grammars/paper.dg");
  fmt::print("| Sentence, with the paper's grammar | Parses | Literal model | lingcp | Ratio |\n");
  fmt::print("|---|--:|--:|--:|--:|\n");
  for (const char* sentence :
       {"den Mann liebt die Frau", "die Frau liebt das Kind", "den Mann liebt den Mann",
        "der alte Mann schläft", "der Mann sieht die Frau mit dem Fernrohr",
        "der Mann sieht die Frau mit dem Fernrohr in dem Park",
        "der alte Mann sieht die alte Frau mit dem Kind in dem Park mit dem Fernrohr"}) {
    const Timing baseline = time_literal_model(sentence);
    const Timing ours = time_parser(paper, sentence);
    if (baseline.statistics.solutions != ours.statistics.solutions) {
      throw std::runtime_error(fmt::format("the two parsers disagree on: {}", sentence));
    }
    fmt::print("| {} | {} | {:.3f} ms | {:.3f} ms | {:.1f}× |\n", sentence, ours.statistics.solutions,
               baseline.milliseconds, ours.milliseconds, baseline.milliseconds / ours.milliseconds);
  }
  fmt::print("\n");
}

void report_long_sentences(const Grammar& german) {
  const auto row = [](std::string_view name, const Timing& timing) {
    fmt::print("| {} | {} | {} | {:.1f} ms |\n", name, timing.statistics.solutions,
               timing.statistics.failures, timing.milliseconds);
  };
  fmt::print("| Sentence, with the German grammar | Parses | Failed nodes | Time |\n|---|--:|--:|--:|\n");
  row("\"Der Mann sieht die Frau\" and eight PPs, all parses",
      time_parser(german,
                  "Der Mann sieht die Frau mit dem Fernrohr im Park mit dem Hund mit dem Kind "
                  "mit dem Buch im Park mit dem Hund mit dem Fernrohr."));
  row("40 words in five clauses, first parse",
      time_parser(
          german,
          "Weil das kleine Kind heute nicht schläft, sagt der alte Mann, dass die Frau, die den kleinen "
          "Hund im Park gesehen hat, dem Kind das alte Buch des Mannes geben will, das Maria und "
          "Peter im Garten zu lesen versuchen.",
          1));
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2 && argc != 3) {
    fmt::print(stderr, "usage: bench_parse SUITE.tsv [GRAMMAR]\n");
    return 2;
  }
  const Grammar german = Grammar::german();
  report_suite(argc == 3 ? Grammar::read(argv[2]) : german, argv[1]);
  report_baseline();
  report_long_sentences(german);
} catch (const std::exception& error) {
  fmt::print(stderr, "bench_parse: {}\n", error.what());
  return 1;
}
