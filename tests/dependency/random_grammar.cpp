#include "random_grammar.hpp"

#include <random>
#include <span>

namespace lingcp::test::oracle {
namespace {

constexpr std::size_t entry_count = 4;
/// The two share names in different places, for agree(category=f).
constexpr std::string_view category_values = "ab";
constexpr std::string_view feature_values = "bca";

using Names = std::span<const char* const>;

class CaseMaker {
 public:
  CaseMaker(unsigned seed, Order order) : random_(seed) { case_.order = order; }

  RandomCase make(std::size_t longest) {
    constexpr std::array orders{"free", "projective", "topological"};
    case_.text = std::string("category: a b\nfeature f: b c a\nrole r, s\norder ") +
                 orders[static_cast<std::size_t>(case_.order)] + '\n';
    if (is_topological()) case_.text += "fields: p q t\n";
    for (const std::string role : Names(role_names).first(role_count)) {
      case_.roles.push_back(condition("role " + role, is_topological() ? 2 : 1, 2));
    }
    for (const std::string field : Names(field_names).first(is_topological() ? field_count : 0)) {
      case_.fields.push_back(condition("field " + field, 3, 2));
    }
    case_.root = condition("root", 3, 1);
    for (std::size_t entry = 0; entry < entry_count; ++entry) add_entry(entry);
    case_.sentence.resize(one_in(12) ? 1 + below(2) : longest - below(2));
    for (std::string& form : case_.sentence) form = case_.entries[below(entry_count)].form;
    return case_;
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  bool one_in(std::size_t odds) { return below(odds) == 0; }
  [[nodiscard]] bool is_topological() const { return case_.order == Order::topological; }

  template <class Subject>
  Phrase<Subject> formula(std::size_t depth, const std::array<std::string, 3>& connectives,
                          const std::function<Phrase<Subject>()>& atom) {
    const std::size_t shape = depth == 0 ? 0 : below(5);
    if (shape == 0) return atom();
    auto left = formula(depth - 1, connectives, atom);
    if (shape == 1) return {connectives[0] + left.text, std::not_fn(left.meaning)};
    auto right = formula(depth - 1, connectives, atom);
    return {'(' + left.text + connectives[shape == 2 ? 1 : 2] + right.text + ')',
            [=](const Subject& subject) {
              return shape == 2 ? left.meaning(subject) && right.meaning(subject)
                                : left.meaning(subject) || right.meaning(subject);
            }};
  }

  Phrase<Reading> value_test() {
    const bool is_category = one_in(2);
    const std::string_view values = is_category ? category_values : feature_values;
    const std::size_t value = below(values.size());
    return {std::string(is_category ? "category=" : "f=") + values[value],
            [=](const Reading& word) { return (is_category ? word.category : word.feature) == value; }};
  }

  Phrase<Reading> one_of(const std::string& keyword, Names names, std::size_t Reading::*property) {
    std::vector<bool> is_listed(names.size());
    for (std::size_t draw = 0; draw < names.size(); ++draw) is_listed[below(names.size())] = true;
    std::string list;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (is_listed[i]) list += (list.empty() ? "" : ", ") + std::string(names[i]);
    }
    return {keyword + '(' + list + ')', [=](const Reading& word) { return is_listed[word.*property]; }};
  }

  Phrase<Reading> place_test() {
    const std::size_t kind = is_topological() ? below(5) : 0;
    if (kind == 0) return one_of("fills", role_names, &Reading::fills);
    if (kind < 3) return one_of("lands", field_names, &Reading::lands);
    return one_of("stands", Names(field_names).first(field_count), &Reading::stands);
  }

  Phrase<Reading> word_test() {
    return formula<Reading>(2, {"!", " & ", " | "}, [&]() -> Phrase<Reading> {
      if (one_in(3)) return place_test();
      if (!one_in(4)) return value_test();
      const std::size_t entry = below(entry_count);
      return {"lemma=\"l" + std::to_string(entry) + '"',
              [=](const Reading& word) { return word.entry == entry; }};
    });
  }

  static std::string end_name(std::size_t end) { return end == 0 ? "head" : "dependent"; }

  Phrase<Edge, Positions> span(std::size_t ends) {
    const std::size_t end = below(ends);
    const std::size_t kind = below(5);
    if (kind == 0) return {"sentence", [](const Edge& edge) { return edge.tree.yield[0]; }};
    if (kind < 3) return {end_name(end), [=](const Edge& edge) { return only(edge.words[end]); }};
    return {"yield(" + end_name(end) + ')',
            [=](const Edge& edge) { return edge.tree.yield[edge.words[end]]; }};
  }

  Phrase<Edge> placement(std::size_t ends) {
    constexpr std::array relations{" precedes ", " follows ", " adjoins ", " starts ", " ends "};
    const auto left = span(ends);
    const auto right = span(ends);
    const std::size_t relation = below(relations.size());
    return {left.text + relations[relation] + right.text, [=](const Edge& edge) {
              const Positions a = left.meaning(edge);
              const Positions b = right.meaning(edge);
              return std::array{last_of(a) < first_of(b), last_of(b) < first_of(a),
                                last_of(a) + 1 == first_of(b) || last_of(b) + 1 == first_of(a),
                                first_of(a) == first_of(b), last_of(a) == last_of(b)}[relation];
            }};
  }

