// Puts into words what a near-parse violates. Each edge's conditions are walked down to the literals that
// fail; of a disjunction, the alternative with the fewest is blamed. Only literals that a relaxation gave up
// can be to blame.

#include "diagnosis/near_parse.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include <fmt/core.h>

#include "output/feature_values.hpp"

namespace lingcp::dependency::detail {
namespace {

std::string with_article(const std::string& name) {
  return (name.find_first_of("aeiou") == 0 ? "an " : "a ") + name;
}

/// A literal that fails, and the disjunction that it is a part of, if any.
struct FailedLiteral {
  const Condition* literal;
  const Condition* choice = nullptr;
};
using FailedLiterals = std::vector<FailedLiteral>;

class NearParseChecker {
 public:
  NearParseChecker(const Sentence& sentence, Relaxations relaxations, const Analysis& near_parse,
                   std::span<const Analysis> rivals)
      : sentence_(sentence),
        grammar_(*sentence.grammar),
        relaxations_(relaxations),
        analysis_(grammar_, near_parse),
        rivals_(rivals) {
    if (gives_up_order(relaxations)) return;
    order_.resize(sentence.words.size());
    std::iota(order_.begin(), order_.end(), Node{0});
  }

  std::vector<WeighedViolation> find() && {
    for (const UsedEdge& edge : analysis_.edges()) check_edge(edge);
    for (Node word = 0; word < sentence_.words.size(); ++word) check_valency(word);
    if (violations_.empty()) {
      for (const Relaxation& relaxation : relaxations_) add_diffuse_violation(relaxation);
    }
    if (gives_up_order(relaxations_))
      violations_.push_back({"the words are in the wrong order", cost_of::order});
    assert(!violations_.empty() || relaxations_.empty());
    return std::move(violations_);
  }

 private:
  void check_edge(const UsedEdge& edge) {
    const std::size_t violations_before = violations_.size();
    for (const Condition* condition : edge.conditions) {
      for (const FailedLiteral& failed : failures_in(*condition, edge).value_or(FailedLiterals{})) {
        add(std::visit([&](const auto& test) { return this->describe(test, failed, edge); },
                       failed.literal->test));
      }
    }
    if (edge.label != EdgeLabel{}) return;
    // A word of the wrong kind fails most of what is asked of a root.
    if (violations_.size() > violations_before) {
      violations_.resize(violations_before + 1);
      violations_.back().cost = cost_of::root;
    } else if ((lexical_values(edge.head, FeatureId::fills) & lexical_values(edge.head, FeatureId::lands) &
                value_bit(root_value)) == 0) {
      add({fmt::format("{} heads all the other words, but cannot be the root here", form(edge.head)),
           cost_of::root});
    }
  }

  void check_valency(Node word) {
    for (const auto& [role, slot] : analysis_.words()[word].entry->valency) {
      if (slot.least > 0 && !analysis_.has_daughter(word, role)) add(missing(word, role));
    }
  }

  void add(WeighedViolation violation) {
    const auto is_same = [&](const WeighedViolation& other) { return other.message == violation.message; };
    if (std::none_of(violations_.begin(), violations_.end(), is_same))
      violations_.push_back(std::move(violation));
  }

  void add_diffuse_violation(const Relaxation& relaxation) {
    if (relaxation.kind == Relaxation::Kind::order) return;
    const std::string topic =
        relaxation.kind == Relaxation::Kind::feature ? " about " + feature(relaxation.feature).name : "";
    add({fmt::format("what is asked of the {}{} conflicts with the rest of the sentence",
                     name(relaxation.label), topic),
         cost_of::diffuse});
  }

  /// The fewest waived literals that make up for the condition; nothing if those are not enough.
  [[nodiscard]] std::optional<FailedLiterals> failures_in(const Condition& condition,
                                                          const UsedEdge& edge) const {
    if (condition.kind == Condition::Kind::any_of) return failures_in_best_part(condition, edge);
    if (condition.kind != Condition::Kind::all_of) {
      if (analysis_.may_hold((*grammar_.packed)[condition.id].relation, edge, order_))
        return FailedLiterals{};
      return any_waives(relaxations_, condition, edge.label) ? std::optional(FailedLiterals{{&condition}})
                                                             : std::nullopt;
    }
    FailedLiterals all;
    for (const Condition& part : condition.parts) {
      const auto failures = failures_in(part, edge);
      if (!failures) return std::nullopt;
      all.insert(all.end(), failures->begin(), failures->end());
    }
    return all;
  }

