#include "graph/oddities.hpp"

#include <algorithm>
#include <stdexcept>

#include <boost/pending/disjoint_sets.hpp>
#include <fmt/core.h>

#include "graph/mrs_translation.hpp"
#include "graph/shape_faults.hpp"

namespace lingcp::dominance::detail {
namespace {

using namespace std::string_view_literals;
using Reports = std::vector<std::string>;

void report_unbound_variables(const Mrs& mrs, Reports& reports) {
  std::vector<bool> is_dealt_with(mrs.variables.size());
  for (const Mrs::Predication& predication : mrs.predications) {
    if (const auto bound = bound_variable(predication)) is_dealt_with[index_of(*bound)] = true;
  }
  for (const Mrs::Predication& predication : mrs.predications) {
    for (const Mrs::Argument& argument : predication.arguments) {
      const auto variable = used_variable(argument);
      if (!variable || is_dealt_with[index_of(*variable)] || mrs[*variable].sort() != "x"sv) continue;
      is_dealt_with[index_of(*variable)] = true;
      reports.push_back(fmt::format("{} ({} of {}) has no quantifier", mrs[*variable].name, argument.role,
                                    predication.predicate));
    }
  }
}

/// The sets of variables that predications and handle constraints link.
class LinkedVariables {
 public:
  explicit LinkedVariables(const Mrs& mrs)
      : ranks_(mrs.variables.size()), parents_(ranks_.size()), sets_(ranks_.data(), parents_.data()) {
    for (std::size_t variable = 0; variable < parents_.size(); ++variable) sets_.make_set(variable);
    for (const Mrs::Predication& predication : mrs.predications) {
      for (const Mrs::Argument& argument : predication.arguments) {
        if (const auto* variable = std::get_if<VariableId>(&argument.value))
          link(*variable, predication.label);
      }
    }
    for (const Mrs::HandleConstraint& hcons : mrs.handle_constraints) link(hcons.high, hcons.low);
  }
  LinkedVariables(const LinkedVariables&) = delete;

  std::size_t part_of(VariableId variable) {
    if (index_of(variable) >= parents_.size())
      throw std::out_of_range("a variable is not among those of its MRS");
    return sets_.find_set(index_of(variable));
  }

 private:
  void link(VariableId one, VariableId other) {
    const std::size_t first = part_of(one);
    const std::size_t second = part_of(other);
    if (first != second) sets_.link(first, second);
  }

  std::vector<std::uint8_t> ranks_;
  std::vector<std::size_t> parents_;
  boost::disjoint_sets<std::uint8_t*, std::size_t*, boost::find_with_path_halving> sets_;
};

using Part = std::vector<const Mrs::Predication*>;

/// By a variable that it binds, or else by a label.
std::string name_of(const Mrs& mrs, const Part& part) {
  std::optional<VariableId> bound;
  std::vector<std::string> predicates;
  for (const Mrs::Predication* predication : part) {
    if (!bound) bound = bound_variable(*predication);
    predicates.push_back(predication->predicate);
  }
  return fmt::format("{} ({})", mrs[bound.value_or(part.front()->label)].name, listed_briefly(predicates));
}

void report_unlinked_parts(const Mrs& mrs, Reports& reports) {
  LinkedVariables linked(mrs);
  const auto part_of = [&](const Mrs::Predication& predication) { return linked.part_of(predication.label); };
  if (std::ranges::adjacent_find(mrs.predications, std::not_equal_to{}, part_of) == mrs.predications.end())
    return;
  // In the order of their first predications.
  std::vector<Part> parts;
  std::vector<std::optional<std::size_t>> position_of(mrs.variables.size());
  for (const Mrs::Predication& predication : mrs.predications) {
    std::optional<std::size_t>& position = position_of[part_of(predication)];
    if (!position) {
      position = parts.size();
      parts.emplace_back();
    }
    parts[*position].push_back(&predication);
  }
  // "The rest" is the part with the top, or else the largest.
  const auto with_top = mrs.top ? position_of[linked.part_of(*mrs.top)] : std::nullopt;
  const Part& rest = with_top ? parts[*with_top] : *std::ranges::max_element(parts, {}, &Part::size);
  for (const Part& part : parts) {
    if (&part != &rest) reports.push_back("nothing links " + name_of(mrs, part) + " to the rest");
  }
}

void report_shared_labels(const Mrs& mrs, Reports& reports) {
  std::vector<const Mrs::Predication*> quantifier_at(mrs.variables.size());
  for (const Mrs::Predication& predication : mrs.predications) {
    if (!is_quantifier(predication)) continue;
    if (const auto* other = std::exchange(quantifier_at[index_of(predication.label)], &predication)) {
      reports.push_back(fmt::format("the quantifiers {} and {} share the label {}", other->predicate,
                                    predication.predicate, mrs[predication.label].name));
    }
  }
}

void report_second_values(const Mrs& mrs, Reports& reports) {
  for (const Mrs::Predication& predication : mrs.predications) {
    const auto twice = std::ranges::adjacent_find(predication.arguments, {}, &Mrs::Argument::role);
    if (twice == predication.arguments.end()) continue;
    reports.push_back(
        fmt::format("{} ({}) has {} twice", mrs[predication.label].name, predication.predicate, twice->role));
  }
  for (const auto& [name, properties] : mrs.variables) {
    for (auto later = properties.begin(); later != properties.end(); ++later) {
      const auto first = std::ranges::find(properties.begin(), later, later->name, &Mrs::Property::name);
      if (first == later) continue;
      reports.push_back(
          fmt::format("{} has two values of {}: {} and {}", name, first->name, first->value, later->value));
    }
  }
}

}  // namespace

std::vector<std::string> oddities_of(const Mrs& mrs) {
  Reports reports;
  report_unbound_variables(mrs, reports);
  report_unlinked_parts(mrs, reports);
  report_shared_labels(mrs, reports);
  report_second_values(mrs, reports);
  return reports;
}

}  // namespace lingcp::dominance::detail
