#pragma once
// The quick check of Kiefer et al. (1999): two structures cannot unify if their types at one path have no
// join. Each edge keeps its types at a few chosen paths, and these are compared with what a rule wants before
// the two are unified. The check may pass a pair that then fails, but it never rejects one that would unify.
//
// It departs from the paper in two ways. The paths are not learned from the failures on a corpus, but are
// those at which the grammar's own entries and rules clash most often (demands.cpp). And the rule's side is
// not read from a structure, since a rule is code here. A `Demand` has the types that the rule always wants,
// and links to the nodes that it shares with earlier daughters, whose types are read when the daughter is
// needed.

#include <array>
#include <map>
#include <span>
#include <vector>

#include "structure/heap.hpp"

namespace lingcp::tfs::detail {

/// The value of a feature, or null if it is not spelled out. Unlike `Heap::feature_value`, it changes
/// nothing.
inline Cell* existing_value(Signature& signature, Cell* node, Feature feature) {
  node = content(node);
  const std::size_t offset = node->is(Cell::Tag::head) ? signature.info(node->type()).offset_of(feature) : 0;
  return offset != 0 ? node + offset : nullptr;
}

class QuickCheck {
 public:
  /// Each path costs every edge a type, and may cost every attempt a join. The best paths come first.
  static constexpr std::size_t most_paths = 64;
  /// The type at each path; `bot` where the structure has no such path.
  using Types = std::array<Type, most_paths>;
  using Path = std::vector<Feature>;

  /// Only the types that say more than their features do, since most paths have nothing to check.
  struct Wanted {
    std::size_t count = 0;
    std::array<std::uint8_t, most_paths> paths{};
    Types types{};
  };

  /// What a daughter must be: some types are fixed, and some nodes are those of earlier parts of the rule.
  struct Demand {
    struct Link {
      std::size_t slot;
      Path in_slot;
      std::size_t branch;
    };
    Types fixed{};
    std::vector<Link> links{};
  };

  /// Passes everything.
  QuickCheck() = default;
  /// Chooses the paths at which the samples clash most often, so it needs no training sentences.
  QuickCheck(Signature& signature, std::span<Cell* const> samples);

  [[nodiscard]] Types types_of(Cell* node) const;
  /// From a rule's skeleton. A slot that is not filled yet when the daughter is wanted is null.
  [[nodiscard]] Demand demand_of(Cell* daughter, std::span<Cell* const> slots) const;
  /// Given what the slots are by now.
  [[nodiscard]] Wanted wanted_by(const Demand& demand, std::span<Cell* const> slots) const;
  [[nodiscard]] Wanted wanted_by(const Types& types) const;

  [[nodiscard]] bool may_unify(const Wanted& wanted, const Types& offered) const {
    for (std::size_t next = 0; next < wanted.count; ++next) {
      if (signature_->order.join_or_none(wanted.types[next], offered[wanted.paths[next]]) ==
          TypeOrder::no_type)
        return false;
    }
    return true;
  }

 private:
  /// The paths as a tree, whose root is the first.
  struct Branch {
    Feature feature{};
    std::optional<std::size_t> path{};
    std::vector<std::size_t> branches{};
  };
  using Origins = std::map<Cell*, std::pair<std::size_t, Path>>;

  std::size_t branch_for(const Path& path);
  void add_node(const Branch& branch, Cell* node, Types& types) const;
  [[nodiscard]] Origins origins_in(std::span<Cell* const> slots) const;
  void add_links(std::size_t branch, Cell* node, const Origins& origins, Demand& demand) const;

  Signature* signature_ = nullptr;
  std::vector<Branch> branches_{Branch{}};
  std::size_t paths_ = 0;
  /// What every value of a path's last feature is.
  Types restrictions_{};
};

}  // namespace lingcp::tfs::detail
