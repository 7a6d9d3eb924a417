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
      "pair($x, $y) := [ F $x ]. b := a & @pair($x = a, $y = [ G a ]).", "b := undefined. b := a.",
      "b := a & [ F /l a, G a /#x, H / < a >, I /a ].", "#| c := a. \\|# d := a. |# b := a.",
      "#|\n#|\n|#\nb := a.\n;|#", "b := a & [ F \"two\nlines\", G < a, ... >, H <! !>, I [ ] ].",
      ":begin :config ACE. paths := A B ../c.rpp \"d\"\n. :end :config. b := a.");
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

TEST_CASE("each fault inside brackets is found, and reading goes on") {
  const auto [body, fault] = GENERATE(table<std::string, std::string>({
      {"[ F ]", ":1:14: expected a value for the feature 'f'"},
      {"[ F a G a ]", ":1:16: expected ',', '&' or ']'"},
      {"[ F a, ]", ":1:17: expected a feature"},
      {"[ F..G a ]", ":1:14: expected a feature"},
      {"[ F a & ]", ":1:18: expected a type"},
      {"[ F < a, > ]", ":1:19: expected a type"},
      {"[ F < ..., a > ]", ":1:19: expected '>'"},
      {"[ F < a . a, a > ]", ":1:21: expected '>'"},
      {"[ F <! a, ... !> ]", ":1:20: expected a type"},
      {"[ F # ]", ":1:14: a name must follow"},
      {"[ F ^a ]", ":1:14: what this '^' begins is never closed"},
      {"[ F \"a ]", ":1:14: what this '\"' begins is never closed"},
      {std::string(100'000, '<'), "nest more than 200 deep"},
  }));
  const std::string errors = errors_in("b := a & " + body + ".\nc := a & [ F \"x\" \"y\" ].\na := *top*.");
  CHECK_THAT(errors, Contains(fault) && Contains(":2:18: expected"));
  CHECK(test::lines_of(errors).size() == 2);
}

TEST_CASE("faults in affixes and letter sets are found") {
  CHECK_THAT(errors_in("%(letter-set (!) )"), Contains(":1:1: expected"));
  CHECK_THAT(errors_in("r := %suffix (s) a.\nq := %prefix a.\n%(letter-set (c abc))\n%(wild-card "
                       "(?v))\n%(letter-set (!c a)\nb := ."),
             Contains(":1:14: expected a pattern") && Contains(":2:14: expected a pattern") &&
                 Contains(":3:1: expected") && Contains(":4:1: expected") && Contains(":5:1: what this") &&
                 Contains(":6:6:"));
}

TEST_CASE("a string without its end is an error among instances too") {
  CHECK_THAT(errors_in(":begin :instance.\ni := a & [ F \"x ].\n:end :instance.\nb := ."),
             Contains(":2:14:") && Contains(":4:6:"));
  CHECK_THAT(errors_in(":begin :instance.\ni := a b \"\"\" c.\n:end :instance.\nb := *top*."),
             Contains(":2:10:"));
}

TEST_CASE("an addendum to an undefined type hides no other error") {
  CHECK_THAT(errors_in("a := *top*. b :+ a. c := d."), Contains("adds to 'b'") && Contains("'d' is not"));
}

TEST_CASE("another root is suggested once, and can be given") {
  const std::string text = "a := Base. b := base. c := a & b & [ F base ].";
  CHECK(test::lines_of(errors_in(text)).size() == 1);
  CHECK_THAT(errors_in(text), Contains("--root base"));
  CHECK_THAT(errors_in("a := *top*. b := base."), !Contains("--root"));
  CHECK(links_of(hierarchy_from_text(text, {}, {.root = "BASE"})) == "a<base b<base c<a c<b");
  CHECK(links_of(hierarchy_from_text("a,b\nc,b\n", {}, {.root = "All"})) == "a<All b<a b<c c<All");
  CHECK_THROWS_WITH(hierarchy_from_text("bot sub [a].", {}, {.root = "a"}), Contains("always 'bot'"));
  CHECK_THAT(test::run_lingcp({"encode", "-", "--root", "base"}, text).out, Contains("4 declared"));
}

TEST_CASE("TDL is recognised whatever its names and docstrings hold") {
  CHECK(links_of(hierarchy_from_text("@a := *top*.\nb := @a\n\"\"\"\nAn intro [sic].\n\"\"\".")) ==
        "@a<*top* b<@a");
}

std::string warnings_of(const std::string& text) {
  std::string warnings;
  hierarchy_from_text(text, {},
                      {.on_warning = [&](const auto& warning) { warnings += to_string(warning) + "\n"; }});
  return warnings;
}

TEST_CASE("what is doubtful or left out gets one warning") {
  const auto [text, warning] = GENERATE(table<std::string, std::string>({
      {"b := past & [ F pst, G < pst, 'x, \"y\" > ].",
       ":2:17: warning: the value 'pst' is no defined type; did you mean 'past'? (2 places"},
      {"r := %suffix (* s) past. q := %prefix (* un) past.", "a rule with an affix is no type"},
      {"b := past & @t(). c := past & @u.", "a template is not expanded"},
      {"#| #| |# |#", "is read as nested"},
      {"#| #| |#\n; |#", "ACE reads on"},
  }));
  const std::string warnings = warnings_of("past := *top*.\n" + text);
  CHECK_THAT(warnings, Contains(warning));
  CHECK(test::lines_of(warnings).size() == 1);
}

TEST_CASE("brackets with the syntax of older TDL are skipped with a warning") {
  const std::string brackets = GENERATE(
      as<std::string>{}, "[ F a | c ]", "[ F [ G < a, (a | c) & a > ], H a ]", "( [ F a ] | [ F c ] )",
      "[ F %d(a, c), G %d(c, a) ]", "[ F ~ a ]", "[ F ~#(x, y) ]", "[ F |two words| ]", "[ F ! a ]",
      "[ F:a.G c ]", "[ F < a, ... > : a ]", "[ F {a, c} ]", "[ F 0.5 ]");
  CAPTURE(brackets);
  const std::string text = "a := *top*. b := " + brackets + " & a. c := b & " + brackets + ".";
  CHECK(links_of(hierarchy_from_text(text)) == "a<*top* b<a c<b");
  CHECK_THAT(warnings_of(text), Contains("older TDL") && Contains("2 places"));
}

TEST_CASE("older syntax hides neither an earlier fault nor an open bracket") {
  CHECK_THAT(errors_in("a := *top* & [ F, G a | a ]."), Contains("expected a value"));
  CHECK_THAT(errors_in("a := *top* & [ F a | a .\nb := a."), Contains(":1:14: this '[' is never closed"));
  CHECK_THAT(errors_in("a := *top* & [ F ].\nb := a & [ F a | a ]."), Contains("expected a value"));
}

TEST_CASE("a table's meaning does not depend on the order of its columns") {
  const std::string text =
      GENERATE(as<std::string>{}, "id,name,parent_id\na,A,\nb,B,a\nc,C,a\nd,D,b\nd,D,c\n",
               "parent name,parent id,id\n,,a\nA,a,b\nA,a,c\nB,b,d\nC,c,d\n",
               "type,parent 1,parent 2\nb,a,\nc,,a\nd,b,c\n", "#child,parent\nb,a\nc,a\nd,b\nd,c\n",
               "# child parent\nb a\nc a\nd b\nd c\n", "sep=|\na|b\na|c\nb|d\nc|d\n");
  CAPTURE(text);
  CHECK(links_of(hierarchy_from_text(text)) == "b<a c<a d<b d<c");
}

TEST_CASE("a table's row is not skipped silently") {
  CHECK_THAT(warnings_of("a,#b\n#b,c\n"), Contains(":2:1:") && Contains("skipped as a comment"));
  CHECK_THAT(warnings_of("parent,child,note\na,b,\n,,c\n"), Contains(":3:1:") && Contains("neither"));
  CHECK(links_of(hierarchy_from_text("a,sep=x\nsep=x,b\n")) == "b<sep=x sep=x<a");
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