  [[nodiscard]] std::optional<FailedLiterals> failures_in_best_part(const Condition& choice,
                                                                    const UsedEdge& edge) const {
    std::optional<FailedLiterals> best;
    for (const Condition& part : choice.parts) {
      auto failures = failures_in(part, edge);
      if (failures && failures->empty()) return failures;
      if (!failures || (best && best->size() <= failures->size())) continue;
      if (failures->front().literal == &part) failures->front().choice = &choice;
      best = std::move(failures);
    }
    return best;
  }

  [[nodiscard]] WeighedViolation describe(const Agree& test, FailedLiteral failed,
                                          const UsedEdge& edge) const {
    const std::string features = test.of_head == test.of_dependent
                                     ? feature(test.of_head).name
                                     : fmt::format("{} with the {} above it", feature(test.of_dependent).name,
                                                   feature(test.of_head).name);
    const bool is_role = edge.label.tree == FeatureId::fills;
    const std::string dependent =
        is_role ? fmt::format("its {}{}", is_only_possible(edge) ? "only possible " : "", name(edge.label))
                : "the word in its field " + name(edge.label);
    return {fmt::format("{} is {}; {}, {}, is {}, and {} {} in {}", form(edge.head),
                        values_with_reason(edge.head, test.of_head, edge), dependent, form(edge.dependent),
                        values_with_reason(edge.dependent, test.of_dependent, edge),
                        is_role ? with_article(name(edge.label)) : "a word there",
                        is_negated(failed) ? "differs" : "agrees", features),
            cost_of::agreement};
  }

  [[nodiscard]] WeighedViolation describe(const HasValue& test, FailedLiteral failed,
                                          const UsedEdge& edge) const {
    std::uint64_t wanted = value_bit(test.value);
    if (failed.choice != nullptr && !is_negated(failed)) {
      for (const Condition& part : failed.choice->parts) {
        const auto* const other =
            part.kind == Condition::Kind::holds ? std::get_if<HasValue>(&part.test) : nullptr;
        if (other != nullptr && other->end == test.end && other->feature == test.feature)
          wanted |= value_bit(other->value);
      }
    }
    const Node word = edge.at(test.end);
    return {fmt::format("{} is {}; {} it {} be {}", form(word), values_with_reason(word, test.feature, edge),
                        position_in(edge, test.end), is_negated(failed) ? "cannot" : "must",
                        either(test.feature, wanted)),
            cost_of::government};
  }

  [[nodiscard]] WeighedViolation describe(const HasLemma& test, FailedLiteral failed,
                                          const UsedEdge& edge) const {
    const Node word = edge.at(test.end);
    return {fmt::format("{} has the lemma \"{}\"; {} it {} have \"{}\"", form(word),
                        analysis_.words()[word].entry->lemma, position_in(edge, test.end),
                        is_negated(failed) ? "cannot" : "must", test.lemma),
            cost_of::government};
  }

  [[nodiscard]] WeighedViolation describe(const HasDaughter& test, FailedLiteral failed,
                                          const UsedEdge& edge) const {
    if (!is_negated(failed))
      return {missing(edge.at(test.end), test.role).message, cost_of::missing_in_one_use};
    return {fmt::format("{} has {}; {} it can have none", form(edge.at(test.end)),
                        with_article(name(edge_label(test.role))), position_in(edge, test.end)),
            cost_of::government};
  }

  /// For the tests on spans.
  [[nodiscard]] WeighedViolation describe(const auto& /*test*/, FailedLiteral /*failed*/,
                                          const UsedEdge& edge) const {
    return {
        fmt::format("{} is in the wrong place {}", form(edge.dependent), position_in(edge, End::dependent)),
        cost_of::order};
  }

  [[nodiscard]] WeighedViolation missing(Node word, RoleId role) const {
    const auto takes_role = [&](const Entry* entry) { return entry->valency.contains(role); };
    const bool is_usual = std::ranges::all_of(sentence_.words[word].entries, takes_role);
    return {fmt::format("{} needs {}, and no word is left that can be one", form(word),
                        with_article(name(edge_label(role)))),
            is_usual ? cost_of::missing_dependent : cost_of::missing_in_one_use};
  }

  [[nodiscard]] std::string position_in(const UsedEdge& edge, End end) const {
    if (edge.label == EdgeLabel{}) return "as the root";
    const bool is_role = edge.label.tree == FeatureId::fills;
    if (end == End::head)
      return fmt::format("with {} {} {}", form(edge.dependent), is_role ? "as its" : "in its field",
                         name(edge.label));
    return fmt::format("{} {} of {}", is_role ? "as the" : "in the field", name(edge.label), form(edge.head));
  }

