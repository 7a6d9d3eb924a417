#pragma once
// A module cut at its choke vertices (section 3.2 of Skala et al. 2010). A choke vertex is a type through
// which every path from the root to one of its subtypes leads. As in the paper, a maximal type is a most
// specific one, and a unary leaf is a maximal type with one parent. "Below" means more specific, though the
// paper draws the root at the bottom.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <lingcp/latcode/encoding.hpp>

namespace lingcp::latcode {

/// A choke vertex, and its subtypes as far as the next choke vertices.
struct Component {
  /// Members refer to each other by their positions in `members`.
  struct Member {
    TypeId type{};
    /// None for a choke vertex other than the first member.
    std::vector<std::uint32_t> children;
    /// Its proper subtypes in the component, ascending, without the unary leaves.
    std::vector<std::uint32_t> below;
    /// The component that this member begins, if it is not the first of this one.
    std::optional<std::size_t> inner;
    bool has_one_parent = false;

    [[nodiscard]] bool is_maximal() const { return children.empty(); }
    [[nodiscard]] bool is_unary_leaf() const { return is_maximal() && has_one_parent && !inner; }
  };

  /// Supertypes first.
  std::vector<Member> members;
};

struct Module {
  /// Ascending.
  std::vector<TypeId> types;
  /// Each comes before its inner components.
  std::vector<Component> components;
  std::size_t classical_bits = 0;
};

Module cut_into_components(const Hierarchy& hierarchy, TypeId root, const std::vector<bool>& is_choke_vertex);

/// The task of encoding one component (definition 1 of the paper).
struct SetProgram {
  const Component& component;
  unsigned lambda;
  /// For each maximal member, the least number of bits that it needs; 0 for the others.
  std::vector<std::size_t> required;
};

/// A unit of work is a node of a libcp search. The other searches count their innermost steps, such as a look
/// at one bit, and charge a unit for this many, so that one work limit serves them all.
inline constexpr std::uint64_t steps_in_a_unit_of_work = 50'000;

/// A code for each member. The first has all the bits.
using ComponentCodes = std::vector<Code>;

}  // namespace lingcp::latcode
