#include "induction/census.hpp"

#include <algorithm>

#include "tagged/annotation.hpp"
#include "tagged/tags.hpp"

namespace lingcp::dependency::detail {

Census::Census(std::span<const AnnotatedTree> treebank) {
  for (const auto& [sentence, heads] : treebank) {
    ++trees;
    std::vector<Counts> daughters(heads.size());
    for (std::size_t position = 0; position < heads.size(); ++position) {
      const TaggedWord& word = sentence->words[position];
      ++categories[word.upos];
      for (const auto& [name, values] : items_of(word.feats)) {
        for (const std::string_view value : split_at(',', values))
          ++features[std::string(name)][std::string(value)];
      }
      if (heads[position] == 0) {
        ++root_categories[word.upos];
        ++root_deprels[word.deprel];
      } else {
        add_edge(word, sentence->words[heads[position] - 1], position < heads[position]);
        ++daughters[heads[position] - 1][word.deprel];
      }
    }
    for (const Counts& sisters : daughters) add_sisters(sisters);
    words += heads.size();
    is_projective.add(crossing_words(heads).empty(), trees);
  }
  is_projective.cases = words;
  for (const auto& [sentence, heads] : treebank) {
    std::size_t& rarest = rarest_arcs.emplace_back(SIZE_MAX);
    for (std::size_t position = 0; position < heads.size(); ++position) {
      const TaggedWord& word = sentence->words[position];
      if (heads[position] != 0)
        rarest =
            std::min(rarest, roles[word.deprel].arcs[sentence->words[heads[position] - 1].upos][word.upos]);
    }
  }
}

void Census::add_edge(const TaggedWord& dependent, const TaggedWord& head, bool precedes) {
  RoleCensus& role = roles[dependent.deprel];
  ++role.count;
  ++role.arcs[head.upos][dependent.upos];
  role.precedes.add(precedes, trees);
  role.follows.add(!precedes, trees);
  const std::vector<FeatsItem> of_head = items_of(head.feats);
  for (const auto& [name, values] : items_of(dependent.feats)) {
    const auto twin = std::ranges::find(of_head, name, &FeatsItem::name);
    if (twin != of_head.end()) role.agrees[std::string(name)].add(share_value(values, twin->values), trees);
  }
}

void Census::add_sisters(const Counts& sisters) {
  for (const auto& [deprel, count] : sisters) {
    roles[deprel].is_alone.add(count == 1, trees);
    for (const auto& other : sisters) roles[deprel].with_sister[other.first].add(false, trees);
  }
}

}  // namespace lingcp::dependency::detail
