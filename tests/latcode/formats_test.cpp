#include <set>

#include <catch2/catch.hpp>

#include <lingcp/latcode/formats.hpp>
#include <lingcp/latcode/picture.hpp>
#include <lingcp/latcode/tdl.hpp>

#include "random_order.hpp"

namespace lingcp::latcode {
namespace {

using Catch::Contains;
using LinkSet = std::set<std::string>;

LinkSet link_set(const Hierarchy& hierarchy) {
  LinkSet links;
  for (std::size_t type = 0; type < hierarchy.size(); ++type) {
    for (const TypeId child : hierarchy.children(type_at(type))) {
      links.insert(hierarchy.name(type_at(type)) + ">" + hierarchy.name(child));
    }
  }
  return links;
}

std::string warnings_on(const std::string& text) {
  std::string warnings;
  hierarchy_from_text(text, {}, {.on_warning = [&](const auto& warning) { warnings += to_string(warning); }});
  return warnings;
}

TEST_CASE("every notation gives the same diamond, without a warning") {
  const std::string text =
      GENERATE("bot sub [a, b]. a sub [c]. b sub [c] intro [f:a, g:(a_ x(_, [1]))].",
               ":- op(9, xfx, :=).\n/* x sub [y]. */ w ---> \"a. \", 0'%, X =.. Y, 'it''s. '.\na sub ['c'].% "
               "z\nb sub\n[c].\nc intro [f:bot].",
               "% note\ntype_hierarchy\nbot\n  a f:bot\n     g:(a_ _)\n\t&c\n\n  b % note\n    & c\n.\n",
               "type_hierarchy\nbot\n  \ta\n          b\n.\ntype_hierarchy\na\n c\nb\n c\n.\n",
               "type_hierarchy\nbot\n a\n  c\n b\n  &c.", "bot a\nbot\tb\n  a   c \n# note\nb c",
               "\xEF\xBB\xBFsep=;\r\n\"Parent\";\"Child\";\r\nbot;a;\r\n;;\r\nbot; b\r\na;c\r\nb;c\r\n",
               "note,Type,parent_id\n\"two\nlines, \"\"quoted\"\"\",bot,\n,a,bot\n,b,bot\n,c,a\n,c,b\n",
               "\tbot\ta\n\tbot\tb\n\ta\tc\n\tb\tc\n");
  CAPTURE(text);
  CHECK(link_set(hierarchy_from_text(text)) == LinkSet{"bot>a", "bot>b", "a>c", "b>c"});
  CHECK(warnings_on(text).empty());
}

TEST_CASE("TDL is recognised whatever its comments hold, and a given format wins") {
  CHECK(link_set(hierarchy_from_text("; From ALE. bot sub [a].\na := *top*.")) == LinkSet{"*top*>a"});
  CHECK(link_set(hierarchy_from_text("a:=b,c", HierarchyFormat::table)) == LinkSet{"a:=b>c"});
}

TEST_CASE("doubtful input is read with a warning") {
  CHECK_THAT(warnings_on("a intro [f:b]."), Contains("1:12") && Contains("never declared"));
  CHECK_THAT(warnings_on("a sub [b]. a sub [c]."), Contains("another 'sub'"));
  CHECK_THAT(warnings_on("type_hierarchy\nbot\n    a\n  &b\n"),
             Contains("lines up with no") && Contains("cut off") && Contains("occurs only here"));
  CHECK_THAT(warnings_on("a,top\nb,top\n"), Contains("2 types have no parent"));
  CHECK_THAT(warnings_on("My types\nparent,child\na,b\n"), Contains("title"));
}

TEST_CASE("faults in signatures and tables are placed") {
  const auto [text, message] = GENERATE(table<std::string, std::string>(
      {{"bot sub [a]\na sub [b].", "2:1: expected an operator or a full stop"},
       {"w ---> x\na sub [b].", "2:1: expected an operator or a full stop"},
       {"bot sub [a b].", "1:12: expected ',', '|' or ']'"},
       {"bot sub [Noun].", "Prolog variable"},
       {"bot sub [a]. /* b", "never closed"},
       {"a sub [b]. b sub [a].", "cycle"},
       {"% a:<type>\n:- [signature].", "name the file that holds the signature"},
       {"a,b\nb,c,d\n", "2:1: read as a table"},
       {"a,b\nb,\"c\n", "2:1: a name's quote"},
       {"parent,child\n", "no types"},
       {"", "no types"}}));
  CHECK_THROWS_WITH(hierarchy_from_text(text), Contains(message));
}

TEST_CASE("written TDL reads back as the same order, with nothing to add") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    const Hierarchy closed = RandomOrder(seed, 1 + seed % 30).builder.build();
    LinkSet expected;
    for (const std::string& link : link_set(closed))
      expected.insert(link.starts_with("t0>") ? "*top*" + link.substr(2) : link);
    const Hierarchy again = hierarchy_from_text(to_tdl(closed));
    REQUIRE(link_set(again) == expected);
    REQUIRE(again.declared_count() == closed.size());
  }
}

TEST_CASE("names that TDL cannot spell stay distinct") {
  const Hierarchy odd = hierarchy_from_text("r,NP\nNP,np\nnp,a b\na b,a.b\na.b,*top*\n*top*,%É\n");
  CHECK(link_set(hierarchy_from_text(to_tdl(odd))) ==
        LinkSet{"*top*>np_2", "np_2>np", "np>a_b", "a_b>a_b_2", "a_b_2>*top*_2", "*top*_2>_é"});
}

TEST_CASE("a picture holds the types within its depth, and counts the rest") {
  const Hierarchy chain = hierarchy_from_text("a b\nb <c>\n<c> d\nd e\nd f\nb aunt\n");
  const Neighbourhood part{chain.find("<c>").value(), 1};
  CHECK_THAT(to_svg(chain, part),
             Contains(">+1 b +1<") && Contains(">&lt;c&gt;<") && Contains(">d +2<") && !Contains("aunt"));
  CHECK_THAT(to_dot(chain, part), Contains("t0 -> t1") && Contains("t1 -> t2") && !Contains("t3"));
  CHECK_THAT(to_svg(chain), Contains(">aunt<"));
}

}  // namespace
}  // namespace lingcp::latcode
