#include <sstream>

#include <catch2/catch.hpp>

#include "ale/grammar.hpp"
#include "chart/chart_parser.hpp"
#include "support/support.hpp"

using namespace lingcp;
using namespace lingcp::tfs::detail;

namespace {

textio::Source ale_text(std::string text) { return textio::Source::from_bytes(std::move(text), "g.pl"); }

struct AleGrammar {
  explicit AleGrammar(const textio::Source& source)
      : grammar(source, {[this](const textio::Diagnostic& found) { messages += to_string(found) + "\n"; },
                         [this](std::string_view text) { output += text; }, std::size_t{1} << 24U}) {}
  /// After a small signature on the first line.
  explicit AleGrammar(const std::string& text)
      : AleGrammar(ale_text("bot sub [val, sign]. val sub [a, b, c]. sign sub [n, v, s] intro [f:val, g:val, "
                            "sem:(a_ _)]. list sub [e_list, ne_list]. ne_list intro [hd:bot, tl:list].\n" +
                            text)) {}

  std::size_t solutions(const std::string& goal) {
    const ale::CompiledGoal compiled = grammar.compile_goal(ale_text(goal));
    std::vector<Cell*> arguments(compiled.variables.size());
    std::ranges::generate(arguments, [this] { return grammar.machine.heap.make(unbound); });
    std::size_t count = 0;
    for (Query query(grammar.machine, compiled.predicate, arguments); query.next();) ++count;
    return count;
  }

  std::size_t parses(const std::string& sentence) {
    std::istringstream stream(sentence);
    std::vector<std::string> words;
    for (std::string word; stream >> word;) words.push_back(word);
    ChartParser parser(grammar.machine, grammar.phrases);
    parser.parse(words);
    return parser.parses().size();
  }

  /// Each word with its number of entries.
  [[nodiscard]] std::string lexicon() const {
    std::string text;
    for (const auto& [word, entries] : grammar.phrases.lexicon)
      text += (text.empty() ? "" : " ") + word + ":" + std::to_string(entries.size());
    return text;
  }

  std::string messages;
  std::string output;
  ale::Grammar grammar;
};

using SolutionCounts = std::vector<std::pair<std::string, std::size_t>>;

void check_solutions(const std::string& text, const SolutionCounts& expected) {
  AleGrammar loaded(text);
  for (const auto& [goal, count] : expected) {
    CAPTURE(goal);
    CHECK(loaded.solutions(goal) == count);
  }
  CHECK(loaded.messages.empty());
}

}  // namespace

TEST_CASE("ALE's descriptions") {
  check_solutions("ext([a]).", {{"X = (a ; b ; a)", 3},
                                {"X = f:a, X = f:b", 0},
                                {"X = ([f] == [g], f:a, g:(a ; b))", 1},
                                {"X = [a, b | T], X = tl:tl:[]", 1},
                                {"X = (f:Y, g:(=\\= Y)), X = ([f] == [g])", 0},
                                {"X = (=\\= a), X = (a ; b)", 1},
                                {"X = (=\\= b), X = b", 1},
                                {"a =@ a", 1},
                                {"b =@ b", 0},
                                {"X = b, X =@ X", 1}});
}

TEST_CASE("Extensional structures become identical when their values do") {
  check_solutions(
      R"(ext([a, b, pair, box, unit, loop]).   pair intro [l:bot, r:bot].   box intro [in:pair].
         unit intro [only:a].   loop intro [next:loop].   apart(X, (=\= X)) if true.)",
      {{"apart((l:X, r:a), (l:Y, r:a)), X = (a ; b), Y = (a ; b)", 2},
       {"apart((l:X, r:a), (l:Y, r:a)), X = c, Y = c", 1},
       {"apart((l:X, r:a), (l:Y, r:a)), X = c, Y = X", 0},
       {"apart((l:W, r:X), (l:Y, r:Z)), Z = (a ; b), W = (a ; b), X = (a ; b), Y = (a ; b)", 12},
       {"apart(X, Y), X = box, Y = box, X = in:l:a, Y = in:r:b, Y = in:l:a, X = in:r:(a ; b)", 1},
       {"apart(unit, unit)", 0},
       {"apart((X, l:X, r:a), (Y, l:Y, r:Z)), Z = (a ; b)", 1},
       {"apart((X, loop), (Y, loop)), X = next:Z", 1},
       {"apart((a_ f(X, [Y])), (a_ f(1, [2]))), prolog((member(Y, [1, 2]), member(X, [1, 2])))", 3},
       {"X = (l:Z, r:a), Y = (l:a, r:a), when(X = Y, (true ; true)), Z = (a ; b)", 3}});
  AleGrammar edges(R"(ext([a, b, pair]).   pair intro [l:val].   two intro [one:pair, other:pair].
    x ---> one:(X, l:a), other:(pair, =\= X).   fill rule s ===> cat> other:l:(a ; b ; c).)");
  CHECK(edges.parses("x") == 3);
}

