#include "encoder/shared_bits.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "encoder/blocks.hpp"
#include "encoder/leaf_room.hpp"
#include "encoder/packing.hpp"
#include "encoder/unary_leaves.hpp"

namespace lingcp::latcode {
namespace {

/// Encodes the members from the most specific up. Each block numbers its own bits, the λ common ones first.
class BlockEncoder {
 public:
  BlockEncoder(const SetProgram& program, SharingRecipe recipe)
      : program_(program),
        members_(program.component.members),
        recipe_(recipe),
        random_(recipe.seed),
        block_(find_blocks(program.component)),
        block_bits_(members_.size(), program.lambda),
        embedding_(members_.size()),
        codes_(members_.size()),
        room_(members_.size()),
        leaf_codes_(program.lambda) {}

  /// False if the monitor stops it.
  bool encode(SearchMonitor& monitor) {
    constexpr std::uint64_t bits_in_a_unit_of_work = 50'000;
    for (auto member = static_cast<std::uint32_t>(members_.size()); member-- > 0;) {
      if (members_[member].is_unary_leaf()) continue;
      encode_member(member);
      if (work_ < bits_in_a_unit_of_work) continue;
      monitor.counters().nodes += work_ / bits_in_a_unit_of_work;
      work_ %= bits_in_a_unit_of_work;
      if (monitor.must_stop()) return false;
    }
    ++monitor.counters().nodes;
    return true;
  }

  [[nodiscard]] std::size_t bits() const { return codes_[0].size(); }

  /// Renumbers each block by the bits that it was given in the block above.
  ComponentCodes codes() && {
    for (std::uint32_t member = 0; member < members_.size(); ++member) {
      if (member > 0) renumber(codes_[member], embedding_[block_[member]]);
      std::ranges::sort(codes_[member]);
      for (const std::uint32_t block : blocks_under(member)) {
        if (member > 0) renumber(embedding_[block], embedding_[block_[member]]);
      }
    }
    place_unary_leaves(program_, codes_);
    return std::move(codes_);
  }

 private:
  static void renumber(Code& code, const Code& numbers) {
    for (std::uint32_t& bit : code) bit = numbers[bit];
  }

  /// The largest first, and without the unary leaves.
  [[nodiscard]] std::vector<std::uint32_t> blocks_under(std::uint32_t member) const {
    std::vector<std::uint32_t> blocks;
    for (const std::uint32_t child : members_[member].children) {
      if (block_[child] == child && !members_[child].is_unary_leaf()) blocks.push_back(child);
    }
    std::ranges::stable_sort(blocks, std::greater{},
                             [this](std::uint32_t block) { return block_bits_[block]; });
    return blocks;
  }

  void encode_member(std::uint32_t member) {
    Code& code = codes_[member] = inherited_bits(member);
    std::uint64_t taken = 0;
    for (const std::uint32_t subtype : members_[member].below) taken += room_[subtype];
    const std::size_t least = least_bits(member, taken);
    const std::vector<std::uint32_t> blocks = blocks_under(member);

    Packing packing{least, {}};
    if (!blocks.empty()) packing = pack(member, blocks, least);
    const std::size_t bits = leaf_codes_.widened(packing.bits, taken, unary_leaves_of(member));
    while (code.size() < bits) code.push_back(static_cast<std::uint32_t>(block_bits_[block_[member]]++));
    for (std::size_t i = 0; i < blocks.size(); ++i)
      renumber(embedding_[blocks[i]] = std::move(packing.codes[i]), code);
    room_[member] = leaf_codes_.within(bits) - taken;
    work_ += 16 * code.size() + members_[member].below.size();
  }

  [[nodiscard]] Code inherited_bits(std::uint32_t member) const {
    Code code(program_.lambda);
    std::iota(code.begin(), code.end(), 0U);
    Code merged;
    for (const std::uint32_t child : members_[member].children) {
      if (block_[child] != block_[member]) continue;
      merged.clear();
      std::ranges::set_union(code, codes_[child], std::back_inserter(merged));
      code.swap(merged);
    }
    return code;
  }

  [[nodiscard]] std::size_t unary_leaves_of(std::uint32_t member) const {
    return static_cast<std::size_t>(std::ranges::count_if(
        members_[member].children, [this](std::uint32_t child) { return members_[child].is_unary_leaf(); }));
  }

  /// No packing can do with fewer, so there is no need to look for one.
  std::size_t least_bits(std::uint32_t member, std::uint64_t taken) {
    if (members_[member].is_maximal()) return program_.required[member];
    std::size_t bits = std::max<std::size_t>(codes_[member].size(), program_.lambda + 2);
    std::vector<std::size_t> apart{0};
    for (const std::uint32_t child : members_[member].children) {
      bits = std::max(bits, codes_[child].size() + 1);
      if (block_[child] == block_[member]) apart[0] = std::max(apart[0], codes_[child].size());
    }
    for (const std::uint32_t block : blocks_under(member)) apart.push_back(block_bits_[block]);
    bits = std::max(bits, bits_to_keep_apart(std::move(apart), program_.lambda));
    return leaf_codes_.widened(bits, taken, unary_leaves_of(member));
  }

  Packing pack(std::uint32_t member, const std::vector<std::uint32_t>& blocks, std::size_t least) {
    const Code& inherited = codes_[member];
    PackingTask task{program_.lambda, least, {}, {}};
    for (const std::uint32_t block : blocks) task.sizes.push_back(block_bits_[block]);
    for (const std::uint32_t child : members_[member].children) {
      if (block_[child] != block_[member]) continue;
      for (std::uint32_t& bit : task.fixed.emplace_back(codes_[child])) {
        bit = static_cast<std::uint32_t>(std::ranges::lower_bound(inherited, bit) - inherited.begin());
      }
    }
    Packing packing = pack_greedily(task, random_);
    work_ += 4 * blocks.size() * (blocks.size() + task.fixed.size()) * packing.bits;
    work_ += tighten(task, packing, recipe_.patience, random_);
    return packing;
  }

  const SetProgram& program_;
  const std::vector<Component::Member>& members_;
  SharingRecipe recipe_;
  std::mt19937_64 random_;
  std::vector<std::uint32_t> block_;
  /// For each block, how many bits it has, and which bits of the block above they are.
  std::vector<std::size_t> block_bits_;
  std::vector<Code> embedding_;
  ComponentCodes codes_;
  std::vector<std::uint64_t> room_;
  LeafCodeCounter leaf_codes_;
  std::uint64_t work_ = 0;
};

}  // namespace

std::optional<std::size_t> bits_when_shared(const SetProgram& program, SharingRecipe recipe,
                                            SearchMonitor& monitor) {
  BlockEncoder encoder(program, recipe);
  if (!encoder.encode(monitor)) return std::nullopt;
  return encoder.bits();
}

ComponentCodes codes_when_shared(const SetProgram& program, SharingRecipe recipe) {
  BlockEncoder encoder(program, recipe);
  SearchMonitor unlimited({});
  encoder.encode(unlimited);
  return std::move(encoder).codes();
}

}  // namespace lingcp::latcode
