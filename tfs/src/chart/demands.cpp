#include "chart/demands.hpp"

#include <algorithm>

#include "chart/skeleton.hpp"

namespace lingcp::tfs::detail {
namespace {

struct GapSkeleton {
  CompiledRule::Gap* gap;
  /// The slots, then the daughter.
  std::vector<Cell*> arguments;
};

std::vector<GapSkeleton> skeletons_of(Program& program, std::span<CompiledRule> rules, Heap& heap) {
  std::vector<GapSkeleton> skeletons;
  for (CompiledRule& rule : rules) {
    for (CompiledRule::Gap& gap : rule.gaps) {
      if (gap.list) continue;
      std::vector<Cell*> arguments(rule.slots + 1);
      std::ranges::generate(arguments, [&] { return heap.make(unbound); });
      try {
        if (add_skeleton(heap, program[gap.outline], arguments))
          skeletons.push_back({&gap, std::move(arguments)});
      } catch (const Error&) {
        // Only a sentence that gets this far has the error.
        continue;
      }
    }
  }
  return skeletons;
}

std::vector<Cell*> sample_entries(const PhraseGrammar& grammar, Heap& heap) {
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

QuickCheck choose_quick_check(Program& program, const PhraseGrammar& grammar, std::span<CompiledRule> rules) {
  constexpr std::size_t scratch_bytes = std::size_t{1} << 30U;
  Heap heap(program.signature, scratch_bytes, Heap::Goals::ignored);
  const std::vector<GapSkeleton> skeletons = skeletons_of(program, rules, heap);
  std::vector<Cell*> samples = sample_entries(grammar, heap);
  // Together the rules weigh as much as the words.
  const std::size_t weight = samples.size() / (skeletons.size() + 1) + 1;
  for (const GapSkeleton& skeleton : skeletons)
    samples.insert(samples.end(), weight, skeleton.arguments.back());

  QuickCheck check(program.signature, samples);
  for (const auto& [gap, arguments] : skeletons) {
    std::vector<Cell*> slots(arguments.size() - 1);
    for (const std::size_t slot : gap->filled_slots) slots[slot] = arguments[slot];
    gap->demand = check.demand_of(arguments.back(), slots);
  }
  return check;
}

}  // namespace lingcp::tfs::detail
