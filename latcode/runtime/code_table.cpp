#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include <lingcp/latcode/code_table.hpp>

#include "runtime/code_index.hpp"

namespace lingcp::latcode {
namespace {

Kernel kernel_for(InstructionSet instruction_set) {
  return kernels[static_cast<std::size_t>(instruction_set)];
}

/// Sifts a stretch of `others` without a branch, then asks about the few that may join.
template <class Answer, class MayJoin, class Ask>
void answer_batch(std::span<const TypeId> others, std::span<Answer> answers, const MayJoin& may_join,
                  Ask ask) {
  if (others.size() != answers.size()) throw std::invalid_argument("a batch needs one answer for each type");
  std::ranges::fill(answers, Answer{});
  // Small enough for the stack and the first cache.
  constexpr std::size_t stretch = 256;
  std::array<std::size_t, stretch> candidates{};
  for (std::size_t begin = 0; begin < others.size(); begin += candidates.size()) {
    const std::size_t end = std::min(others.size(), begin + candidates.size());
    std::size_t count = 0;
    for (std::size_t place = begin; place < end; ++place) {
      candidates[count] = place;
      count += may_join(others[place]) ? 1U : 0U;
    }
    for (const std::size_t place : std::span(candidates).first(count)) answers[place] = ask(others[place]);
  }
}

}  // namespace

CodeTable::CodeTable(std::shared_ptr<const detail::CodeIndex> index)
    : index_(std::move(index)),
      outlines_(index_->outlines()),
      instruction_set_(supported_instruction_sets().back()) {}

CodeTable CodeTable::open(const std::filesystem::path& path) {
  return CodeTable(std::make_shared<detail::CodeIndex>(Image::of_file(path)));
}

CodeTable CodeTable::from_bytes(std::string_view bytes, const std::string& name) {
  return CodeTable(std::make_shared<detail::CodeIndex>(Image::copy_of(bytes, name)));
}

std::string_view CodeTable::name(TypeId type) const {
  if (index_of(type) >= size()) reject(type);
  return index_->name(type);
}

std::optional<TypeId> CodeTable::find(std::string_view name) const { return index_->find(name); }

void CodeTable::joinable(TypeId type, std::span<const TypeId> others, std::span<std::uint8_t> answers) const {
  answer_batch(
      others, answers, [this, own = outline(type)](TypeId other) { return own.overlaps(outline(other)); },
      [&](TypeId other) { return joinable_by_codes(type, other); });
}

void CodeTable::join(TypeId type, std::span<const TypeId> others,
                     std::span<std::optional<TypeId>> answers) const {
  answer_batch(
      others, answers, [this, own = outline(type)](TypeId other) { return own.overlaps(outline(other)); },
      [&](TypeId other) { return join(type, other); });
}

CodeTable CodeTable::with(InstructionSet instruction_set) const {
  if (std::ranges::count(supported_instruction_sets(), instruction_set) == 0)
    throw std::invalid_argument("this processor lacks the instruction set");
  CodeTable copy = *this;
  copy.instruction_set_ = instruction_set;
  return copy;
}

std::size_t CodeTable::memory_bytes() const { return index_->memory_bytes(); }

void CodeTable::reject(TypeId type) {
  throw std::out_of_range("the code table has no type " + std::to_string(index_of(type)));
}

bool CodeTable::joinable_by_codes(TypeId left, TypeId right) const {
  return index_->joinable(left, right, kernel_for(instruction_set_));
}

TypeId CodeTable::join_by_codes(TypeId left, TypeId right) const {
  return index_->join(left, right, kernel_for(instruction_set_));
}

}  // namespace lingcp::latcode
