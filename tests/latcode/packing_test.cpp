#include "encoder/sharing/packing.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>

#include <catch2/catch.hpp>

namespace lingcp::latcode {
namespace {

using Mask = std::uint64_t;

Mask mask_of(const Code& code) {
  Mask mask = 0;
  for (const std::uint32_t bit : code) mask |= Mask{1} << bit;
  return mask;
}

std::vector<Mask> fixed_masks(const PackingTask& task) {
  std::vector<Mask> masks(task.fixed.size());
  std::ranges::transform(task.fixed, masks.begin(), mask_of);
  return masks;
}

bool keeps_apart(Mask code, const std::vector<Mask>& others, unsigned lambda) {
  return std::ranges::all_of(
      others, [&](Mask other) { return std::popcount(code & other) <= static_cast<int>(lambda); });
}

void check_packing(const PackingTask& task, const Packing& packing) {
  REQUIRE(packing.codes.size() == task.sizes.size());
  REQUIRE(packing.bits < 64);
  CHECK(packing.bits >= task.bits);
  std::vector<Mask> placed = fixed_masks(task);
  for (std::size_t index = 0; index < task.sizes.size(); ++index) {
    const Code& code = packing.codes[index];
    REQUIRE(code.size() == task.sizes[index]);
    CHECK(std::ranges::adjacent_find(code, std::greater_equal{}) == code.end());
    CHECK(code.back() < packing.bits);
    CHECK(keeps_apart(mask_of(code), placed, task.lambda));
    placed.push_back(mask_of(code));
  }
}

/// By trying every code for each size that is not yet among `placed`.
bool fits(const PackingTask& task, std::size_t bits, std::vector<Mask>& placed) {
  const std::size_t next = placed.size() - task.fixed.size();
  if (next == task.sizes.size()) return true;
  for (Mask code = 0; code < Mask{1} << bits; ++code) {
    if (std::popcount(code) != static_cast<int>(task.sizes[next]) || !keeps_apart(code, placed, task.lambda))
      continue;
    placed.push_back(code);
    if (fits(task, bits, placed)) return true;
    placed.pop_back();
  }
  return false;
}

std::size_t least_bits(const PackingTask& task) {
  std::size_t bits = task.bits;
  for (std::vector<Mask> placed = fixed_masks(task); !fits(task, bits, placed);) ++bits;
  return bits;
}

PackingTask random_task(std::mt19937_64& random, std::size_t most_codes) {
  const auto lambda = static_cast<unsigned>(1 + random() % 2);
  PackingTask task{lambda, lambda + 2, {}, std::vector<std::size_t>(1 + random() % most_codes)};
  for (std::size_t& size : task.sizes) size = lambda + 1 + random() % 2;
  std::ranges::sort(task.sizes, std::greater{});
  for (auto count = random() % 3; count > 0; --count) {
    Code& code = task.fixed.emplace_back(lambda + 1);
    std::iota(code.begin(), code.end(), static_cast<std::uint32_t>(count - 1));
  }
  return task;
}

constexpr std::uint64_t patience = 2000;

TEST_CASE("packed codes have their sizes and share at most λ bits, before and after tightening") {
  std::mt19937_64 random(GENERATE(range(0U, 100U)));
  const PackingTask task = random_task(random, 20);
  Packing packing = pack_greedily(task, random);
  check_packing(task, packing);
  const std::size_t greedy_bits = packing.bits;
  tighten(task, packing, 100, random);
  check_packing(task, packing);
  CHECK(packing.bits <= greedy_bits);
}

TEST_CASE("a small packing is tightened to the least length, which the bound does not pass") {
  std::mt19937_64 random(GENERATE(range(0U, 60U)));
  const PackingTask task = random_task(random, 4);
  Packing packing = pack_greedily(task, random);
  tighten(task, packing, patience, random);
  const std::size_t least = least_bits(task);
  CHECK(packing.bits == least);
  CHECK(bits_to_keep_apart(task.sizes, task.lambda) <= least);
}

TEST_CASE("tightening finds the planes of seven and of nine points") {
  // Their lines have three points, of which any two lines share at most one.
  const auto [lines, points] = GENERATE(table<std::size_t, std::size_t>({{7, 7}, {12, 9}}));
  const PackingTask task{1, 3, {}, std::vector<std::size_t>(lines, 3)};
  Packing packing{3 * lines, {}};
  for (std::uint32_t bit = 0; bit < packing.bits; bit += 3) packing.codes.push_back({bit, bit + 1, bit + 2});
  std::mt19937_64 random(lines);
  CHECK(tighten(task, packing, 0, random) == 0);
  CHECK(packing.bits == 3 * lines);
  CHECK(tighten(task, packing, patience, random) > 0);
  check_packing(task, packing);
  CHECK(packing.bits == points);
}

TEST_CASE("the bound on a packing counts what each code must add") {
  CHECK(bits_to_keep_apart({3, 5, 4}, 0) == 12);
  CHECK(bits_to_keep_apart({3, 5, 4}, 1) == 5 + 3 + 1);
  CHECK(bits_to_keep_apart({3, 5, 4}, 2) == 5 + 2);
}

}  // namespace
}  // namespace lingcp::latcode
