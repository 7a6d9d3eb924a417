#include <catch2/catch.hpp>

#include <lingcp/dependency/grammar.hpp>

#include "small_grammars.hpp"

namespace lingcp::test {
namespace {

using dependency::Tree;

Tree first_tree(const char* grammar, const char* sentence) {
  auto trees = solve(dependency::Grammar::from_text(grammar).problem(sentence));
  const Tree* const tree = trees.next();
  REQUIRE(tree != nullptr);
  return *tree;
}

TEST_CASE("a tree shows its lemmas, categories and features") {
  CHECK(to_text(first_tree(small_english, "The dogs sleep"), dependency::Detail::features) ==
        "sleep (3)             sleep  v    number=pl\n"
        "└─ subject: dogs (2)  dog    n    number=pl case=nom\n"
        "   └─ det: The (1)    the    det  number=pl\n");
}

TEST_CASE("a word that climbs has a host other than its head") {
  const Tree tree = first_tree(small_topological, "zien wil Jan Piet");
  CHECK(!tree.words[1].landing);
  CHECK(tree.words[0].landing == dependency::Landing{2, "front"});
  const dependency::Word& object = tree.words[tree.words[2].role == "object" ? 2 : 3];
  CHECK(object.head == 1);
  CHECK(object.landing == dependency::Landing{2, "middle"});
}

TEST_CASE("CoNLL-U has the punctuation, the grammar's names and valid fallbacks") {
  CHECK(to_conllu(first_tree(small_english, " He\twakes (up)... "), "s 1") ==
        "# sent_id = s_1\n"
        "# text = He wakes (up)...\n"
        "1\tHe\the\tNOUN\tn\tCase=Nom|Number=Sing\t2\tnsubj\t_\tRole=subject\n"
        "2\twakes\twake\tX\tv\tNumber=Sing\t0\troot\t_\t_\n"
        "3\t(\t(\tPUNCT\t_\t_\t4\tpunct\t_\tSpaceAfter=No\n"
        "4\tup\tup\tX\tprt\t_\t2\tdep\t_\tRole=particle|SpaceAfter=No\n"
        "5\t)\t)\tPUNCT\t_\t_\t2\tpunct\t_\tSpaceAfter=No\n"
        "6\t...\t...\tPUNCT\t_\t_\t2\tpunct\t_\t_\n\n");
}

TEST_CASE("CoNLL-U drops the names that the format forbids") {
  Tree tree{{{"a", 0, "root"}, {"b", 1, "r"}, {"c", 1, "r"}}};
  tree.words[0].conllu = {"Thing", "case=nom|Number[psor]=Sing|Case=Nom|Case=Acc|Foo", "nsubj"};
  tree.words[1].conllu.deprel = "root";
  tree.words[2].conllu.deprel = "obl:arg";
  CHECK(to_conllu(tree, "1") ==
        "# sent_id = 1\n# text = a b c\n"
        "1\ta\t_\tX\t_\tCase=Acc,Nom|Number[psor]=Sing\t0\troot\t_\t_\n"
        "2\tb\t_\tX\t_\t_\t1\tdep\t_\tRole=r\n"
        "3\tc\t_\tX\t_\t_\t1\tobl:arg\t_\tRole=r\n\n");
}

TEST_CASE("SVG keeps a word as text") {
  const std::vector<Tree> trees{{{{"<b>&", 0, "root"}, {"x", 1, "<r>"}}}};
  CHECK_THAT(dependency::to_svg(trees),
             Catch::Contains(">&lt;b&gt;&amp;</text>") && Catch::Contains(">&lt;r&gt;</text>"));
}

}  // namespace
}  // namespace lingcp::test
