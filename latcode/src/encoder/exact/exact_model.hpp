#pragma once
// What the set model and the exponential model share. Section 3.1 of Skala et al. removes redundant
// constraints; here only those on links, on pairs of siblings and on the sizes of maximal members are left.
// verifier/verify.hpp shows that the rest follows.

#include <functional>
#include <optional>
#include <vector>

#include <lingcp/cp/model.hpp>

#include "encoder/component_solver.hpp"

namespace lingcp::latcode {

/// Bit i stands for the member at position i.
using MemberMask = std::uint64_t;

constexpr MemberMask mask_of_member(std::size_t position) { return MemberMask{1} << position; }

struct SiblingPair {
  std::uint32_t left;
  std::uint32_t right;
  std::optional<std::uint32_t> join;
};

/// For a component of at most 64 members.
std::vector<SiblingPair> sibling_pairs(const Component& component);

/// The constraint on the number of bits of a maximal member.
cp::Constraint has_required_size(const SetProgram& program, std::size_t maximal, const cp::IntExpr& size);

/// Searches for one solution, within `work` and the monitor's limits.
Attempt attempt_model(const cp::Model& model,
                      const std::function<ComponentCodes(const cp::Solution&)>& codes_in, std::uint64_t work,
                      SearchMonitor& monitor);

}  // namespace lingcp::latcode
