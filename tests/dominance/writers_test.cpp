#include <catch2/catch.hpp>

#include <lingcp/dominance/read.hpp>
#include <lingcp/dominance/write.hpp>

#include "oracle.hpp"

using namespace lingcp;
using namespace lingcp::dominance;
using Catch::Contains;

namespace {

const char* const every_dog_barks = R"([ TOP: h0 RELS: <
  [ every LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] [ dog LBL: h7 ARG0: x3 ] [ bark LBL: h1 ARG1: x3 ]
  [ named LBL: h7 ARG0: x3 CARG: "Rex" ] > HCONS: < h0 qeq h1 h5 qeq h7 > ])";

Reading attached(const Problem& problem, const std::vector<std::pair<const char*, const char*>>& edges) {
  Reading reading(problem);
  for (const auto& [hole, plug] : edges) {
    reading.attach(problem.constraint().find(plug).value(), problem.constraint().find(hole).value());
  }
  return reading;
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

struct SvgPoint {
  double x;
  double y;
};

/// The first and last point of each dominance edge.
std::vector<std::pair<SvgPoint, SvgPoint>> dominance_ends(const std::string& svg) {
  const auto point_at = [&](std::size_t at) {
    return SvgPoint{std::stod(svg.substr(at, 12)), std::stod(svg.substr(svg.find(',', at) + 1, 12))};
  };
  std::vector<std::pair<SvgPoint, SvgPoint>> ends;
  for (auto at = svg.find("points="); at != std::string::npos; at = svg.find("points=", at + 1)) {
    const std::size_t first = svg.find('"', at) + 1;
    ends.emplace_back(point_at(first), point_at(svg.rfind(' ', svg.find('"', first))));
  }
  return ends;
}

}  // namespace

TEST_CASE("an MRS is written as its normalised graph") {
  CHECK(to_domcon_oz(mrs_from_text(every_dog_barks)) ==
        "[label(h4 every(h5 h6)) label(h7 'dog&named') label(h1 bark) dom(h5 h7) dom(h6 h1)]");
}

TEST_CASE("a top fragment is put above the other roots") {
  const Mrs mrs = mrs_from_text(R"([ TOP: h1 RELS: < [ prpstn LBL: h1 MARG: h2 ] [ bark LBL: h3 ARG1: x3 ]
    [ a LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] [ dog LBL: h7 ARG0: x3 ] > HCONS: < h2 qeq h3 h5 qeq h7 > ])");
  CHECK_THAT(to_domcon_oz(mrs), Catch::EndsWith("dom(h2 h3) dom(h5 h7) dom(h6 h3) dom(h2 h4)]"));
  CHECK(occurrences(to_dot(mrs), "dotted") == 3);
  CHECK(dominance_ends(to_svg(mrs)).size() == 3);
}

TEST_CASE("a reading in each format") {
  const Reading reading = attached(mrs_from_text(every_dog_barks), {{"h5", "h7"}, {"h6", "h1"}});
  CHECK(to_formula(reading) == R"(every(x3, dog(x3) & named(x3, "Rex"), bark(x3)))");
  CHECK(to_pluggings(reading) == "[plug(h0 h4) plug(h5 h7) plug(h6 h1)]");
  CHECK(to_domcon_oz(reading) == to_domcon_oz(reading.problem()));
  CHECK(occurrences(to_dot(reading), "->") == 2);
  CHECK(occurrences(to_svg(reading), "<line") == 2);
  CHECK(occurrences(to_svg(reading), "<circle") == 0);
}

TEST_CASE("a solved form keeps its open edges in each format") {
  const Problem problem =
      mrs_from_text(R"([ TOP: h0 RELS: < [ f LBL: h1 ARG1: h2 ] [ a LBL: h3 ] [ b LBL: h4 ]
    [ c LBL: h5 ] [ d LBL: h6 ] > HCONS: < > ])");
  const Reading form = attached(problem, {{"h2", "h3"}, {"h2", "h4"}, {"h1", "h5"}});
  CHECK(to_formula(form) == "{f(h2{a(), b()}){c()}, d()}");
  CHECK(to_pluggings(form) == "[plug(h1 h5) plug(h2 h3) plug(h2 h4)]");
  CHECK_THAT(to_domcon_oz(form), Catch::EndsWith("label(h6 d) dom(h1 h5) dom(h2 h3) dom(h2 h4)]"));
  CHECK_THAT(to_simple_mrs(to_mrs(form)),
             Contains("< h0 outscopes h1 h0 outscopes h6 h1 outscopes h5 h2 outscopes h3 h2 outscopes h4 >"));
  CHECK(occurrences(to_dot(form), "dotted") == 3);
  CHECK(dominance_ends(to_svg(form)).size() == 3);
  CHECK_THAT(to_svg(form), Contains(">d<"));
}

