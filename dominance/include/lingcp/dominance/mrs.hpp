#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace lingcp::dominance {

/// A position in `Mrs::variables`.
enum class VariableId : std::uint32_t {};
constexpr std::size_t index_of(VariableId variable) { return static_cast<std::size_t>(variable); }

/// A structure of Minimal Recursion Semantics, with all that its text says.
struct Mrs {
  struct Property {
    std::string name;
    std::string value;
    bool operator==(const Property&) const = default;
  };

  struct Variable {
    /// Such as "x3" or "h1".
    std::string name;
    std::vector<Property> properties;

    /// The name without its number.
    [[nodiscard]] std::string_view sort() const {
      return std::string_view(name).substr(0, name.find_last_not_of("0123456789") + 1);
    }
  };

  struct Argument {
    /// In upper case.
    std::string role;
    /// A variable or a constant.
    std::variant<VariableId, std::string> value;
  };

  struct Predication {
    std::string predicate;
    VariableId label{};
    std::vector<Argument> arguments;
    /// The link to the input as SimpleMRS writes it between angle brackets, such as "0:6"; or empty.
    std::string lnk;
    std::optional<std::string> surface;

    /// The variable in that role.
    [[nodiscard]] std::optional<VariableId> variable(std::string_view role) const;
  };

  struct HandleConstraint {
    enum class Kind { qeq, lheq, outscopes };
    VariableId high;
    Kind kind;
    VariableId low;
  };

  struct IndividualConstraint {
    VariableId left;
    std::string relation;
    VariableId right;
  };

  std::vector<Variable> variables;
  std::optional<VariableId> top;
  std::optional<VariableId> index;
  std::vector<Predication> predications;
  std::vector<HandleConstraint> handle_constraints;
  std::vector<IndividualConstraint> individual_constraints;
  std::string lnk;
  std::optional<std::string> surface;

  [[nodiscard]] const Variable& operator[](VariableId id) const {
    return variables.at(dominance::index_of(id));
  }
};

/// "qeq", "lheq" or "outscopes".
std::string_view to_string(Mrs::HandleConstraint::Kind kind);

}  // namespace lingcp::dominance
