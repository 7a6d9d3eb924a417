#include "ranking/violation_messages.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include <fmt/core.h>

#include "output/feature_values.hpp"
#include "tagged/annotation.hpp"

namespace lingcp::dependency {
namespace detail {
namespace {

class ViolationWriter {
 public:
  ViolationWriter(const Candidates& candidates, const TreeDomains& tree)
      : candidates_(candidates), sentence_(*candidates.sentence), tree_(tree), finder_(candidates, tree) {}

  [[nodiscard]] std::vector<Violation> all() const {
    std::vector<Violation> violations;
    for (const TreeViolation& violation : finder_.violations()) {
      const bool is_edge =
          violation.kind == TreeViolation::Kind::no_slot || violation.kind == TreeViolation::Kind::condition;
      violations.push_back({is_edge ? Violation::Kind::edge : Violation::Kind::valency,
                            position(violation.word), message(violation)});
    }
    if (const std::vector<Node> crossing = crossings_in(candidates_, tree_); !crossing.empty()) {
      std::vector<std::string> edges;
      edges.reserve(crossing.size());
      for (const Node word : crossing)
        edges.push_back(fmt::format("from {} to {}", form(tree_.heads[word].front()), form(word)));
      violations.push_back(
          {Violation::Kind::order, position(crossing.front()),
           "the tree is not projective: other words interrupt the edge " + separated(edges, ", and that ")});
    }
    return violations;
  }

 private:
  [[nodiscard]] std::size_t position(Node word) const { return sentence_.words[word].token + 1; }
  [[nodiscard]] std::string form(Node word) const {
    return fmt::format("{} ({})", sentence_.words[word].form, position(word));
  }
  [[nodiscard]] const Feature& feature(FeatureId id) const {
    return sentence_.grammar->features[index_of(id)];
  }
  [[nodiscard]] std::string role(std::size_t label) const { return feature(FeatureId::fills).values[label]; }
  [[nodiscard]] std::string either(FeatureId id, const cp::RecordDomain& box) const {
    return separated(value_names(feature(id), candidates_.grammar[id].in(box)), " or ");
  }

  [[nodiscard]] std::string message(const TreeViolation& violation) const {
    if (violation.kind == TreeViolation::Kind::missing)
      return fmt::format("{} lacks its {}", form(violation.word), role(violation.slot->label));
    const Node head = tree_.heads[violation.word].front();
    const auto label = static_cast<std::size_t>(std::countr_zero(tree_.roles[violation.word]));
    const bool is_known = label < feature(FeatureId::fills).values.size();
    if (!is_known) return fmt::format("the grammar has no role for the DEPREL of {}", form(violation.word));
    if (head == candidates_.top && label != root_value)
      return fmt::format("{} has no head, but the role {}", form(violation.word), role(label));
    if (violation.kind == TreeViolation::Kind::surplus)
      return fmt::format("{} takes only one {}, and {} is another", form(head), role(label),
                         form(violation.word));
    const std::string edge =
        head == candidates_.top ? "the root" : fmt::format("the {} of {}", role(label), form(head));
    return fmt::format("{} cannot be {}: {}", form(violation.word), edge,
                       violation.kind == TreeViolation::Kind::no_slot ? "that word takes no " + role(label)
                                                                      : reason(violation));
  }

  [[nodiscard]] std::string reason(const TreeViolation& violation) const {
    const cp::Relation& relation = candidates_.slots(Layer::syntax).relations[violation.slot->relation];
    for (std::size_t index = 0; index < sentence_.grammar->features.size(); ++index) {
      if (auto clash = clash_of_values(static_cast<FeatureId>(index), relation, violation.values))
        return *clash;
    }
    cp::RecordPair values = violation.values;
    std::vector<const Condition*> disjunctions;
    for (const Condition* condition : conditions_on({FeatureId::fills, violation.slot->label},
                                                    violation.slot->declared, *sentence_.grammar)) {
      for (const Condition* part : conjuncts_of(*condition)) {
        if (part->kind == Condition::Kind::any_of) {
          disjunctions.push_back(part);
        } else if (const Literal& literal = candidates_.grammar[part->id];
                   !finder_.narrow(literal.relation, violation.candidate, violation.dependent, values)) {
          return std::visit([&](const auto& test) { return this->reason(test, literal.holds, violation); },
                            literal.test);
        }
      }
    }
    if (!finder_.narrow(relation, violation.candidate, violation.dependent, values))
      return alternatives_failed(disjunctions, violation.values);
    return "it asks for values that the head's other edges rule out";
  }

  [[nodiscard]] std::optional<std::string> clash_of_values(FeatureId id, const cp::Relation& relation,
                                                           const cp::RecordPair& values) const {
    const cp::RecordField& bits = candidates_.grammar[id];
    const cp::RecordPair& demanded = relation.values();
    const cp::RecordDomain head = values.left & demanded.left;
    const cp::RecordDomain dependent = values.right & demanded.right;
    if (bits.in(dependent) == 0 && id == FeatureId::fills) return "its entry does not fill that role";
    if (bits.in(demanded.right) == 0 || bits.in(demanded.left) == 0)
      return "the conditions contradict each other";
    if (bits.in(dependent) == 0)
      return fmt::format("it is {}, not {}", either(id, values.right), either(id, demanded.right));
    if (bits.in(head) == 0)
      return fmt::format("the head is {}, not {}", either(id, values.left), either(id, demanded.left));
    if (!relation.equates(bits) || bits.in(head & dependent) != 0) return std::nullopt;
    return fmt::format("it is {} and the head is {}, but they must agree in {}", either(id, dependent),
                       either(id, head), feature(id).name);
  }

