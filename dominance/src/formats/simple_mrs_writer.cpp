#include <stdexcept>

#include <lingcp/dominance/write.hpp>

#include "formats/quoting.hpp"
#include "graph/graph.hpp"
#include "graph/mrs_translation.hpp"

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
    for (const auto& [role, value] : predication.arguments) {
      text_.append(" ").append(role).append(": ");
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
    text_.append(" ").append(relation);
    write_variable(" ", right);
  }

  void write_variable(std::string_view prefix, VariableId id) {
    const Mrs::Variable& variable = mrs_[id];
    text_.append(prefix).append(variable.name);
    if (mentioned_[index(id)] || variable.properties.empty()) return;
    mentioned_[index(id)] = true;
    text_.append(" [ ").append(variable.sort());
    for (const auto& [name, value] : variable.properties) {
      text_.append(" ").append(name).append(": ").append(quoted_if_needed(value, special_in_mrs));
    }
    text_ += " ]";
  }

  const Mrs& mrs_;
  std::vector<bool> mentioned_;
  std::string text_ = "[";
};

}  // namespace

std::string to_simple_mrs(const Mrs& mrs) { return SimpleMrsWriter(mrs).write(); }

Mrs to_mrs(const Reading& reading) {
  const detail::Graph& graph = reading.problem().graph();
  const std::vector<NodeId> roots = reading.roots();
  if (!graph.origin || roots.size() != 1) throw std::invalid_argument("only a reading of an MRS is an MRS");

  Mrs resolved = graph.origin->mrs;
  std::vector<std::optional<VariableId>> label_at(graph.mother.size());
  for (const Mrs::Predication& predication : resolved.predications) {
    label_at[index(*graph.origin->node_of[index(predication.label)])] = predication.label;
  }
  for (const auto [hole, plug] : reading.pluggings()) label_at[index(hole)] = label_at[index(plug)];
  for (Mrs::Predication& predication : resolved.predications) {
    for (Mrs::Argument& argument : predication.arguments) {
      const auto child = graph.origin->child_in(argument);
      if (child && label_at[index(*child)]) argument.value = *label_at[index(*child)];
    }
  }
  resolved.top = label_at[index(roots[0])];
  resolved.handle_constraints.clear();
  return resolved;
}

}  // namespace lingcp::dominance
