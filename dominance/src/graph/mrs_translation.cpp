// An MRS as a dominance constraint. Each label becomes a labelled node whose children are the handle
// arguments of its predications, each handle constraint becomes an edge, and each quantifier gets an edge to
// every use of its variable.
//
// This follows Fuchss, Koller, Niehren and Thater (2004), with one departure. They weaken qeq to dominance
// and accept only nets. Here an edge remembers that it is a qeq, and a node which child is its body, so that
// any MRS keeps exactly its own readings. Their graph is made from this one in classes/normalisation.cpp.

#include "graph/mrs_translation.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

#include "graph/role_order.hpp"

namespace lingcp::dominance::detail {
namespace {

using namespace std::string_view_literals;

bool has_handle_sort(const Mrs::Variable& variable) {
  return variable.name.starts_with('h') && (variable.sort() == "h"sv || variable.sort() == "handle"sv);
}

class Translation {
 public:
  explicit Translation(MrsOrigin& origin) : origin_(origin), mrs_(origin.mrs), uses_(mrs_.variables.size()) {
    origin_.node_of.resize(mrs_.variables.size());
  }

  Constraint run() && {
    for (const Mrs::Predication& predication : mrs_.predications) {
      use(predication.label).is_label = true;
      node(predication.label);
    }
    // Some grammars leave the sort of a hole underspecified, as in "u5 qeq h7".
    for (const Mrs::HandleConstraint& hcons : mrs_.handle_constraints) use(hcons.high).is_constrained = true;
    add_labellings();
    add_top();
    for (const Mrs::HandleConstraint& hcons : mrs_.handle_constraints) add_handle_constraint(hcons);
    add_bindings();
    return std::move(constraint_);
  }

 private:
  struct Use {
    bool is_label = false;
    bool is_constrained = false;
    /// The label of the predication that has it as a handle argument.
    std::optional<VariableId> mother;
    /// For a bound variable, its last quantifier; `next_binder_` chains the others.
    std::optional<std::size_t> binder;
  };
  struct Labelling {
    std::string label;
    std::vector<NodeId> children;
    std::optional<NodeId> body;
  };

  Use& use(VariableId variable) { return uses_.at(index_of(variable)); }

  NodeId node(VariableId handle) {
    std::optional<NodeId>& known = origin_.node_of[index_of(handle)];
    if (!known) known = constraint_.add_node(mrs_[handle].name);
    return *known;
  }

  bool is_handle(VariableId variable) {
    return use(variable).is_label || use(variable).is_constrained || has_handle_sort(mrs_[variable]);
  }

  void add_labellings() {
    std::vector<Labelling> labellings(constraint_.nodes().size());
    next_binder_.resize(mrs_.predications.size());
    for (std::size_t position = 0; position < mrs_.predications.size(); ++position) {
      const Mrs::Predication& predication = mrs_.predications[position];
      Labelling& labelling = labellings[index_of(node(predication.label))];
      if (!labelling.label.empty()) labelling.label += '&';
      labelling.label += predication.predicate;
      add_children(predication, labelling.children);
      if (!is_quantifier(predication)) continue;
      offer_body(labelling, origin_.node_of[index_of(*predication.variable("BODY"))]);
      if (const auto bound = predication.variable("ARG0")) {
        next_binder_[position] = std::exchange(use(*bound).binder, position);
      }
    }
    for (std::size_t position = 0; position < labellings.size(); ++position) {
      auto& [label, children, body] = labellings[position];
      constraint_.label(static_cast<NodeId>(position), std::move(label), std::move(children));
      if (body) constraint_.set_body(static_cast<NodeId>(position), *body);
    }
  }

  /// A node has one body. Among quantifiers that share a label, the order of RELS must not choose it.
  void offer_body(Labelling& labelling, std::optional<NodeId> body) const {
    const auto number = [this](NodeId handle) {
      const std::string_view name = constraint_[handle].name;
      return std::pair(name.size(), name);
    };
    if (body && (!labelling.body || number(*labelling.body) < number(*body))) labelling.body = body;
  }

  void add_children(const Mrs::Predication& predication, std::vector<NodeId>& children) {
    for (const Mrs::Argument& argument : predication.arguments) {
      const auto variable = used_variable(argument);
      if (!variable || !is_handle(*variable)) continue;
      if (children.empty()) children.reserve(2);
      children.push_back(node(*variable));
      use(*variable).mother = predication.label;
    }
  }

  [[nodiscard]] bool heads_fragment_with_hole(VariableId label) {
    if (use(label).mother) return false;
    for (const Use& hole : uses_) {
      if (hole.is_label) continue;
      std::optional<VariableId> ancestor = hole.mother;
      // Bounded, because the labellings may be cyclic.
      for (std::size_t step = 0; ancestor && step < uses_.size(); ++step, ancestor = use(*ancestor).mother) {
        if (ancestor == label) return true;
      }
    }
    return false;
  }

