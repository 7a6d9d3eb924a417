#pragma once
// Dependency parsing exactly as in section 5 of Koller and Niehren (2000), "Constraint Programming in
// Computational Linguistics": every variable of the paper, and a constraint for every role and pair of words.
// The paper's lexicon is extended by adjectives and prepositions. grammars/paper.dg is the same grammar for
// `lingcp parse`, which is tested and timed against this model.

#include <array>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include <lingcp/cp/model.hpp>
#include <lingcp/dependency/tree.hpp>

namespace literal {

namespace cp = lingcp::cp;

// Step 1. Categories, roles and agreement tuples are numbered, so that all is integers and sets of integers.

enum Category { determiner, noun, relative_pronoun, finite_verb, adjective, preposition };
/// Four complements, then two modifiers.
enum Role { subject, object, det, pobject, adj, pp };
constexpr std::array roles{subject, object, det, pobject, adj, pp};
constexpr std::array role_names{"subject", "object", "det", "pobject", "adj", "pp"};
enum Gender { masc, fem, neut };
enum Case { nom, acc, dat };

/// The paper's ⟨masc, nom/acc⟩ is `agrs({masc}, {nom, acc})`.
inline cp::IntSet agrs(const std::vector<Gender>& genders = {masc, fem, neut},
                       const std::vector<Case>& cases = {nom, acc, dat}) {
  cp::IntSet tuples;
  for (const int gender : genders) {
    for (const int grammatical_case : cases) tuples.insert(3 * gender + grammatical_case);
  }
  return tuples;
}

inline cp::IntSet any_gender(Case grammatical_case) { return agrs({masc, fem, neut}, {grammatical_case}); }

// Step 2. The lexicon (figure 1.9). An entry lists what a word may be, and the complements that it needs.

struct Entry {
  cp::IntSet cats;
  cp::IntSet agrs;
  cp::IntSet roles;
};

inline const std::map<std::string, std::vector<Entry>> lexicon{
    {"der", {{{determiner}, agrs({masc}, {nom})}, {{determiner}, agrs({fem}, {dat})}}},
    {"den", {{{determiner}, agrs({masc}, {acc})}}},
    {"dem", {{{determiner}, agrs({masc, neut}, {dat})}}},
    {"die", {{{determiner}, agrs({fem}, {nom, acc})}, {{relative_pronoun}, agrs({fem}, {nom, acc})}}},
    {"das", {{{determiner}, agrs({neut}, {nom, acc})}}},
    {"Mann", {{{noun}, agrs({masc}), {det}}}},
    {"Park", {{{noun}, agrs({masc}), {det}}}},
    {"Frau", {{{noun}, agrs({fem}), {det}}}},
    {"Kind", {{{noun}, agrs({neut}), {det}}}},
    {"Fernrohr", {{{noun}, agrs({neut}), {det}}}},
    {"liebt", {{{finite_verb}, any_gender(nom), {subject, object}}}},
    {"sieht", {{{finite_verb}, any_gender(nom), {subject, object}}}},
    {"schläft", {{{finite_verb}, any_gender(nom), {subject}}}},
    {"alte", {{{adjective}, any_gender(nom)}, {{adjective}, agrs({fem, neut}, {acc})}}},
    {"alten", {{{adjective}, any_gender(dat)}, {{adjective}, agrs({masc}, {acc})}}},
    {"mit", {{{preposition}, agrs(), {pobject}}}},
    {"in", {{{preposition}, agrs(), {pobject}}}},
};

// Step 3. Each word is a node, known by its position. The tree is nothing but the values of these variables.

struct Node {
  std::string string;
  int position = 0;
  cp::IntVar entry, cat, agr;
  cp::SetVar roles, mothers, daughters, yield, strict_yield;
  /// ρ(w): the daughters in each role.
  std::vector<cp::SetVar> by_role;
};

// Step 4. The role constraints Γρ(w, w′) say which edges make sense.

inline cp::Constraint is_contiguous(cp::SetVar yield) {
  return cp::max(yield) - cp::min(yield) + 1 == cp::cardinality(yield);
}

inline cp::Constraint role_constraint(Role role, const Node& head, const Node& dependent) {
  const auto is_noun_in = [&](Case grammatical_case) {
    return dependent.cat == noun && cp::member(dependent.agr, any_gender(grammatical_case));
  };
  const cp::Constraint follows = cp::constant(dependent.position > head.position);
  switch (role) {
    case subject:
      return head.cat == finite_verb && dependent.cat == noun && head.agr == dependent.agr;
    case object:
      return head.cat == finite_verb && is_noun_in(acc);
    case det:
      return dependent.cat == determiner && head.agr == dependent.agr &&
             dependent.position == cp::min(head.yield);
    case pobject:
      return is_noun_in(dat) && head.position == cp::min(head.yield) && is_contiguous(head.yield);
    case adj:
      return head.cat == noun && dependent.cat == adjective && head.agr == dependent.agr && !follows;
    case pp:
      return cp::member(head.cat, cp::IntSet{noun, finite_verb}) && dependent.cat == preposition && follows &&
             is_contiguous(head.yield);
  }
  return cp::constant(false);
}

// Step 5. The axioms of section 5.3. Their solutions are the parses.

class Parser {
 public:
  /// Words are separated by spaces. One that the lexicon lacks throws `std::out_of_range`.
  explicit Parser(const std::string& sentence) {
    std::istringstream words(sentence);
    for (std::string word; words >> word;) nodes_.push_back({word, static_cast<int>(nodes_.size())});
    all_nodes_ = cp::IntSet::range(0, static_cast<int>(nodes_.size()) - 1);
    for (Node& node : nodes_) declare(node);
    for (const Node& node : nodes_) {
      post_lexicon(node);
      post_valency(node);
      post_yield(node);
      for (const Node& other : nodes_) post_edge(node, other);
    }
    post_treeness();
    distribute();
  }

