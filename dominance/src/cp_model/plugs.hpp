#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <lingcp/cp/model.hpp>
#include <lingcp/dominance/reading.hpp>

#include "chart/fragment_set.hpp"

namespace lingcp::dominance::detail {

/// A place for a fragment: a position in `Graph::holes`, or one past the last for the top of the tree.
using Slot = std::uint32_t;

/// For each slot, the variable `plug`: the fragment in it. A graph that may have readings has as many slots
/// as fragments.
///
/// A propagator's domains end at 255. With more fragments, a plug is therefore several variables, its pages:
/// each stands for `page_size` fragments, and is `elsewhere` if the plug is none of them.
class Plugs {
 public:
  static constexpr std::size_t page_size = cp::SmallDomain::capacity - 1;
  static constexpr std::size_t elsewhere = page_size;

  Plugs(cp::Model& model, const Graph& graph);

  /// Slot by slot, and within that page by page.
  [[nodiscard]] const std::vector<cp::IntVar>& variables() const { return variables_; }
  [[nodiscard]] std::size_t pages() const { return pages_; }

  /// plug(slot) = fragment
  [[nodiscard]] cp::Constraint is(Slot slot, Fragment fragment) const;
  /// plug(slot) = fragment ? `then` : `otherwise`
  [[nodiscard]] cp::IntExpr select(Slot slot, Fragment fragment, int then, int otherwise) const;

  void read(const cp::Store& solution, Reading& reading) const;

 private:
  [[nodiscard]] cp::IntVar page_of(Slot slot, Fragment fragment) const {
    return variables_[slot * pages_ + fragment / page_size];
  }

  std::size_t fragments_;
  std::size_t pages_;
  std::vector<cp::IntVar> variables_;
};

/// The domains of `Plugs::variables`, as sets of fragments.
template <class Set>
class PlugDomains {
 public:
  PlugDomains(std::span<cp::SmallDomain> domains, std::size_t pages) : domains_(domains), pages_(pages) {}

  [[nodiscard]] Set at(Slot slot) const {
    if (pages_ == 1) return Set::from(domains_[slot]);
    Set listed;
    Set allowed = Set::first(Set::capacity);
    for (std::size_t page = 0; page < pages_; ++page) {
      const cp::SmallDomain& domain = domains_[slot * pages_ + page];
      Set here;
      for (const std::size_t value : domain.without(Plugs::elsewhere))
        here.insert(page * Plugs::page_size + value);
      listed |= here;
      if (!domain.contains(Plugs::elsewhere)) allowed &= here;
    }
    return listed & allowed;
  }

  /// `fragments` must be some of `at(slot)`.
  void narrow(Slot slot, const Set& fragments) {
    assert(!fragments.empty() && (fragments - at(slot)).empty());
    for (std::size_t page = 0; page < pages_; ++page) {
      const cp::SmallDomain left = pages_ == 1 ? cp::SmallDomain::from(fragments) : on_page(page, fragments);
      is_narrowed_ = std::exchange(domains_[slot * pages_ + page], left) != left || is_narrowed_;
    }
  }
  [[nodiscard]] bool is_narrowed() const { return is_narrowed_; }

 private:
  static cp::SmallDomain on_page(std::size_t page, const Set& fragments) {
    cp::SmallDomain values;
    for (const std::size_t fragment : fragments)
      values.insert(fragment / Plugs::page_size == page ? fragment % Plugs::page_size : Plugs::elsewhere);
    return values;
  }

  std::span<cp::SmallDomain> domains_;
  std::size_t pages_;
  bool is_narrowed_ = false;
};

}  // namespace lingcp::dominance::detail
