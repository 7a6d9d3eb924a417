#include "program/predicate.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lingcp::tfs::detail {

void Predicate::add(CompiledClause clause, Place place) {
  const Cell key = clause.key;
  native = nullptr;
  if (key.is(Cell::Tag::integer)) greatest_integer_ = std::max(greatest_integer_, key.as_integer());
  const std::ptrdiff_t rank = place == Place::first ? --first_rank_ : first_rank_ + std::ssize(clauses_);
  if (place == Place::first) {
    clauses_.push_front(std::move(clause));
  } else {
    clauses_.push_back(std::move(clause));
  }
  if (!key.is_constant()) {
    ranks_without_constant_.push_back(rank);
    return forget_index();
  }
  // The lists of other constants stay, so that a table of facts can be filled and consulted in turn.
  ranks_by_constant_[key.bits()].push_back(rank);
  if (auto list = by_constant_.extract(key.bits())) old_lists_.push_back(std::move(list.mapped()));
  retire(by_type_);
}

void Predicate::use_native_code(std::span<const Instruction* const> starts) {
  for (std::size_t position = 0; position < starts.size(); ++position)
    clauses_[position].native = starts[position];
  native = starts.front();
  forget_index();
}

void Predicate::retire(std::unordered_map<std::uint64_t, Codes>& lists) {
  for (auto& [key, list] : lists) old_lists_.push_back(std::move(list));
  if (!lists.empty()) lists.clear();
  recent_ = {};
}

void Predicate::forget_index() {
  for (auto* lists : {&by_constant_, &by_other_constant_, &by_type_}) retire(*lists);
}

void Predicate::free_old_lists(const std::function<bool(ClauseList, ClauseList)>& is_in_use) {
  std::erase_if(old_lists_, [&](const Codes& list) { return !is_in_use(list.data(), &list.back()); });
}

ClauseList Predicate::look_up(Cell content, TypeOrder& order) {
  // Two contents that take turns may have one slot, so the one that was there moves next door.
  Recent& neighbour = recent_[slot_of(content) ^ 1U];
  if (neighbour.content == content) return neighbour.list;
  Codes* list = nullptr;
  if (!content.is_constant()) {
    list = &by_type_[index_of(content.type())];
  } else if (ranks_by_constant_.contains(content.bits())) {
    list = &by_constant_[content.bits()];
  } else {
    list = &by_other_constant_[index_of(content.type())];
  }
  if (list->empty()) *list = select(content, order);
  const Recent former = std::exchange(recent_[slot_of(content)], {content, list->data()});
  if (former.list != nullptr) neighbour = former;
  return list->data();
}

Predicate::Codes Predicate::select(Cell content, TypeOrder& order) const {
  std::vector<std::ptrdiff_t> ranks = ranks_without_constant_;
  const auto add = [&](const std::vector<std::ptrdiff_t>& more) {
    ranks.insert(ranks.end(), more.begin(), more.end());
  };
  if (!content.is_constant()) {
    for (const auto& [constant, more] : ranks_by_constant_) {
      if (order.subsumes(content.type(), Cell::from_bits(constant).type())) add(more);
    }
  } else if (const auto same = ranks_by_constant_.find(content.bits()); same != ranks_by_constant_.end()) {
    add(same->second);
  }
  std::ranges::sort(ranks);

  Codes codes;
  for (const std::ptrdiff_t rank : ranks) {
    const CompiledClause& clause = clauses_[static_cast<std::size_t>(rank - first_rank_)];
    if (order.join(clause.key.type(), content.type()))
      codes.push_back(clause.native != nullptr ? clause.native : clause.code.data());
  }
  codes.push_back(nullptr);
  return codes;
}

}  // namespace lingcp::tfs::detail
