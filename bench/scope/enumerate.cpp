// Enumerates the first readings of each item through the library, and prints how many there were, the CPU
// seconds that they took, the bytes of their formulas, and the seconds of the slowest item. Reading the file
// is not timed; analysing and solving each item is.

#include <algorithm>
#include <ctime>
#include <iostream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <lingcp/dominance/read.hpp>
#include <lingcp/dominance/solve.hpp>
#include <lingcp/dominance/write.hpp>

namespace {

using namespace lingcp::dominance;

std::vector<Item> read_items(const std::string& path) {
  std::vector<Item> items;
  for (Reader reader = Reader::open(path); auto item = reader.next();) {
    if (std::holds_alternative<lingcp::textio::Diagnostic>(item->content)) {
      throw std::runtime_error(path + ": item " + std::to_string(items.size() + 1) + " is unreadable");
    }
    items.push_back(std::move(*item));
  }
  return items;
}

Problem problem_of(const Item& item, Solver solver) {
  if (const auto* mrs = std::get_if<Mrs>(&item.content)) return {*mrs, {solver}};
  return {std::get<Constraint>(item.content), {solver}};
}

double seconds(std::clock_t ticks) { return static_cast<double>(ticks) / CLOCKS_PER_SEC; }

void measure(const std::vector<Item>& items, std::uint64_t limit, Solver solver, bool writes_formulas) {
  std::uint64_t readings = 0;
  std::uint64_t bytes = 0;
  const std::clock_t start = std::clock();
  std::clock_t end = start;
  std::clock_t slowest = 0;
  for (const Item& item : items) {
    for (const Reading& reading : lingcp::solve(problem_of(item, solver), {.solution_limit = limit})) {
      ++readings;
      if (writes_formulas) bytes += to_formula(reading).size();
    }
    const std::clock_t before = std::exchange(end, std::clock());
    slowest = std::max(slowest, end - before);
  }
  std::cout << readings << ' ' << seconds(end - start) << ' ' << bytes << ' ' << seconds(slowest) << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const bool writes_formulas = arguments.size() == 3 && arguments[2] == "--formulas";
  const bool uses_cp = arguments.size() == 3 && arguments[2] == "--cp";
  if (arguments.size() != 2 && !writes_formulas && !uses_cp) {
    std::cerr << "usage: bench_scope_enumerate FILE LIMIT [--formulas | --cp]\n";
    return 2;
  }
  measure(read_items(arguments[0]), std::stoull(arguments[1]), uses_cp ? Solver::cp : Solver::automatic,
          writes_formulas);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
