#include "native/stretches.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "native/matcher.hpp"

namespace lingcp::tfs::detail {

std::map<std::size_t, Stretch> StretchWriter::add_clause(std::span<const Instruction> code,
                                                         std::size_t position) {
  std::map<std::size_t, Stretch> stretches;
  for (std::size_t offset = 0; offset < code.size(); ++offset) {
    const std::span<const Instruction> rest = code.subspan(offset);
    const std::size_t length = length_of_stretch(rest, budget_);
    if (auto stretch = add(rest, length, position + offset)) stretches.emplace(offset, std::move(*stretch));
    offset += length;
  }
  return stretches;
}

std::optional<Stretch> StretchWriter::add(std::span<const Instruction> code, std::size_t length,
                                          std::size_t position) {
  constexpr std::size_t most_cells_without_a_call = 12;
  const auto fusion = fuse(code, length, signature_);
  if (!fusion || !fusion->gains_anything) return std::nullopt;
  const Matcher matcher = matcher_of(*fusion, signature_);
  const std::string space = fmt::format("stretch{}", position);

  std::string sites;
  for (std::size_t site = 0; site < matcher.is_polymorphic.size(); ++site)
    sites += fmt::format("Site<{}> at{}; ", matcher.is_polymorphic[site] ? "" : "1", site);
  const bool is_inlined = matcher.cells.size() <= most_cells_without_a_call;
  definitions += fmt::format(
      "namespace {} {{\nCell cells[{}];\nstruct {{ {}}} sites;\n[[gnu::{}]] inline bool run{}}}\n", space,
      std::max<std::size_t>(matcher.cells.size(), 1), sites, is_inlined ? "always_inline" : "noinline",
      matcher.text);
  forgetting += space + "::sites = {};\n";
  rows_ += fmt::format("{{{}, {}, {}ULL, {{{}::cells, {}}}}}, ", position, length, matcher.fingerprint(),
                       space, matcher.cells.size());

  const auto numbers_of = [](const Fusion::Places& places) {
    std::vector<std::uint32_t> numbers;
    for (const auto& [number, node] : places) numbers.push_back(number);
    return numbers;
  };
  return Stretch{length, space + "::run", is_inlined, numbers_of(fusion->before.registers),
                 numbers_of(fusion->after.registers)};
}

std::string StretchWriter::end_predicate() {
  if (rows_.empty()) return "{}";
  const std::string table = fmt::format("stretches{}", tables_++);
  definitions += fmt::format("const NativeStretch {}[] = {{{}}};\n", table, std::exchange(rows_, {}));
  return table;
}

}  // namespace lingcp::tfs::detail
