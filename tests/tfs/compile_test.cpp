// Native code against the abstract machine, through `lingcp compile`.

#include <csignal>
#include <random>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "support/support.hpp"

namespace lingcp::test {
namespace {

/// Compiles the program, and returns what it prints, which must be what `lingcp run` prints.
std::string output_both_ways(const std::filesystem::path& program) {
  const ScratchFolder folder;
  const std::string executable = folder.path() / "a program";
  const RunResult compiled = run_lingcp({"compile", program, "-o", executable});
  INFO(program << ": " << compiled.err);
  REQUIRE(compiled.exit_code == 0);
  const RunResult native = run({executable});
  const RunResult interpreted = run_lingcp({"run", program});
  CHECK(native.out == interpreted.out);
  CHECK(native.err == interpreted.err);
  CHECK(native.exit_code == interpreted.exit_code);
  return native.out;
}

/// Predicates of two arguments that call only earlier ones, and every answer of each to several calls.
std::string random_program(unsigned seed) {
  std::mt19937 random(seed);
  const auto pick = [&](const std::vector<std::string>& choices) {
    return choices[random() % choices.size()];
  };
  const auto term = [&] {
    return pick({"X", "X", "X", "Y", "Y", "Y", "Z", "0", "1", "a", "b", "[X|Z]", "F\\Y", "(ab & G\\X)"});
  };
  const auto test = [&] {
    return pick({"X > 0", "X < Y", "X + 1 <= 2", "Z is X - 1", "Y is X * 2", "X = Y", "true", "true", "!"});
  };
  std::string text = "a <- [bot] + [F\\bot]. b <- [bot] + [G\\bot]. ab <- [a, b].\n";
  for (unsigned predicate = 0; predicate < 8; ++predicate) {
    text += fmt::format("p{} <- [pred].\n", predicate);
    for (auto clauses = 2 + random() % 3; clauses > 0; --clauses) {
      text += fmt::format("p{}({}, ", predicate, term());
      text += term() + ") :- " + test();
      text += ", " + pick({"!", "true", "true"});
      if (predicate > 0 && random() % 2 == 0) text += fmt::format(", p{}(Y, Z)", random() % predicate);
      text += ", " + pick({"true", "true", "Z = X", "!"}) + ".\n";
    }
    for (const char* arguments : {"A, B", "A, A", "B, 0", "3, B", "0, B", "1, 1", "1, 2", "2, B", "A, 1",
                                  "a, b", "[1|A], B", "1.5, 2"}) {
      text += fmt::format(":- p{0}({1}), printAVM([{0}, A, B]), fail.\n", predicate, arguments);
    }
  }
  return text;
}

TEST_CASE("random programs give the same answers compiled") {
  ScratchFolder folder;
  CHECK(lines_of(output_both_ways(folder.write("random.lil", random_program(7)))).size() > 40);
}

/// Clauses over types with narrowed restrictions, a constraint, and features whose offsets differ by subtype.
/// The first predicates have one clause each, and so are inlined.
class StructureProgram {
 public:
  explicit StructureProgram(unsigned seed) : random_(seed) {}

  std::string text() {
    std::string text = R"(
      v <- [bot]. v1 <- [v]. v2 <- [v]. v12 <- [v1, v2]. v3 <- [v].
      a <- [bot] + [F\bot, V\v]. b <- [bot] + [G\bot]. c <- [b] + [H\a, S\string].
      ab <- [a, b] + [V\v1]. abc <- [ab, c]. k <- [b] + [L\bot, M\bot] ./ constr\(L\X & M\X).
    )";
    for (unsigned predicate = 0; predicate < 7; ++predicate) {
      text += fmt::format("p{} <- [pred].\n", predicate);
      for (auto clauses = predicate < 4 ? 1 : 2 + random_() % 3; clauses > 0; --clauses) {
        text += call(predicate, 2) + " :- " + goal(predicate);
        text += ", " + goal(predicate) + ".\n";
      }
      for (unsigned query = 0; query < 60; ++query) {
        text += query % 8 == 7 ? ":- X =/= Y, " : ":- ";
        text += call(predicate, query % 3) + ", printAVM([X, Y, Z]), fail.\n";
      }
    }
    return text;
  }

