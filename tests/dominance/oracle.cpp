#include "oracle.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace lingcp::test {
namespace {

using dominance::Constraint;
using dominance::Mrs;
using dominance::NodeId;
using dominance::Relations;

std::string joined(const std::map<std::string, std::string>& plugs) {
  std::string text;
  for (const auto& [hole, plug] : plugs) text.append(hole).append("=").append(plug).append(" ");
  return text;
}

/// Counts through all vectors of digits below `base`; false after the last.
bool next_tuple(std::vector<std::size_t>& digits, std::size_t base) {
  for (std::size_t& digit : digits) {
    if (++digit < base) return true;
    digit = 0;
  }
  return false;
}

/// Each node denotes a place, named by one of the nodes there. A place that is its own parent is a root.
struct Forest {
  std::vector<std::size_t> place;
  std::vector<std::size_t> parent;

  [[nodiscard]] std::size_t at(NodeId node) const { return place[index_of(node)]; }
  [[nodiscard]] bool dominates(std::size_t high, std::size_t low) const {
    for (std::size_t step = 0; step <= parent.size() && low != high; ++step) low = parent[low];
    return low == high;
  }
  [[nodiscard]] bool is_acyclic() const {
    for (std::size_t node = 0; node < parent.size(); ++node) {
      if (parent[node] != node && dominates(node, parent[node])) return false;
    }
    return true;
  }
  [[nodiscard]] Relations relation(NodeId x, NodeId y) const {
    if (at(x) == at(y)) return Relations::equal;
    if (dominates(at(x), at(y))) return Relations::above;
    return dominates(at(y), at(x)) ? Relations::below : Relations::disjoint;
  }
};

std::vector<NodeId> all_nodes(const Constraint& constraint) {
  std::vector<NodeId> nodes(constraint.nodes().size());
  for (std::size_t i = 0; i < nodes.size(); ++i) nodes[i] = static_cast<NodeId>(i);
  return nodes;
}

bool meets_edges(const Constraint& constraint, const Forest& forest) {
  for (const NodeId node : all_nodes(constraint)) {
    if (constraint.root() && !forest.dominates(forest.at(*constraint.root()), forest.at(node))) return false;
    for (const Constraint::Edge& edge : constraint.edges()) {
      if (!includes(edge.relations, forest.relation(edge.from, edge.to))) return false;
      const bool is_on_path = edge.is_qeq && constraint[node].label &&
                              forest.dominates(forest.at(edge.from), forest.at(node)) &&
                              forest.relation(node, edge.to) == Relations::above;
      const auto body = constraint[node].body;
      if (is_on_path && !(body && forest.dominates(forest.at(*body), forest.at(edge.to)))) return false;
    }
  }
  return true;
}

bool meets_labellings(const Constraint& constraint, const Forest& forest) {
  std::map<std::size_t, std::pair<std::string, std::vector<std::size_t>>> labellings;
  for (const NodeId node : all_nodes(constraint)) {
    if (!constraint[node].label) continue;
    std::vector<std::size_t> children;
    for (const NodeId child : constraint[node].children) children.push_back(forest.at(child));
    const std::pair labelling(*constraint[node].label, children);
    if (labellings.emplace(forest.at(node), labelling).first->second != labelling) return false;
    std::vector<std::size_t> actual;
    for (std::size_t other = 0; other < forest.parent.size(); ++other) {
      if (other != forest.at(node) && forest.parent[other] == forest.at(node)) actual.push_back(other);
    }
    if (!std::ranges::is_permutation(children, actual)) return false;
  }
  return true;
}

/// The labelled nodes as a tree, once `forest.place` is known; false if they form none.
bool link_into_tree(const Constraint& constraint, const std::vector<NodeId>& labelled, Forest& forest) {
  for (const NodeId node : all_nodes(constraint)) forest.parent[index_of(node)] = index_of(node);
  for (const NodeId node : labelled) {
    for (const NodeId child : constraint[node].children) forest.parent[forest.at(child)] = index_of(node);
  }
  const auto is_root = [&](NodeId node) { return forest.parent[index_of(node)] == index_of(node); };
  return std::ranges::count_if(labelled, is_root) == 1 && forest.is_acyclic() &&
         meets_labellings(constraint, forest);
}

/// One plugging of an MRS, with handles as names.
class PluggedMrs {
 public:
  PluggedMrs(const Mrs& mrs, std::map<std::string, std::string> plugs) : mrs_(mrs), plugs_(std::move(plugs)) {
    for (const Mrs::Predication& predication : mrs.predications) {
      for (const Mrs::Argument& argument : predication.arguments) {
        const std::string& name = mrs[std::get<dominance::VariableId>(argument.value)].name;
        if (name[0] == 'h') parent_[label_at(name)] = mrs[predication.label].name;
        if (argument.role == "BODY") body_[mrs[predication.label].name] = label_at(name);
      }
    }
  }

  [[nodiscard]] bool is_reading() const {
    const auto meets = [&](const Mrs::HandleConstraint& hcons) {
      std::string high = label_at(mrs_[hcons.high].name);
      const std::string& low = mrs_[hcons.low].name;
      if (hcons.kind == Mrs::HandleConstraint::Kind::outscopes) return outscopes(high, low);
      while (hcons.kind == Mrs::HandleConstraint::Kind::qeq && high != low && body_.contains(high))
        high = body_.at(high);
      return high == low;
    };
    const auto is_in_scope = [&](const Mrs::Predication& user) {
      return outscopes(label_at("h0"), mrs_[user.label].name) &&
             std::ranges::all_of(mrs_.predications, [&](const Mrs::Predication& binder) {
               const auto uses = [&](const Mrs::Argument& argument) {
                 return argument.role != "TPC" && binder.variable("ARG0") == std::get<0>(argument.value);
               };
               return !binder.variable("BODY") || std::ranges::none_of(user.arguments, uses) ||
                      outscopes(mrs_[binder.label].name, mrs_[user.label].name);
             });
    };
    return std::ranges::all_of(mrs_.predications, is_in_scope) &&
           std::ranges::all_of(mrs_.handle_constraints, meets);
  }

