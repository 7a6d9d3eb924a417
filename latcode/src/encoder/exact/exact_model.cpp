#include "encoder/exact/exact_model.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <limits>

namespace lingcp::latcode {

std::vector<SiblingPair> sibling_pairs(const Component& component) {
  assert(component.members.size() <= std::numeric_limits<MemberMask>::digits);
  std::vector<SiblingPair> pairs;
  std::vector<MemberMask> below(component.members.size());
  for (std::size_t parent = below.size(); parent-- > 0;) {
    const std::vector<std::uint32_t>& children = component.members[parent].children;
    below[parent] = mask_of_member(parent);
    for (auto left = children.begin(); left != children.end(); ++left) {
      below[parent] |= below[*left];
      for (auto right = children.begin(); right != left; ++right) {
        SiblingPair pair{*left, *right, std::nullopt};
        // Supertypes come first, so the first common subtype is the most general.
        if (const MemberMask common = below[*left] & below[*right]; common != 0) {
          pair.join = static_cast<std::uint32_t>(std::countr_zero(common));
        }
        pairs.push_back(pair);
      }
    }
  }
  return pairs;
}

cp::Constraint has_required_size(const SetProgram& program, std::size_t maximal, const cp::IntExpr& size) {
  const int required = static_cast<int>(program.required[maximal]);
  // Spare bits can be dropped from a maximal member, unless it is the intersection of two parents.
  return program.component.members[maximal].has_one_parent && maximal != 0 ? size == required
                                                                           : size >= required;
}

Attempt attempt_model(const cp::Model& model,
                      const std::function<ComponentCodes(const cp::Solution&)>& codes_in, std::uint64_t work,
                      SearchMonitor& monitor) {
  SearchOptions options = monitor.remaining();
  options.work_limit = std::min(work, options.work_limit.value_or(work));
  options.on_progress = nullptr;
  auto solutions = lingcp::solve(model, options);
  const cp::Solution* solution = solutions.next();
  monitor.absorb(solutions.statistics());
  if (solution != nullptr) return {Attempt::Result::found, codes_in(*solution)};
  return {solutions.exhausted() ? Attempt::Result::impossible : Attempt::Result::out_of_work, {}};
}

}  // namespace lingcp::latcode
