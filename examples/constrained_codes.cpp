// Type codes under a side condition. A tagger wants to read two facts off a part of speech with one bit test
// each: bit 0 of a leaf's code shall say whether it has case, and bit 1 whether it has tense.

#include <algorithm>
#include <iostream>
#include <string>

#include <lingcp/latcode/formats.hpp>
#include <lingcp/latcode/model.hpp>

namespace {

using namespace lingcp;
using namespace lingcp::latcode;

// No type stands for tense: a participle and an infinitive are verbal, and yet have none.
constexpr const char* parts_of_speech = R"(
  nominal := *top*.  verbal := *top*.  adverb := *top*.  particle := *top*.
  noun := nominal.  pronoun := nominal.  numeral := nominal.
  participle := nominal & verbal.
  verb := verbal.  auxiliary := verbal.  infinitive := verbal.
)";

void post_flag(cp::Model& model, const Hierarchy& hierarchy, const CodeView& codes, int bit,
               std::initializer_list<std::string> holders) {
  for (std::size_t index = 0; index < hierarchy.size(); ++index) {
    const TypeId type = type_at(index);
    if (!hierarchy.children(type).empty()) continue;
    const cp::Constraint has_bit = cp::member(bit, codes.code(type));
    model.post(std::ranges::count(holders, hierarchy.name(type)) > 0 ? has_bit : !has_bit);
  }
}

/// Tries each length in turn. A search that finds nothing proves that the length is too short.
ModuleEncoding shortest_codes(const Hierarchy& hierarchy, bool with_flags) {
  for (std::size_t bits = 2;; ++bits) {
    cp::Model model;
    const CodeView codes = model.add(CodeProblem{.hierarchy = hierarchy, .lambda = 1, .bits = bits});
    if (with_flags) {
      post_flag(model, hierarchy, codes, 0, {"noun", "pronoun", "numeral", "participle"});
      post_flag(model, hierarchy, codes, 1, {"verb", "auxiliary"});
    }
    for (const cp::Solution& solution : solve(model)) return solution[codes].modules.front();
  }
}

}  // namespace

int main() {
  const Hierarchy hierarchy = hierarchy_from_text(parts_of_speech);
  std::cout << "without the condition: " << shortest_codes(hierarchy, false).bits << " bits\n";

  const ModuleEncoding flagged = shortest_codes(hierarchy, true);
  std::cout << "with it: " << flagged.bits << " bits, written from bit 0\n";
  for (const TypeId type : flagged.types) {
    std::string digits(flagged.bits, '0');
    for (const std::uint32_t bit : flagged.codes[index_of(type)]) digits[bit] = '1';
    std::cout << digits << ' ' << hierarchy.name(type) << '\n';
  }
}
