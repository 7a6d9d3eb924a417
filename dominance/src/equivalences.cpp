#include <algorithm>
#include <charconv>

#include <fmt/core.h>
#include <pugixml.hpp>

#include <lingcp/dominance/equivalences.hpp>
#include <lingcp/textio/input.hpp>
#include <lingcp/textio/text.hpp>

#include "graph/mrs_translation.hpp"

namespace lingcp::dominance {
namespace {

using Position = Equivalences::Position;

Position normalised(const Position& position) {
  return {detail::canonical_predicate(position.label), position.hole};
}

class EquivalenceFile {
 public:
  explicit EquivalenceFile(const textio::Source& source) : source_(source) {}

  [[nodiscard]] Equivalences read() const {
    pugi::xml_document document;
    const auto result = document.load_buffer(source_.text().data(), source_.text().size(),
                                             pugi::parse_default, pugi::encoding_utf8);
    if (!result) fail(result.offset, fmt::format("this is not well-formed XML: {}", result.description()));
    expect(document.document_element(), {"equivalences"});
    if (const pugi::xml_node more = document.document_element().next_sibling())
      fail(more.offset_debug(), "nothing may follow </equivalences>");

    Equivalences rules;
    for (const pugi::xml_node rule : document.document_element().children()) {
      if (expect(rule, {"equivalencegroup", "permutesWithEverything"}) != "equivalencegroup") {
        rules.add_wildcard(position_in(rule));
        continue;
      }
      std::vector<Position> group;
      for (const pugi::xml_node quantifier : rule.children()) {
        expect(quantifier, {"quantifier"});
        group.push_back(position_in(quantifier));
      }
      rules.add_group(group);
    }
    return rules;
  }

 private:
  std::string expect(const pugi::xml_node& element, const std::vector<std::string>& names) const {
    std::string name = element.name();
    if (std::ranges::count(names, name) == 0) {
      fail(element.offset_debug(),
           fmt::format("expected <{}> here{}", names[0], textio::suggestion(name, names)));
    }
    return name;
  }

  [[nodiscard]] Position position_in(const pugi::xml_node& element) const {
    Position position{element.attribute("label").value()};
    const std::string_view hole = element.attribute("hole").value();
    const auto [end, error] = std::from_chars(hole.begin(), hole.end(), position.hole);
    if (position.label.empty() || error != std::errc() || end != hole.end()) {
      fail(element.offset_debug(),
           fmt::format(R"(<{}> needs a label and a hole, as in label="_a_q" hole="1")", element.name()));
    }
    if (const pugi::xml_node inner = element.first_child())
      fail(inner.offset_debug(), fmt::format("<{}> must be empty", element.name()));
    return position;
  }

  [[noreturn]] void fail(std::ptrdiff_t offset, const std::string& message) const {
    throw textio::Error(source_.location_of(static_cast<std::size_t>(std::max<std::ptrdiff_t>(offset, 0))),
                        message);
  }

  const textio::Source& source_;
};

std::vector<Position> positions(std::initializer_list<const char*> labels,
                                std::initializer_list<unsigned> holes) {
  std::vector<Position> all;
  for (const char* label : labels) {
    for (const unsigned hole : holes) all.push_back({label, hole});
  }
  return all;
}

}  // namespace

Equivalences Equivalences::read(const std::filesystem::path& path, const textio::WarningHandler& on_warning) {
  return EquivalenceFile(textio::Source::read(path, on_warning)).read();
}

Equivalences Equivalences::from_text(std::string text, std::string name) {
  return EquivalenceFile(textio::Source::from_bytes(std::move(text), std::move(name))).read();
}

Equivalences Equivalences::erg() {
  constexpr unsigned restriction = 0;
  constexpr unsigned body = 1;
  Equivalences rules;
  // An existential conjoins its two arguments, so another moves in and out of both.
  rules.add_group(
      positions({"_a_q", "_another_q", "_some_q", "_some_q_indiv", "some_q"}, {restriction, body}));
  rules.add_group(positions({"_all_q", "_each_q", "_every_q", "every_q"}, {body}));
  // Definites and bare noun phrases are taken to refer, so that their order among themselves says nothing.
  rules.add_group(
      positions({"_both_q", "_that_q_dem", "_the_q", "_these_q_dem", "_this_q_dem", "_those_q_dem",
                 "def_explicit_q", "def_implicit_q", "def_poss_q", "def_q", "idiom_q_i", "udef_q"},
                {body}));
  // Names, pronouns and numbers denote the same at any scope.
  for (const Position& rigid : positions({"number_q", "pronoun_q", "proper_q"}, {body}))
    rules.add_wildcard(rigid);
  return rules;
}

void Equivalences::add_group(const std::vector<Position>& positions) {
  std::set<Position>& group = groups_.emplace_back();
  for (const Position& position : positions) group.insert(normalised(position));
}

void Equivalences::add_wildcard(const Position& position) { wildcards_.insert(normalised(position)); }

bool Equivalences::permute(const Position& one, const Position& other) const {
  const Position a = normalised(one);
  const Position b = normalised(other);
  return wildcards_.contains(a) || wildcards_.contains(b) ||
         std::ranges::any_of(groups_,
                             [&](const auto& group) { return group.contains(a) && group.contains(b); });
}

}  // namespace lingcp::dominance
