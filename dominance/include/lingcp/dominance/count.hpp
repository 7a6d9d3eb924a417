#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lingcp::dominance {

/// A natural number of any size. For arithmetic, pass its digits to a big-number library.
class Count {
 public:
  Count(std::uint64_t value = 0) : digits_(std::to_string(value)) {}
  /// Nothing unless `digits` is a decimal number.
  static std::optional<Count> parse(std::string_view digits);

  [[nodiscard]] const std::string& digits() const { return digits_; }
  /// Nothing if it does not fit.
  [[nodiscard]] std::optional<std::uint64_t> to_uint64() const;

  /// One less; 0 stays 0.
  [[nodiscard]] Count predecessor() const;

  bool operator==(const Count&) const = default;
  std::strong_ordering operator<=>(const Count& other) const;

 private:
  std::string digits_;
};

}  // namespace lingcp::dominance
