// The construction that shared_bits.hpp motivates; Skala et al. (2010) have nothing like it.
//
// Members are encoded from the most specific up, each in the bits of its own block. A member takes the bits
// of its children in that block. The blocks that hang from it are complete by then, and only their lengths
// matter: each is packed into the member's bits as one code (packing.hpp), and the bits that it gets there
// are its embedding. The member adds bits only if the packing or its unary leaves need them.
//
// The result is a draft, which already tells the length. Codes are made only for the best draft, by composing
// the embeddings from the top down and placing the unary leaves.

#include "encoder/sharing/shared_bits.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <functional>
#include <numeric>
#include <span>
#include <utility>

#include "encoder/borrowing/borrowing.hpp"
#include "encoder/leaf_room.hpp"
#include "encoder/sharing/blocks.hpp"
#include "encoder/sharing/packing.hpp"
#include "encoder/unary_leaves.hpp"

namespace lingcp::latcode {
namespace {

/// Weights in the count of work: a bit of a member's code is set, collected and copied, and greedy packing
/// makes several passes over the bits for each pair of codes.
constexpr std::uint64_t steps_per_bit_of_a_code = 16;
constexpr std::uint64_t steps_per_packed_bit = 4;

void renumber(Code& code, const Code& numbers) {
  for (std::uint32_t& bit : code) bit = numbers[bit];
}

/// Renumbers each block by the bits that it was given in the block above.
ComponentCodes finished(const SetProgram& program, SharingDraft draft) {
  const auto& members = program.component.members;
  for (std::uint32_t member = 1; member < members.size(); ++member) {
    const Code& numbers = draft.embedding[draft.block[member]];
    renumber(draft.codes[member], numbers);
    for (const std::uint32_t child : members[member].children) {
      if (draft.block[child] == child) renumber(draft.embedding[child], numbers);
    }
  }
  for (Code& code : draft.codes) std::ranges::sort(code);
  place_unary_leaves(program, draft.codes);
  return std::move(draft.codes);
}

/// Encodes the members from the most specific up. Each block numbers its own bits, the λ common ones first.
class BlockEncoder {
 public:
  BlockEncoder(const SetProgram& program, SharingRecipe recipe, SearchMonitor& monitor)
      : program_(program),
        members_(program.component.members),
        recipe_(recipe),
        monitor_(monitor),
        random_(recipe.seed),
        block_(find_blocks(program.component)),
        block_bits_(members_.size(), program.lambda),
        embedding_(members_.size()),
        codes_(members_.size()),
        own_bits_(members_.size()),
        room_(members_.size()),
        leaf_codes_(program.lambda) {}

  /// False if the monitor stops it.
  bool encode() {
    if (!(recipe_.sweeps == 0 ? encode_members(members_with_codes()) : encode_blocks())) return false;
    ++monitor_.counters().nodes;
    return true;
  }

  [[nodiscard]] bool has_borrowed() const { return has_borrowed_; }
  [[nodiscard]] std::size_t bits() const { return codes_[0].size(); }

  SharingDraft draft() && { return {std::move(block_), std::move(embedding_), std::move(codes_)}; }

 private:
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

  /// The unary leaves get theirs last.
  [[nodiscard]] std::vector<std::uint32_t> members_with_codes() const {
    std::vector<std::uint32_t> members;
    for (std::uint32_t member = 0; member < members_.size(); ++member) {
      if (!members_[member].is_unary_leaf()) members.push_back(member);
    }
    return members;
  }

  /// Borrowing needs a whole block, before the block is packed into the one that it hangs from.
  bool encode_blocks() {
    const std::vector<Block> blocks = blocks_of(program_.component);
    for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
      if (members_[block->nodes[1].member].is_unary_leaf()) continue;
      std::vector<std::uint32_t> members;
      for (const Block::Node& node : std::span(block->nodes).subspan(1)) members.push_back(node.member);
      if (!encode_members(members) || (members.size() > 1 && !borrow_within(*block, members))) return false;
    }
    return encode_members({0});
  }

  /// False if the monitor stops the search.
  bool spend(std::uint64_t work) {
    work_ += work;
    if (work_ < steps_in_a_unit_of_work) return true;
    monitor_.counters().nodes += work_ / steps_in_a_unit_of_work;
    work_ %= steps_in_a_unit_of_work;
    return !monitor_.must_stop();
  }

  /// Without seeds, each member begins with the common bits.
  bool encode_members(const std::vector<std::uint32_t>& members, std::span<const Code> seeds = {}) {
    Code common(program_.lambda);
    std::iota(common.begin(), common.end(), 0U);
    for (std::size_t index = members.size(); index-- > 0;) {
      encode_member(members[index], seeds.empty() ? common : seeds[index]);
      if (!spend(steps_per_bit_of_a_code * codes_[members[index]].size() +
                 members_[members[index]].below.size()))
        return false;
    }
    return true;
  }

  /// Encodes a block again, with what its members were found to need, and keeps the shorter codes. What hangs
  /// from the members is packed anew, which can cost more than the borrowing saved.
  bool borrow_within(const Block& block, const std::vector<std::uint32_t>& members) {
    BorrowingTask task{program_.component, block, program_.lambda, {0}};
    for (const std::uint32_t member : members) task.needs.push_back(own_bits_[member]);
    const auto borrowing =
        borrow_bits(task, recipe_.sweeps, recipe_.seed, [this](std::uint64_t work) { return spend(work); });
    if (monitor_.outcome() != Outcome::unfinished) return false;
    std::size_t& bits = block_bits_[members.front()];
    if (!borrowing || borrowing->bits >= bits) return true;

    const std::size_t plain_bits = std::exchange(bits, borrowing->bits);
    std::vector<Saved> plain;
    plain.reserve(members.size());
    for (const std::uint32_t member : members) plain.push_back(save(member));
    if (!encode_members(members, std::span(borrowing->seeds).subspan(1))) return false;
    if (bits < plain_bits) {
      has_borrowed_ = true;
    } else {
      bits = plain_bits;
      for (Saved& saved : plain) restore(saved);
    }
    return true;
  }