TEST_CASE("ALE's relations and functions") {
  check_solutions(R"(
    in(X, [X|_]) if true.   in(X, [_|Xs]) if in(X, Xs).
    first(X, Xs) if in(X, Xs), !.
    join([], Ys) +++> Ys.   join([X|Xs], Ys) +++> [X|join(Xs, Ys)].)",
                  {{"in(X, [a, b, a])", 3},
                   {"first(X, [a, b]), X = b", 0},
                   {"\\+ in(c, [a, b])", 1},
                   {"(in(X, [a, b]) -> true ; true)", 1},
                   {"(in(c, [a]) -> true)", 0},
                   {"in(a, join([a, b], [a]))", 2},
                   {"X = (join([a], []) ; join([], [b])), X = [b]", 1}});
}

TEST_CASE("ALE's macros unify their arguments as terms") {
  check_solutions(R"(
    both(X) macro f:X, g:X.
    either macro a.   either macro b.
    each([]) macro [].   each([X|Xs]) macro [f:X | @each(Xs)].)",
                  {{"X = @both(_), X = (f:a, g:b)", 0},
                   {"X = @both(val), X = (f:a, g:b)", 1},
                   {"X = @either", 2},
                   {"X = @each([a, b]), X = [f:a, f:b]", 1},
                   {"X = @each([a, b]), X = [_]", 0}});
}

TEST_CASE("TRALE's macros share their parameters, and its functions are relations") {
  check_solutions(R"(
    both(X) := f:X, g:X.   one(X-(a ; b)) := (n, f:X) ; (v, g:X).   named(Name) := sem:(a_ Name).
    fun join(+, +, -).   join([], Ys, Ys) if true.   join([X|Xs], Ys, [X|Zs]) if join(Xs, Ys, Zs).
    fun among(-, +).     among(X, Xs) if join(_, [X|_], Xs).)",
                  {{"X = @both(val), X = (f:a, g:b)", 0},
                   {"X = @both((a ; b))", 2},
                   {"X = @one(val)", 4},
                   {"X = @one(c)", 0},
                   {"X = @named(kim), X = sem:(a_ kim)", 1},
                   {"X = f:among(join([a, b], [a])), X = f:a", 2}});
}

TEST_CASE("ALE's commands may stand in a grammar, and their names stay free") {
  AleGrammar loaded(R"(
    try :- rec[x, x], lex x, query p(a), mgsat n, rule gen.
    fun sub [lex] intro [gen:val, empty:val].   lex --->(lex, gen:(a ; b), empty:(a ; b)).
    gen rule fun ===> cat> lex, cat> @rec.   rec macro lex.)");
  CHECK(loaded.messages.empty());
  CHECK(loaded.parses("lex lex") == 16);
}

TEST_CASE("A signature may be a file of TRALE") {
  test::ScratchFolder folder;
  const auto [file, statement] = GENERATE(table<std::string, std::string>(
      {{"types", "signature(types)."}, {"types", ":- signature(types)."}, {"signature", ""}}));
  const auto path = folder.write(file, R"(% Of two words.
type_hierarchy
bot
  sign num:num
       form:(a_ _)
    nominal
      gerund
    verbal
      &gerund num:sg
      finite oops
.
type_hierarchy
bot
  num
    sg
    pl
.)");
  const AleGrammar loaded(textio::Source::read(folder.write(
      "theory.pl",
      statement + " x ---> nominal, verbal, num:(sg ; pl), form:(a_ x). y ---> finite, num:(sg ; pl).")));
  CHECK(loaded.lexicon() == "x:1 y:2");
  CHECK_THAT(loaded.messages, Catch::Contains(path.string() + ":2:1: warning: TRALE's subtype covering") &&
                                  Catch::Contains(":10:14: expected ':'"));
  CHECK(loaded.grammar.error_count() == 1);
}

TEST_CASE("A constraint applies once to each node") {
  check_solutions("n cons (f:a ; f:b). v cons f:X goal X = (a ; b ; c). s cons [f] == [g].",
                  {{"X = n, X = n", 2}, {"X = n, Y = n", 4}, {"X = v", 3}, {"X = (s, f:a, g:b)", 0}});
}