  /// If the form alone would allow other values, this names an edge other than `violated` that has a say.
  [[nodiscard]] std::string values_with_reason(Node word, FeatureId id, const UsedEdge& violated) const {
    std::string values = either(id, analysis_.values(word, id));
    if (analysis_.values(word, id) == values_of_form(word, id)) return values;
    for (const UsedEdge& edge : analysis_.edges()) {
      if (&edge == &violated || edge.label.tree != FeatureId::fills) continue;
      if (edge.head == word && edge.dependent != word && mentions(edge, id, End::head) &&
          values_of_form(edge.dependent, id) != values_of_form(word, id)) {
        return fmt::format("{} (with its {}, {})", values, name(edge.label), form(edge.dependent));
      }
    }
    for (const UsedEdge& edge : analysis_.edges()) {
      if (&edge != &violated && edge.dependent == word && mentions(edge, id, End::dependent)) {
        return fmt::format("{} ({})", values, position_in(edge, End::dependent));
      }
    }
    return values;
  }

  [[nodiscard]] bool is_only_possible(const UsedEdge& edge) const {
    const auto has_edge = [&](const Analysis& rival) {
      const Analysis::Choice& choice = rival.words[edge.dependent];
      return choice.head == edge.head &&
             choice.values[index_of(FeatureId::fills)] == value_bit(edge.label.value);
    };
    const auto is_sister = [&](const UsedEdge& other) {
      return &other != &edge && other.head == edge.head && other.label == edge.label;
    };
    return !rivals_.empty() && std::all_of(rivals_.begin(), rivals_.end(), has_edge) &&
           std::none_of(analysis_.edges().begin(), analysis_.edges().end(), is_sister);
  }

  /// Whether a condition of the edge bears on that feature of the word at `end`.
  static bool mentions(const UsedEdge& edge, FeatureId id, End end) {
    for (const Condition* condition : edge.conditions) {
      for (const Condition* literal : literals_in(*condition)) {
        const auto* const agree = std::get_if<Agree>(&literal->test);
        const auto* const value = std::get_if<HasValue>(&literal->test);
        if (agree != nullptr && (end == End::head ? agree->of_head : agree->of_dependent) == id) return true;
        if (value != nullptr && value->feature == id && (value->end == end || edge.head == edge.dependent))
          return true;
      }
    }
    return false;
  }

  [[nodiscard]] std::uint64_t values_of_form(Node word, FeatureId id) const {
    std::uint64_t values = 0;
    for (const Entry* entry : sentence_.words[word].entries)
      values |= values_allowed_by(*entry, id, grammar_);
    return values;
  }

  [[nodiscard]] std::uint64_t lexical_values(Node word, FeatureId id) const {
    return values_allowed_by(*analysis_.words()[word].entry, id, grammar_);
  }
  [[nodiscard]] std::string either(FeatureId id, std::uint64_t values) const {
    return separated(value_names(feature(id), values), " or ");
  }
  [[nodiscard]] const Feature& feature(FeatureId id) const { return grammar_.features[index_of(id)]; }
  [[nodiscard]] const std::string& name(EdgeLabel label) const {
    return feature(label.tree).values[index_of(label.value)];
  }
  static bool is_negated(FailedLiteral failed) { return failed.literal->kind == Condition::Kind::fails; }

  /// With its position, if the sentence has it twice.
  [[nodiscard]] std::string form(Node word) const {
    const std::string& text = sentence_.words[word].form;
    const auto is_same = [&](const LookedUpWord& other) { return other.form == text; };
    return std::count_if(sentence_.words.begin(), sentence_.words.end(), is_same) > 1
               ? fmt::format("{} ({})", text, word + 1)
               : text;
  }

  const Sentence& sentence_;
  const CompiledGrammar& grammar_;
  Relaxations relaxations_;
  CheckedAnalysis analysis_;
  std::span<const Analysis> rivals_;
  /// All the words in turn, or none if the order is given up.
  std::vector<Node> order_;
  std::vector<WeighedViolation> violations_;
};

}  // namespace

std::vector<WeighedViolation> violations_in(const Sentence& sentence, Relaxations relaxations,
                                            const Analysis& near_parse, std::span<const Analysis> rivals) {
  return NearParseChecker(sentence, relaxations, near_parse, rivals).find();
}

}  // namespace lingcp::dependency::detail
