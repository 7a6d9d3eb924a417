#include <lingcp/dominance/mrs.hpp>

namespace lingcp::dominance {

std::optional<VariableId> Mrs::Predication::variable(std::string_view role) const {
  for (const Argument& argument : arguments) {
    const auto* variable = std::get_if<VariableId>(&argument.value);
    if (variable != nullptr && argument.role == role) return *variable;
  }
  return std::nullopt;
}

std::string_view to_string(Mrs::HandleConstraint::Kind kind) {
  if (kind == Mrs::HandleConstraint::Kind::qeq) return "qeq";
  return kind == Mrs::HandleConstraint::Kind::lheq ? "lheq" : "outscopes";
}

}  // namespace lingcp::dominance
