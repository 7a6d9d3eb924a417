// Putting the unary leaves back (section 3.3 of Skala et al. 2010). A leaf needs λ+1 of its parent's bits
// that lie within no sibling's code. The parent was made wide enough by counting, so a depth-first search
// over its bits finds enough such subsets. A branch is cut when one sibling has all the bits that are chosen
// or still to choose from.

#include "encoder/unary_leaves.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <numeric>

namespace lingcp::latcode {
namespace {

/// Finds subsets of a parent's code that lie within no child's. Recurses λ+1 deep.
class FreeSubsets {
 public:
  FreeSubsets(const Code& parent, const std::vector<const Code*>& children, std::size_t size)
      : size_(size), children_(children.size()) {
    std::iota(children_.begin(), children_.end(), 0);
    for (const std::uint32_t bit : parent) bits_.push_back({bit, {}});
    for (const std::size_t child : children_) {
      for (const std::uint32_t bit : *children[child]) {
        std::ranges::lower_bound(bits_, bit, {}, &Bit::position)->holders.push_back(child);
      }
    }
    // Rare bits first: they escape the children soonest.
    std::ranges::stable_sort(bits_, {}, [](const Bit& bit) { return bit.holders.size(); });
  }

  std::vector<Code> take(std::size_t count) {
    wanted_ = count;
    extend(0, children_);
    return std::move(found_);
  }

 private:
  struct Bit {
    std::uint32_t position;
    std::vector<std::size_t> holders;
  };

  /// `covering` are the children that have all the bits chosen so far.
  void extend(std::size_t from, const std::vector<std::size_t>& covering) {
    if (chosen_.size() == size_) {
      if (covering.empty()) std::ranges::sort(found_.emplace_back(chosen_));
      return;
    }
    if (std::ranges::any_of(covering, [&](std::size_t child) { return holds_all_from(child, from); })) return;
    std::vector<std::size_t> still_covering;
    for (std::size_t next = from; next + size_ - chosen_.size() <= bits_.size() && found_.size() < wanted_;
         ++next) {
      still_covering.clear();
      std::ranges::set_intersection(covering, bits_[next].holders, std::back_inserter(still_covering));
      chosen_.push_back(bits_[next].position);
      extend(next + 1, still_covering);
      chosen_.pop_back();
    }
  }

  [[nodiscard]] bool holds_all_from(std::size_t child, std::size_t from) const {
    return std::ranges::all_of(std::span(bits_).subspan(from), [&](const Bit& bit) {
      return std::ranges::binary_search(bit.holders, child);
    });
  }

  std::size_t size_;
  std::vector<std::size_t> children_;
  std::vector<Bit> bits_;
  std::size_t wanted_ = 0;
  Code chosen_;
  std::vector<Code> found_;
};

}  // namespace

void place_unary_leaves(const SetProgram& program, ComponentCodes& codes) {
  const auto& members = program.component.members;
  for (std::size_t parent = 0; parent < members.size(); ++parent) {
    std::vector<std::uint32_t> leaves;
    std::vector<const Code*> siblings;
    for (const std::uint32_t child : members[parent].children) {
      if (members[child].is_unary_leaf()) {
        leaves.push_back(child);
      } else {
        siblings.push_back(&codes[child]);
      }
    }
    if (leaves.empty()) continue;
    std::vector<Code> free = FreeSubsets(codes[parent], siblings, program.lambda + 1).take(leaves.size());
    assert(free.size() == leaves.size());
    for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) codes[leaves[leaf]] = std::move(free.at(leaf));
  }
}

}  // namespace lingcp::latcode
