#pragma once
// Counts are first tried in 64 bits, which nearly always do, and then again in numbers of any size.

#include <cstdint>

// GCC 12 takes the inactive member of the number's union for an uninitialised read.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <boost/multiprecision/cpp_int.hpp>
#pragma GCC diagnostic pop

#include <lingcp/dominance/count.hpp>

namespace lingcp::dominance::detail {

using Natural =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

inline Count to_count(const Natural& number) {
  return number <= UINT64_MAX ? Count(number.convert_to<std::uint64_t>()) : *Count::parse(number.str());
}

struct Overflow {};

/// Throws `Overflow` where it would wrap.
struct Checked64 {
  Checked64(std::uint64_t number = 0) : value(number) {}
  Checked64& operator+=(Checked64 other) {
    if (__builtin_add_overflow(value, other.value, &value)) throw Overflow{};
    return *this;
  }
  friend Checked64 operator*(Checked64 left, Checked64 right) {
    if (__builtin_mul_overflow(left.value, right.value, &left.value)) throw Overflow{};
    return left;
  }
  bool operator==(const Checked64&) const = default;

  std::uint64_t value;
};

}  // namespace lingcp::dominance::detail
