#include "scores/score_tables.hpp"

#include <utility>

namespace lingcp::dependency::detail {
namespace {

/// The finaliser of SplitMix64.
std::uint64_t mixed(std::uint64_t bits) {
  bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27U) * 0x94D049BB133111EB;
  return bits ^ bits >> 31U;
}

}  // namespace

std::uint64_t hash_of_value(std::string_view value) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char letter : value) hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3;
  return mixed(hash);
}

RowKey key_of_value(std::size_t table, std::size_t position, std::uint64_t hash) {
  return mixed(hash + (table << 32U | position));
}

void Rows::add(RowKey key, Weight weight) {
  if (2 * size_ >= rows_.size()) {
    for (const Row& row : std::exchange(rows_, std::vector<Row>(2 * rows_.size()))) {
      if (row.count > 0) rows_[slot_of(row.key)] = row;
    }
  }
  Row& row = rows_[slot_of(key)];
  for (Weight& known : std::span(weights.data() + row.first, row.count)) {
    if (known.role != weight.role) continue;
    known.value += weight.value;
    return;
  }
  if (row.count == 0) ++size_;
  if (row.first + row.count != weights.size()) {
    const std::uint32_t old = std::exchange(row.first, static_cast<std::uint32_t>(weights.size()));
    for (std::uint32_t position = old; position < old + row.count; ++position)
      weights.push_back(weights[position]);
  }
  weights.push_back(weight);
  row = {key, row.first, row.count + 1};
}

}  // namespace lingcp::dependency::detail
