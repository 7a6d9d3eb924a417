// A row of a score table is found by a key, which is a sum of one hash for each attribute. So the part of a
// key that depends on the head alone, or on the dependent alone, is summed once for each word, and an arc
// adds only what depends on both.

#include "scores/arc_rows.hpp"

#include <algorithm>
#include <array>

#include <lingcp/cp/bit_set.hpp>

namespace lingcp::dependency::detail {
namespace {

using AttributeKind = Attribute::Kind;

constexpr std::array<std::string_view, 3> sides{"left", "right", "root"};
constexpr std::array<std::string_view, 8> distances{"root", "1", "2", "3", "4", "5-6", "7-10", "11+"};
constexpr std::array<std::size_t, 11> distance_class{0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 6};
constexpr std::array<std::string_view, 3> counts{"0", "1", "2+"};

std::span<const std::string_view> names_of(AttributeKind kind) {
  if (kind == AttributeKind::side) return sides;
  if (kind == AttributeKind::distance) return distances;
  return counts;
}

/// For the root, the words before it.
std::pair<std::size_t, std::size_t> words_between(std::size_t dependent, std::size_t head, std::size_t top) {
  if (head == top) return {0, dependent};
  return {std::min(dependent, head) + 1, std::max(dependent, head)};
}

}  // namespace

ArcRows::ArcRows(const ScoreTables& scores, std::span<const TaggedWord> words)
    : scores_(scores), words_(words) {
  for (const Attribute& attribute : scores.attributes) values_.push_back(values_of(attribute));
  for (const Heading& heading : scores.headings) add_table(heading);
}

ArcRows::Values ArcRows::values_of(const Attribute& attribute) const {
  Values values;
  if (attribute.kind == AttributeKind::count) {
    values.numbers.push_back(0);
    for (const TaggedWord& word : words_)
      values.numbers.push_back(values.numbers.back() + (attribute.test.passes(word) ? 1 : 0));
  } else if (attribute.kind < AttributeKind::side) {
    for (std::size_t word = 0; word <= words_.size(); ++word) {
      values.hashes.push_back(hash_of_value(value_at(attribute, word)));
      values.numbers.push_back(static_cast<std::size_t>(
          std::ranges::find(values.hashes, values.hashes.back()) - values.hashes.begin()));
    }
  }
  if (attribute.kind <= AttributeKind::between) return values;
  values.hashes.clear();
  for (const std::string_view name : names_of(attribute.kind)) values.hashes.push_back(hash_of_value(name));
  return values;
}

void ArcRows::add_table(const Heading& heading) {
  Table table{std::vector<RowKey>(words_.size() + 1), std::vector<RowKey>(words_.size() + 1)};
  for (std::size_t position = 0; position < heading.size(); ++position) {
    Keys added{heading[position], values_[heading[position]].hashes};
    for (RowKey& key : added.keys) key = key_of_value(tables_.size(), position, key);
    const AttributeKind kind = scores_.attributes[added.attribute].kind;
    if (kind < AttributeKind::between) {
      std::vector<RowKey>& sums = kind == AttributeKind::of_head ? table.of_head : table.of_dependent;
      std::ranges::transform(sums, added.keys, sums.begin(), std::plus{});
    } else if (kind == AttributeKind::between) {
      table.between = std::move(added);
    } else {
      table.of_pair.push_back(std::move(added));
    }
  }
  tables_.push_back(std::move(table));
}

std::string ArcRows::value_at(const Attribute& attribute, std::size_t word) const {
  if (word == words_.size()) return "<root>";
  for (const Attribute::Step& step : attribute.steps) {
    do {
      word = step.is_forwards ? word + 1 : word - 1;
      if (word >= words_.size()) return "<none>";
    } while (!step.test.passes(words_[word]));
  }
  return attribute.column.of(words_[word]);
}

std::size_t ArcRows::value_for(std::size_t attribute, std::size_t dependent, std::size_t head) const {
  const AttributeKind kind = scores_.attributes[attribute].kind;
  const bool is_root = head == words_.size();
  if (kind == AttributeKind::side) return is_root ? 2 : static_cast<std::size_t>(dependent > head);
  const auto [first, last] = words_between(dependent, head, words_.size());
  if (kind == AttributeKind::distance) {
    const std::size_t distance = is_root ? 0 : last - first + 1;
    return distance < distance_class.size() ? distance_class[distance] : distances.size() - 1;
  }
  const std::vector<std::size_t>& numbers = values_[attribute].numbers;
  if (kind == AttributeKind::count) return std::min(numbers[last] - numbers[first], counts.size() - 1);
  const std::size_t own = numbers[kind == AttributeKind::like_head && !is_root ? head : dependent];
  std::size_t count = 0;
  for (std::size_t word = first; word < last && count + 1 < counts.size(); ++word)
    count += numbers[word] == own ? 1U : 0U;
  return count;
}

void ArcRows::look_at(std::size_t dependent, std::size_t head) {
  const auto [first, last] = words_between(dependent, head, words_.size());
  for (std::size_t attribute = 0; attribute < values_.size(); ++attribute) {
    Values& values = values_[attribute];
    const AttributeKind kind = scores_.attributes[attribute].kind;
    if (kind > AttributeKind::between) values.current = value_for(attribute, dependent, head);
    if (kind != AttributeKind::between) continue;
    values.distinct.clear();
    cp::SmallDomain seen;
    for (std::size_t word = first; word < last; ++word) {
      if (!seen.contains(values.numbers[word])) values.distinct.push_back(static_cast<std::uint32_t>(word));
      seen.insert(values.numbers[word]);
    }
  }
}

std::span<const ArcRows::Selection> ArcRows::of(std::size_t dependent, std::size_t head) {
  look_at(dependent, head);
  selected_.clear();
  for (std::uint32_t number = 0; const Table& table : tables_) {
    RowKey key = table.of_head[head] + table.of_dependent[dependent];
    for (const auto& [attribute, keys] : table.of_pair) key += keys[values_[attribute].current];
    if (table.between) {
      for (const std::uint32_t word : values_[table.between->attribute].distinct)
        selected_.push_back({key + table.between->keys[word], number, word});
    } else {
      selected_.push_back({key, number, 0});
    }
    ++number;
  }
  return selected_;
}

std::vector<std::string> ArcRows::values(std::size_t dependent, std::size_t head, Selection selection) const {
  std::vector<std::string> values;
  for (const std::size_t number : scores_.headings[selection.table]) {
    const Attribute& attribute = scores_.attributes[number];
    const std::array<std::size_t, 3> words{head, dependent, selection.between};
    values.emplace_back(attribute.kind <= AttributeKind::between
                            ? value_at(attribute, words[static_cast<std::size_t>(attribute.kind)])
                            : names_of(attribute.kind)[value_for(number, dependent, head)]);
  }
  return values;
}

}  // namespace lingcp::dependency::detail
