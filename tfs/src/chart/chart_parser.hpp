#pragma once
// ALE's chart parser (Penn and Munteanu 2003): bottom-up, and from right to left.
//
// For each word, from the last to the first, its entries become edges. Each new edge is tried as the first
// daughter of every rule. The other daughters lie to its right, where the chart is already complete, so they
// are found by backtracking at once and no half-matched rule is kept. Each mother is a new edge at the same
// word.
//
// An empty category would break this, since it can be a first daughter anywhere. So the rules are closed
// under the empty categories once, before any sentence. That gives the only active edges: each rule at its
// start, and each way to match its first daughters with empty categories.
//
// Edges stay on the heap. A rule unifies with them in place and undoes that, so only a mother is copied: off
// the heap as a `Result`, and back once the undoing is over. The goals that still wait in it are copied too.
// Edges are not packed. Before each unification, quick_check.hpp rules out most of those that would fail.

#include <deque>
#include <functional>
#include <span>
#include <string>

#include "chart/quick_check.hpp"
#include "chart/rule_compiler.hpp"
#include "machine/machine.hpp"

namespace lingcp::tfs::detail {

struct Edge {
  /// Between words, from 0. Both are 0 for an empty category, which is at every position.
  std::size_t begin = 0;
  std::size_t end = 0;
  /// Null for a word and for a basic empty category.
  const CompiledRule* rule = nullptr;
  std::vector<const Edge*> daughters{};
  /// Valid until the next sentence.
  Cell* sign = nullptr;
  QuickCheck::Types types{};
};

/// It takes over the machine's heap, from the top that it finds. Members throw `Error`.
class ChartParser {
 public:
  enum class Filter : std::uint8_t { quick_check, none };
  /// `machine` and `grammar` must outlive it.
  ChartParser(Machine& machine, const PhraseGrammar& grammar, Filter filter = Filter::quick_check);

  /// Forgets the last sentence, and fills the chart. `on_edge` sees each new edge and may throw, as may the
  /// machine's `on_tick`; the chart then has the edges so far. A word with no entry gets no edge.
  void parse(std::span<const std::string> words, const std::function<void(const Edge&)>& on_edge = {});
  /// Without the empty categories.
  [[nodiscard]] const std::deque<Edge>& edges() const { return edges_; }
  /// The edges over the whole sentence.
  [[nodiscard]] std::vector<const Edge*> parses() const;

  /// Of the last sentence: the daughters that were tried, and those of them that the quick check ruled out.
  std::uint64_t attempts = 0;
  std::uint64_t filtered = 0;

 private:
  /// A dotted rule: one that needs a daughter.
  struct Item {
    const CompiledRule* rule;
    std::size_t dot;
    /// The slots, then a place for the daughter.
    std::span<Cell*> arguments;
    /// In a list of daughters, the rest of the list, which is not empty.
    Cell* list = nullptr;
  };
  /// An item that has only empty daughters so far.
  struct ActiveEdge {
    Item item;
    std::vector<Cell*> arguments;
    std::vector<const Edge*> daughters;
    QuickCheck::Wanted wanted{};
  };
  /// A result that waits until the unifications behind it are undone. An item's roots are its slots and its
  /// list.
  struct Result {
    Item item;
    std::size_t end;
    std::vector<const Edge*> daughters;
    StoredStructure structure;
  };

  void close_under_empty_categories();
  void keep_closure_results();
  void add_empty_category(Result&& result);
  Edge edge_of(Result&& result);

  void add_edge(Edge edge, const std::function<void(const Edge&)>& on_edge);
  bool may_take(const QuickCheck::Wanted& wanted, const Edge& edge);
  void go_on_from(const ActiveEdge& active, const Edge& edge);
  void take(const Item& item, const Edge& edge, std::size_t end);
  void run(Item item, PredicateId stretch, std::size_t next_dot, std::size_t end);
  void hold(Result&& result);
  void go_on_in_list(Item item, Cell* list, std::size_t end);
  void look_for_daughter(const Item& item, std::size_t end);
  QuickCheck::Wanted wanted_by(const Item& item);

  Machine& machine_;
  Heap& heap_;
  const PhraseGrammar& grammar_;
  std::vector<CompiledRule> rules_;
  PredicateId unify_;
  QuickCheck quick_check_;
  std::deque<Edge> empty_categories_;
  std::map<const Edge*, StoredStructure> stored_empty_categories_;
  std::deque<ActiveEdge> active_edges_;
  /// Set once the closure under empty categories is done.
  std::optional<Heap::Mark> before_sentence_;

  std::deque<Edge> edges_;
  std::vector<std::vector<const Edge*>> edges_from_;
  std::vector<const Edge*> daughters_;
  std::vector<Result> results_;
  std::size_t held_bytes_ = 0;
};

}  // namespace lingcp::tfs::detail
