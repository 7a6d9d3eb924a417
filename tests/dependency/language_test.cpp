#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "parses.hpp"
#include "support/support.hpp"

namespace lingcp::test {
namespace {

using dependency::Grammar;

TEST_CASE("the grammar in the manual parses as the manual says") {
  const std::string manual = read_bytes(project_file("docs/reference/grammar-language.md"));
  const std::size_t start = manual.find("```\n") + 4;
  const Grammar english = Grammar::from_text(manual.substr(start, manual.find("```", start) - start));
  CHECK(parses_of(english, "The old dog wakes the cats up.") ==
        Parses{"3:det 3:adj 4:subject 0:root 6:det 4:object 4:particle"});
  CHECK(parses_of(english, "The dogs sleeps.").empty());
  CHECK(parses_of(english, "Dogs wake cats off.").empty());
}

TEST_CASE("slots that two classes give to one role are unified") {
  const Grammar grammar = Grammar::from_text(R"(
category: v n
feature case: nom acc
role arg
class any_nouns: takes(arg[n]*)
class one_accusative:
  v
  takes(arg[acc])
root: head is v
word "v": any_nouns, one_accusative
word "him": n & acc
word "he": n & nom
)");
  CHECK(parses_of(grammar, "v him") == Parses{"0:root 1:arg"});
  for (const char* sentence : {"v", "v he", "v him him"}) CHECK(parses_of(grammar, sentence).empty());
}

TEST_CASE("forty features cost no product, and may share the names of values") {
  std::string text = "role r\n";
  std::string open = "f0=a";
  for (int i = 0; i < 40; ++i) {
    text += fmt::format("feature f{0}: a b c\nrole r: agree(f{0})\n", i);
    open += fmt::format(" & (f{0}=a | f{0}=b)", i);
  }
  const Grammar grammar =
      Grammar::from_text(text + "word \"h\": takes(r), " + open + "\nword \"d\": f39=b\nword \"e\": f39=c");
  CHECK(parses_of(grammar, "h d") == Parses{"0:root 1:r"});
  CHECK(parses_of(grammar, "h e").empty());
}

TEST_CASE("the lexicon decides which punctuation is a word") {
  const Grammar grammar = Grammar::from_text(R"(role r
word "z.B.": takes(r*)
word "marks" "," "\"" "{{")");
  CHECK(parses_of(grammar, "(z.B.,\"{).") == Parses{"0:root 1:r 1:r 1:r"});
}

TEST_CASE("includes are relative, read once, and may name a built-in grammar") {
  ScratchFolder folder;
  std::filesystem::create_directory(folder.path() / "more");
  folder.write("more/nouns.dg",
               "include \"../main.dg\"\ninclude german\nword \"Laus\" feminine(\"Läuse\"): fem, count");
  const auto main = folder.write("main.dg", "include german\ninclude \"more/nouns.dg\"");
  CHECK(parses_of(Grammar::read(main), "Die Läuse lachen") == Parses{"2:det 3:subject 0:root"});
}

TEST_CASE("a role that no word takes is a warning") {
  std::vector<std::string> warnings;
  Grammar::from_text("role subject\nrole subjcet: head follows dependent\nword \"v\": takes(subject)", "g",
                     [&](const textio::Diagnostic& warning) { warnings.push_back(to_string(warning)); });
  CHECK(warnings == std::vector<std::string>{
                        "g:2:6: warning: no word takes the role 'subjcet'; did you mean 'subject'?"});
}

TEST_CASE("a mistake in a grammar gets its position and its mend") {
  const auto [line, message] = GENERATE(table<std::string, std::string>({
      {"wrod \"a\"", "not 'wrod'; did you mean 'word'?"},
      {"word \"ä\": nuon", "g:5:11: unknown class or value 'nuon'; did you mean 'noun'?"},
      {"word \"a\": takes(subjct)", "g:5:17: unknown role 'subjct'; did you mean 'subject'?"},
      {"word \"a\": takes(subject", "g:5:16: this '(' is not closed"},
      {"word \"a", "g:5:6: this string is not closed"},
      {"word \"a\": nom & acc", "g:5:11: no word can satisfy this"},
      {"word \"a\": noun nom", "g:5:16: expected ',', '&', '|' or the end of the line"},
      {"word \"a\" noun", "g:5:10: 'noun' is no paradigm"},
      {"word \"a\" regular", "g:5:10: wrong number of stems; this paradigm is used as 'regular(stem)'"},
      {"word \"a\": !takes(subject)", "g:5:12: 'takes' cannot be negated"},
      {"word \"a b\"", "g:5:6: the form \"a b\" is not one word"},
      {"paradigm p(stem) \"{stme}s\"", "unknown parameter 'stme'; did you mean 'stem'?"},
      {"role subject: agree(cas)", "g:5:21: unknown feature 'cas'; did you mean 'case'?"},
      {"role subject: head preceeds dependent", "did you mean 'precedes'?"},
      {"root: dependent is noun", "g:5:7: 'dependent' needs an edge"},
      {"class noun: nom", "g:5:7: 'noun' is already declared at g:1:11"},
      {"feature other: nom\nword \"a\": nom", "write 'case=nom' or 'other=nom'"},
      {"order projectve", "did you mean 'projective'?"},
      {"include germn", "g:5:9: there is no built-in grammar 'germn'; did you mean 'german'?"},
      {"include \"missing.dg\"", "g:5:9: there is no file 'missing.dg'"},
      {"class c: " + std::string(999, '(') + "nom" + std::string(999, ')'), "nest more than 100 deep"},
      {"", "the grammar has no words"},
  }));
  const std::string prelude =
      "category: noun\nfeature case: nom acc\nrole subject\nparadigm regular(stem) \"{stem}s\"\n";
  CHECK_THROWS_WITH(Grammar::from_text(prelude + line, "g"), Catch::Contains(message));
}

TEST_CASE("a mistake in a topology gets its position and its mend") {
  const auto [line, message] = GENERATE(table<std::string, std::string>({
      {"word \"a\": offers(frnt?)", "g:5:18: unknown field 'frnt'; did you mean 'front'?"},
      {"word \"a\": offers(front, front*)", "g:5:25: "},
      {"word \"a\": lands(midle)", "g:5:17: unknown field 'midle'; did you mean 'middle'?"},
      {"word \"a\": lands(front middle)", "g:5:23: expected ',' or ')'"},
      {"word \"a\": lands(front), lands(middle)", "no word can satisfy this"},
      {"word \"a\": stands(root)", "g:5:18: unknown field 'root'"},
      {"word \"a\": fills(subjet)", "g:5:17: unknown role 'subjet'; did you mean 'subject'?"},
      {"word \"a\": blocks(front)", "g:5:18: unknown role 'front'"},
      {"word \"a\": !lands(front)", "g:5:12: 'lands' cannot be negated"},
      {"word \"a\": ofers(front)", "did you mean 'offers'?"},
      {"field frnt: head follows dependent", "g:5:7: unknown field 'frnt'; did you mean 'front'?"},
      {"fields: after", "g:5:1: the fields are already declared"},
      {"class lands: nom", "g:5:7: 'lands'"},
      {"role subject: agree(case=cas)", "g:5:26: unknown feature 'cas'; did you mean 'case'?"},
      {"conllu nmo: \"Case=Nom\"", "g:5:8: unknown"},
      {"conllu nom: Case", "g:5:13: expected its name in CoNLL-U, in quotes"},
  }));
  const std::string prelude =
      "order topological\nfields: front middle\nfeature case: nom acc\nrole subject\n";
  CHECK_THROWS_WITH(Grammar::from_text(prelude + line, "g"), Catch::Contains(message));
}

TEST_CASE("a topology needs fields, and names are limited in number") {
  const auto numbered = [](std::string text, int count) {
    for (int i = 0; i < count; ++i) text += fmt::format(" v{}", i);
    return text + "\nword \"a\"";
  };
  CHECK_THROWS_WITH(Grammar::from_text("order topological\nword \"a\""), Catch::Contains("needs fields"));
  CHECK_THROWS_WITH(Grammar::from_text("fields: root"), Catch::Contains("'root' is no field"));
  CHECK(parses_of(Grammar::from_text(numbered("feature f:", 63)), "a") == Parses{"0:root"});
  CHECK_THROWS_WITH(Grammar::from_text(numbered("feature f:", 64)), Catch::Contains("one too many"));
  CHECK(parses_of(Grammar::from_text(numbered("order topological\nfields:", 62)), "a") == Parses{"0:root"});
  CHECK_THROWS_WITH(Grammar::from_text(numbered("order topological\nfields:", 63)),
                    Catch::Contains("one too many"));
}

}  // namespace
}  // namespace lingcp::test
