// The chart parser against a closure that copies every daughter and has no compiled rules, no openings and no
// quick check.

#include <random>
#include <set>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "chart/chart_parser.hpp"

namespace lingcp::tfs::detail {
namespace {

using PartKind = PhraseRule::Part::Kind;
/// Each edge as its span, its derivation and all the signs in that.
using EdgeTexts = std::multiset<std::string>;
constexpr std::size_t test_heap_bytes = std::size_t{1} << 24U;

/// Signs have a category, two values, and a list of the signs that they select.
struct SignSignature {
  SignSignature() {
    signature.link(values[4], values[2]);
    for (const Feature value : {first, second}) signature.make_appropriate(sign, value, values[0]);
    signature.make_appropriate(sign, selects, list);
    signature.make_appropriate(lists.cons, lists.head, Type::bot);
    signature.make_appropriate(lists.cons, lists.tail, list);
  }

  Type add(const std::string& name, Type parent) {
    const Type type = signature.add_type(name);
    signature.link(type, parent);
    return type;
  }

  std::string text_of(Heap& heap, Cell* node) const {
    const Heap::Mark mark = heap.mark();
    const auto name_at = [&](Feature feature) {
      return signature.name(type_of(heap.feature_value(node, feature)));
    };
    std::string text =
        fmt::format("{}:{}:{}", signature.name(type_of(node)), name_at(first), name_at(second));
    if (deref(heap.feature_value(node, first)) == deref(heap.feature_value(node, second))) text += '=';
    for (Cell* rest = heap.feature_value(node, selects); type_of(rest) == lists.cons;
         rest = heap.feature_value(rest, lists.tail))
      text += '/' + signature.name(type_of(heap.feature_value(rest, lists.head)));
    heap.undo(mark);
    heap.release(mark);
    return text;
  }

  Program program;
  Signature& signature = program.signature;
  Type sign = add("sign", Type::bot);
  std::vector<Type> categories{add("p", sign), add("q", sign), add("r", sign)};
  Type any_value = add("abc", Type::bot);
  Type a_or_b = add("ab", any_value);
  Type b_or_c = add("bc", any_value);
  std::vector<Type> values{any_value, a_or_b, b_or_c, add("a", a_or_b), add("b", a_or_b), add("c", b_or_c)};
  Type list = add("list", Type::bot);
  ListTypes lists{add("cons", list), add("nil", list), signature.add_feature("hd"),
                  signature.add_feature("tl")};
  Feature first = signature.add_feature("first");
  Feature second = signature.add_feature("second");
  Feature selects = signature.add_feature("selects");
};

class RandomPhraseGrammar : public SignSignature {
 public:
  explicit RandomPhraseGrammar(unsigned seed) : random_(seed) {
    phrases.lists = lists;
    Heap heap(signature, test_heap_bytes);
    for (const char* word : {"x", "x", "y", "y", "z"}) add_entry(heap, phrases.lexicon[word]);
    for (std::size_t count = below(3); count > 0; --count) add_entry(heap, phrases.empty_categories);
    for (std::size_t count = 2 + below(3); count > 0; --count) phrases.rules.push_back(rule(count));
  }

  std::vector<std::string> sentence() {
    std::vector<std::string> words(1 + below(4));
    for (std::string& word : words) word = "xyz"[below(3)];
    return words;
  }

  PhraseGrammar phrases;

 private:
  static constexpr Variable selected{3};

  std::size_t below(std::size_t bound) { return random_() % bound; }
  Description one_of(const std::vector<Type>& types) { return Description::of(types[below(types.size())]); }
  Description value_variable() { return Description::of(static_cast<Variable>(below(3))); }
  Description value() { return below(2) == 0 ? value_variable() : one_of(values); }
  Description some_sign() {
    return Description::all_of(
        {one_of(categories), Description::of(first, value()), Description::of(second, value())});
  }
  Description closed_list() {
    std::vector<Description> elements(below(3));
    if (elements.empty()) return Description::of(lists.nil);
    for (Description& element : elements) element = some_sign();
    elements.push_back(Description::of(lists.nil));
    return Description::list(lists.head, lists.tail, elements);
  }
  Description sign_that_selects(Description others) {
    return Description::all_of({some_sign(), Description::of(selects, std::move(others))});
  }

