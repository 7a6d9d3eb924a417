#include "structure/atoms.hpp"

#include <array>
#include <cstring>
#include <utility>

namespace lingcp::tfs::detail {

std::size_t Atoms::intern(std::string_view bytes) {
  if (const auto known = positions_.find(bytes); known != positions_.end()) return known->second;
  if (free_.empty()) {
    free_.push_back(entries_.size());
    entries_.emplace_back();
  }
  const std::size_t position = free_.back();
  free_.pop_back();
  entries_[position] = {std::string(bytes)};
  positions_.emplace(entries_[position].bytes, position);
  new_bytes_ += bytes.size() + 2 * sizeof(Entry);
  return position;
}

Cell Atoms::floating(double value) {
  // Adding 0 turns -0 into 0, so that the two unify.
  const auto bytes = std::bit_cast<std::array<char, sizeof value>>(value + 0.0);
  return Cell::with(Cell::Tag::floating, intern({bytes.data(), bytes.size()}));
}

double Atoms::value(Cell floating) const {
  double value = 0;
  std::memcpy(&value, text(floating).data(), sizeof value);
  return value;
}

void Atoms::sweep() {
  for (std::size_t position = 0; position < entries_.size(); ++position) {
    Entry& entry = entries_[position];
    if (std::exchange(entry.is_marked, false) || entry.is_pinned || entry.is_free) continue;
    positions_.erase(entry.bytes);
    std::string().swap(entry.bytes);
    entry.is_free = true;
    free_.push_back(position);
  }
  new_bytes_ = 0;
}

}  // namespace lingcp::tfs::detail
