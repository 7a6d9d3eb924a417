#include "runtime/code_index.hpp"

#include <bit>
#include <cassert>
#include <functional>
#include <random>
#include <utility>

namespace lingcp::latcode::detail {

CodeIndex::CodeIndex(Image image)
    : image_(std::move(image)), contents_(format::parse(image_.bytes, image_.name)) {
  const SpanningTree tree(contents_);
  outlines_ = draw_outlines(contents_, tree);
  index_names();
  index_codes(tree);
}

std::optional<TypeId> CodeIndex::find(std::string_view wanted) const {
  const auto found = std::ranges::lower_bound(by_name_, wanted, {}, [&](TypeId type) { return name(type); });
  return found != by_name_.end() && name(*found) == wanted ? std::optional(*found) : std::nullopt;
}

std::size_t CodeIndex::memory_bytes() const {
  const auto bytes = [](const auto& items) { return std::span(items).size_bytes(); };
  return image_.bytes.size() + bytes(outlines_) + bytes(entries_) + bytes(keys_) + bytes(by_hash_) +
         bytes(by_name_);
}

void CodeIndex::index_names() {
  by_name_.resize(contents_.types.size());
  for (std::size_t type = 0; type < by_name_.size(); ++type) by_name_[type] = type_at(type);
  const auto name_of = [&](TypeId type) { return name(type); };
  std::ranges::sort(by_name_, {}, name_of);
  if (std::ranges::adjacent_find(by_name_, {}, name_of) != by_name_.end())
    format::reject_as_damaged(image_.name, "two types have the same name");
}

void CodeIndex::index_codes(const SpanningTree& tree) {
  entries_.reserve(contents_.types.size());
  std::size_t row = 0;
  for (std::size_t type = 0; type < contents_.types.size(); ++type) {
    entries_.push_back({.row = static_cast<std::uint32_t>(row),
                        .module = contents_.types[type].module,
                        .subtree = tree.subtrees[type]});
    row += contents_.row_length(type);
    keys_.resize(std::max(keys_.size(), contents_.row_length(type)));
  }
  // Different codes collide under one choice of keys in 2^32, so only equal ones go on colliding.
  constexpr unsigned most_choices_of_keys = 16;
  for (unsigned seed = 0; seed < most_choices_of_keys; ++seed) {
    std::mt19937_64 random(seed);
    for (format::Block& key : keys_) std::ranges::generate(key.words, std::ref(random));
    if (try_to_hash_codes()) return;
  }
  format::reject_as_damaged(image_.name, "two types have the same code");
}

bool CodeIndex::try_to_hash_codes() {
  const Kernel kernel = kernels[static_cast<std::size_t>(supported_instruction_sets().back())];
  // At most three quarters full, so that probes are short and always reach a free slot.
  by_hash_.assign(std::bit_ceil(entries_.size() * 4 / 3 + 1), Slot{});
  assert(by_hash_.size() > entries_.size());
  for (std::size_t type = 0; type < entries_.size(); ++type) {
    const Entry& entry = entries_[type];
    if (entry.module == format::no_module) continue;
    const Intersection code = intersect(entry, entry, kernel);
    if (code.ones <= contents_.modules[entry.module].lambda)
      format::reject_as_damaged(image_.name, "a code has too few bits");
    Slot& slot = by_hash_[slot_of(code.hash)];
    if (slot.type != no_type) return false;
    slot = {code.hash, type_at(type)};
  }
  return true;
}

}  // namespace lingcp::latcode::detail
