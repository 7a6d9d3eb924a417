#include <set>

#include <catch2/catch.hpp>

#include <lingcp/latcode/formats.hpp>

#include "support/support.hpp"

namespace lingcp::latcode {
namespace {

using Catch::Contains;

/// "child<parent" for each link, in alphabetical order.
std::string links_of(const Hierarchy& hierarchy) {
  std::set<std::string> links;
  for (std::size_t type = 0; type < hierarchy.size(); ++type) {
    for (const TypeId parent : hierarchy.parents(type_at(type)))
      links.insert(hierarchy.name(type_at(type)) + "<" + hierarchy.name(parent));
  }
  std::string text;
  for (const std::string& link : links) text += (text.empty() ? "" : " ") + link;
  return text;
}

std::string errors_in(const std::string& text) {
  std::string errors;
  try {
    hierarchy_from_text(text, HierarchyFormat::tdl);
  } catch (const HierarchyError& error) {
    for (const auto& diagnostic : error.diagnostics()) errors += to_string(diagnostic) + "\n";
  }
  return errors;
}

TEST_CASE("every form of TDL gives the same links") {
  const std::string text = GENERATE(
      as<std::string>{}, "b := a.", "B :< A.", "b:=a.", "b\u00a0:= a.", "b := a, status: lex-entry.",
      "b := [ F.G a ] & a & #x.",
      "b := \"\"\"c := \"a\". \"\"\" a \"\"\"more\"\"\". b :+ \"\"\"and more\"\"\".",
      "b := a & [ F < 'x, \"\\\"].\" . #r >, G <! a !>, H ^[.;\\$]+$, I < ... > ].", "b := [ F a ]. b :+ a.",
      "b :+ a. b := [ F a ].", "#| c := a. #| d := a. |# |# b := a. ; e := a.", "#| #| |# b := a.",
      "%(letter-set (!c b\\).;\"))\n%(wild-card (?v ae))\nb := a. r := %suffix (!c !cs) (* \\)) b.",
      ":begin :instance :status rule. i := a. :begin :type. b := a. :end :type. :end :instance.",
      "defdomain :g. begin :domain :g. begin :type. b := a. end :type. end :domain :g.",
      "pair($x, $y) := [ F $x ]. b := a & @pair($x = a, $y = [ G a ]).", "b := undefined. b := a.");
  CAPTURE(text);
  CHECK(links_of(hierarchy_from_text("a := *top*.\n" + text, HierarchyFormat::tdl)) == "a<*top* b<a");
}

TEST_CASE("errors in TDL have a place and a mend") {
  CHECK_THAT(errors_in("vowel := *top*.\nschwa := vowl."),
             Contains(":2:10:") && Contains("'vowl'") && Contains("'vowel'"));
  CHECK_THAT(errors_in("a := *top*\nb := a & [ F a .\nc := a b.\nd := a & [ F < a ]."),
             Contains(":1:11: a '.' is missing") && Contains(":2:10: this '['") &&
                 Contains(":3:8: expected '&'") && Contains(":4:18: expected '>'"));
  CHECK_THAT(errors_in("a := c. b := a. c := b."), Contains("a := c := b := a"));
  CHECK_THAT(errors_in("a := a."), Contains("a := a"));
  CHECK_THAT(errors_in("a :+ *top*."), Contains("not defined"));
  CHECK_THAT(errors_in("a := *top* & [ F \"x ]."), Contains(":1:18:") && Contains("never closed"));
  CHECK_THAT(errors_in("#| a := *top*."), Contains("never closed"));
  CHECK_THAT(errors_in(":end :type."), Contains("no ':begin'"));
  CHECK_THAT(errors_in(":include \"no-such-file\"."), Contains("'no-such-file' is missing"));
}

TEST_CASE("includes are followed, and what does no harm is a warning") {
  test::ScratchFolder folder;
  folder.write("types.tdl", "a := *top*. b := *top*. b := a. c := b & a.");
  folder.write("words.tdl", "word := a. broken := [.");
  const auto top = folder.write("top.tdl", R"(:begin :type. :include "types". :end :type.
      :begin :instance. :include "words.tdl". :include "absent". :end :instance.)");
  std::string warnings;
  const auto keep = [&](const textio::Diagnostic& warning) { warnings += to_string(warning); };
  CHECK(links_of(read_hierarchy({top}, {}, {.on_warning = keep})) == "a<*top* b<a c<b");
  CHECK_THAT(warnings, Contains("'b' is defined again") && Contains("'absent' is missing") &&
                           Contains("from 'c' to 'a' is redundant") && Contains("words.tdl:1:"));

  folder.write("types.tdl", ":include \"top\".");
  CHECK_THROWS_WITH(read_hierarchy({top}), Contains("top.tdl -> types.tdl -> top.tdl"));
}

}  // namespace
}  // namespace lingcp::latcode