TEST_CASE("A constraint's goal sees only what is described before its type") {
  CHECK(AleGrammar(R"(
    n cons X goal default(X).   default(f:a) if !.   default(_) if true.
    early ---> f:b, n.   late ---> (n, f:b) ; v.   deep ---> [(n, f:b)] ; v.)")
            .lexicon() == "deep:1 early:1 late:1");
  AleGrammar loaded(R"(
    n cons X goal default(X).   default(f:a) if !.   default(_) if true.
    early((f:b, n)) if true.    late((n, f:b)) if true.    x ---> sign, g:a.    y ---> sign, g:b.
    early rule s ===> cat> (g:a, f:b, n), cat> g:a.        late rule s ===> cat> (g:b, n, f:b), cat> g:a.)");
  CHECK(loaded.solutions("early(_)") == 1);
  CHECK(loaded.solutions("late(_)") == 0);
  CHECK(loaded.parses("x x") == 1);
  CHECK(loaded.parses("y x") == 0);
}

TEST_CASE("Delays and principles wait for their conditions") {
  check_solutions("(v, f:a) *> g:b. (s, f:X, g:X) *> f:c goal (true ; true).",
                  {{"X = (v, g:c)", 1},
                   {"X = (v, g:c), X = f:a", 0},
                   {"X = (s, f:a, g:a)", 1},
                   {"X = (s, [f] == [g])", 2},
                   {"when(X = a, fail)", 1},
                   {"when((X = a ; X = b), fail), X = (a ; b ; c)", 1},
                   {"when(Y^(X = (f:Y)), Y = a), X = f:(a ; b)", 1}});
}

TEST_CASE("Atoms are Prolog terms, and hooks run Prolog") {
  check_solutions(
      "twice(X, Y) :- Y is 2 * X. unused :- tell(file).",
      {{"X = (a_ f(Y, [1|_])), X = (a_ f(k, [_, 2])), prolog(Y == k)", 1},
       {"X = (a_ f(_)), X = (a_ g(_))", 0},
       {"X = (a_ a), X = a", 0},
       {"(a_ f([k])) =@ (a_ f([k]))", 1},
       {"prolog((twice(3, X), X =:= 6, X > 5, X >= 6, X =\\= 7, 2 is -7 mod 3))", 1},
       {"prolog((findall(X-Y, append(X, Y, [1]), All), All == [[]-[1], [1]-[]]))", 1},
       {"prolog(findall(Ys, (member(X, [1, 2]), findall(X, (member(_, [a, b]), !), Ys)), [[1], [2]]))", 1},
       {"prolog((member(Most, [1, 2, 3]), forall(member(X, [1, 2]), X =< Most)))", 2},
       {"prolog(append(X, Y, [1, 2]))", 3},
       {"prolog((member(X, [1, k, 2.5]), number(X)))", 2},
       {"prolog((T =.. [new, 1, X], T = new(_, 2), T =.. [new|Xs], length(Xs, X)))", 1},
       {"prolog((functor(T, p, 2), arg(2, T, k), T = p(V, k), var(V), \\+ ground(T)))", 1}});
  AleGrammar loaded("");
  CHECK(loaded.solutions("prolog((write(f((1 + 2) * 3, [a|b])), nl, format('~w!~n', [x])))") == 1);
  CHECK(loaded.output == "f((1+2)*3,[a|b])\nx!\n");
  CHECK_THROWS_WITH(loaded.solutions("prolog(X is 1 // 0)"), "'1//0' has no value in arithmetic");
  CHECK_THROWS_WITH(loaded.solutions("prolog((X = f(X), write(X)))"), Catch::Contains("cyclic"));
}

TEST_CASE("Lexical rules use the first morph that fits") {
  CHECK(AleGrammar(R"(
    vowel(e).   vowel(o).
    plural lex_rule (n, f:a) **> (n, f:b) morphs
      maus becomes mäuse, (X, [V], y) becomes (X, [V], ys) when vowel(V), (X, y) becomes (X, ies), X becomes (X, s).
    maus ---> n, f:a.   toy ---> n, f:a.   fly ---> n, f:a.   ox ---> n, f:c.   cat ---> n, (g:a ; g:b), f:a.)")
            .lexicon() == "cat:2 cats:2 flies:1 fly:1 maus:1 mäuse:1 ox:1 toy:1 toys:1");
}

TEST_CASE("Lexical rules apply twice, unless the grammar says otherwise") {
  const std::string rule = "again lex_rule v **> v if (true ; true) morphs X becomes (re, X). do ---> v.";
  CHECK(AleGrammar(rule).lexicon() == "do:1 redo:2 reredo:4");
  CHECK(AleGrammar(":- lex_rule_depth(1). " + rule).lexicon() == "do:1 redo:2");
}

TEST_CASE("A lexical rule respects the inequations of its input") {
  CHECK(AleGrammar("ext([a]). x ---> f:(=\\= a). r lex_rule f:a **> v.").lexicon() == "x:1");
}