  void add_top() {
    if (!mrs_.top || !(use(*mrs_.top).is_label || use(*mrs_.top).is_constrained)) return;
    const VariableId top = *mrs_.top;
    if (use(top).is_label && heads_fragment_with_hole(top)) return constraint_.set_root(node(top));
    top_hole_ = constraint_.add_node(origin_.node_of[index_of(top)] ? "TOP" : mrs_[top].name);
    constraint_.set_root(*top_hole_);
    if (use(top).is_label) constraint_.qeq(*top_hole_, node(top));
  }

  void add_handle_constraint(const Mrs::HandleConstraint& hcons) {
    using Kind = Mrs::HandleConstraint::Kind;
    const auto high = origin_.node_of[index_of(hcons.high)];
    const auto low = origin_.node_of.at(index_of(hcons.low));
    const bool from_top = top_hole_ && hcons.high == mrs_.top && !use(hcons.high).is_label;
    if (!low || (hcons.kind == Kind::qeq && !use(hcons.low).is_label)) {
      return fault(hcons, hcons.low, "is the label of no predication");
    }
    if (hcons.kind == Kind::qeq && use(hcons.high).is_label)
      return fault(hcons, hcons.high, "is a label, not a hole");
    if (!high && !from_top)
      return fault(hcons, hcons.high, "is neither the top nor an argument of a predication");

    const Relations relations =
        hcons.kind == Kind::lheq ? Relations::equal : Relations::equal | Relations::above;
    if (high) constraint_.add({*high, relations, *low, hcons.kind == Kind::qeq});
    if (from_top) constraint_.add({*top_hole_, relations, *low, hcons.kind == Kind::qeq});
  }

  void fault(const Mrs::HandleConstraint& hcons, VariableId culprit, std::string_view what) {
    origin_.faults.push_back(fmt::format("in {} {} {}, {} {}", mrs_[hcons.high].name, to_string(hcons.kind),
                                         mrs_[hcons.low].name, mrs_[culprit].name, what));
  }

  /// A quantifier outscopes each use of its variable.
  void add_bindings() {
    for (const Mrs::Predication& user : mrs_.predications) {
      for (const Mrs::Argument& argument : user.arguments) {
        const auto variable = used_variable(argument);
        if (!variable) continue;
        for (auto binder = use(*variable).binder; binder; binder = next_binder_[*binder]) {
          const VariableId label = mrs_.predications[*binder].label;
          if (label != user.label) constraint_.dominates(node(label), node(user.label));
        }
      }
    }
  }

  MrsOrigin& origin_;
  const Mrs& mrs_;
  std::vector<Use> uses_;
  std::vector<std::optional<std::size_t>> next_binder_;
  Constraint constraint_;
  std::optional<NodeId> top_hole_;
};

}  // namespace

std::optional<VariableId> used_variable(const Mrs::Argument& argument) {
  const auto* variable = std::get_if<VariableId>(&argument.value);
  if (variable == nullptr || argument.role == "TPC"sv || argument.role == "PSV"sv) return std::nullopt;
  return *variable;
}

std::optional<VariableId> bound_variable(const Mrs::Predication& predication) {
  return is_quantifier(predication) ? predication.variable("ARG0") : std::nullopt;
}

bool is_quantifier(const Mrs::Predication& predication) {
  return predication.variable("RSTR") && predication.variable("BODY");
}

std::optional<NodeId> MrsOrigin::child_in(const Mrs::Argument& argument) const {
  const auto variable = used_variable(argument);
  return variable ? node_of[index_of(*variable)] : std::nullopt;
}

std::string canonical_predicate(std::string_view predicate) {
  std::string canonical = textio::to_lower(predicate);
  if (canonical.ends_with("_rel")) canonical.resize(canonical.size() - "_rel"sv.size());
  return canonical;
}

std::vector<NodeId> MrsOrigin::labels_called(std::string_view name) const {
  std::vector<NodeId> nodes;
  for (const Mrs::Predication& predication : mrs.predications) {
    const auto bound = bound_variable(predication);
    const std::string lnk = '<' + predication.lnk + '>';
    const std::string_view predicate = name.substr(0, name.size() - (name.ends_with(lnk) ? lnk.size() : 0));
    const NodeId node = *node_of[index_of(predication.label)];
    const bool matches = (bound && mrs[*bound].name == name) ||
                         canonical_predicate(predication.predicate) == canonical_predicate(predicate);
    if (matches && std::ranges::count(nodes, node) == 0) nodes.push_back(node);
  }
  return nodes;
}

Constraint translate(MrsOrigin& origin) {
  for (Mrs::Predication& predication : origin.mrs.predications) sort_by_role(predication.arguments);
  return Translation(origin).run();
}

}  // namespace lingcp::dominance::detail
