#pragma once
// The part of a search node that is bit sets, with the loop that runs its propagators.
//
// Gecode's domains are lists of ranges, and it copies every propagator with a node. Both cost more than a
// whole run of a propagator on small domains. So a variable that only `BitPropagator`s mention has no Gecode
// variable, and one that other constraints mention too has one in each; see `Workspace::propagate`.

#include <memory>
#include <optional>
#include <vector>

#include <lingcp/cp/bit_propagator.hpp>
#include <lingcp/cp/int_set.hpp>
#include <lingcp/cp/propagator.hpp>

#include "propagation/run_counts.hpp"

namespace lingcp::cp::detail {

struct RecordDeclaration {
  std::shared_ptr<const RecordType> type;
  std::vector<RecordDomain> options;
  IntVar first_field;
};

/// What the nodes of a search share, until one of them posts a propagator.
struct BitNetwork : BitLayout {
  struct Posted {
    std::shared_ptr<const BitPropagator> propagator;
    RunCounts::Kind kind;
  };
  /// A link of a variable's list: 64 propagators as a bit mask. The list starts with an empty link.
  struct Watch {
    std::uint64_t propagators = 0;
    std::uint32_t word = 0;
    std::uint32_t next = none;
  };
  std::vector<Posted> propagators;
  std::vector<Watch> watches;
  std::vector<std::uint64_t> cheap;
  std::vector<IntVar> named_fields;
};

class BitSpace final : public BitDomains {
 public:
  BitSpace() = default;
  BitSpace(const BitSpace& other);
  BitSpace& operator=(const BitSpace&) = delete;

  void place(IntVar variable, const IntSet& domain, std::uint32_t values);
  void place(SetVar variable, const IntSet& universe);
  /// Places its fields too. The declaration must outlive the space.
  void place(RecordVar variable, const RecordDeclaration& declaration);
  /// Its variables must be placed.
  void post(std::shared_ptr<const BitPropagator> propagator, const BitScope& scope, RunCounts& runs);

  [[nodiscard]] std::uint32_t size(IntVar variable) const;
  [[nodiscard]] IntSet domain(IntVar variable) const;
  /// One more than the largest value that the variable has room for.
  [[nodiscard]] std::size_t capacity(IntVar variable) const {
    return 64 * std::size_t{layout_->ints[variable.index()].words};
  }
  using BitDomains::keep;
  void keep(IntVar variable, std::span<const IntSet::Range> values);
  /// From `first` up to, but not including, `last`.
  void remove_range(IntVar variable, std::size_t first, std::size_t last);
  /// For the selection, which keeps a record's domain in step with its options.
  void keep(RecordVar variable, const RecordDomain& values);

  /// Runs the propagators until none has news; false on failure.
  bool propagate(RunCounts& runs);
  [[nodiscard]] std::optional<IntVar> open_field() const;
  /// The fields that a propagator has among its integers, and so needs assigned.
  [[nodiscard]] std::span<const IntVar> named_fields() const {
    return network_ ? network_->named_fields : std::span<const IntVar>();
  }
  [[nodiscard]] std::size_t bytes() const;

  /// The node's own copy of each `cp::Propagator`.
  struct State {
    const Propagator* original;
    std::unique_ptr<Propagator> current;
  };
  std::vector<State> states;

 private:
  friend BitDomains;

  BitNetwork& edit();
  void wake(std::uint32_t watch);
  [[nodiscard]] std::optional<std::size_t> next_to_run();

  std::shared_ptr<BitNetwork> network_;
  /// For 64 propagators, as bit masks.
  struct Agenda {
    std::uint64_t pending = 0;
    std::uint64_t active = 0;
  };
  std::vector<Agenda> agenda_;
  std::size_t turn_ = 0;
};

/// Every `BitDomains` is part of a `BitSpace`.
inline BitSpace& space_of(BitDomains& domains) { return static_cast<BitSpace&>(domains); }

/// The first `count` bits of a word.
inline std::uint64_t low_bits(std::size_t count) {
  return count >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
}

IntSet to_int_set(const SmallDomain& values);

}  // namespace lingcp::cp::detail
