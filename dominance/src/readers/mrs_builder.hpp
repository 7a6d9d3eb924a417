#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/dominance/mrs.hpp>

namespace lingcp::dominance::detail {

/// What all readers of MRSs share: variables by name, and the spelling of roles.
class MrsBuilder {
 public:
  static constexpr std::size_t usual_arguments = 3;

  /// Starts a new MRS.
  void reset();
  /// The variable of that name, made on first mention.
  VariableId variable(std::string_view name);
  /// For a word without quotes: a variable if it has the shape of one and the role is not CARG.
  void set_value(Mrs::Argument& argument, std::string_view word);
  /// Keeps each value of a property once. Throws `std::invalid_argument` if there are too many.
  void set_property(VariableId variable, std::string_view name, std::string_view value);
  Mrs take() { return std::move(mrs); }

  Mrs mrs;

 private:
  /// Open addressing on positions in `mrs.variables`, plus one. A node-based map took a third of the reading
  /// time.
  std::vector<std::uint32_t> slots_;
  /// The last bytes of each variable's name, which spare most comparisons of strings.
  std::vector<std::uint64_t> tails_;

  std::uint32_t& slot_of(std::string_view name, std::uint64_t tail);
  VariableId find_or_add(std::string_view name);
  void grow();
};

/// Letters, then digits: "x3", "handle12", "ref-ind4".
inline bool is_variable_name(std::string_view word) {
  std::size_t letters = word.size();
  while (letters > 0 && word[letters - 1] >= '0' && word[letters - 1] <= '9') --letters;
  return letters > 0 && letters < word.size();
}

/// Of ASCII letters only. Byte by byte, which beats a call of memcpy on words as short as roles.
inline void assign_upper_case(std::string& target, std::string_view word) {
  target.clear();
  for (const char byte : word)
    target += byte >= 'a' && byte <= 'z' ? static_cast<char>(byte - 'a' + 'A') : byte;
}

inline std::string upper_case(std::string_view word) {
  std::string upper;
  assign_upper_case(upper, word);
  return upper;
}

/// "_dog_n_1" from its parts. The sense may be empty.
std::string real_predicate(const std::string& lemma, const std::string& pos, const std::string& sense);

/// Ignores case.
std::optional<Mrs::HandleConstraint::Kind> handle_constraint_kind(std::string_view name);

}  // namespace lingcp::dominance::detail