  void add_entry(Heap& heap, std::vector<StoredStructure>& entries) {
    Cell* const entry = heap.make(unbound);
    std::vector<Cell*> variables;
    REQUIRE(heap.satisfy(entry, sign_that_selects(closed_list()), variables));
    entries.push_back(heap.store(entry));
  }

  PhraseRule rule(std::size_t number) {
    PhraseRule made{"rule" + std::to_string(number), sign_that_selects(closed_list()), {}};
    bool has_selection = false;
    for (std::size_t count = 1 + below(3); count > 0; --count) {
      if (below(5) == 0) {
        const auto choice = [this] { return Goal::unify(value_variable(), value()); };
        made.parts.push_back({PartKind::goal, {}, Goal::any_of({choice(), choice()})});
      }
      if (below(has_selection ? 2 : 8) == 0) {
        made.parts.push_back(
            {PartKind::daughters, has_selection ? Description::of(selected) : closed_list()});
      } else if (!has_selection && below(2) == 0) {
        made.parts.push_back({PartKind::daughter, sign_that_selects(Description::of(selected))});
        has_selection = true;
      } else {
        made.parts.push_back({PartKind::daughter, some_sign()});
      }
    }
    return made;
  }

  std::mt19937 random_;
};

/// Round n finds every edge of depth n or less, from those of the round before.
class NaiveClosure {
 public:
  explicit NaiveClosure(RandomPhraseGrammar& grammar)
      : grammar_(grammar), heap_(grammar.signature, test_heap_bytes) {}

  /// Nothing if there are too many, as when a rule applies without end.
  std::optional<EdgeTexts> edges_of(const std::vector<std::string>& words) {
    constexpr int most_rounds = 8;
    known_.clear();
    for (int round = 0; round < most_rounds && known_.size() < most_edges; ++round) {
      for (std::size_t begin = 0; begin <= words.size(); ++begin) find_edges_from(begin, words);
      const bool has_grown = found_.size() > known_.size();
      known_ = std::exchange(found_, {});
      if (has_grown) continue;
      EdgeTexts texts;
      for (const Found& edge : known_) {
        if (edge.begin < edge.end) texts.insert(fmt::format("{}-{} {}", edge.begin, edge.end, edge.text));
      }
      return texts;
    }
    return std::nullopt;
  }

 private:
  static constexpr std::size_t most_edges = 80;
  struct Found {
    std::size_t begin;
    std::size_t end;
    std::string text;
    StoredStructure sign;
  };
  struct Attempt {
    const PhraseRule* rule;
    std::size_t begin;
    std::size_t end;
    std::size_t part = 0;
    std::string daughters{};
    std::vector<Cell*> variables{};
  };

  void find_edges_from(std::size_t begin, const std::vector<std::string>& words) {
    const auto add_all = [&](const std::vector<StoredStructure>& entries, std::size_t end) {
      for (const StoredStructure& entry : entries)
        found_.push_back({begin, end, grammar_.text_of(heap_, heap_.instantiate(entry)) + "()", entry});
    };
    add_all(grammar_.phrases.empty_categories, begin);
    if (begin < words.size()) add_all(grammar_.phrases.lexicon.at(words[begin]), begin + 1);
    for (const PhraseRule& rule : grammar_.phrases.rules) undoing([&] { go_on({&rule, begin, begin}); });
  }

  void undoing(const std::function<void()>& work) {
    const Heap::Mark mark = heap_.mark();
    work();
    heap_.undo(mark);
    heap_.release(mark);
  }

