#include "chart/chart_parser.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include <fmt/core.h>

#include "chart/demands.hpp"

namespace lingcp::tfs::detail {
namespace {

/// Each daughter is a nested query, of which the machine allows 200; the rule's goals may need some too.
constexpr std::size_t most_daughters = 64;

/// Whether the daughters that are not empty cover the edge from left to right, with no hole.
[[maybe_unused]] bool is_tiled_by_daughters(const Edge& edge) {
  std::size_t position = edge.begin;
  for (const Edge* daughter : edge.daughters) {
    if (daughter->end != 0 && std::exchange(position, daughter->end) != daughter->begin) return false;
  }
  return position == edge.end;
}

}  // namespace

ChartParser::ChartParser(Machine& machine, const PhraseGrammar& grammar, Filter filter)
    : machine_(machine),
      heap_(machine.heap),
      grammar_(grammar),
      unify_(machine.program.define("=", {{Description::of(Variable{}), Description::of(Variable{})}, {}})) {
  for (const PhraseRule& rule : grammar.rules)
    rules_.push_back(compile_rule(machine.program, rule, grammar.side_effects));
  if (filter == Filter::quick_check) quick_check_ = choose_quick_check(machine, grammar, rules_);
  close_under_empty_categories();
  before_sentence_ = heap_.mark();
}

void ChartParser::close_under_empty_categories() {
  // A rule that makes an empty category of empty categories may never stop.
  constexpr std::size_t most_closure_results = 2000;
  for (const StoredStructure& category : grammar_.empty_categories) {
    add_empty_category({{nullptr, 0, {}}, 0, {}, category});
  }
  for (const CompiledRule& rule : rules_) {
    std::vector<Cell*> arguments(rule.slots + 1);
    std::ranges::generate(arguments, [this] { return heap_.make(unbound); });
    run({&rule, 0, arguments}, rule.start, 0, 0);
  }
  keep_closure_results();

  // For each active edge, the empty categories that it has met.
  std::vector<std::size_t> met;
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (std::size_t index = 0; index < active_edges_.size(); ++index) {
      const ActiveEdge& active = active_edges_[index];
      met.resize(active_edges_.size());
      for (; met[index] < empty_categories_.size(); has_grown = true) {
        go_on_from(active, empty_categories_[met[index]++]);
        keep_closure_results();
        if (empty_categories_.size() + active_edges_.size() < rules_.size() + most_closure_results) continue;
        throw Error(fmt::format(
            "the rule '{}' and the empty categories combine in more than {} ways, probably without end",
            active.item.rule->name, most_closure_results));
      }
    }
  }
}

void ChartParser::keep_closure_results() {
  for (Result& result : std::exchange(results_, {})) {
    const CompiledRule& rule = *result.item.rule;
    if (result.item.dot == rule.dots.size()) {
      // As in ALE, a rule needs at least one daughter.
      if (!result.daughters.empty()) add_empty_category(std::move(result));
      continue;
    }
    Cell* const roots = heap_.instantiate(result.structure);
    ActiveEdge& active = active_edges_.emplace_back(ActiveEdge{result.item, {}, std::move(result.daughters)});
    for (std::size_t slot = 0; slot <= rule.slots; ++slot) active.arguments.push_back(roots + slot);
    active.item.arguments = active.arguments;
    if (active.item.list != nullptr) active.item.list = roots + rule.slots;
    active.wanted = wanted_by(active.item);
  }
}

void ChartParser::add_empty_category(Result&& result) {
  StoredStructure structure = result.structure;
  stored_empty_categories_[&empty_categories_.emplace_back(edge_of(std::move(result)))] =
      std::move(structure);
}

Edge ChartParser::edge_of(Result&& result) {
  Cell* const sign = deref(heap_.instantiate(result.structure));
  return {0, result.end, result.item.rule, std::move(result.daughters), sign, quick_check_.types_of(sign)};
}

void ChartParser::parse(std::span<const std::string> words, const std::function<void(const Edge&)>& on_edge) {
  heap_.undo(*before_sentence_);
  edges_.clear();
  results_.clear();
  edges_from_.assign(words.size() + 1, {});
  attempts = filtered = 0;
  for (std::size_t begin = words.size(); begin-- > 0;) {
    const auto entries = grammar_.lexicon.find(words[begin]);
    if (entries == grammar_.lexicon.end()) continue;
    for (const StoredStructure& entry : entries->second)
      results_.push_back({{nullptr, 0, {}}, begin + 1, {}, entry});
    for (std::size_t next = edges_.size();; ++next) {
      for (Result& result : results_) {
        Edge edge = edge_of(std::move(result));
        edge.begin = begin;
        add_edge(std::move(edge), on_edge);
      }
      results_.clear();
      if (next == edges_.size()) break;
      for (const ActiveEdge& active : active_edges_) go_on_from(active, edges_[next]);
    }
  }
}

void ChartParser::add_edge(Edge edge, const std::function<void(const Edge&)>& on_edge) {
  assert(edge.begin < edge.end && edge.end < edges_from_.size());
  assert((edges_.empty() || edge.begin <= edges_.back().begin) && "the chart grows from right to left");
  assert(edge.rule == nullptr || is_tiled_by_daughters(edge));
  const Edge& kept = edges_.emplace_back(std::move(edge));
  edges_from_[kept.begin].push_back(&kept);
  if (on_edge) on_edge(kept);
}

