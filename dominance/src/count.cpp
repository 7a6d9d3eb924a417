#include <algorithm>
#include <charconv>

#include <lingcp/dominance/count.hpp>

#include "chart/natural.hpp"

namespace lingcp::dominance {

std::optional<Count> Count::parse(std::string_view digits) {
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
  Count count;
  count.digits_ = digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1));
  return count;
}

std::optional<std::uint64_t> Count::to_uint64() const {
  std::uint64_t value = 0;
  if (std::from_chars(digits_.data(), digits_.data() + digits_.size(), value).ec != std::errc())
    return std::nullopt;
  return value;
}

Count Count::predecessor() const {
  return *this == 0 ? *this : detail::to_count(detail::Natural(digits_) - 1);
}

std::strong_ordering Count::operator<=>(const Count& other) const {
  if (digits_.size() != other.digits_.size()) return digits_.size() <=> other.digits_.size();
  return digits_ <=> other.digits_;
}

}  // namespace lingcp::dominance