 private:
  std::string pick(const std::vector<std::string>& choices) { return choices[random_() % choices.size()]; }
  std::string variable() { return pick({"X", "Y", "Z", "W", "_"}); }

  /// In a form, `?` stands for a variable, and `#` for a term.
  std::string term(unsigned depth) {
    if (depth == 0)
      return random_() % 4 > 0 ? variable() : pick({"a", "b", "c", "ab", "v2", "1", "string", "[]"});
    std::string text;
    for (const char letter :
         pick({"?", "(? & F\\#)", "(F\\# & G\\#)", "(G\\#)", "[#|?]", "(V\\(? & v2) & F\\#)",
               "(H\\F\\# & S\\?)", "(S\\\"s\" & G\\#)", "(L\\? & G\\#)", "(ab & V\\?)"})) {
      text += letter == '?' ? variable() : letter == '#' ? term(depth - 1) : std::string(1, letter);
    }
    return text;
  }

  std::string call(std::size_t predicate, unsigned depth) {
    const std::string first = term(depth);
    return fmt::format("p{}({}, {})", predicate, first, term(depth));
  }

  std::string goal(unsigned predicate) {
    if (predicate > 0 && random_() % 2 == 0) {
      const std::size_t callee = random_() % predicate;
      return call(callee, random_() % 4 == 0 ? 1 : 0);
    }
    if (predicate >= 4 && random_() % 3 == 0) return pick({"!", "W is 1 + 1", "X =/= Z", "(X = a ; X = Y)"});
    return random_() % 3 == 0 ? "W = " + term(1) : "true";
  }

  std::mt19937 random_;
};

TEST_CASE("random programs over structures give the same answers compiled") {
  ScratchFolder folder;
  const auto program = folder.write("random.lil", StructureProgram(3).text());
  CHECK(lines_of(output_both_ways(program)).size() > 500);
}

TEST_CASE("a pattern too large to be read node by node still tests, binds and shares") {
  ScratchFolder folder;
  std::string numbers = "0";
  for (int number = 1; number < 60; ++number) numbers += fmt::format(", {}", number);
  const auto program = folder.write("long.lil", fmt::format(R"(
    ends <- [pred].
    ends([X, {0}, X | Tail], Tail).
    :- ends([7 | Rest], []), Rest = [{0}, Y], print(Y).
    :- ends([X, {0}, 8, 9], [Y]), print(X), print(Y).
    :- ends([1, {0}, 2], _) -> print("fits") ; print("clashes").
  )",
                                                            numbers));
  CHECK(output_both_ways(program) == "7\n8\n9\n\"clashes\"\n");
}

TEST_CASE("a type that only a failing clause names can still get its features") {
  ScratchFolder folder;
  const auto program = folder.write("late.lil", R"(
    pair <- [bot] + [F\bot, G\bot]. early <- [pred]. fails <- [pred].
    early(late).
    fails(G\X & F\Y, Z) :- Z = 1, early(X), Y = 1.
    :- fails(_, 2) ; print("none").
    late <- [bot] + [H\bot].
    :- fails(G\H\5 & G\H\N, 1), print(N).
  )");
  CHECK(output_both_ways(program) == "\"none\"\n5\n");
}