  void go_on(Attempt attempt) {
    if (found_.size() > most_edges) return;
    Cell* const node = heap_.make(unbound);
    if (attempt.part == attempt.rule->parts.size()) {
      if (attempt.daughters.empty() || !heap_.satisfy(node, attempt.rule->mother, attempt.variables)) return;
      const std::string text =
          fmt::format("{} {}({})", attempt.rule->name, grammar_.text_of(heap_, node), attempt.daughters);
      return found_.push_back({attempt.begin, attempt.end, text, heap_.store(node)});
    }
    const PhraseRule::Part& part = attempt.rule->parts[attempt.part++];
    for (const Goal& equation : part.goal.parts) {
      undoing([&, next = attempt]() mutable {
        const auto holds = [&](const Description& side) { return heap_.satisfy(node, side, next.variables); };
        if (std::ranges::all_of(equation.arguments, holds)) go_on(next);
      });
    }
    if (part.kind == PartKind::goal || !heap_.satisfy(node, part.description, attempt.variables)) return;
    if (part.kind == PartKind::daughters) return go_through(attempt, node);
    with_each_edge(attempt, node, [this](const Attempt& next) { go_on(next); });
  }

  void go_through(const Attempt& attempt, Cell* list) {
    if (type_of(list) == grammar_.lists.nil) return go_on(attempt);
    Cell* const rest = heap_.feature_value(list, grammar_.lists.tail);
    with_each_edge(attempt, heap_.feature_value(list, grammar_.lists.head),
                   [&](const Attempt& next) { go_through(next, rest); });
  }

  void with_each_edge(const Attempt& attempt, Cell* daughter,
                      const std::function<void(const Attempt&)>& then) {
    for (const Found& edge : known_) {
      if (edge.begin != attempt.end) continue;
      undoing([&] {
        if (!heap_.unify(daughter, heap_.instantiate(edge.sign))) return;
        Attempt next = attempt;
        next.end = edge.end;
        next.daughters += edge.text;
        then(next);
      });
    }
  }

  RandomPhraseGrammar& grammar_;
  Heap heap_;
  std::vector<Found> known_;
  std::vector<Found> found_;
};

/// What the random grammars have reached.
struct ChartCoverage {
  std::size_t phrases = 0;
  std::size_t empty_daughters = 0;
  std::uint64_t filtered = 0;
};

std::string derivation_of(const Edge& edge, const SignSignature& grammar, Heap& heap,
                          ChartCoverage& coverage) {
  std::string text =
      (edge.rule != nullptr ? edge.rule->name + ' ' : "") + grammar.text_of(heap, edge.sign) + '(';
  coverage.phrases += edge.rule != nullptr ? 1 : 0;
  coverage.empty_daughters += edge.end == 0 ? 1 : 0;
  for (const Edge* daughter : edge.daughters) text += derivation_of(*daughter, grammar, heap, coverage);
  return text + ')';
}

void compare_with_naive_closure(unsigned seed, ChartParser::Filter filter, ChartCoverage& coverage) {
  RandomPhraseGrammar grammar(seed);
  NaiveClosure oracle(grammar);
  Machine machine(grammar.program, test_heap_bytes);
  std::optional<ChartParser> parser;
  for (int round = 0; round < 3; ++round) {
    const std::vector<std::string> words = grammar.sentence();
    const auto expected = oracle.edges_of(words);
    if (!expected) return;
    if (!parser) parser.emplace(machine, grammar.phrases, filter);
    parser->parse(words);
    EdgeTexts found;
    for (const Edge& edge : parser->edges())
      found.insert(fmt::format("{}-{} {}", edge.begin, edge.end,
                               derivation_of(edge, grammar, machine.heap, coverage)));
    CAPTURE(seed, words);
    REQUIRE(found == *expected);
    const auto spans_all = [&](const std::string& edge) {
      return edge.starts_with(fmt::format("0-{} ", words.size()));
    };
    REQUIRE(std::ssize(parser->parses()) == std::ranges::count_if(*expected, spans_all));
    coverage.filtered += parser->filtered;
  }
}

TEST_CASE("the chart has exactly the edges of a naive closure") {
  const auto filter = GENERATE(ChartParser::Filter::none, ChartParser::Filter::quick_check);
  ChartCoverage coverage;
  for (unsigned seed = 0; seed < 400; ++seed) compare_with_naive_closure(seed, filter, coverage);
  CHECK(coverage.phrases > 1000);
  CHECK(coverage.empty_daughters > 300);
  CHECK((coverage.filtered > 1000) == (filter == ChartParser::Filter::quick_check));
}

}  // namespace
}  // namespace lingcp::tfs::detail
