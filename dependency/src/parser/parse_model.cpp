#include "parser/parse_model.hpp"

#include <algorithm>

#include "parser/node_variables.hpp"

namespace lingcp::dependency::detail {
namespace {

class ModelBuilder {
 public:
  explicit ModelBuilder(const Sentence& sentence)
      : sentence_(sentence),
        grammar_(*sentence.grammar),
        length_(sentence.words.size()),
        all_nodes_(cp::IntSet::range(0, number_of(length_) - 1)),
        root_(model_.int_var(all_nodes_, "ROOT")),
        candidates_(length_) {}

  std::optional<ParseModel> build(SearchMonitor& monitor) && {
    for (const auto step : {&ModelBuilder::find_arcs, &ModelBuilder::declare_node, &ModelBuilder::post_yield,
                            &ModelBuilder::post_mother}) {
      for (Node word = 0; word < length_; ++word) {
        if (monitor.must_stop()) return std::nullopt;
        (this->*step)(word);
      }
    }
    post_treeness();
    model_.distribute(mothers_);
    model_.project();
    return ParseModel{std::move(model_), std::move(arcs_), std::move(mothers_)};
  }

 private:
  void find_arcs(Node word) {
    arcs_.push_back(possible_arcs(sentence_, word));
    for (const Arc& arc : arcs_.back()) candidates_[arc.edge.head][arc.role].insert(number_of(word));
  }

  void declare_node(Node word) {
    const auto& entries = sentence_.words[word].entries;
    NodeVariables node{model_.int_var(0, number_of(entries.size()) - 1), {}, model_.set_var(all_nodes_)};
    for (const Entry* entry : entries) {
      for (const auto& [role, slot] : entry->valency) {
        if (node.roles.contains(role)) continue;
        node.roles[role] = model_.set_var(candidates_[word][role]);
        post_valency(word, node, role);
      }
    }
    nodes_.push_back(std::move(node));
  }

  /// |ρ(w)| lies between the bounds of the selected entry.
  void post_valency(Node word, const NodeVariables& node, RoleId role) {
    std::vector<int> least;
    std::vector<int> most;
    for (const Entry* entry : sentence_.words[word].entries) {
      const auto slot = entry->valency.find(role);
      const bool is_taken = slot != entry->valency.end();
      least.push_back(is_taken ? slot->second.least : 0);
      most.push_back(is_taken ? std::min(slot->second.most, number_of(length_)) : 0);
    }
    const cp::IntExpr count = cp::cardinality(node.roles.at(role));
    model_.post(count >= cp::select_int(least, node.entry) && count <= cp::select_int(most, node.entry));
  }

  /// yield(w) = {w} ⊎ yield!(w), which also rules out cycles.
  void post_yield(Node word) {
    const NodeVariables& node = nodes_[word];
    const cp::IntSet self{number_of(word)};
    if (node.roles.empty()) return model_.post(node.yield == self);
    cp::SetExprs by_role;
    for (const auto& [role, daughters] : node.roles) by_role.push_back(daughters);
    const cp::SetVar daughters = model_.set_var(all_nodes_);
    model_.post(cp::partition(daughters, by_role));
    model_.post(cp::partition(node.yield, {self, cp::select_union(yields(), daughters)}));
  }

  /// One variable stands for mothers(w) and the label of that edge, so a parse is an assignment to these.
  void post_mother(Node word) {
    const std::vector<Arc>& arcs = arcs_[word];
    const int no_mother = number_of(arcs.size());
    const cp::IntVar mother = mothers_.emplace_back(model_.int_var(0, no_mother));
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      const cp::Constraint is_used =
          cp::member(number_of(word), nodes_[arcs[i].edge.head].roles.at(arcs[i].role));
      model_.post(cp::equiv(mother == number_of(i), is_used));
      post_role_constraint(arcs[i], is_used);
      post_restrictions(arcs[i], is_used);
      if (grammar_.order == WordOrder::projective) post_projectivity(arcs[i].edge, is_used);
    }
    const cp::Constraint is_root = root_ == number_of(word);
    model_.post(cp::equiv(mother == no_mother, is_root));
    model_.post(may_be_root(sentence_, word) ? cp::imply(is_root, translate(grammar_.root, {word, word}))
                                             : !is_root);
  }

