// Counting under a selector. The values of one option fit in a word, so each variable's share of them is a
// bit mask, and the quotas are compared with those masks option by option.

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>
#include <stdexcept>

#include <boost/container/small_vector.hpp>

#include <lingcp/cp/counting.hpp>

#include "bits/bit_space.hpp"

namespace lingcp::cp {
namespace {

struct CountedOption {
  /// Its first value and its first quota, as offsets.
  std::size_t first = 0;
  std::size_t size = 0;
  /// Its values with a least count, and those that nothing may take, as bit masks.
  std::uint64_t required = 0;
  std::uint64_t forbidden = 0;
  /// Those whose quota all the variables together cannot exceed.
  std::uint64_t unlimited = 0;
  std::size_t takers_needed = 0;
};

/// A variable that may take a counted value.
struct Taker {
  IntVar variable;
  /// It has no free value.
  bool is_bound = false;
  /// Whether all the live options so far need it.
  bool is_always_needed = true;
  /// For the option at hand: its values, and whether the option needs it.
  std::uint64_t values = 0;
  bool is_needed = false;
};
/// Few words of a sentence can depend on one head.
using Takers = boost::container::small_vector<Taker, 32>;

class CountPropagator final : public BitPropagator {
 public:
  CountPropagator(std::vector<IntVar> variables, std::size_t first_value,
                  const std::vector<std::vector<Quota>>& options, IntVar selector)
      : variables_(std::move(variables)), first_(first_value), selector_(selector) {
    options_.reserve(options.size());
    quotas_.reserve(std::transform_reduce(options.begin(), options.end(), std::size_t{0}, std::plus{},
                                          [](const auto& quotas) { return quotas.size(); }));
    for (const std::vector<Quota>& quotas : options) {
      if (quotas.size() > 64) throw std::length_error("an option has at most 64 quotas");
      CountedOption& option = options_.emplace_back(CountedOption{quotas_.size(), quotas.size()});
      for (std::size_t value = 0; value < quotas.size(); ++value) {
        if (quotas[value].least > 0) option.required |= std::uint64_t{1} << value;
        if (quotas[value].most < std::max<std::size_t>(quotas[value].least, 1))
          option.forbidden |= std::uint64_t{1} << value;
        if (quotas[value].most >= variables_.size()) option.unlimited |= std::uint64_t{1} << value;
        option.takers_needed += std::min(quotas[value].least, variables_.size() + 1);
      }
      quotas_.insert(quotas_.end(), quotas.begin(), quotas.end());
    }
    if (first_ > BitScope::most_values - quotas_.size())
      throw std::length_error("a counted value is too large");
    last_ = first_ + quotas_.size();
  }

  Result propagate(BitDomains& domains) const override {
    Takers takers = takers_in(detail::space_of(domains));
    SmallDomain live = domains[selector_];
    for (std::size_t index = 0; index < options_.size(); ++index) {
      const CountedOption& option = options_[index];
      const bool is_live = live.contains(index) && narrow(option, domains, takers);
      if (!is_live) live.erase(index);
      for (Taker& taker : takers) {
        const std::uint64_t kept = is_live ? taker.values : 0;
        domains.remove(taker.variable, first_ + option.first, detail::low_bits(option.size) & ~kept);
        taker.is_always_needed = taker.is_always_needed && (!is_live || taker.is_needed);
      }
    }
    domains.keep(selector_, live);
    for (const Taker& taker : takers) {
      if (!taker.is_always_needed || taker.is_bound) continue;
      detail::space_of(domains).remove_range(taker.variable, 0, first_);
      detail::space_of(domains).remove_range(taker.variable, last_, BitScope::most_values);
    }
    return live.is_singleton() && is_entailed(options_[live.front()], domains, takers) ? Result::entailed
                                                                                       : Result::unfinished;
  }
  [[nodiscard]] std::string_view kind() const override { return "counting"; }

 private:
  static bool has_value_in(const BitDomains& domains, IntVar variable, std::size_t first, std::size_t last) {
    for (; first < last; first += 64) {
      if ((domains.window(variable, first) & detail::low_bits(last - first)) != 0) return true;
    }
    return false;
  }

  [[nodiscard]] Takers takers_in(const detail::BitSpace& domains) const {
    Takers takers;
    for (const IntVar variable : variables_) {
      if (!has_value_in(domains, variable, first_, last_)) continue;
      takers.push_back({variable, !has_value_in(domains, variable, last_, domains.capacity(variable)) &&
                                      !has_value_in(domains, variable, 0, first_)});
    }
    return takers;
  }