TEST_CASE("predicates that become integer functions keep their meaning in every mode") {
  ScratchFolder folder;
  const auto program = folder.write("functions.lil", R"(
    sum <- [pred]. gcd <- [pred]. even <- [pred]. odd <- [pred]. ratio <- [pred]. step <- [pred]. walk <- [pred].
    show <- [pred].
    '*/"<b>&\' <- [pred].
    '*/"<b>&\'("""<b>&\").
    :- dynamic(step).
    sum(0, 0) :- !.
    sum(N, S) :- N > 0, M is N - 1, sum(M, T), S is T + N.
    gcd(A, 0, A) :- !.
    gcd(A, B, G) :- C is A mod B, gcd(B, C, G).
    even(0) :- !.
    even(N) :- M is N - 1, odd(M).
    odd(N) :- N > 0, M is N - 1, even(M).
    ratio(A, B, C) :- C is A / B.
    step(1, 2).
    walk(A, B) :- step(A, B).
    show(sum, N) :- sum(N, S), print(S).
    show(gcd, N) :- gcd(N, 18, G), print(G).
    show(gcd, N) :- gcd(N, 0, G), printAVM([N, G]).
    show(even, N) :- even(N), print("even").
    show(ratio, N) :- ratio(6, N, C), print(C).
    show(walk, N) :- walk(N, B), print(B).
    :- show(sum, 10), show(gcd, 12), show(even, 10), show(ratio, 3), show(walk, 1).
    :- assert(step(5, 6)), show(walk, 5).
    :- show(sum, 100000), show(sum, 4).
    :- show(gcd, 7), fail.
    :- show(sum, -1).
    :- show(sum, 2.0).
    :- show(even, 7).
    :- show(ratio, 0).
    :- show(ratio, 4).
    :- '*/"<b>&\'(X), print(X).
    :- whentype(integer, S, print("woken")), sum(2, S).
    :- S =/= 3, sum(2, S), print(S).
    :- sum(3, 6), \+ sum(3, 7), print("checked").
  )");
  const std::string output = output_both_ways(program);
  CHECK_THAT(output, Catch::StartsWith("55\n6\n\"even\"\n2.00000\n2\n6\n5000050000\n10\n1\n"));
  CHECK_THAT(output, Catch::Contains("<b>&") && Catch::Contains("woken"));
  CHECK_THAT(output, Catch::EndsWith("\"checked\"\n"));
}

TEST_CASE("integer functions and the machine agree at the ends of the integers") {
  ScratchFolder folder;
  const auto program = folder.write("ends.lil", R"(
    plus <- [pred]. times <- [pred]. over <- [pred]. rest <- [pred]. least <- [pred].
    plus(A, B, C) :- C is A + B.
    times(A, B, C) :- C is A * B.
    over(A, B, C) :- C is A // B.
    rest(A, B, C) :- C is A mod B.
    least(L) :- L is -1152921504606846975 - 1.
    :- plus(1152921504606846974, 1, C), print(C).
    :- times(-1073741824, 1073741824, C), print(C).
    :- over(-7, 2, C), print(C), rest(-7, 2, D), print(D), least(L), rest(L, -1, E), print(E).
    :- plus(1152921504606846975, 1, C), print(C).
    :- times(1073741824, 1073741824, C), print(C).
    :- least(L), over(L, -1, C), print(C).
    :- over(1, 0, _) ; rest(1, 0, _) ; print("none").
  )");
  CHECK(output_both_ways(program) == "1152921504606846975\n-1152921504606846976\n-3\n-1\n0\n\"none\"\n");
}

TEST_CASE("compiled code wakes goals, sees asserted clauses and survives garbage collection") {
  ScratchFolder folder;
  const auto program = folder.write("events.lil", R"(
    t <- [bot]. u <- [t].
    narrow <- [pred]. digit <- [pred]. digits <- [pred]. spin <- [pred]. grow <- [pred].
    :- dynamic(digit).
    narrow(u, N) :- N > 0, !, print("positive").
    digit(1).
    digits :- digit(X), print(X), fail.
    spin(0, L, L) :- !.
    spin(N, [A, _], L) :- M is N - 1, spin(M, [N, A], L).
    grow(N) :- spin(1, [0, 0], _), N * N > 0.
    :- whentype(u, X, N = 3), narrow(X, N).
    :- digits.
    :- assert(digit(2)), digits.
    :- spin(500000, [0, 0], [A, B]), print(A), print(B).
    :- grow(1000000000000).
  )");
  const std::vector<std::string> lines = lines_of(output_both_ways(program));
  CHECK(lines == std::vector<std::string>{"\"positive\"", "1", "1", "2", "1", "2"});
}

