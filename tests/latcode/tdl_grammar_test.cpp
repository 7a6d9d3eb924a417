#include <catch2/catch.hpp>

#include <lingcp/latcode/tdl_grammar.hpp>

#include "support/support.hpp"

namespace lingcp::latcode::tdl {
namespace {

using Catch::Contains;

struct Reading {
  explicit Reading(const std::string& text) {
    const auto keep = [&](InFile<Definition> definition, const Environment& environment) {
      definitions.push_back(std::move(definition.content));
      statuses.push_back(environment.status);
    };
    grammar = read_grammar({{textio::Source::from_bytes(text)}}, keep, {});
  }
  std::vector<Definition> definitions;
  std::vector<std::string> statuses;
  Grammar grammar;
};

TEST_CASE("the syntax tree holds a definition's terms and their places") {
  const Reading reading(R"(a :+ """doc""" B & [ F.G #X & "Q\"", H < ^a\$$, 'S . <! c !> >, I < ... > ].)");
  REQUIRE(reading.definitions.size() == 1);
  const Definition& definition = reading.definitions[0];
  CHECK(definition.is_addendum);
  CHECK(definition.docstrings == std::vector<std::string>{"doc"});
  CHECK(definition.body.at(0).text == "b");
  const std::vector<Feature>& features = definition.body.at(1).features;
  CHECK(features.at(0).path.at(1).text == "g");
  CHECK(features.at(0).path.at(1).offset == 23);
  CHECK(features.at(0).value.at(0).kind == TermKind::coreference);
  CHECK(features.at(0).value.at(1).text == "Q\"");
  const Term& list = features.at(1).value.at(0);
  CHECK(list.kind == TermKind::dotted_list);
  CHECK(list.items.at(0).at(0).text == "a\\$");
  CHECK(list.items.at(1).at(0).kind == TermKind::symbol);
  CHECK(list.items.at(2).at(0).kind == TermKind::diff_list);
  CHECK(features.at(2).value.at(0).kind == TermKind::open_list);
}

TEST_CASE("letter sets, affixes and statuses are kept") {
  const Reading reading(
      ":begin :instance :status lex-rule.\n%(letter-set (!ä a\\);))\n"
      "r := %prefix (* Un) ; why\n (!ä \\)!ä) a.\n:end :instance.");
  CHECK(reading.grammar.faults.empty());
  CHECK(reading.statuses == std::vector<std::string>{"lex-rule"});
  CHECK(reading.grammar.letter_sets.at(0).content.variable.text == "!ä");
  CHECK(reading.grammar.letter_sets.at(0).content.letters == "a);");
  const Affix affix = reading.definitions.at(0).affix.value_or(Affix{});
  CHECK(affix.kind == AffixKind::prefix);
  CHECK(affix.patterns.at(0).replacement == "Un");
  CHECK(affix.patterns.at(1).replacement == "\\)!ä");
}

TEST_CASE("a setting's values may be file names, and a missing dot costs only that setting") {
  const Reading reading(
      "orth-path := A.\nlost := x\nmodules := ../a.rpp ; first\n \"b c\" d.rpp.\northo := .");
  const auto* const modules = reading.grammar.setting("modules");
  REQUIRE(modules != nullptr);
  std::string values;
  for (const Name& value : modules->content.values) values += value.text + "|";
  CHECK(values == "../a.rpp|b c|d.rpp|");
  REQUIRE(reading.grammar.faults.size() == 2);
  CHECK_THAT(to_string(reading.grammar.faults[0].diagnostic), Contains(":2:10: a '.' is missing"));
  CHECK_THAT(reading.grammar.faults[1].diagnostic.message, Contains("sets no 'grammar-top'"));
}

TEST_CASE("encode finds a grammar from what users name") {
  test::ScratchFolder folder;
  for (const char* const part : {"ace", "lkb"}) create_directory(folder.path() / part);
  const std::string types = folder.write("types.tdl", "noun := *top*.");
  const std::string words = folder.write("words.tdl", "dog := noun. cat := noun.");
  const std::string top = folder.write("main.tdl", R"(:begin :type. :include "types". :end :type.
      :begin :instance :status lex-entry. :include "words". :end :instance.)");
  const std::string script = folder.write("lkb/script", R"((read-tdl-type-files-aux (list "types.tdl")))");
  const auto warnings_of = [](std::vector<std::string> files) {
    files.insert(files.begin(), "encode");
    const auto result = test::run_lingcp(files);
    CHECK_THAT(result.out, Contains("2 declared"));
    return result.err;
  };
  CHECK(warnings_of({folder.path()}).empty());
  CHECK(warnings_of({types, top, types}).empty());
  const std::string warnings = warnings_of({top, types, words});
  CHECK_THAT(warnings, Contains("words.tdl: warning") && Contains("give only '" + top));
  CHECK(test::lines_of(warnings).size() == 1);
  CHECK_THAT(test::run_lingcp({"encode", script}).err, Contains("script of the LKB") && Contains("main.tdl"));

  folder.write("other.tdl", R"(:include "types".)");
  CHECK_THAT(test::run_lingcp({"encode", folder.path()}).err, Contains("several") && Contains("other.tdl"));
  folder.write("ace/common.tdl", "orth-path := STEM FIRST.\nquickcheck-code := qc.tdl.");
  const std::string config =
      folder.write("ace/config.tdl", "grammar-top := ../main.tdl.\n:include \"common\".");
  CHECK(warnings_of({config}).empty());
  CHECK(warnings_of({folder.path()}).empty());
  CHECK_THAT(test::run_lingcp({"encode", types, words}).err,
             Contains("counted as types") && Contains(config));
  folder.write("ace/config.tdl", "grammar-top := \"absent\".");
  CHECK_THAT(test::run_lingcp({"encode", config}).err, Contains(":1:1: 'grammar-top' names no file"));
}

}  // namespace
}  // namespace lingcp::latcode::tdl
