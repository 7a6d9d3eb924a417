#pragma once

#include <optional>
#include <string>

#include <lingcp/latcode/encoding.hpp>

namespace lingcp::latcode {

/// What is wrong with the codes of a module, if anything is.
///
/// It checks that codes shrink along every link, and that siblings join rightly. That covers all pairs, by
/// induction from the most specific types: let u and v lie below the siblings a and b, whose join is j. Then
/// f(u) ∩ f(v) = (f(u) ∩ f(j)) ∩ (f(v) ∩ f(j)), and these are intersections below a, below b and below j.
std::optional<std::string> find_violation(const Hierarchy& hierarchy, const ModuleEncoding& module);

}  // namespace lingcp::latcode
