// A sentence as a constraint problem, after Koller and Niehren (2000), section 5: lexicon, valency, role
// constraints, treeness and yields. Under a topological order, the last four hold of the tree of fields too,
// and climbing and order follow (Duchier and Debusmann 2001).
//
// It departs from the paper in two ways. A word's features are a record, so agreement tuples are never
// spelled out. And the edges are seen from below: in place of the sets ρ(w), each word has a variable for the
// valency slot that it fills. The paper's n² implications for each role then become one disjunction for each
// word, which can be constructive, and the daughter sets are disjoint by themselves.

#include "parser/parse_model.hpp"

#include <algorithm>
#include <tuple>

#include <lingcp/cp/counting.hpp>
#include <lingcp/cp/record_disjunction.hpp>
#include <lingcp/cp/record_selection.hpp>
#include <lingcp/cp/tree.hpp>

#include "parser/open_edge.hpp"
#include "parser/principles/principles.hpp"

namespace lingcp::dependency::detail {
namespace {

/// An edge as the model's variables know it.
class EdgeInStore final : public OpenEdge {
 public:
  EdgeInStore(const ParseVariables& variables, const cp::BitDomains& domains, Layer layer, std::size_t head,
              std::size_t dependent)
      : OpenEdge(variables.candidates, head, dependent),
        variables_(variables),
        domains_(domains),
        layer_(layer) {}

 private:
  [[nodiscard]] cp::SetBounds yield_of(Node word) const override {
    return domains_[variables_[layer_].yields[word]];
  }
  [[nodiscard]] cp::SetBounds daughter_roles(Node word) const override {
    return domains_[variables_.daughter_roles[word]];
  }

  const ParseVariables& variables_;
  const cp::BitDomains& domains_;
  Layer layer_;
};

/// Short edges first: they are the likelier ones, and they close phrases, which lets propagation rule out
/// much.
std::optional<cp::Constraint> shortest_open_edge(const cp::BitDomains& domains,
                                                 const std::vector<cp::IntVar>& heads) {
  std::optional<std::tuple<std::size_t, Node, Node>> best;
  for (Node word = 0; word < heads.size(); ++word) {
    const NodeSet possible = domains[heads[word]];
    if (possible.is_singleton()) continue;
    for (const Node head : possible) {
      const std::tuple edge(head == heads.size() ? head : std::max(head, word) - std::min(head, word), word,
                            head);
      if (!best || edge < *best) best = edge;
    }
  }
  if (!best) return std::nullopt;
  return heads[std::get<1>(*best)] == static_cast<int>(std::get<2>(*best));
}

cp::IntSet other_nodes(Node word, Node top) {
  cp::IntSet nodes = cp::IntSet::range(0, static_cast<int>(word) - 1);
  nodes.insert({static_cast<int>(word) + 1, static_cast<int>(top)});
  return nodes;
}

class SentenceModel {
 public:
  SentenceModel(cp::Model& model, std::shared_ptr<ParseVariables> variables)
      : model_(model),
        shared_(std::move(variables)),
        variables_(*shared_),
        candidates_(variables_.candidates),
        grammar_(candidates_.grammar),
        top_(candidates_.top) {}

  void post() {
    lexicon();
    declare_edges(Layer::syntax);
    if (grammar_.tests_daughters) variables_.daughter_roles = set_for_each_word(grammar_.labels[0].size());
    valency(Layer::syntax);
    role_constraints(Layer::syntax);
    treeness_and_yields(Layer::syntax);
    if (grammar_.tests_daughters) model_.post(daughter_roles_principle(shared_));
    if (!candidates_.is_topological()) return;

    declare_edges(Layer::topology);
    valency(Layer::topology);
    model_.post(climbing_principle(shared_));
    role_constraints(Layer::topology);
    treeness_and_yields(Layer::topology);
    if (candidates_.respects_order) model_.post(order_principle(shared_));
  }

  /// A parse is its heads and roles. For the rest, one witness is enough.
  void distribute(bool all_variants) {
    const auto& [syntax, topology] = variables_.trees;
    model_.distribute(
        [heads = syntax.heads](const cp::Store& store) { return shortest_open_edge(store.bits(), heads); });
    model_.distribute(syntax.labels);
    std::vector<cp::IntVar> variant = variables_.entries;
    variant.insert(variant.end(), topology.heads.begin(), topology.heads.end());
    variant.insert(variant.end(), topology.labels.begin(), topology.labels.end());
    all_variants ? model_.distribute(std::move(variant)) : model_.distribute_witness(std::move(variant));
    model_.distribute_witness(syntax.slots);
    model_.distribute_witness(topology.slots);
    model_.distribute_witness(topology.yields);
  }

 private:
  /// features(w) = <features of each entry of w>[N_w]
  void lexicon() {
    for (Node word = 0; word <= top_; ++word) {
      std::vector<cp::RecordDomain> options;
      options.reserve(entry_count(word));
      for (std::size_t candidate = candidates_.first[word]; candidate < candidates_.first[word + 1];
           ++candidate) {
        cp::RecordDomain& values = options.emplace_back(candidates_.values_of(candidate));
        if (word == top_) continue;
        grammar_[FeatureId::fills].restrict(values, candidates_.sentence->words[word].given_roles);
        if (candidates_.is_topological())
          grammar_[FeatureId::stands].restrict(values, ~(std::uint64_t{1} << root_value));
      }
      const cp::IntVar entry = variables_.entries.emplace_back(below(options.size()));
      variables_.features.push_back(cp::select_record(model_, grammar_.type, std::move(options), entry));
    }
  }

