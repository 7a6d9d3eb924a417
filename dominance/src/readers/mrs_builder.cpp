#include "readers/mrs_builder.hpp"

#include <algorithm>

#include <lingcp/textio/text.hpp>

namespace lingcp::dominance::detail {

void MrsBuilder::reset() {
  constexpr std::size_t usual_variables = 64;
  mrs = {};
  mrs.variables.reserve(usual_variables);
  mrs.predications.reserve(usual_variables / 2);
  mrs.handle_constraints.reserve(usual_variables / 4);
  slots_.assign(4 * usual_variables, 0);
}

std::uint32_t& MrsBuilder::slot_of(std::string_view name) {
  std::size_t hash = 0;
  for (const char byte : name) hash = hash * 11 + static_cast<unsigned char>(byte);
  for (;; ++hash) {
    std::uint32_t& slot = slots_[hash & (slots_.size() - 1)];
    if (slot == 0 || mrs.variables[slot - 1].name == name) return slot;
  }
}

VariableId MrsBuilder::variable(std::string_view name) {
  std::string lower;
  if (!name.empty() && name[0] >= 'A' && name[0] <= 'Z') name = lower = textio::to_lower(name);
  if (2 * mrs.variables.size() >= slots_.size()) {
    slots_.assign(4 * slots_.size(), 0);
    for (std::uint32_t count = 0; const Mrs::Variable& known : mrs.variables) slot_of(known.name) = ++count;
  }
  std::uint32_t& slot = slot_of(name);
  if (slot == 0) {
    mrs.variables.emplace_back().name = name;
    slot = static_cast<std::uint32_t>(mrs.variables.size());
  }
  return static_cast<VariableId>(slot - 1);
}

void MrsBuilder::set_value(Mrs::Argument& argument, std::string_view word) {
  if (is_variable_name(word) && argument.role != std::string_view("CARG")) {
    argument.value = variable(word);
  } else {
    argument.value = std::string(word);
  }
}

void MrsBuilder::set_property(VariableId variable, std::string_view name, std::string_view value) {
  constexpr std::size_t usual_properties = 5;
  std::vector<Mrs::Property>& properties = mrs.variables[index(variable)].properties;
  properties.reserve(usual_properties);
  std::string upper = upper_case(name);
  if (std::ranges::find(properties, upper, &Mrs::Property::name) == properties.end()) {
    properties.push_back({std::move(upper), std::string(value)});
  }
}

bool is_variable_name(std::string_view word) {
  std::size_t letters = word.size();
  while (letters > 0 && word[letters - 1] >= '0' && word[letters - 1] <= '9') --letters;
  return letters > 0 && letters < word.size();
}

void assign_upper_case(std::string& target, std::string_view word) { target = upper_case(word); }

std::string upper_case(std::string_view word) {
  std::string upper(word);
  for (char& byte : upper) {
    if (byte >= 'a' && byte <= 'z') byte = static_cast<char>(byte - 'a' + 'A');
  }
  return upper;
}

std::optional<Mrs::HandleConstraint::Kind> handle_constraint_kind(std::string_view name) {
  using Kind = Mrs::HandleConstraint::Kind;
  for (const Kind kind : {Kind::qeq, Kind::lheq, Kind::outscopes}) {
    if (name == to_string(kind) || upper_case(name) == upper_case(to_string(kind))) return kind;
  }
  return std::nullopt;
}

}  // namespace lingcp::dominance::detail
