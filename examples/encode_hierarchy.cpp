// Reads a type hierarchy, encodes it as bit vectors, and unifies types by intersecting their codes.

#include <algorithm>
#include <iostream>
#include <iterator>

#include <lingcp/latcode/formats.hpp>
#include <lingcp/latcode/problem.hpp>

int main() {
  using namespace lingcp::latcode;
  const Hierarchy hierarchy = read_hierarchy({"examples/data/agreement.tdl"});
  std::cout << hierarchy.declared_count() << " types declared, " << hierarchy.size() << " after closure\n";

  // Each encoding is shorter than the one before. `flat` puts all types in one module.
  ModuleEncoding best;
  for (const Encoding& better : lingcp::solve(Problem{.hierarchy = hierarchy, .flat = true})) {
    best = better.modules.front();
  }
  std::cout << "shorter than the " << best.classical_bits << " classical bits: " << std::boolalpha
            << (best.bits < best.classical_bits) << '\n';

  // Two types have a join if their codes share more than lambda bits; what they share is the join's code.
  const auto unify = [&](const char* left, const char* right) {
    const auto code = [&](const char* name) { return best.codes[index_of(hierarchy.find(name).value())]; };
    Code shared;
    std::ranges::set_intersection(code(left), code(right), std::back_inserter(shared));
    std::cout << left << " & " << right << " = ";
    if (shared.size() <= best.lambda) {
      std::cout << "fail\n";
      return;
    }
    const auto position = std::ranges::find(best.codes, shared) - best.codes.begin();
    std::cout << hierarchy.name(best.types[static_cast<std::size_t>(position)]) << '\n';
  };
  unify("third", "plural");
  unify("nominal", "verbal");
  unify("non-genitive", "non-nominative");
  unify("singular", "plural");
}
