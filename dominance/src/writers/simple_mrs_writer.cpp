#include <lingcp/dominance/write.hpp>

#include "graph/role_order.hpp"
#include "writers/quoting.hpp"

namespace lingcp::dominance {
namespace {

constexpr detail::Delimiters special_in_mrs("[]<>:\"'\\");

class SimpleMrsWriter {
 public:
  explicit SimpleMrsWriter(const Mrs& mrs) : mrs_(mrs), mentioned_(mrs.variables.size()) {}

  std::string write() && {
    if (!mrs_.lnk.empty()) text_ += ' ';
    write_anchoring(mrs_.lnk, mrs_.surface);
    if (mrs_.top) write_variable(" TOP: ", *mrs_.top);
    if (mrs_.index) write_variable(" INDEX: ", *mrs_.index);
    text_ += " RELS: <";
    for (const Mrs::Predication& predication : mrs_.predications) write_predication(predication);
    text_ += " > HCONS: <";
    for (const auto& [high, kind, low] : mrs_.handle_constraints) write_link(high, to_string(kind), low);
    if (!mrs_.individual_constraints.empty()) text_ += " > ICONS: <";
    for (const auto& [left, relation, right] : mrs_.individual_constraints) write_link(left, relation, right);
    return std::move(text_ += " > ]");
  }

 private:
  void write_predication(const Mrs::Predication& predication) {
    text_ += " [ " + quoted_if_needed(predication.predicate, special_in_mrs);
    write_anchoring(predication.lnk, predication.surface);
    write_variable(" LBL: ", predication.label);
    if (std::ranges::is_sorted(predication.arguments, detail::role_precedes))
      return write_arguments(predication.arguments);
    std::vector<Mrs::Argument> sorted = predication.arguments;
    detail::sort_by_role(sorted);
    write_arguments(sorted);
  }

  void write_arguments(const std::vector<Mrs::Argument>& arguments) {
    for (const auto& [role, value] : arguments) {
      text_.append(" ").append(quoted_if_needed(role, special_in_mrs)).append(": ");
      if (const auto* constant = std::get_if<std::string>(&value)) {
        text_ += detail::in_quotes(*constant);
      } else {
        write_variable("", std::get<VariableId>(value));
      }
    }
    text_ += " ]";
  }

  void write_anchoring(const std::string& lnk, const std::optional<std::string>& surface) {
    if (!lnk.empty()) text_ += '<' + lnk + '>';
    if (surface) text_ += ' ' + detail::in_quotes(*surface);
  }

  void write_link(VariableId left, std::string_view relation, VariableId right) {
    write_variable(" ", left);
    text_.append(" ").append(quoted_if_needed(relation, special_in_mrs));
    write_variable(" ", right);
  }

  void write_variable(std::string_view prefix, VariableId id) {
    const Mrs::Variable& variable = mrs_[id];
    text_.append(prefix).append(variable.name);
    if (mentioned_[index_of(id)] || variable.properties.empty()) return;
    mentioned_[index_of(id)] = true;
    text_.append(" [ ").append(variable.sort());
    for (const auto& [name, value] : variable.properties) {
      text_.append(" ").append(quoted_if_needed(name, special_in_mrs));
      text_.append(": ").append(quoted_if_needed(value, special_in_mrs));
    }
    text_ += " ]";
  }

  const Mrs& mrs_;
  std::vector<bool> mentioned_;
  std::string text_ = "[";
};

}  // namespace

std::string to_simple_mrs(const Mrs& mrs) { return SimpleMrsWriter(mrs).write(); }

}  // namespace lingcp::dominance
