// Fits the quick check to a grammar. The skeleton of a rule (skeleton.hpp) shows what it wants of each
// daughter, its goals included. Those daughters and a sample of the lexicon choose the paths, and then each
// skeleton is reduced to a `Demand` on these paths.

#include "chart/demands.hpp"

#include <algorithm>

#include "chart/skeleton.hpp"

namespace lingcp::tfs::detail {
namespace {

struct DotSkeleton {
  CompiledRule::Dot* dot;
  /// The slots, then the daughter.
  std::vector<Cell*> arguments;
};

/// A disjunction in a description is a call, and the goals that have woken run before it.
std::span<const Instruction> code_to_unfold(const Predicate& outline, SideEffects side_effects) {
  const std::vector<Instruction>& code = outline.clauses().front().code;
  if (side_effects == SideEffects::none) return code;
  return {code.begin(),
          std::ranges::find_if(code, [](const Instruction& in) { return in.predicate != nullptr; })};
}

std::optional<std::vector<Cell*>> skeleton_of(std::span<const Instruction> code, std::size_t slots,
                                              Heap& heap) {
  const Heap::Mark mark = heap.mark();
  try {
    std::vector<Cell*> arguments(slots + 1);
    std::ranges::generate(arguments, [&] { return heap.make(unbound); });
    if (add_skeleton(heap, code, arguments)) return arguments;
  } catch (const Error&) {
    // Only a sentence that gets this far has the error.
    heap.undo(mark);
  }
  return std::nullopt;
}

std::vector<DotSkeleton> skeletons_of(Machine& machine, std::span<CompiledRule> rules,
                                      SideEffects side_effects) {
  std::vector<DotSkeleton> skeletons;
  for (CompiledRule& rule : rules) {
    for (CompiledRule::Dot& dot : rule.dots) {
      if (dot.list) continue;
      const auto code = code_to_unfold(machine.program[dot.outline], side_effects);
      if (auto arguments = skeleton_of(code, rule.slots, machine.heap))
        skeletons.push_back({&dot, std::move(*arguments)});
    }
  }
  return skeletons;
}

std::vector<Cell*> sample_entries(const PhraseGrammar& grammar, Heap& heap) {
  // A sample, spread evenly over the lexicon, so that a large one does not slow the reading of the grammar.
  constexpr std::size_t most_sampled_words = 150;
  const std::size_t step = grammar.lexicon.size() / most_sampled_words + 1;
  std::vector<Cell*> samples;
  std::size_t position = 0;
  for (const auto& [word, entries] : grammar.lexicon) {
    if (position++ % step == 0 && !entries.empty())
      samples.push_back(heap.instantiate(entries[position % entries.size()]));
  }
  for (const StoredStructure& category : grammar.empty_categories)
    samples.push_back(heap.instantiate(category));
  return samples;
}

}  // namespace

QuickCheck choose_quick_check(Machine& machine, const PhraseGrammar& grammar, std::span<CompiledRule> rules) {
  Heap& heap = machine.heap;
  const Heap::Mark mark = heap.mark();
  const std::vector<DotSkeleton> skeletons = skeletons_of(machine, rules, grammar.side_effects);
  std::vector<Cell*> samples = sample_entries(grammar, heap);
  // Together the rules weigh as much as the words.
  const std::size_t weight = samples.size() / (skeletons.size() + 1) + 1;
  for (const DotSkeleton& skeleton : skeletons)
    samples.insert(samples.end(), weight, skeleton.arguments.back());

  QuickCheck check(heap.signature, samples);
  for (const auto& [dot, arguments] : skeletons) {
    std::vector<Cell*> slots(arguments.size() - 1);
    for (const std::size_t slot : dot->filled_slots) slots[slot] = arguments[slot];
    dot->demand = check.demand_of(arguments.back(), slots);
  }
  heap.undo(mark);
  heap.release(mark);
  return check;
}

}  // namespace lingcp::tfs::detail
