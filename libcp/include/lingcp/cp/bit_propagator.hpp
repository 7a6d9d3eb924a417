#pragma once
// Propagators that work in place on domains that are bit sets. They keep no state, so all nodes of a search
// share them, and a node is copied as one block of memory. `Propagator` is the simpler way to write your own;
// this one also offers sets, records and larger integers. Their variables mix freely with all other
// constraints.

#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <lingcp/cp/bit_set.hpp>
#include <lingcp/cp/constraints.hpp>
#include <lingcp/cp/record.hpp>

namespace lingcp::cp {

/// The variables that a `BitPropagator` reads or narrows. A change to any of them makes it run.
struct BitScope {
  static constexpr std::uint32_t most_values = std::uint32_t{1} << 22U;
  /// Posting restricts the variable to 0..values-1.
  struct Int {
    Int(IntVar integer, std::uint32_t count = SmallDomain::capacity) : variable(integer), values(count) {}
    IntVar variable;
    std::uint32_t values;
  };

  std::vector<Int> ints{};
  /// Posting restricts their elements to 0..255.
  std::vector<SetVar> sets{};
  /// For their options. To follow a field, name it among the integers.
  std::vector<RecordVar> records{};
};

/// What a set is known to hold, and what it may hold.
struct SetBounds {
  SmallDomain lower;
  SmallDomain upper;
};

namespace detail {

/// Where the domains are. `watch` starts a variable's list of the propagators to wake.
struct BitLayout {
  static constexpr std::uint32_t none = UINT32_MAX;
  struct Int {
    /// The first word of its domain; for a field, its record's domain.
    std::uint32_t at = none;
    std::uint32_t words = 0;
    std::uint32_t watch = none;
    const RecordField* field = nullptr;
  };
  struct Set {
    std::uint32_t at = none;
    std::uint32_t watch = none;
  };
  /// The record's domain is followed by those of its options.
  struct Record {
    std::uint32_t at = none;
    std::uint32_t options = 0;
    std::uint32_t watch = none;
    std::uint32_t options_watch = none;
  };
  std::vector<Int> ints;
  std::vector<Set> sets;
  std::vector<Record> records;
};

}  // namespace detail

/// The domains at one node of the search. They are those of the variables in the propagators' scopes, and
/// only `has` checks that.
class BitDomains {
 public:
  [[nodiscard]] bool has(IntVar variable) const {
    return layout_ != nullptr && is_placed(layout_->ints, variable);
  }
  [[nodiscard]] bool has(SetVar variable) const {
    return layout_ != nullptr && is_placed(layout_->sets, variable);
  }
  [[nodiscard]] bool has(RecordVar variable) const {
    return layout_ != nullptr && is_placed(layout_->records, variable);
  }

  /// The values below 256.
  [[nodiscard]] SmallDomain operator[](IntVar variable) const {
    const auto& place = layout_->ints[variable.index()];
    if (place.field != nullptr) return SmallDomain::from_word(place.field->in(records_[place.at]));
    return SmallDomain::from_words(&words_[place.at]);
  }
  /// The 64 values from `first` on, as a bit mask.
  [[nodiscard]] std::uint64_t window(IntVar variable, std::size_t first) const {
    const auto& place = layout_->ints[variable.index()];
    if (first / 64 >= place.words) return 0;
    if (place.field != nullptr) return place.field->in(records_[place.at]) >> first;
    const std::uint64_t* const word = &words_[place.at + first / 64];
    return word[0] >> first % 64 | (word[1] << 1U) << (63 - first % 64);
  }
  /// In ascending order.
  void for_each_value(IntVar variable, const auto& visit) const {
    for (std::size_t first = 0; first < 64 * std::size_t{layout_->ints[variable.index()].words};
         first += 64) {
      for (std::uint64_t rest = window(variable, first); rest != 0; rest &= rest - 1)
        visit(first + static_cast<std::size_t>(std::countr_zero(rest)));
    }
  }
  [[nodiscard]] const SetBounds& operator[](SetVar variable) const {
    return sets_[layout_->sets[variable.index()].at];
  }
  [[nodiscard]] const RecordDomain& operator[](RecordVar variable) const {
    return records_[layout_->records[variable.index()].at];
  }
  /// The values that the record can have with each option of its selector; none with one that is ruled out.
  [[nodiscard]] std::span<const RecordDomain> options(RecordVar variable) const {
    const auto& place = layout_->records[variable.index()];
    return {&records_[place.at + 1], place.options};
  }

  // Narrowing. A domain that becomes empty fails the node, whatever the propagator returns.
  void keep(IntVar variable, const SmallDomain& values);
  /// Removes the values in a window.
  void remove(IntVar variable, std::size_t first, std::uint64_t values) {
    if ((window(variable, first) & values) != 0) remove_present(variable, first, values);
  }
  /// Keeps the values that pass the test, which sees them in ascending order.
  void keep_if(IntVar variable, const auto& passes) {
    for (std::size_t first = 0; first < 64 * std::size_t{layout_->ints[variable.index()].words};
         first += 64) {
      std::uint64_t failing = 0;
      for (std::uint64_t rest = window(variable, first); rest != 0; rest &= rest - 1) {
        if (!passes(first + static_cast<std::size_t>(std::countr_zero(rest)))) failing |= rest & -rest;
      }
      if (failing != 0) remove_present(variable, first, failing);
    }
  }
  void keep(SetVar variable, const SetBounds& bounds);
  /// An option without values does not fail the node: it leaves the selector.
  void keep(RecordVar variable, std::size_t option, const RecordDomain& values);
  [[nodiscard]] bool failed() const { return failed_; }

 protected:
  BitDomains() = default;

  const detail::BitLayout* layout_ = nullptr;
  std::vector<std::uint64_t> words_;
  std::vector<SetBounds> sets_;
  std::vector<RecordDomain> records_;
  bool failed_ = false;

 private:
  static bool is_placed(const auto& places, auto variable) {
    return variable.index() < places.size() && places[variable.index()].at != detail::BitLayout::none;
  }
  void remove_present(IntVar variable, std::size_t first, std::uint64_t values);
};

class BitPropagator {
 public:
  enum class Result {
    failed,
    /// A second run would change nothing.
    at_fixpoint,
    /// It runs again if it has changed one of its variables.
    unfinished,
    /// It holds whatever is narrowed from now on, and never runs again.
    entailed,
  };

  virtual ~BitPropagator() = default;
  /// Must be exact once its integers and sets are assigned and `open_field` finds nothing. Several threads
  /// may call it at once.
  virtual Result propagate(BitDomains& domains) const = 0;
  /// Its key in `Statistics::propagations`.
  [[nodiscard]] virtual std::string_view kind() const = 0;
  /// A cheap propagator runs before all others. Those take turns, in the order of their posting.
  [[nodiscard]] virtual bool is_cheap() const { return false; }
  /// Asked when only fields of records are open: one of them on which the constraint still depends. The
  /// search tries its values before it accepts a solution.
  [[nodiscard]] virtual std::optional<IntVar> open_field(const BitDomains& /*domains*/) const {
    return std::nullopt;
  }
};

/// The constraint has no negation.
Constraint propagated_by(std::shared_ptr<const BitPropagator> propagator, BitScope scope);

}  // namespace lingcp::cp