 private:
  [[nodiscard]] std::string label_at(const std::string& handle) const {
    return plugs_.contains(handle) ? plugs_.at(handle) : handle;
  }
  [[nodiscard]] bool outscopes(const std::string& high, std::string low) const {
    for (std::size_t step = 0; step <= parent_.size() && low != high && parent_.contains(low); ++step) {
      low = parent_.at(low);
    }
    return low == high;
  }

  const Mrs& mrs_;
  std::map<std::string, std::string> plugs_;
  std::map<std::string, std::string> parent_;
  std::map<std::string, std::string> body_;
};

}  // namespace

std::string plugging_text(const dominance::Reading& reading) {
  const Constraint& constraint = reading.problem().constraint();
  std::map<std::string, std::string> plugs;
  for (const auto [hole, plug] : reading.pluggings()) plugs[constraint[hole].name] += constraint[plug].name;
  return joined(plugs);
}

std::vector<std::string> readings_of(const dominance::Problem& problem) {
  std::vector<std::string> readings;
  for (const dominance::Reading& reading : solve(problem)) readings.push_back(plugging_text(reading));
  std::ranges::sort(readings);
  return readings;
}

std::vector<std::string> brute_force_readings(const Constraint& constraint) {
  std::vector<NodeId> labelled;
  std::vector<NodeId> unlabelled;
  std::set<NodeId> children;
  Forest forest;
  for (const NodeId node : all_nodes(constraint)) {
    (constraint[node].label ? labelled : unlabelled).push_back(node);
    children.insert(constraint[node].children.begin(), constraint[node].children.end());
    forest.place.push_back(index_of(node));
  }
  if (labelled.empty()) return {};
  forest.parent = forest.place;
  std::set<std::string> readings;
  std::vector<std::size_t> choice(unlabelled.size());
  do {
    for (std::size_t i = 0; i < choice.size(); ++i)
      forest.place[index_of(unlabelled[i])] = index_of(labelled[choice[i]]);
    if (!link_into_tree(constraint, labelled, forest) || !meets_edges(constraint, forest)) continue;
    std::map<std::string, std::string> plugs;
    for (const NodeId node : unlabelled) {
      if (children.contains(node)) plugs[constraint[node].name] = constraint.nodes()[forest.at(node)].name;
    }
    readings.insert(joined(plugs));
  } while (next_tuple(choice, labelled.size()));
  return {readings.begin(), readings.end()};
}

std::vector<std::string> brute_force_readings(const Mrs& mrs) {
  std::set<std::string> labels;
  std::set<std::string> arguments;
  for (const Mrs::Predication& predication : mrs.predications) {
    labels.insert(mrs[predication.label].name);
    for (const Mrs::Argument& argument : predication.arguments)
      arguments.insert(mrs[std::get<0>(argument.value)].name);
  }
  std::vector<std::string> holes{"h0"};
  std::vector<std::string> roots;
  std::ranges::copy_if(arguments, std::back_inserter(holes),
                       [&](const std::string& name) { return name[0] == 'h' && !labels.contains(name); });
  std::ranges::set_difference(labels, arguments, std::back_inserter(roots));
  if (holes.size() != roots.size()) return {};
  std::vector<std::string> readings;
  do {
    std::map<std::string, std::string> plugs;
    for (std::size_t i = 0; i < holes.size(); ++i) plugs[holes[i]] = roots[i];
    if (!PluggedMrs(mrs, plugs).is_reading()) continue;
    plugs.erase("h0");
    readings.push_back(joined(plugs));
  } while (std::ranges::next_permutation(roots).found);
  std::ranges::sort(readings);
  return readings;
}

std::vector<dominance::RelationTable> brute_force_models(const Constraint& constraint) {
  const std::size_t size = constraint.nodes().size();
  std::set<dominance::RelationTable> models;
  Forest forest{std::vector<std::size_t>(size), std::vector<std::size_t>(size)};
  const auto for_all = [&](const auto& test) {
    return std::ranges::all_of(all_nodes(constraint), [&](NodeId node) { return test(index_of(node)); });
  };
  const auto is_place = [&](std::size_t node) { return forest.place[node] == node; };
  do {
    if (!for_all(
            [&](std::size_t node) { return forest.place[node] <= node && is_place(forest.place[node]); }))
      continue;
    do {
      const bool links_places = for_all([&](std::size_t node) {
        return is_place(node) ? is_place(forest.parent[node]) : forest.parent[node] == node;
      });
      if (!links_places || !forest.is_acyclic()) continue;
      if (!meets_labellings(constraint, forest) || !meets_edges(constraint, forest)) continue;
      dominance::RelationTable table(size);
      for (const NodeId x : all_nodes(constraint)) {
        for (const NodeId y : all_nodes(constraint)) table.add(x, forest.relation(x, y), y);
      }
      models.insert(table);
    } while (next_tuple(forest.parent, size));
  } while (next_tuple(forest.place, size));
  return {models.begin(), models.end()};
}

}  // namespace lingcp::test
