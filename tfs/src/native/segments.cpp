#include "native/segments.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "native/matcher.hpp"

namespace lingcp::tfs::detail {

std::map<std::size_t, Segment> SegmentWriter::add_clause(std::span<const Instruction> code,
                                                         std::size_t position) {
  std::map<std::size_t, Segment> segments;
  for (std::size_t offset = 0; offset < code.size(); ++offset) {
    const std::span<const Instruction> rest = code.subspan(offset);
    const std::size_t length = length_of_segment(rest, budget_);
    if (auto segment = add(rest, length, position + offset)) segments.emplace(offset, std::move(*segment));
    offset += length;
  }
  return segments;
}

std::optional<Segment> SegmentWriter::add(std::span<const Instruction> code, std::size_t length,
                                          std::size_t position) {
  // A small matcher is inlined, which keeps its results in registers. A large one would only swell its unit.
  constexpr std::size_t most_cells_without_a_call = 12;
  const auto fusion = fuse(code, length, signature_);
  if (!fusion || !fusion->gains_anything) return std::nullopt;
  const Matcher matcher = matcher_of(*fusion, signature_);
  const std::string space = fmt::format("segment{}", position);

  std::string caches;
  for (std::size_t cache = 0; cache < matcher.is_polymorphic.size(); ++cache)
    caches += fmt::format("InlineCache<{}> at{}; ", matcher.is_polymorphic[cache] ? "" : "1", cache);
  const bool is_inlined = matcher.cells.size() <= most_cells_without_a_call;
  definitions += fmt::format(
      "namespace {} {{\nCell cells[{}];\nstruct {{ {}}} caches;\n[[gnu::{}]] inline bool run{}}}\n", space,
      std::max<std::size_t>(matcher.cells.size(), 1), caches, is_inlined ? "always_inline" : "noinline",
      matcher.text);
  cache_clearing += space + "::caches = {};\n";
  rows_ += fmt::format("{{{}, {}, {}ULL, {{{}::cells, {}}}}}, ", position, length, matcher.fingerprint(),
                       space, matcher.cells.size());

  const auto numbers_of = [](const Fusion::Places& places) {
    std::vector<std::uint32_t> numbers;
    for (const auto& [number, node] : places) numbers.push_back(number);
    return numbers;
  };
  return Segment{length, space + "::run", is_inlined, numbers_of(fusion->before.registers),
                 numbers_of(fusion->after.registers)};
}

std::string SegmentWriter::end_predicate() {
  if (rows_.empty()) return "{}";
  std::string table = fmt::format("segments{}", tables_++);
  definitions += fmt::format("const NativeSegment {}[] = {{{}}};\n", table, std::exchange(rows_, {}));
  return table;
}

}  // namespace lingcp::tfs::detail