  Phrase<Edge> agreement() {
    constexpr std::array lists{"f", "category, f", "category=f", "f=category"};
    const std::size_t list = below(lists.size());
    return {std::string("agree(") + lists[list] + ')', [=](const Edge& edge) {
              const auto& [head, dependent] = edge.readings;
              return std::array{head.feature == dependent.feature,
                                head.feature == dependent.feature && head.category == dependent.category,
                                category_values[head.category] == feature_values[dependent.feature],
                                feature_values[head.feature] == category_values[dependent.category]}[list];
            }};
  }

  Phrase<Edge> edge_test(std::size_t ends) {
    const std::size_t end = below(ends);
    const std::size_t kind = below(8);
    if (kind < 2) {
      const auto test = word_test();
      return {end_name(end) + " is " + test.text,
              [=](const Edge& edge) { return test.meaning(edge.readings[end]); }};
    }
    if (kind == 2) {
      const std::size_t role = below(role_count);
      return {end_name(end) + " has " + role_names[role],
              [=](const Edge& edge) { return edge.syntax.daughters[edge.words[end]][role] != 0; }};
    }
    if (kind == 3) {
      return {"yield(" + end_name(end) + ") is contiguous",
              [=](const Edge& edge) { return has_no_gap(edge.tree.yield[edge.words[end]]); }};
    }
    return kind > 5 || ends == 1 ? placement(ends) : agreement();
  }

  /// One time in `odds`, adds a statement whose condition speaks of one or both ends of an edge.
  Phrase<Edge> condition(const std::string& heading, std::size_t odds, std::size_t ends) {
    if (!one_in(odds)) return {};
    auto phrase = formula<Edge>(ends, {"not ", " and ", " or "}, [&] { return edge_test(ends); });
    case_.text += heading + ": " + phrase.text + '\n';
    return phrase;
  }

  /// Values, and perhaps a place, or a choice between a place and a value.
  Phrase<Reading> description() {
    auto values = formula<Reading>(2, {"!", " & ", " | "}, [&] { return value_test(); });
    if (!one_in(is_topological() ? 2 : 4)) return values;
    const auto place = place_test();
    const auto other = one_in(2) ? place : one_in(2) ? place_test() : value_test();
    return {values.text + ", " + place.text + " | " + other.text, [=](const Reading& word) {
              return values.meaning(word) && (place.meaning(word) || other.meaning(word));
            }};
  }

  [[nodiscard]] std::vector<Reading> readings_where(std::size_t entry, const Phrase<Reading>& test) const {
    std::vector<Reading> readings{{entry}};
    const auto vary = [&](std::size_t Reading::*property, std::size_t values) {
      for (Reading reading : std::vector(readings)) {
        while (++(reading.*property) < values) readings.push_back(reading);
      }
    };
    vary(&Reading::category, category_values.size());
    vary(&Reading::feature, feature_values.size());
    vary(&Reading::fills, role_names.size());
    if (is_topological()) vary(&Reading::lands, field_names.size());
    if (is_topological()) vary(&Reading::stands, field_count);
    std::erase_if(readings, std::not_fn(test.meaning));
    return readings;
  }

  Valency valency(const std::string& keyword, Names labels, std::string_view marks) {
    Valency slots(labels.size());
    for (std::size_t label = 0; label < labels.size(); ++label) {
      const char mark = marks[below(marks.size())];
      if (mark == '-') continue;
      const auto test = one_in(4) ? word_test() : Phrase<Reading>{};
      slots[label] = {mark == ' ' || mark == '+' ? 1 : 0, mark == ' ' || mark == '?' ? 1 : 9, test};
      case_.text +=
          ", " + keyword + '(' + labels[label] + (test.meaning ? '[' + test.text + ']' : "") + mark + ')';
    }
    return slots;
  }

  void add_topology(Entry& entry) {
    entry.offers = valency("offers", Names(field_names).first(field_count), "------ +??????**********");
    const std::size_t blocked = below(8);
    if (blocked > role_count) return;
    case_.text += std::string(", blocks(") + (blocked == role_count ? "*" : role_names[blocked]) + ')';
    for (std::size_t role = 0; role < role_count; ++role) {
      entry.blocks[role] = blocked == role || blocked == role_count;
    }
  }

  void add_entry(std::size_t number) {
    Entry entry{"w" + std::to_string(below(3))};
    Phrase<Reading> described;
    while (entry.readings.empty()) {
      described = description();
      entry.readings = readings_where(number, described);
    }
    case_.text += "word \"l" + std::to_string(number) + "\" \"" + entry.form + "\": " + described.text;
    entry.takes = valency("takes", Names(role_names).first(role_count), "-- +????******");
    if (is_topological()) add_topology(entry);
    case_.text += '\n';
    case_.entries.push_back(entry);
  }

  std::mt19937 random_;
  RandomCase case_;
};

}  // namespace

RandomCase random_case(unsigned seed, Order order, std::size_t longest) {
  return CaseMaker(seed, order).make(longest);
}

}  // namespace lingcp::test::oracle
