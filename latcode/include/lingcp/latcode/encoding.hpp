#pragma once
// Bit-vector encodings after Skala, Krakovna, Kramár and Penn (2010).

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

/// The positions of the one bits of a type's vector, ascending.
using Code = std::vector<std::uint32_t>;

/// The vector as a hexadecimal number, in which position 0 is the least significant bit.
std::string to_hex(const Code& code);

/// What gave a component of a module its codes, as in table 1 of the paper. The first four are provably
/// optimal.
enum class Rule {
  lambda_zero,
  has_top,
  two_successors,
  only_unary_leaves,
  exponential_model,
  set_model,
  local_search,
  shared_bits,
  greedy,
  borrowed_bits,
};

/// "lambda zero", "has top" and so on.
std::string_view to_string(Rule rule);

/// The codes of one type and all its subtypes. Two of them have a join exactly when their codes share more
/// than `lambda` bits, and what they share is then the code of the join.
struct ModuleEncoding {
  /// Ascending, so the module's root is first.
  std::vector<TypeId> types;
  /// One for each of `types`.
  std::vector<Code> codes;
  unsigned lambda = 0;
  /// The length of the vectors.
  std::size_t bits = 0;
  /// The least length at λ = 0: the number of types with at most one child.
  std::size_t classical_bits = 0;
  /// No encoding is shorter: at the λ that was asked for, or else at any λ.
  std::size_t lower_bound = 0;
  /// How many of the module's components each rule solved.
  std::map<Rule, std::size_t> rules;
  /// It is proved that no encoding is shorter: at the λ that was asked for, or else at any λ.
  bool optimal = false;

  [[nodiscard]] TypeId root() const { return types.at(0); }
};

/// Types in different modules have no join. The types outside all modules form a tree with the modules'
/// roots, and need no codes.
struct Encoding {
  std::vector<ModuleEncoding> modules;

  /// The sum over the modules.
  [[nodiscard]] std::size_t total_bits() const;
};

}  // namespace lingcp::latcode
