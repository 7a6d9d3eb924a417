#include <algorithm>
#include <charconv>

#include <lingcp/dominance/count.hpp>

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
  std::string digits = digits_;
  const std::size_t last = digits.find_last_not_of('0');
  if (last == std::string::npos) return 0;
  --digits[last];
  std::fill(digits.begin() + static_cast<std::ptrdiff_t>(last) + 1, digits.end(), '9');
  return *parse(digits);
}

std::strong_ordering Count::operator<=>(const Count& other) const {
  if (digits_.size() != other.digits_.size()) return digits_.size() <=> other.digits_.size();
  return digits_ <=> other.digits_;
}

}  // namespace lingcp::dominance
