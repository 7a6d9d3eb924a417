// For each sentence, prints its number of parses and the least CPU time of parsing it, in ms. See run.py.
#include <algorithm>
#include <cmath>
#include <ctime>
#include <span>

#include <fmt/core.h>

#include <lingcp/tfs/grammar.hpp>

namespace {

double cpu_milliseconds() {
  timespec now{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) * 1e3 + static_cast<double>(now.tv_nsec) / 1e6;
}

std::size_t count_parses(const lingcp::tfs::Grammar& grammar, const char* sentence) {
  auto parses = lingcp::solve(grammar.problem(sentence, lingcp::tfs::Signs::none));
  const lingcp::tfs::Parse* const first = parses.next();
  return first == nullptr ? 0 : first->total;
}

void time_sentence(const lingcp::tfs::Grammar& grammar, const char* sentence, int repetitions) {
  double least = INFINITY;
  std::size_t count = 0;
  for (int round = 0; round < repetitions; ++round) {
    const double start = cpu_milliseconds();
    count = count_parses(grammar, sentence);
    least = std::min(least, cpu_milliseconds() - start);
  }
  fmt::print("{}\t{:.4f}\n", count, least);
}

}  // namespace

int main(int count, char** words) try {
  const std::span arguments(words, static_cast<std::size_t>(count));
  if (arguments.size() < 4) throw std::runtime_error("usage: bench_hpsg GRAMMAR REPETITIONS SENTENCE...");
  const auto grammar = lingcp::tfs::Grammar::read(arguments[1]);
  for (const char* sentence : arguments.subspan(3)) time_sentence(grammar, sentence, std::stoi(arguments[2]));
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 2;
}
