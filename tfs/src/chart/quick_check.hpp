#pragma once
// The quick check of Kiefer et al. (1999): two structures cannot unify if their types at one path have no
// join.

#include <array>
#include <span>
#include <vector>

#include "structure/heap.hpp"

namespace lingcp::tfs::detail {

class QuickCheck {
 public:
  static constexpr std::size_t most_paths = 32;
  /// The type at each path; `bot` where the structure has no such path.
  using Types = std::array<Type, most_paths>;

  /// Passes everything.
  QuickCheck() = default;
  /// Chooses the paths at which the samples clash most often, so it needs no training sentences.
  QuickCheck(Signature& signature, std::span<Cell* const> samples);

  [[nodiscard]] Types types_of(Cell* node) const;
  /// What a daughter must be to satisfy the description, given what its slots are by now.
  [[nodiscard]] Types types_of(const Description& description, std::span<Cell* const> slots) const;

  [[nodiscard]] bool may_unify(const Types& wanted, const Types& offered) const {
    for (std::size_t path = 0; path < paths_; ++path) {
      if (wanted[path] != Type::bot &&
          signature_->order.join_or_none(wanted[path], offered[path]) == TypeOrder::no_type)
        return false;
    }
    return true;
  }

 private:
  /// The paths as a tree.
  struct Branch {
    Feature feature{};
    std::optional<std::size_t> path{};
    std::vector<Branch> branches{};
  };

  void add_type(const Branch& branch, Type type, Types& types) const;
  void add_node(const Branch& branch, Cell* node, Types& types) const;
  void add_description(const Branch& branch, const Description& description, std::span<Cell* const> slots,
                       Types& types) const;

  Signature* signature_ = nullptr;
  Branch root_;
  std::size_t paths_ = 0;
};

}  // namespace lingcp::tfs::detail
