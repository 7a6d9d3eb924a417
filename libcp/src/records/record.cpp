#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>

#include <lingcp/cp/record.hpp>

namespace lingcp::cp {

// The widest field first, each into the first word with room.
RecordType::RecordType(std::span<const std::size_t> value_counts) : fields_(value_counts.size()) {
  if (value_counts.empty()) throw std::length_error("a record needs a field");
  std::vector<std::size_t> order(value_counts.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t one, std::size_t other) {
    return value_counts[one] > value_counts[other];
  });
  std::array<std::size_t, RecordDomain::words> used{};
  for (const std::size_t index : order) {
    const std::size_t values = value_counts[index];
    if (values == 0 || values > 63) throw std::length_error("a field of a record has 1 to 63 values");
    auto* const word =
        std::find_if(used.begin(), used.end(), [&](std::size_t bits) { return bits + values < 64; });
    if (word == used.end()) throw std::length_error("the fields of a record have about 350 values at most");
    RecordField& field = fields_[index];
    field.all_values_ = (std::uint64_t{1} << values) - 1;
    field.word_ = static_cast<std::uint8_t>(word - used.begin());
    field.shift_ = static_cast<std::uint8_t>(*word);
    anything_.set_word(field.word_, anything_.word(field.word_) | field.all_values_ << field.shift_);
    guards_.set_word(field.word_, guards_.word(field.word_) | (field.all_values_ + 1) << field.shift_);
    *word += values + 1;
  }
}

IntVar RecordVar::field(std::size_t field) const {
  if (field >= fields_) throw std::out_of_range("the record has no such field");
  return IntVar(first_field_ + static_cast<std::uint32_t>(field));
}

}  // namespace lingcp::cp