  /// Sets the takers' values to those that they can have with this option; false if it cannot be picked.
  bool narrow(const CountedOption& option, const BitDomains& domains, Takers& takers) const {
    for (Taker& taker : takers) {
      taker.values = values_of(taker, option, domains) & ~option.forbidden;
      taker.is_needed = taker.is_bound;
      if (taker.is_bound && taker.values == 0) return false;
    }
    return close_full_values(option, takers) && reserve_takers(option, takers);
  }

  bool close_full_values(const CountedOption& option, Takers& takers) const {
    const auto is_certain = [](const Taker& taker) {
      return taker.is_bound && std::has_single_bit(taker.values);
    };
    std::uint64_t taken = 0;
    std::uint64_t full = 0;
    std::array<std::size_t, 64> counts;
    for (const Taker& taker : takers) {
      if (!is_certain(taker)) continue;
      if ((full & taker.values) != 0) return false;
      const auto value = static_cast<std::size_t>(std::countr_zero(taker.values));
      assert(value < option.size && quotas_[option.first + value].most > 0);
      counts[value] = (taken & taker.values) != 0 ? counts[value] + 1 : 1;
      taken |= taker.values;
      if (counts[value] == quotas_[option.first + value].most) full |= taker.values;
    }
    for (Taker& taker : takers) {
      if (!is_certain(taker)) taker.values &= ~full;
    }
    return true;
  }

  bool reserve_takers(const CountedOption& option, Takers& takers) const {
    const auto reserve = [&](std::uint64_t values, std::size_t needed) {
      std::size_t available = 0;
      for (const Taker& taker : takers) available += (taker.values & values) != 0 ? 1 : 0;
      if (available != needed) return available > needed;
      for (Taker& taker : takers) {
        if ((taker.values & values) == 0) continue;
        taker.values &= values;
        taker.is_needed = true;
      }
      return true;
    };
    for (const std::size_t value : BitSet<1>::from_word(option.required)) {
      if (!reserve(std::uint64_t{1} << value, quotas_[option.first + value].least)) return false;
    }
    return (option.required & (option.required - 1)) == 0 || reserve(option.required, option.takers_needed);
  }

  /// True if the certain takers meet all quotas, and the others cannot exceed one.
  bool is_entailed(const CountedOption& option, const BitDomains& domains, const Takers& takers) const {
    std::array<std::size_t, 64> counts;
    std::fill_n(counts.begin(), option.size, 0);
    for (const Taker& taker : takers) {
      const std::uint64_t values = values_of(taker, option, domains);
      if (taker.is_bound && std::has_single_bit(values)) {
        ++counts[static_cast<std::size_t>(std::countr_zero(values))];
      } else if ((values & ~option.unlimited) != 0) {
        return false;
      }
    }
    for (std::size_t value = 0; value < option.size; ++value) {
      const Quota& quota = quotas_[option.first + value];
      if (counts[value] < quota.least || counts[value] > quota.most) return false;
    }
    return true;
  }

  [[nodiscard]] std::uint64_t values_of(const Taker& taker, const CountedOption& option,
                                        const BitDomains& domains) const {
    return domains.window(taker.variable, first_ + option.first) & detail::low_bits(option.size);
  }

  std::vector<IntVar> variables_;
  std::vector<CountedOption> options_;
  std::vector<Quota> quotas_;
  /// The counted values are from `first_` up to, but not including, `last_`.
  std::size_t first_;
  std::size_t last_ = 0;
  IntVar selector_;
};

}  // namespace

Constraint select_counts(std::vector<IntVar> variables, std::size_t first_value,
                         const std::vector<std::vector<Quota>>& options, IntVar selector) {
  if (options.empty()) throw std::invalid_argument("a selection needs an option");
  if (options.size() > SmallDomain::capacity) throw std::length_error("a selection has at most 256 options");
  BitScope scope;
  scope.ints.reserve(variables.size() + 1);
  scope.ints.emplace_back(selector, static_cast<std::uint32_t>(options.size()));
  for (const IntVar variable : variables) scope.ints.emplace_back(variable, BitScope::most_values);
  return propagated_by(
      std::make_shared<CountPropagator>(std::move(variables), first_value, options, selector),
      std::move(scope));
}

}  // namespace lingcp::cp
