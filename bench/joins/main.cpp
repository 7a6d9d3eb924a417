// Table 3 of Skala, Krakovna, Kramár and Penn (2010), as Markdown, for each TDL file that is named.

#include <array>
#include <chrono>
#include <cstdio>
#include <ctime>
#include <random>
#include <string>

#include <fmt/core.h>

#include <lingcp/latcode/code_file.hpp>
#include <lingcp/latcode/formats.hpp>
#include <lingcp/latcode/problem.hpp>
#include <lingcp/latcode/schemes.hpp>

#include "baselines.hpp"

namespace lingcp::bench {
namespace {

using latcode::CodeTable;
using latcode::Encoding;
using Pairs = std::vector<std::pair<TypeId, TypeId>>;

constexpr std::size_t queries = 1'000'000;
/// A cell is the best of as many rounds as begin within this time.
constexpr std::clock_t time_for_cell = CLOCKS_PER_SEC / 12;
constexpr std::chrono::seconds time_to_encode{2};

struct Workloads {
  /// Evenly spaced types, each against all types in order.
  Pairs sequential;
  Pairs random;
  /// Random pairs that have a join, on which no filter of failures can help.
  Pairs successful;

  explicit Workloads(const CodeTable& table) {
    const std::size_t size = table.size();
    const std::size_t step = 1 + size * size / queries;
    for (std::size_t left = step / 2; left < size; left += step) {
      for (std::size_t right = 0; right < size; ++right)
        sequential.emplace_back(type_at(left), type_at(right));
    }
    std::mt19937_64 generator(size);
    while (successful.size() < queries / 2 || random.size() < queries) {
      const std::uint64_t bits = generator();
      const std::pair pair(type_at((bits >> 32) * size >> 32), type_at((bits & UINT32_MAX) * size >> 32));
      if (random.size() < queries) random.push_back(pair);
      if (table.joinable(pair.first, pair.second)) successful.push_back(pair);
    }
  }
};

std::uint64_t weight_of(Join join) { return join ? index_of(*join) + 1 : 0; }

/// Keeps the compiler from turning a loop of lookups into gathers, which are slower on some processors.
void add_alone(std::uint64_t& sum, std::uint64_t answer) {
  asm("" : "+r"(answer));
  sum += answer;
}

template <class Method>
[[gnu::noinline]] std::uint64_t count_joinable(Method& method, const Pairs& pairs) {
  std::uint64_t count = 0;
  for (const auto& [left, right] : pairs) add_alone(count, method.joinable(left, right) ? 1U : 0U);
  return count;
}

template <class Method>
[[gnu::noinline]] std::uint64_t sum_joins(Method& method, const Pairs& pairs) {
  std::uint64_t sum = 0;
  for (const auto& [left, right] : pairs) add_alone(sum, weight_of(method.join(left, right)));
  return sum;
}

/// Prints the rows of one hierarchy, and stops if a method's answers differ from the first one's.
class Report {
 public:
  explicit Report(const Workloads& workloads) : workloads_(workloads) {
    fmt::print(
        "| Method | Bits | KB | Share of table | `joinable` sequential | `joinable` random | `joinable` "
        "successes | `join` sequential | `join` random | `join` successes |\n"
        "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n");
  }

  template <class Method>
  void row(const std::string& name, std::size_t bits, Method&& method) {
    begin_row(name, bits, method.memory_bytes());
    const std::array orders{&workloads_.sequential, &workloads_.random, &workloads_.successful};
    for (const Pairs* pairs : orders) cell(pairs->size(), [&] { return count_joinable(method, *pairs); });
    for (const Pairs* pairs : orders) cell(pairs->size(), [&] { return sum_joins(method, *pairs); });
    fmt::print("\n");
  }

  void batch_row(const std::string& name, std::size_t bits, const CodeTable& table) {
    begin_row(name, bits, table.memory_bytes());
    batch_cells<std::uint8_t>(
        table.size(), [&](auto&&... batch) { table.joinable(batch...); }, [](auto answer) { return answer; });
    batch_cells<Join>(
        table.size(), [&](auto&&... batch) { table.join(batch...); }, weight_of);
    fmt::print("\n");
  }

 private:
  void begin_row(const std::string& name, std::size_t bits, std::size_t bytes) {
    if (table_bytes_ == 0) table_bytes_ = bytes;
    fmt::print("| {} | {} | {} | 1/{:.0f} |", name, bits == 0 ? "" : std::to_string(bits), bytes / 1024,
               static_cast<double>(table_bytes_) / static_cast<double>(bytes));
    column_ = 0;
  }