TEST_CASE("an executable carries its modules, and takes the flags of run") {
  ScratchFolder folder;
  const auto module =
      folder.write("twice.lil", ":- module(\"twice\").\ntwice <- [pred].\ntwice(X, Y) :- Y is 2 * X.\n");
  const auto program = folder.write("main.lil", ":- ensure_loaded(\"twice\").\n:- print(\"ran\").\n");
  const std::string executable = folder.path() / "main";
  const RunResult compiled = run_lingcp({"compile", program, "-o", executable});
  REQUIRE(compiled.exit_code == 0);
  CHECK(compiled.out.empty());
  remove(module);
  remove(program);
  CHECK(run({executable, "-e", "twice(21, _Y), print(_Y)"}).out == "\"ran\"\n42\nyes\n");
}

/// It ends as a compiled program does, so `compile` may replace it.
const std::string old_program = std::string(20, '0') + " lingcp attachments\n";

TEST_CASE("a compilation that fails leaves the old files") {
  ScratchFolder folder;
  const auto old = folder.write("old", old_program);
  const auto sound = folder.write("sound.lil", "p <- [pred].\np(1).\n");
  CHECK_THAT(run_lingcp({"compile", folder.write("bad.lil", "\np(."), "-o", old}).err,
             Catch::Contains("bad.lil:2:"));
  const RunResult no_compiler =
      run({"env", "CXX=no-such-compiler", lingcp_program(), "compile", sound, "-o", old});
  CHECK(no_compiler.exit_code == 1);
  CHECK_THAT(no_compiler.err, Catch::Contains("install g++"));
  CHECK_THAT(run_lingcp({"compile", project_file("examples/grammars/hpsg.pl"), "-o", old}).err,
             Catch::Contains("this is an ALE grammar"));
  CHECK(read_bytes(old) == old_program);
  CHECK_THAT(run_lingcp({"compile", sound, "-o", folder.path() / "absent" / "new"}).err,
             Catch::Contains("its folder does not exist"));
  CHECK_THAT(run_lingcp({"compile", sound, "-o", sound}).err, Catch::Contains("would replace this file"));
}

TEST_CASE("a signal during a compilation ends the compiler and leaves no temporary file") {
  ScratchFolder folder;
  const ScratchFolder temporary;
  const auto old = folder.write("old", old_program);
  const auto compiler = folder.write("compiler", "kill -TERM $PPID\nsleep 20\necho survived\n");
  const RunResult result =
      run({"env", "TMPDIR=" + temporary.path().string(), "CXX=sh " + compiler.string(), lingcp_program(),
           "compile", folder.write("p.lil", "p <- [pred].\np(1).\n"), "-o", old});
  CHECK(result.exit_code == 128 + SIGTERM);
  CHECK(result.out.empty());
  CHECK(std::filesystem::is_empty(temporary.path()));
  CHECK(read_bytes(old) == old_program);
}

TEST_CASE("the conformance programs print the same compiled", "[corpora]") {
  std::size_t programs = 0;
  for (const auto& file : std::filesystem::directory_iterator(corpus_file("tfs/conformance"))) {
    std::filesystem::path path = file.path();
    if (path.extension() != ".lil") continue;
    const std::string output = output_both_ways(path);
    CHECK(output == read_bytes(path.replace_extension(".expected")));
    ++programs;
  }
  CHECK(programs > 0);
}

}  // namespace
}  // namespace lingcp::test
