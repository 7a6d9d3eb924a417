#include <array>

#include <lingcp/latcode/encoding.hpp>

namespace lingcp::latcode {

std::string to_hex(const Code& code) {
  std::string digits(code.empty() ? 1 : code.back() / 4 + 1, '\0');
  for (const std::uint32_t bit : code) {
    char& digit = digits.at(digits.size() - 1 - bit / 4);
    digit = static_cast<char>(digit | 1 << bit % 4);
  }
  for (char& digit : digits) digit = "0123456789abcdef"[static_cast<unsigned char>(digit)];
  return digits;
}

std::string_view to_string(Rule rule) {
  constexpr std::array names{
      "lambda zero",  "has top",     "two successors", "only unary leaves", "exponential model", "set model",
      "local search", "shared bits", "greedy",         "borrowed bits"};
  return names.at(static_cast<std::size_t>(rule));
}

std::size_t Encoding::total_bits() const {
  std::size_t total = 0;
  for (const ModuleEncoding& module : modules) total += module.bits;
  return total;
}

}  // namespace lingcp::latcode