  /// With the features of the disjunctions in which the two words differ.
  [[nodiscard]] std::string alternatives_failed(const std::vector<const Condition*>& disjunctions,
                                                const cp::RecordPair& values) const {
    std::set<FeatureId> mentioned;
    for (const Condition* disjunction : disjunctions) {
      for (const Condition* literal : literals_in(*disjunction)) {
        if (const auto* const has = std::get_if<HasValue>(&literal->test)) mentioned.insert(has->feature);
        if (const auto* const agree = std::get_if<Agree>(&literal->test))
          mentioned.insert({agree->of_head, agree->of_dependent});
      }
    }
    std::string text = "it meets no alternative of the condition";
    for (const FeatureId id : mentioned) {
      if (id >= FeatureId::first_declared && candidates_.grammar[id].in(values.left & values.right) == 0)
        text +=
            fmt::format("; it is {} and the head is {}", either(id, values.right), either(id, values.left));
    }
    return text;
  }

  [[nodiscard]] std::string at(End end, const TreeViolation& violation) const {
    return form(end == End::head ? candidates_[violation.candidate].word : violation.word);
  }
  [[nodiscard]] std::string span(Span span, const TreeViolation& violation) const {
    if (span.kind == Span::Kind::sentence) return "the sentence";
    return (span.kind == Span::Kind::yield ? "the yield of " : "") + at(span.end, violation);
  }
  static const char* must(bool holds) { return holds ? "must" : "must not"; }

  [[nodiscard]] std::string reason(const HasDaughter& test, bool holds,
                                   const TreeViolation& violation) const {
    return fmt::format("{} {} have a dependent in the role {}", at(test.end, violation), must(holds),
                       role(index_of(value_of(test.role))));
  }
  [[nodiscard]] std::string reason(const HasLemma& test, bool holds, const TreeViolation& violation) const {
    return fmt::format("{} {} have the lemma \"{}\"", at(test.end, violation), must(holds), test.lemma);
  }
  [[nodiscard]] std::string reason(const HasValue& test, bool holds, const TreeViolation& violation) const {
    return fmt::format("{} {} be {}", at(test.end, violation), must(holds),
                       feature(test.feature).values[index_of(test.value)]);
  }
  [[nodiscard]] std::string reason(const Agree& test, bool holds, const TreeViolation& /*violation*/) const {
    return fmt::format("its {} {} be the head's {}", feature(test.of_dependent).name, must(holds),
                       feature(test.of_head).name);
  }
  [[nodiscard]] std::string reason(const Contiguous& test, bool holds, const TreeViolation& violation) const {
    return fmt::format("{} {} be contiguous", span(test.span, violation), must(holds));
  }
  [[nodiscard]] std::string reason(const Placed& test, bool holds, const TreeViolation& violation) const {
    constexpr std::array relations{"precede", "directly precede", "start", "end"};
    return fmt::format("{} {} {} {}", span(test.left, violation), must(holds),
                       relations[index_of(test.relation)], span(test.right, violation));
  }

  const Candidates& candidates_;
  const Sentence& sentence_;
  const TreeDomains& tree_;
  ViolationFinder finder_;
};

}  // namespace

std::vector<Node> crossings_in(const Candidates& candidates, const TreeDomains& tree) {
  if (candidates.sentence->grammar->order != WordOrder::projective) return {};
  std::vector<std::size_t> heads;
  heads.reserve(tree.heads.size());
  for (const NodeSet& head : tree.heads) heads.push_back((head.front() + 1) % (candidates.top + 1));
  std::vector<Node> crossing = crossing_words(heads);
  for (Node& word : crossing) --word;
  return crossing;
}

std::vector<Violation> violations_of(const Candidates& candidates, const TreeDomains& tree) {
  std::vector<Violation> violations = ViolationWriter(candidates, tree).all();
  if (!violations.empty()) return violations;
  if (candidates.is_topological())
    return {{Violation::Kind::order, 0, "no tree of fields gives the words this order"}};
  return {{Violation::Kind::tree, 0, "each edge can hold, but no choice of feature values suits them all"}};
}

std::optional<bool> is_parse(const Sentence& sentence, const TreeDomains& tree, SearchOptions options) {
  Sentence decided = sentence;
  for (Node word = 0; word < decided.words.size(); ++word) {
    decided.words[word].given_head = tree.heads[word].front();
    decided.words[word].given_roles = tree.roles[word];
  }
  options.solution_limit.reset();
  auto parses = analyse(std::make_shared<const Sentence>(std::move(decided)), {}, std::move(options));
  if (parses.next() != nullptr) return true;
  return parses.exhausted() ? std::optional(false) : std::nullopt;
}

}  // namespace detail

std::string_view to_string(Violation::Kind kind) {
  constexpr std::array<std::string_view, 4> names{"edge", "valency", "order", "tree"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace lingcp::dependency