  template <class Answer, class Ask, class Weigh>
  void batch_cells(std::size_t size, Ask ask, Weigh weigh) {
    std::vector<TypeId> all(size);
    for (std::size_t type = 0; type < size; ++type) all[type] = type_at(type);
    std::vector<Answer> answers(size);
    cell(workloads_.sequential.size(), [&] {
      std::uint64_t sum = 0;
      for (std::size_t start = 0; start < workloads_.sequential.size(); start += size) {
        ask(workloads_.sequential[start].first, all, answers);
        for (const Answer answer : answers) sum += weigh(answer);
      }
      return sum;
    });
    fmt::print(" | |");
    column_ += 2;
  }

  template <class Run>
  void cell(std::size_t count, Run run) {
    std::clock_t least = std::numeric_limits<std::clock_t>::max();
    for (const std::clock_t end = std::clock() + time_for_cell; std::clock() < end;) {
      const std::clock_t start = std::clock();
      const std::uint64_t answer = run();
      least = std::min(least, std::clock() - start);
      if (column_ == answers_.size()) answers_.push_back(answer);
      if (answer != answers_[column_]) throw std::logic_error("the methods disagree");
    }
    fmt::print(" {:.1f} |", 1e9 * static_cast<double>(least) / CLOCKS_PER_SEC / static_cast<double>(count));
    ++column_;
  }

  const Workloads& workloads_;
  std::vector<std::uint64_t> answers_;
  std::size_t column_ = 0;
  std::size_t table_bytes_ = 0;
};

Encoding shortest_in_time(const latcode::Problem& problem) {
  Encoding best;
  for (const Encoding& better : solve(problem, {.time_limit = time_to_encode})) best = better;
  return best;
}

/// Fills a cache, and brings a large table's pages as near as they will come.
template <class Method>
Method warmed(Method method, const Workloads& workloads) {
  for (const Pairs* pairs : {&workloads.random, &workloads.successful, &workloads.sequential})
    count_joinable(method, *pairs);
  return method;
}

void compare_methods(const std::filesystem::path& file) {
  const latcode::Hierarchy hierarchy = latcode::read_hierarchy({file});
  const Encoding modular = shortest_in_time({.hierarchy = hierarchy});
  const CodeTable table = make_code_table(hierarchy, modular);
  const Workloads workloads(table);
  fmt::print("\n### {}\n\nTypes: {}. Modules: {}. Random pairs that have a join: {:.2f}%.\n\n",
             file.filename().string(), table.size(), modular.modules.size(),
             100.0 * static_cast<double>(count_joinable(table, workloads.random)) / queries);

  Report report(workloads);
  report.row("Full table, 32-bit entries", 0, warmed(FullTable<std::uint32_t>(table), workloads));
  report.row("Full table, 16-bit entries", 0, warmed(FullTable<std::uint16_t>(table), workloads));
  const Encoding flat_classical = classical_encoding(hierarchy, true);
  const PlainVectors classical_vectors(hierarchy, flat_classical);
  report.row("Hash cache over λ=0 vectors, all hits", 0, warmed(HashCache(classical_vectors), workloads));
  report.row("Vectors, flat, λ=0", flat_classical.total_bits(), classical_vectors);
  const auto vector_row = [&](const std::string& name, const Encoding& encoding) {
    report.row(name, encoding.total_bits(), PlainVectors(hierarchy, encoding));
  };
  if (modular.modules.size() != 1) {
    vector_row("Vectors, flat, best λ", shortest_in_time({.hierarchy = hierarchy, .flat = true}));
    vector_row("Vectors, modular, λ=0", classical_encoding(hierarchy, false));
  }
  vector_row("Vectors, modular, best λ", modular);

  constexpr std::array set_names{"portable", "popcount", "AVX2", "AVX-512"};
  for (const latcode::InstructionSet set : latcode::supported_instruction_sets()) {
    report.row(fmt::format("`CodeTable`, {}", set_names.at(static_cast<std::size_t>(set))),
               modular.total_bits(), table.with(set));
  }
  report.batch_row("`CodeTable`, batches", modular.total_bits(), table);
}

}  // namespace
}  // namespace lingcp::bench

int main(int argc, char** argv) try {
  using namespace lingcp::bench;
  if (argc < 2) {
    std::fputs("usage: bench_joins TDL_FILE...\n", stderr);
    return 2;
  }
  fmt::print(
      "Nanoseconds of CPU time for one query: the best round of about {} independent queries, or half "
      "as many successes. The best λ is what the encoder finds in {} s.\n",
      queries, time_to_encode.count());
  for (const char* file : std::span(argv + 1, argv + argc)) compare_methods(file);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
