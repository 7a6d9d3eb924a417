#pragma once
// Pictures of a hierarchy, with supertypes on the left. Types that the closure added are dashed, and "+3"
// beside a name says that three of its parents or children are not shown.

#include <cstddef>
#include <optional>
#include <string>

#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

/// A type with its supertypes and subtypes. The default is the whole hierarchy.
struct Neighbourhood {
  TypeId centre{};
  /// The most links to follow from the centre, upwards and downwards.
  std::optional<std::size_t> depth{};
};

inline constexpr std::size_t max_svg_types = 2000;

/// Input for Graphviz.
std::string to_dot(const Hierarchy& hierarchy, const Neighbourhood& part = {});
/// Throws `std::length_error` if the part has more than `max_svg_types` types.
std::string to_svg(const Hierarchy& hierarchy, const Neighbourhood& part = {});

}  // namespace lingcp::latcode