  struct Saved {
    std::uint32_t member;
    Code code;
    std::uint64_t room;
    std::vector<std::pair<std::uint32_t, Code>> embeddings;
  };

  Saved save(std::uint32_t member) {
    Saved saved{member, std::move(codes_[member]), room_[member], {}};
    for (const std::uint32_t block : blocks_under(member))
      saved.embeddings.emplace_back(block, std::move(embedding_[block]));
    return saved;
  }

  void restore(Saved& saved) {
    codes_[saved.member] = std::move(saved.code);
    room_[saved.member] = saved.room;
    for (auto& [block, embedding] : saved.embeddings) embedding_[block] = std::move(embedding);
  }

  void encode_member(std::uint32_t member, const Code& seed) {
    Code& code = codes_[member] = with_inherited_bits(member, seed);
    std::uint64_t taken = 0;
    for (const std::uint32_t subtype : members_[member].below) taken += room_[subtype];
    const std::size_t least = least_bits(member, taken);
    const std::vector<std::uint32_t> blocks = blocks_under(member);

    Packing packing{least, {}};
    if (!blocks.empty()) packing = pack(member, blocks, least);
    const std::size_t bits = leaf_codes_.widened(packing.bits, taken, unary_leaves_of(member));
    assert(bits >= code.size() && packing.codes.size() == blocks.size());
    own_bits_[member] = bits - code.size();
    while (code.size() < bits) code.push_back(static_cast<std::uint32_t>(block_bits_[block_[member]]++));
    for (std::size_t i = 0; i < blocks.size(); ++i)
      renumber(embedding_[blocks[i]] = std::move(packing.codes[i]), code);
    // Packing finds a bit's place in a code by binary search.
    assert(std::ranges::is_sorted(code));
    room_[member] = leaf_codes_.within(bits) - taken;
  }

  [[nodiscard]] Code with_inherited_bits(std::uint32_t member, const Code& seed) const {
    std::vector<std::uint64_t> words(block_bits_[block_[member]] / 64 + 1);
    const auto include = [&](const Code& code) {
      for (const std::uint32_t bit : code) words[bit / 64] |= std::uint64_t{1} << bit % 64;
    };
    include(seed);
    for (const std::uint32_t child : members_[member].children) {
      if (block_[child] == block_[member]) include(codes_[child]);
    }
    Code code;
    for (std::uint32_t word = 0; word < words.size(); ++word) {
      for (std::uint64_t rest = words[word]; rest != 0; rest &= rest - 1)
        code.push_back(64 * word + static_cast<std::uint32_t>(std::countr_zero(rest)));
    }
    return code;
  }

  [[nodiscard]] std::size_t unary_leaves_of(std::uint32_t member) const {
    return static_cast<std::size_t>(std::ranges::count_if(
        members_[member].children, [this](std::uint32_t child) { return members_[child].is_unary_leaf(); }));
  }

  /// No packing can do with fewer, so there is no need to look for one.
  std::size_t least_bits(std::uint32_t member, std::uint64_t taken) {
    if (members_[member].is_maximal()) return std::max(program_.required[member], codes_[member].size());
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
    work_ += steps_per_packed_bit * blocks.size() * (blocks.size() + task.fixed.size()) * packing.bits;
    work_ += tighten(task, packing, recipe_.patience, random_);
    return packing;
  }

  const SetProgram& program_;
  const std::vector<Component::Member>& members_;
  SharingRecipe recipe_;
  SearchMonitor& monitor_;
  std::mt19937_64 random_;
  std::vector<std::uint32_t> block_;
  /// For each block, how many bits it has, and which bits of the block above they are.
  std::vector<std::size_t> block_bits_;
  std::vector<Code> embedding_;
  ComponentCodes codes_;
  /// How many bits each member added to its block.
  std::vector<std::size_t> own_bits_;
  /// For each member, the codes for unary leaves that lie within its code and within none below it.
  std::vector<std::uint64_t> room_;
  LeafCodeCounter leaf_codes_;
  std::uint64_t work_ = 0;
  bool has_borrowed_ = false;
};

}  // namespace

std::optional<Sharing> try_sharing(const SetProgram& program, SharingRecipe recipe, SearchMonitor& monitor) {
  BlockEncoder encoder(program, recipe, monitor);
  if (!encoder.encode()) return std::nullopt;
  const std::size_t bits = encoder.bits();
  const Rule rule = encoder.has_borrowed() ? Rule::borrowed_bits : Rule::shared_bits;
  return Sharing{bits, rule, std::move(encoder).draft()};
}

ComponentCodes codes_when_shared(const SetProgram& program, const SharedCodes& shared) {
  if (const auto draft = shared.draft.lock()) return finished(program, *draft);
  SearchMonitor unlimited({});
  BlockEncoder encoder(program, shared.recipe, unlimited);
  encoder.encode();
  return finished(program, std::move(encoder).draft());
}

}  // namespace lingcp::latcode
