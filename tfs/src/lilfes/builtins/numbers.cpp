#include <charconv>
#include <cmath>

#include "lilfes/builtins/call.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

template <class Number>
std::optional<Number> parse_number(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

bool strtoint(Call& call) {
  const std::optional<std::int64_t> number = parse_number<std::int64_t>(call.text(0));
  return number && *number >= Cell::least_integer && *number <= Cell::most_integer &&
         call.give_integer(1, *number);
}

bool strtofloat(Call& call) {
  std::string_view text = call.text(0);
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  const std::optional<double> number = parse_number<double>(text);
  return number && call.give_real(1, *number);
}

bool inttostr(Call& call) {
  return call.cell(0).is(Cell::Tag::integer) && call.give_text(1, std::to_string(call.integer(0)));
}

bool floattostr(Call& call) {
  return call.cell(0).is(Cell::Tag::floating) && call.give_text(1, float_text(call.real(0)));
}

bool give_whole(Call& call, double whole) {
  constexpr auto least = static_cast<double>(Cell::least_integer);
  if (std::isnan(whole) || whole < least || whole >= -least) call.refuse(0, "within the range of integers");
  return call.give_integer(1, static_cast<std::int64_t>(whole));
}

bool floattoint(Call& call) {
  if (!call.cell(0).is(Cell::Tag::floating)) call.refuse(0, "a float");
  return give_whole(call, std::trunc(call.real(0)));
}

bool round_down(Call& call) {
  if (call.cell(0).is(Cell::Tag::integer)) return call.give_integer(1, call.integer(0));
  return give_whole(call, std::floor(call.real(0)));
}

bool logarithm(Call& call) {
  if (call.real(0) <= 0) call.refuse(0, "greater than 0");
  return call.give_real(1, std::log(call.real(0)));
}

}  // namespace

void add_numbers(Library& library) {
  library.define({
      {"strtoint", 2, strtoint},
      {"strtofloat", 2, strtofloat},
      {"inttostr", 2, inttostr},
      {"floattostr", 2, floattostr},
      {"floattoint", 2, floattoint},
      {"floor", 2, round_down},
      {"log", 2, logarithm},
      {"exp", 2, [](Call& call) { return call.give_real(1, std::exp(call.real(0))); }},
  });
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