std::vector<const Edge*> ChartParser::parses() const {
  std::vector<const Edge*> found;
  for (const Edge& edge : edges_) {
    if (edge.begin == 0 && edge.end + 1 == edges_from_.size()) found.push_back(&edge);
  }
  return found;
}

bool ChartParser::may_take(const QuickCheck::Wanted& wanted, const Edge& edge) {
  ++attempts;
  if (quick_check_.may_unify(wanted, edge.types)) return true;
  ++filtered;
  return false;
}

void ChartParser::go_on_from(const ActiveEdge& active, const Edge& edge) {
  if (!may_take(active.wanted, edge)) return;
  daughters_ = active.daughters;
  take(active.item, edge, edge.end);
}

/// Makes `edge` the item's next daughter, with which the rule reaches the position `end`.
void ChartParser::take(const Item& item, const Edge& edge, std::size_t end) {
  if (daughters_.size() == most_daughters) {
    throw Error(fmt::format("the rule '{}' takes more than {} daughters", item.rule->name, most_daughters));
  }
  // Only an empty category can be a daughter twice, and the rule may have changed it the first time.
  const bool is_in_use = edge.end == 0 && std::ranges::count(daughters_, &edge) > 0;
  const Heap::Mark mark = heap_.mark();
  Cell* const sign = is_in_use ? heap_.instantiate(stored_empty_categories_.at(&edge)) : edge.sign;
  daughters_.push_back(&edge);
  if (item.list == nullptr) {
    item.arguments.back() = sign;
    run(item, item.rule->dots[item.dot].then, item.dot + 1, end);
  } else {
    Cell* const element = heap_.feature_value(item.list, grammar_.lists->head);
    Cell* const rest = heap_.feature_value(item.list, grammar_.lists->tail);
    for (Query query(machine_, unify_, std::array{element, sign}); query.next();)
      go_on_in_list(item, rest, end);
  }
  assert(daughters_.back() == &edge);
  daughters_.pop_back();
  heap_.undo(mark);
  heap_.release(mark);
}

/// Runs a stretch of the rule, and goes on from each of its solutions: to the next daughter, or to the
/// mother.
void ChartParser::run(Item item, PredicateId stretch, std::size_t next_dot, std::size_t end) {
  const CompiledRule& rule = *item.rule;
  item.dot = next_dot;
  item.list = nullptr;
  for (Query query(machine_, stretch, item.arguments); query.next();) {
    if (next_dot == rule.dots.size()) {
      hold({item, end, daughters_, heap_.store(item.arguments[CompiledRule::mother_slot])});
    } else if (const auto list = rule.dots[next_dot].list) {
      go_on_in_list(item, item.arguments[*list], end);
    } else {
      look_for_daughter(item, end);
    }
  }
}

/// Results are off the heap, where no other limit sees them.
void ChartParser::hold(Result&& result) {
  // Far more than the mothers of one edge need, unless a goal has endless solutions.
  constexpr std::size_t most_held_bytes = std::size_t{1} << 29U;
  if (results_.empty()) held_bytes_ = 0;
  held_bytes_ += sizeof result + result.structure.cells.size() * sizeof(Cell);
  if (held_bytes_ > most_held_bytes) {
    throw Error(fmt::format(
        "the rule '{}' gives over 512 MB of results at once; a goal of it may have endless solutions",
        result.item.rule->name));
  }
  results_.push_back(std::move(result));
}

void ChartParser::go_on_in_list(Item item, Cell* list, std::size_t end) {
  const auto is = [&](Type type) { return heap_.signature.order.subsumes(type, type_of(list)); };
  if (grammar_.lists && is(grammar_.lists->nil)) {
    item.arguments.back() = list;
    return run(item, item.rule->dots[item.dot].then, item.dot + 1, end);
  }
  if (!grammar_.lists || !is(grammar_.lists->cons)) {
    throw Error(
        fmt::format("in the rule '{}', the daughters are of type '{}', and not a list of known length",
                    item.rule->name, heap_.signature.name(type_of(list))));
  }
  item.list = list;
  look_for_daughter(item, end);
}

/// Tries each edge that begins at `end`. During the closure there is no chart, and the item is kept instead.
void ChartParser::look_for_daughter(const Item& item, std::size_t end) {
  if (!before_sentence_) {
    item.arguments.back() = item.list != nullptr ? item.list : item.arguments.front();
    hold({item, 0, daughters_, heap_.store(item.arguments)});
    return;
  }
  assert(end > edges_.back().begin && "all edges from there on are known");
  if (empty_categories_.empty() && edges_from_[end].empty()) return;
  const QuickCheck::Wanted wanted = wanted_by(item);
  for (const Edge& category : empty_categories_) {
    if (may_take(wanted, category)) take(item, category, end);
  }
  for (const Edge* edge : edges_from_[end]) {
    if (may_take(wanted, *edge)) take(item, *edge, edge->end);
  }
}

QuickCheck::Wanted ChartParser::wanted_by(const Item& item) {
  if (item.list == nullptr) return quick_check_.wanted_by(item.rule->dots[item.dot].demand, item.arguments);
  Cell* const element = existing_value(heap_.signature, item.list, grammar_.lists->head);
  if (element == nullptr) return {};
  return quick_check_.wanted_by(quick_check_.types_of(element));
}

}  // namespace lingcp::tfs::detail
