#pragma once
// The two encodings of Aït-Kaci et al. (1989), as section 2 of Skala et al. gives them. Both have λ = 0 and
// need no search, and each is the shortest of its kind. `flat` makes one module of the whole hierarchy.

#include <vector>

#include <lingcp/latcode/encoding.hpp>
#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

/// One bit for each meet irreducible type, which is a type with at most one child.
Encoding classical_encoding(const Hierarchy& hierarchy, bool flat = false);

/// Two types have a join exactly when their codes share a bit. The shared bits do not tell which type that
/// is, as types may have equal codes. So this is no `Encoding`, and cannot go into a code file.
struct FailureOnlyEncoding {
  std::vector<ModuleEncoding> modules;
};

/// One bit for each maximal type, which is a type without children.
FailureOnlyEncoding failure_only_encoding(const Hierarchy& hierarchy, bool flat = false);

}  // namespace lingcp::latcode