  void declare_edges(Layer layer) {
    TreeVariables& tree = variables_.trees[index_of(layer)];
    for (Node word = 0; word < top_; ++word) {
      tree.heads.push_back(model_.int_var(layer == Layer::syntax ? possible_heads(*candidates_.sentence, word)
                                                                 : other_nodes(word, top_)));
      tree.labels.push_back(variables_.features[word].field(index_of(label_feature(layer))));
      tree.slots.push_back(below(candidates_.slots(layer).all.size()));
    }
    if (layer == Layer::topology || grammar_.tests_yields[index_of(layer)])
      tree.yields = set_for_each_word(top_);
  }

  /// |ρ(w)| lies within the bounds of the entry that N_w selects. The top's one slot makes one word the root.
  void valency(Layer layer) {
    const LayerSlots& slots = candidates_.slots(layer);
    std::vector<std::vector<cp::Quota>> entries;
    for (Node word = 0; word <= top_; ++word) {
      const std::size_t first = candidates_.first[word];
      if (slots.first[first] == slots.first[candidates_.first[word + 1]]) continue;
      entries.resize(entry_count(word));
      for (std::size_t entry = 0; entry < entries.size(); ++entry) {
        entries[entry].clear();
        entries[entry].reserve(slots.of(first + entry).size());
        for (const ValencySlot& slot : slots.of(first + entry))
          entries[entry].push_back({index_of(slot.declared->least), index_of(slot.declared->most)});
      }
      model_.post(
          cp::select_counts(variables_[layer].slots, slots.first[first], entries, variables_.entries[word]));
    }
  }

  /// For each word w, the disjunction over all w′ and ρ of: w ∈ ρ(w′) ∧ Γρ(w′, w).
  void role_constraints(Layer layer) {
    const LayerSlots& slots = candidates_.slots(layer);
    const TreeVariables& tree = variables_[layer];
    const auto terms = std::make_shared<const cp::CaseTerms>(
        cp::CaseTerms{grammar_.type, variables_.features, slots.relations});
    std::vector<cp::Case> cases;
    cases.reserve(slots.all.size());
    for (const ValencySlot& slot : slots.all)
      cases.push_back({slot.head, static_cast<std::uint8_t>(slot.candidate - candidates_.first[slot.head]),
                       slot.relation});
    cp::BitScope watched{.sets = variables_.daughter_roles};
    if (grammar_.tests_yields[index_of(layer)])
      watched.sets.insert(watched.sets.end(), tree.yields.begin(), tree.yields.end());

    for (Node word = 0, passed = 0; word < top_; ++word) {
      // The hosts that have been passed now have the word after them.
      for (; layer == Layer::topology && cases[passed].partner < word; ++passed) ++cases[passed].relation;
      model_.post(cp::any_case({variables_.features[word], terms, cases, tree.slots[word], tree.heads[word],
                                side_conditions(layer, word), watched}));
    }
  }

  [[nodiscard]] decltype(cp::RecordDisjunction::may_hold) side_conditions(Layer layer, Node word) const {
    return [variables = shared_, layer, first = candidates_.first[word]](
               const cp::BitDomains& domains, std::uint32_t literal, std::size_t slot, std::size_t entry) {
      const std::size_t head = variables->candidates.slots(layer)[slot].candidate;
      return EdgeInStore(*variables, domains, layer, head, first + entry)
          .may_hold(static_cast<LiteralId>(literal));
    };
  }

  /// The heads form a tree, and yield(w) = {w} ⊎ the yields of w's daughters.
  void treeness_and_yields(Layer layer) {
    const TreeVariables& tree = variables_[layer];
    const WordOrder projective_under =
        layer == Layer::syntax ? WordOrder::projective : WordOrder::topological;
    const bool is_projective =
        candidates_.respects_order && candidates_.sentence->grammar->order == projective_under;
    const cp::TreeShape shape = is_projective ? cp::TreeShape::projective : cp::TreeShape::any;
    model_.post(tree.yields.empty() ? cp::tree(tree.heads, shape)
                                    : cp::tree_with_yields(tree.heads, tree.yields, shape));
  }

  [[nodiscard]] std::size_t entry_count(Node word) const {
    return candidates_.first[word + 1] - candidates_.first[word];
  }
  cp::IntVar below(std::size_t count) { return model_.int_var(0, static_cast<int>(count) - 1); }
  std::vector<cp::SetVar> set_for_each_word(std::size_t elements) {
    std::vector<cp::SetVar> sets(top_);
    for (cp::SetVar& set : sets) set = model_.set_var(cp::IntSet::range(0, static_cast<int>(elements) - 1));
    return sets;
  }

  cp::Model& model_;
  std::shared_ptr<ParseVariables> shared_;
  ParseVariables& variables_;
  const Candidates& candidates_;
  const PackedGrammar& grammar_;
  Node top_;
};

}  // namespace

cp::IntSet possible_heads(const Sentence& sentence, Node word) {
  const auto given = sentence.words[word].given_head;
  if (!given) return other_nodes(word, sentence.words.size());
  return *given == word ? cp::IntSet{} : cp::IntSet{static_cast<int>(*given)};
}

std::shared_ptr<const ParseVariables> add_sentence(cp::Model& model, std::shared_ptr<const Sentence> sentence,
                                                   AnalysisMode mode) {
  auto variables = std::make_shared<ParseVariables>(ParseVariables{Candidates(std::move(sentence), mode)});
  SentenceModel sentence_model(model, variables);
  sentence_model.post();
  sentence_model.distribute(mode.all_variants);
  return variables;
}

}  // namespace lingcp::dependency::detail