TEST_CASE("an odd predicate stays text in every writer") {
  const std::string odd = R"("<b>&\)";
  Mrs mrs = mrs_from_text("[ TOP: h0 RELS: < [ p LBL: h1 ] > HCONS: < h0 qeq h1 > ]");
  mrs.predications[0].predicate = odd;
  const Reading reading{Problem(mrs)};
  CHECK(to_formula(reading) == R"("\"<b>&\\"())");
  CHECK(mrs_from_text(to_simple_mrs(to_mrs(reading))).predications.at(0).predicate == odd);
  CHECK(constraint_from_text(to_domcon_oz(mrs)).nodes().at(0).label == odd);
  CHECK(constraint_from_text(to_domcon_oz(reading)).nodes().at(0).label == odd);
  for (const std::string& svg : {to_svg(mrs), to_svg(reading)})
    CHECK_THAT(svg, Contains(R"(>&quot;&lt;b&gt;&amp;\<)"));
  for (const std::string& dot : {to_dot(mrs), to_dot(reading)})
    CHECK_THAT(dot, Contains(R"("h1: \"<b>&amp;\\")"));

  Constraint named;
  named.add_node("dom", "f", {named.add_node(odd)});
  named.add_node("dom", "a");
  Reading plugged{Problem(named)};
  plugged.attach(NodeId{2}, NodeId{0});
  CHECK(to_pluggings(plugged) == R"([plug('"<b>&\\' dom_2)])");
  CHECK_THAT(to_domcon_oz(named), Contains("label('dom' f("));
  CHECK_THAT(to_svg(named), !Contains("<b>"));
}

TEST_CASE("domcon-oz reads back with the same readings") {
  std::mt19937 random(11);
  int written = 0;
  for (unsigned round = 0; round < 400; ++round) {
    const Constraint constraint = test::random_fragments(random, 2 + round % 3, round % 2 == 0);
    const auto is_inexpressible = [](const Constraint::Edge& edge) {
      return includes(edge.relations, Relations::above | Relations::below)
                 ? !includes(edge.relations, Relations::disjoint)
                 : includes(edge.relations, Relations::disjoint) && edge.relations != Relations::disjoint;
    };
    if (std::ranges::any_of(constraint.edges(), is_inexpressible)) {
      CHECK_THROWS_AS(to_domcon_oz(constraint), std::invalid_argument);
    } else if (std::ranges::none_of(constraint.edges(), &Constraint::Edge::is_qeq)) {
      INFO(to_domcon_oz(constraint));
      CHECK(test::readings_of(constraint_from_text(to_domcon_oz(constraint))) ==
            test::readings_of(constraint));
      ++written;
    }
  }
  CHECK(written > 100);
}

TEST_CASE("a chain is drawn with edges that point down and do not cross") {
  const auto ends = dominance_ends(to_svg(test::chain(9)));
  REQUIRE(ends.size() >= 16);
  for (const auto& [from, to] : ends) {
    CHECK(from.y < to.y);
    for (const auto& [other_from, other_to] : ends) CHECK((from.x - other_from.x) * (to.x - other_to.x) >= 0);
  }
}

TEST_CASE("any constraint can be drawn, with all its nodes") {
  CHECK_THAT(to_svg(Constraint{}), Catch::EndsWith("</svg>\n"));
  std::mt19937 random(13);
  for (unsigned round = 0; round < 500; ++round) {
    const Constraint constraint = test::random_constraint(random, 1 + round % 9);
    const std::string svg = to_svg(constraint);
    CHECK(occurrences(svg, R"(fill="#666")") == constraint.nodes().size());
    CHECK_THAT(svg, !Contains("nan\"") && !Contains("=\"-"));
  }
}