TEST_CASE("Rules give one parse for each derivation") {
  AleGrammar binary("x ---> n. pair rule n ===> cat> n, sem_head> n.");
  std::string sentence;
  for (const std::size_t catalan : {1U, 1U, 2U, 5U, 14U, 42U})
    CHECK(binary.parses(sentence += " x") == catalan);

  AleGrammar flat(R"(
    x ---> n, f:a.   one ---> v, f:a.   two ---> v, f:b.   empty n, (f:b ; f:b).
    frame(a, [n]) if true.   frame(b, [n, n]) if true.
    clause rule s ===> cat> (v, f:F), goal> frame(F, Objects), cats> Objects.)");
  CHECK(flat.parses("one x") == 1);
  CHECK(flat.parses("two x") == 4);
  CHECK(flat.parses("one x x") == 0);
}

TEST_CASE("Prolog clauses can make statements") {
  CHECK(AleGrammar("noun(cat). noun(dog). (Word ---> n, sem:(a_ Word)) :- noun(Word).").lexicon() ==
        "cat:1 dog:1");
}

TEST_CASE("A signature gets ALE's defaults") {
  AleGrammar loaded(
      ale_text("low intro [f:x]. other intro [f:y]. top sub [low, other] intro [f:val].\n"
               "val sub [x, y]. w intro [g:lone]."));
  CHECK(loaded.messages ==
        "g.pl:2:28: warning: 'lone' is never declared, and is taken as a maximal type under 'bot'\n");
  CHECK(loaded.solutions("X = (f:_, top), X = [_]") == 0);
  CHECK(loaded.solutions("X = [(low, f:x), g:lone]") == 1);
}

TEST_CASE("A fault is named with its position, and loses only its statement") {
  const auto [statement, message] = GENERATE(table<std::string, std::string>({
      {"x ---> sing.", "2:8: the signature has no type 'sing'; did you mean 'sign'?"},
      {"x ---> h:a.", "2:8: no type has the feature 'h'"},
      {"x ---> @np.", "2:9: there is no macro np/0"},
      {"x ---> (n, v).", "2:8: nothing satisfies this description of 'x'"},
      {"x ---> (n.", "2:10: expected an operator or ')'"},
      {"m macro f: @m. x ---> @m.", "2:16: the macros of this statement expand without end"},
      {"r rule s ===> n.", "2:15: expected 'cat>'"},
      {"p if prolog(assert(q)).", "2:13: the Prolog predicate assert/1 is not supported"},
      {"p if q(a).", "2:6: warning: the relation q/1 has no clause"},
      {"a sub [val].", "2:8: 'val' cannot be a subtype of 'a'"},
      {"x ~~> n.", "2:1: TRALE's '~~>' is not supported"},
      {"fun p(+, +). p(_, _) if true.", "2:5: expected a relation with '-' for its result"},
      {"fun p(+, -).", "2:5: the relation p/2 has no clause"},
      {":- discontiguous sub/2, intro/2, if/2.",
       "2:4: warning: the directive discontiguous/1 does not apply"},
      {"nn cons f:a.", "2:1: warning: this constraint never applies"},
      {":- ale_flag(subtest, _, on).", "2:4: warning: the directive ale_flag/3 does not apply"},
  }));
  const AleGrammar loaded(statement + "\nkept ---> n.");
  CHECK_THAT(loaded.messages, Catch::StartsWith("g.pl:" + message));
  CHECK(loaded.grammar.error_count() == (message.find("warning") == std::string::npos ? 1U : 0U));
  CHECK(loaded.lexicon() == "kept:1");
}

TEST_CASE("A grammar consults its sibling files, each once") {
  test::ScratchFolder folder;
  const auto words = folder.write("words.pl", ":- [main].\nx ---> sem:(a_ (p & q)).\ny ---> m.");
  const AleGrammar loaded(textio::Source::read(
      folder.write("main.pl", ":- op(600, xfy, &), consult(words), [words]. n intro [sem:(a_ _)].")));
  CHECK(loaded.lexicon() == "x:1");
  CHECK_THAT(loaded.messages, Catch::StartsWith(words.string() + ":3:8: the signature has no type 'm'"));
}

TEST_CASE("ALE is told from LiLFeS by content") {
  for (const char* text :
       {"bot sub [a].", "% a <- [bot].\nx ---> a.", "p(X) if true.", ":- [signature, rules].", "t1 sub [t2].",
        "signature(types).", "type_hierarchy\nbot\n."})
    CHECK(ale::is_ale_source(ale_text(text)));
  for (const char* text :
       {"sub <- [pred]. sub(X) :- if(X).", "a <- [bot] + [F\\bot]. % x ---> a.", "?- print(1).", ""})
    CHECK_FALSE(ale::is_ale_source(ale_text(text)));
}