  /// imply(w' ∈ ρ(w), Γρ(w, w'))
  void post_role_constraint(const Arc& arc, const cp::Constraint& is_used) {
    const Condition& constraint = grammar_.roles[index_of(arc.role)].constraint;
    if (!constraint.is_trivial()) model_.post(cp::imply(is_used, translate(constraint, arc.edge)));
  }

  void post_restrictions(const Arc& arc, const cp::Constraint& is_used) {
    const auto& entries = sentence_.words[arc.edge.head].entries;
    std::map<int, cp::IntSet> entries_with;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      const auto slot = entries[i]->valency.find(arc.role);
      if (slot == entries[i]->valency.end()) continue;
      for (const int restriction : slot->second.restrictions) entries_with[restriction].insert(number_of(i));
    }
    for (const auto& [restriction, selected] : entries_with) {
      model_.post(cp::imply(is_used && cp::member(nodes_[arc.edge.head].entry, selected),
                            translate(grammar_.restrictions[index_of(restriction)], arc.edge)));
    }
  }

  /// All yields are contiguous exactly if every head dominates the words between it and its dependents.
  void post_projectivity(Edge edge, const cp::Constraint& is_used) {
    const auto between = cp::IntSet::range(number_of(std::min(edge.head, edge.dependent)) + 1,
                                           number_of(std::max(edge.head, edge.dependent)) - 1);
    if (!between.empty()) model_.post(cp::imply(is_used, cp::subset(between, nodes_[edge.head].yield)));
  }

  /// Nodes = {ROOT} ⊎ all ρ(w), and the root's yield is the sentence.
  void post_treeness() {
    cp::SetExprs parts{cp::singleton(root_)};
    for (const NodeVariables& node : nodes_) {
      for (const auto& [role, daughters] : node.roles) parts.push_back(daughters);
    }
    model_.post(cp::partition(all_nodes_, parts));
    model_.post(cp::select(yields(), root_) == all_nodes_);
  }

  [[nodiscard]] cp::SetExprs yields() const {
    cp::SetExprs all;
    for (const NodeVariables& node : nodes_) all.push_back(node.yield);
    return all;
  }

  cp::Constraint translate(const Condition& condition, Edge edge) {
    return ConditionTranslator(sentence_, model_, nodes_, edge).translate(condition);
  }

  const Sentence& sentence_;
  const CompiledGrammar& grammar_;
  std::size_t length_;
  cp::IntSet all_nodes_;
  cp::Model model_;
  cp::IntVar root_;
  std::vector<std::vector<Arc>> arcs_;
  /// For each head, the words that may fill each role.
  std::vector<std::map<RoleId, cp::IntSet>> candidates_;
  std::vector<NodeVariables> nodes_;
  std::vector<cp::IntVar> mothers_;
};

}  // namespace

std::optional<ParseModel> model_of(const Sentence& sentence, SearchMonitor& monitor) {
  return ModelBuilder(sentence).build(monitor);
}

Tree tree_of(const Sentence& sentence, const ParseModel& model, const cp::Solution& solution) {
  Tree tree;
  for (Node word = 0; word < sentence.words.size(); ++word) {
    Word& result = tree.words.emplace_back(Word{sentence.words[word].form, 0, "root"});
    const std::size_t chosen = index_of(solution[model.mothers[word]]);
    if (chosen == model.arcs[word].size()) continue;
    const Arc& arc = model.arcs[word][chosen];
    result.head = arc.edge.head + 1;
    result.role = sentence.grammar->roles[index_of(arc.role)].name;
  }
  return tree;
}

}  // namespace lingcp::dependency::detail
