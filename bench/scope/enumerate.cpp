// Enumerates the first readings of each item through the library, and prints how many there were and the CPU
// seconds that they took. Reading the file is not timed; analysing and solving each item is.

#include <ctime>
#include <iostream>
#include <stdexcept>
#include <string>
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

Problem problem_of(const Item& item) {
  if (const auto* mrs = std::get_if<Mrs>(&item.content)) return *mrs;
  return std::get<Constraint>(item.content);
}

void measure(const std::vector<Item>& items, std::uint64_t limit, bool writes_formulas) {
  std::uint64_t readings = 0;
  std::uint64_t bytes = 0;
  const std::clock_t start = std::clock();
  for (const Item& item : items) {
    for (const Reading& reading : lingcp::solve(problem_of(item), {.solution_limit = limit})) {
      ++readings;
      if (writes_formulas) bytes += to_formula(reading).size();
    }
  }
  std::cout << readings << ' ' << static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC << ' ' << bytes
            << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const bool writes_formulas = arguments.size() == 3 && arguments[2] == "--formulas";
  if (arguments.size() != 2 && !writes_formulas) {
    std::cerr << "usage: bench_scope_enumerate FILE LIMIT [--formulas]\n";
    return 2;
  }
  measure(read_items(arguments[0]), std::stoull(arguments[1]), writes_formulas);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
