#include "readers/mrs_builder.hpp"

#include <algorithm>
#include <stdexcept>

#include <lingcp/textio/text.hpp>

#include "readers/scanner.hpp"

namespace lingcp::dominance::detail {
namespace {

/// Room for a typical sentence, so that the vectors and the hash table seldom grow while it is read.
constexpr std::size_t usual_variables = 64;

/// SimpleMRS has no way to quote a variable.
bool can_name_variable(std::string_view name) {
  static constexpr Delimiters special("[]<>:\"");
  return std::ranges::none_of(name, [](char byte) { return special(byte); });
}

/// The last eight bytes of a name: nearly always all of it.
std::uint64_t packed_tail(std::string_view name) {
  std::uint64_t packed = 0;
  for (const char byte : name) packed = packed << 8U | static_cast<unsigned char>(byte);
  return packed;
}

}  // namespace

void MrsBuilder::reset() {
  mrs = {};
  mrs.variables.reserve(usual_variables);
  mrs.predications.reserve(usual_variables / 2);
  mrs.handle_constraints.reserve(usual_variables / 4);
  slots_.assign(8 * usual_variables, 0);
  tails_.clear();
}

inline std::uint32_t& MrsBuilder::slot_of(std::string_view name, std::uint64_t tail) {
  // Fibonacci hashing, with linear probing. The high bits of the product are the well-mixed ones.
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  for (std::size_t hash = (tail * golden_ratio) >> 40U;; ++hash) {
    std::uint32_t& slot = slots_[hash & (slots_.size() - 1)];
    if (slot == 0) return slot;
    if (tails_[slot - 1] == tail && (name.size() < sizeof tail || mrs.variables[slot - 1].name == name))
      return slot;
  }
}

VariableId MrsBuilder::variable(std::string_view name) {
  if (name.empty() || name[0] < 'A' || name[0] > 'Z') return find_or_add(name);
  return find_or_add(textio::to_lower(name));
}

VariableId MrsBuilder::find_or_add(std::string_view name) {
  const std::uint64_t tail = packed_tail(name);
  std::uint32_t& slot = slot_of(name, tail);
  if (slot != 0) return static_cast<VariableId>(slot - 1);
  if (!can_name_variable(name))
    throw std::invalid_argument("expected a variable such as h1 or x3, but found '" + std::string(name) +
                                "'");
  mrs.variables.push_back({std::string(name)});
  tails_.push_back(tail);
  slot = static_cast<std::uint32_t>(tails_.size());
  if (2 * tails_.size() >= slots_.size()) grow();
  return static_cast<VariableId>(tails_.size() - 1);
}

void MrsBuilder::grow() {
  slots_.assign(4 * slots_.size(), 0);
  for (std::uint32_t at = 0; at < tails_.size(); ++at) slot_of(mrs.variables[at].name, tails_[at]) = at + 1;
}

void MrsBuilder::set_value(Mrs::Argument& argument, std::string_view word) {
  if (is_variable_name(word) && argument.role != std::string_view("CARG") && can_name_variable(word)) {
    argument.value = variable(word);
  } else {
    argument.value = std::string(word);
  }
}

void MrsBuilder::set_property(VariableId variable, std::string_view name, std::string_view value) {
  constexpr std::size_t usual_properties = 5;
  constexpr std::size_t most_properties = 1000;
  std::vector<Mrs::Property>& properties = mrs.variables[index_of(variable)].properties;
  properties.reserve(usual_properties);
  Mrs::Property& added = properties.emplace_back();
  assign_upper_case(added.name, name);
  added.value.append(value);
  const auto repeats = [&](const Mrs::Property& known) {
    return known.name == added.name && upper_case(known.value) == upper_case(value);
  };
  if (std::any_of(properties.begin(), properties.end() - 1, repeats)) properties.pop_back();
  if (properties.size() > most_properties)
    throw std::invalid_argument("a variable has more than " + std::to_string(most_properties) +
                                " properties");
}

std::string real_predicate(const std::string& lemma, const std::string& pos, const std::string& sense) {
  return "_" + lemma + "_" + pos + (sense.empty() ? "" : "_") + sense;
}

std::optional<Mrs::HandleConstraint::Kind> handle_constraint_kind(std::string_view name) {
  using Kind = Mrs::HandleConstraint::Kind;
  for (const Kind kind : {Kind::qeq, Kind::lheq, Kind::outscopes}) {
    if (name == to_string(kind) || upper_case(name) == upper_case(to_string(kind))) return kind;
  }
  return std::nullopt;
}

}  // namespace lingcp::dominance::detail
