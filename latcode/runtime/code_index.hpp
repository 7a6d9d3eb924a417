#pragma once
// Answers joins from a code file. The test is that of Skala et al. (2010, section 2.2): intersect two codes,
// and count whether more than λ bits are left. The rest is added here, so that most queries read no code.
//
// `CodeTable` first compares the types' outlines (outlines.hpp), which refutes most pairs without a join. Of
// the rest, a pair that is nested in a spanning tree has the more specific type as its join. Only then are
// the codes intersected. The same pass hashes the intersection (kernels.hpp), and a table with linear probing
// gives the type of that hash. No code is compared: the keys of the hash are drawn on opening until all codes
// have different hashes.

#include <algorithm>
#include <optional>
#include <vector>

#include <lingcp/latcode/code_table.hpp>

#include "runtime/format.hpp"
#include "runtime/image.hpp"
#include "runtime/kernels.hpp"
#include "runtime/outlines.hpp"

namespace lingcp::latcode::detail {

/// A checked code file and its indexes. They are built on opening, so the format does not depend on them.
class CodeIndex {
 public:
  static constexpr TypeId no_type{UINT32_MAX};

  /// Throws `textio::Error`.
  explicit CodeIndex(Image image);

  [[nodiscard]] std::span<const Outline> outlines() const { return outlines_; }
  [[nodiscard]] std::string_view name(TypeId type) const { return contents_.name_of(index_of(type)); }
  [[nodiscard]] std::span<const std::uint32_t> parents(TypeId type) const {
    return contents_.parents_of(index_of(type));
  }
  [[nodiscard]] std::optional<TypeId> find(std::string_view wanted) const;
  [[nodiscard]] std::size_t memory_bytes() const;

  /// The outlines must overlap. Then both types are in one module, or one is above the other in the tree.
  [[nodiscard]] bool joinable(TypeId left, TypeId right, Kernel kernel) const {
    const Entry& one = entries_[index_of(left)];
    const Entry& other = entries_[index_of(right)];
    return are_nested(one.subtree, other.subtree) ||
           share_an_end(outlines_[index_of(left)], outlines_[index_of(right)]) || !have_codes(one, other) ||
           intersect(one, other, kernel).ones > contents_.modules[one.module].lambda;
  }

  /// Likewise. The intersection of joinable codes is a code, and no two codes have the same hash, so the hash
  /// alone names the join.
  [[nodiscard]] TypeId join(TypeId left, TypeId right, Kernel kernel) const {
    const Entry& one = entries_[index_of(left)];
    const Entry& other = entries_[index_of(right)];
    if (are_nested(one.subtree, other.subtree) || !have_codes(one, other)) return std::max(left, right);
    const Intersection shared = intersect(one, other, kernel);
    if (shared.ones <= contents_.modules[one.module].lambda) return no_type;
    return by_hash_[slot_of(shared.hash)].type;
  }

 private:
  struct Entry {
    std::uint32_t row;
    std::uint32_t module;
    Subtree subtree;
  };

  struct Slot {
    std::uint64_t hash = 0;
    TypeId type = no_type;
  };

  static bool have_codes(const Entry& one, const Entry& other) {
    return one.module != format::no_module && other.module != format::no_module;
  }

  [[nodiscard]] Intersection intersect(const Entry& one, const Entry& other, Kernel kernel) const {
    const std::uint32_t* const rows = contents_.rows.data();
    const auto [ones, hash] = kernel(contents_.blocks.data(), rows + one.row, rows + other.row,
                                     contents_.modules[one.module].blocks_per_code(), keys_.data());
    // Modules reuse each other's codes. The odd factor carries every difference up to the bits of the slot.
    return {ones, (hash + one.module) * 0x9e3779b97f4a7c15};
  }

  /// The slot that holds the type with this hash, or else a free one.
  [[nodiscard]] std::size_t slot_of(std::uint64_t hash) const {
    for (std::size_t probe = hash >> 32;; ++probe) {
      const std::size_t slot = probe & (by_hash_.size() - 1);
      if (by_hash_[slot].hash == hash || by_hash_[slot].type == no_type) return slot;
    }
  }

  void index_names();
  void index_codes(const SpanningTree& tree);
  bool try_to_hash_codes();

  Image image_;
  format::Contents contents_;
  std::vector<Outline> outlines_;
  std::vector<Entry> entries_;
  std::vector<format::Block> keys_;
  std::vector<Slot> by_hash_;
  std::vector<TypeId> by_name_;
};

}  // namespace lingcp::latcode::detail