  [[nodiscard]] const cp::Model& model() const { return model_; }

  [[nodiscard]] lingcp::dependency::Tree tree_of(const cp::Solution& solution) const {
    lingcp::dependency::Tree tree;
    for (const Node& node : nodes_) tree.words.push_back({.form = node.string, .head = 0, .role = "root"});
    for (const Node& head : nodes_) {
      for (const Role role : roles) {
        for (const int daughter : solution[head.by_role[role]].elements()) {
          auto& word = tree.words[static_cast<std::size_t>(daughter)];
          word.head = static_cast<std::size_t>(head.position) + 1;
          word.role = role_names[role];
        }
      }
    }
    return tree;
  }

 private:
  void declare(Node& w) {
    w.entry = model_.int_var(0, static_cast<int>(lexicon.at(w.string).size()) - 1);
    w.cat = model_.int_var(determiner, preposition);
    w.agr = model_.int_var(agrs());
    w.roles = model_.set_var(cp::IntSet::range(subject, pp));
    w.by_role.resize(roles.size());
    for (cp::SetVar& set : w.by_role) set = model_.set_var(all_nodes_);
    for (cp::SetVar* set : {&w.mothers, &w.daughters, &w.yield, &w.strict_yield}) {
      *set = model_.set_var(all_nodes_);
    }
  }

  /// Three selections share one index. What all entries of "die" agree on is known before one is chosen.
  void post_lexicon(const Node& w) {
    const auto selected = [&](cp::IntSet Entry::*attribute) {
      cp::SetExprs options;
      for (const Entry& entry : lexicon.at(w.string)) options.emplace_back(entry.*attribute);
      return cp::select(options, w.entry);
    };
    model_.post(cp::member(w.cat, selected(&Entry::cats)));
    model_.post(cp::member(w.agr, selected(&Entry::agrs)));
    model_.post(w.roles == selected(&Entry::roles));
  }

  /// A complement is there, once, if the entry asks for it. Only its role constraint limits a modifier.
  void post_valency(const Node& w) {
    for (const Role role : {subject, object, det, pobject}) {
      model_.post(cp::equiv(cp::cardinality(w.by_role[role]) > 0, cp::member(role, w.roles)));
      model_.post(cp::cardinality(w.by_role[role]) <= 1);
    }
    model_.post(w.daughters == cp::union_of(w.by_role));
  }

  /// The union is disjoint, so no word is below itself: there are no cycles.
  void post_yield(const Node& w) {
    cp::SetExprs yields;
    for (const Node& node : nodes_) yields.emplace_back(node.yield);
    model_.post(w.strict_yield == cp::select_union(yields, w.daughters));
    model_.post(cp::partition(w.yield, {cp::IntSet{w.position}, w.strict_yield}));
  }

  /// `imply` works both ways: an edge imposes its role constraint, and a failed constraint removes the edge.
  void post_edge(const Node& head, const Node& dependent) {
    model_.post(cp::equiv(cp::member(head.position, dependent.mothers),
                          cp::member(dependent.position, head.daughters)));
    for (const Role role : roles) {
      model_.post(cp::imply(cp::member(dependent.position, head.by_role[role]),
                            role_constraint(role, head, dependent)));
    }
  }

  /// Every word is the root, or a daughter of one word in one role.
  void post_treeness() {
    const cp::IntVar root = model_.int_var(all_nodes_);
    cp::SetExprs parts{cp::singleton(root)};
    for (const Node& w : nodes_) {
      model_.post(cp::cardinality(w.mothers) <= 1);
      model_.post(cp::equiv(cp::cardinality(w.mothers) == 0, root == w.position));
      parts.insert(parts.end(), w.by_role.begin(), w.by_role.end());
    }
    model_.post(cp::partition(all_nodes_, parts));
  }

  // Step 6. Where propagation stops, search decides mothers, then roles, then entries.
  void distribute() {
    std::vector<cp::SetVar> mothers;
    std::vector<cp::SetVar> daughter_sets;
    std::vector<cp::IntVar> entries;
    for (const Node& w : nodes_) {
      mothers.push_back(w.mothers);
      daughter_sets.insert(daughter_sets.end(), w.by_role.begin(), w.by_role.end());
      entries.push_back(w.entry);
    }
    model_.distribute(mothers);
    model_.distribute(daughter_sets);
    model_.project();  // A tree counts once, however many entries and agreement tuples license it.
    model_.distribute(entries);
  }

  cp::Model model_;
  cp::IntSet all_nodes_;
  std::vector<Node> nodes_;
};

}  // namespace literal
