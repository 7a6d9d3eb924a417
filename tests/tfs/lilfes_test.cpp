// The LiLFeS language, through the public interpreter.

#include <algorithm>

#include <catch2/catch.hpp>

#include <lingcp/tfs/interpreter.hpp>

using namespace lingcp;
using Catch::Contains;

namespace {

class Loaded {
 public:
  explicit Loaded(const std::string& source = "", std::size_t memory_limit = std::size_t{1} << 28U)
      : interpreter({.on_output = [this](std::string_view text) { output += text; },
                     .on_diagnostic = [this](const auto& fault) { messages += to_string(fault) + "\n"; },
                     .memory_limit = memory_limit}) {
    interpreter.load_text("m <- [pred].  m(1).  m(2).  m(3).  " + source);
  }

  /// What all the solutions of the goal print, on one line.
  std::string printed(const std::string& goal) {
    output.clear();
    interpreter.load_text(":- (" + goal + "), fail.");
    std::ranges::replace(output, '\n', ' ');
    return output.substr(0, output.size() - 1);
  }
  tfs::Avm answer(const std::string& goal) {
    auto answers = solve(interpreter.problem(goal));
    const tfs::Answer* const first = answers.next();
    REQUIRE(first != nullptr);
    return first->avm;
  }

  std::string output;
  std::string messages;
  tfs::Interpreter interpreter;
};

const char* const signs = R"(
  vform <- [bot].  fin <- [vform].  inf <- [vform].  marking <- [bot].  plain <- [marking].  that <- [marking].
  sign <- [bot] + [VFORM\vform, MARK\marking, A\, B\].  word <- [sign].  phrase <- [sign].
)";

}  // namespace

TEST_CASE("control constructs mean the same in a clause, in call/1 and in an asserted clause") {
  const auto [goal, expected] = GENERATE(table<std::string, std::string>({
      {"m(X), X > 1, !", "2"},
      {"m(X), (X > 1 -> ! ; true)", "1 2"},
      {"(m(X), ! ; X = 9)", "1"},
      {"(m(X), X > 1 -> true ; X = 9)", "2"},
      {"((!, fail) -> X = 1 ; X = 2)", "2"},
      {"m(X), call(!)", "1 2 3"},
      {"m(X), \\+ (!, X = 2), X \\= 3", "1"},
      {"findall(Y, (m(Y), Y >= 2), [_, X])", "3"},
      {"findall(Y, (m(Y), !), [_ | T], T), T = [7], T = [X]", "7"},
      {"X is 5 - 3", "2"},
      {"X is -(7 // 2) * 2 + (6 /\\ 3) + \\ 0", "-5"},
      {"\"ab\" < \"b\", \\+ 1 < \"b\", \\+ _ is \"a\" + 1, X = 1", "1"},
      {"(X is 1 // 0 ; X is 1 mod 0 ; X is 1 / 0 ; X = 7)", "7"},
      {"X is 134217727 + 1", "134217728"},
  }));
  INFO(goal);
  Loaded program("p <- [pred].  q <- [pred].  p(X) :- " + goal + ".  :- assert((q(X) :- " + goal + ")).");
  CHECK(program.printed("p(X), print(X)") == expected);
  CHECK(program.printed("q(X), print(X)") == expected);
  CHECK(program.printed("G = (" + goal + "), call(G), print(X)") == expected);
  CHECK(program.messages.empty());
}

TEST_CASE("integers do not wrap, and a cyclic term has no value") {
  Loaded program;
  CHECK(program.printed("X is 1152921504606846975 + 1, print(X)").empty());
  CHECK_THAT(program.messages, Contains("integer overflow"));
  CHECK(program.printed("E = 1 + E, X is E, print(X)").empty());
  CHECK_THAT(program.messages, Contains("cyclic"));
}

TEST_CASE("an asserted clause keeps its sharing, and a running call does not see it") {
  Loaded program(
      "p <- [pred].  :- assert(p([X | Y], X, Y)), asserta(p(0, Z, Z)), L = [1 | L], assert(p(1, L, 0)).");
  CHECK(program.printed("p([4], X, Y), print(X), print(Y)") == "4 [ ]");
  CHECK(program.printed("p(0, 5, X), print(X)") == "5");
  CHECK(program.printed("p(1, [_, _, X | _], _), print(X)") == "1");
  CHECK(program.printed("m(X), Y is X + 3, assert(m(Y)), print(X)") == "1 2 3");
  CHECK(program.printed("m(X), X > 3, print(X)") == "4 5 6");
}

TEST_CASE("a clause is one structure") {
  Loaded program("p <- [pred].  p(X) :- print(X), m(X & integer), !.");
  CHECK(program.printed("p(_)") == "core:integer");
  CHECK(program.printed("G = m & arg1\\X, call(G), print(X)") == "1 2 3");
}

TEST_CASE("each form of a type declaration") {
  Loaded program(R"(a <- bot.  b <- [bot].  c <- a, b + Z\a(1), Y\(2), X\ = b # 3, W\.
                    d <- [c] ./ constr\(Y\N & W\M) & pred\(M is N + 1).)");
  CHECK(program.messages.empty());
  const auto features = program.answer("S = W\\1").roots.at(0).parts;
  std::string order;
  for (const auto& value : features) order += value.label + value.text + " ";
  CHECK(order == "W1 Za Ybot Xb ");
  CHECK(program.printed("S = Y\\4, S = d, S = W\\M, print(M)") == "5");
}

TEST_CASE("errors have positions, and loading goes on") {
  Loaded program(R"(
t <- [bot] + [NAME\string].
t <- [bot].
:- X = NAMES\1, print(X).
:- X = NAME\1, print(X).
:- X = t & list, print(X).
:- prnt(1).
:- t(1).
:- ensure_loaded("absent").
X = X.
:- print("end").)");
  CHECK(program.output == "\"end\"\n");
  CHECK(program.interpreter.error_count() == 7);
  for (const char* message :
       {":3:1: 't' is declared twice", ":4:8: there is no feature 'NAMES\\'; did you mean 'NAME\\'",
        ":5:13: the value of NAME\\", ":6:12: this node", ":7:4: warning: 'prnt' is not declared",
        ":8:4: 't' is used as a predicate", ":9:1: cannot find", ":10:1: '=' is built in"})
    CHECK_THAT(program.messages, Contains(message));
}

TEST_CASE("a program's own names hide the library's") {
  Loaded program("whenfs <- [pred].  whenfs(X, X).  '+' <- [bot].  findall <- [pred].  findall(1, 2, 3).");
  CHECK(program.printed("whenfs(1, X), findall(X, Y, _), Z is X + Y, print(Z)") == "3");
  CHECK(program.messages.empty());
}

TEST_CASE("delays wake whichever way the information arrives, compiled or called") {
  Loaded program(signs);
  const bool is_called = GENERATE(false, true);
  const auto delayed = [&](const std::string& delay, const std::string& then) {
    return program.printed((is_called ? "G = (" + delay + "), call(G), " : delay + ", ") + then);
  };
  CHECK(delayed("whentype(word, X, print(1))", "X = sign, print(0), (X = phrase ; X = word ; true)") ==
        "0 1");
  CHECK(delayed("whenfs(X = VFORM\\fin & A\\V, print(V))", "X = A\\5, print(0), X = VFORM\\fin") == "0 5");
  CHECK(delayed("whenfs(X = A\\V & B\\V, print(1))", "X = A\\P & B\\Q, print(0), P = Q") == "0 1");
  CHECK(delayed("whenfs((X = fin, Y = 3), print(1))", "Y = 3, print(0), X = fin") == "0 1");
  CHECK(delayed("whenfs((X = fin ; Y = fin), print(1))", "Y = fin, print(0), X = fin") == "1 0");
  CHECK(delayed("X =/= Y", "m(X), Y = 2, print(X)") == "1 3");
  CHECK(program.messages.empty());
}

TEST_CASE("disjunctions, inequations and principles") {
  Loaded program(std::string(signs) + R"(
    word & VFORM\fin *> MARK\plain.
    phrase & A\(N & (1 | 2)) *> B\M :- M is N * 10.)");
  CHECK(program.printed("X = [(1 | 2 | 3) & =/= 2], X = [Y], print(Y)") == "1 3");
  CHECK(program.printed("X = VFORM\\fin & MARK\\M, print(M), X = word, print(M)") ==
        "user:marking user:plain");
  CHECK(program.printed("X = word & MARK\\that, (X = VFORM\\fin, print(1) ; X = VFORM\\inf, print(2))") ==
        "2");
  CHECK(program.printed("m(N), X = phrase & B\\M, X = A\\N, print(M)") == "10 20 core:bot");
  CHECK(program.printed("X = word & VFORM\\V & MARK\\M, resolve_sorts, print(V), print(M)") ==
        "user:fin user:plain user:inf user:marking");
  CHECK(program.printed("whenfs((X = fin ; Y = fin), true), X = fin, Y = vform, resolve_sorts, print(Y)") ==
        "user:vform");
  CHECK(program.messages.empty());
}

TEST_CASE("an answer shows the goals that still wait") {
  Loaded program(signs);
  const tfs::Avm waiting = program.answer("whentype(fin, X, (print(1),\n  fail)), X = vform");
  REQUIRE(waiting.suspended.size() == 1);
  CHECK(waiting.suspended[0].goal == "(print(1), fail)");
  CHECK(waiting.suspended[0].awaited.text == "fin");
  CHECK(program.answer("whenfs(X = A\\V, Y = V), X = A\\1").suspended.empty());
  CHECK(program.answer("whenfs((X = fin ; _Y = fin), true), X = fin").suspended.empty());
}

TEST_CASE("a long deterministic run stays within a small memory limit") {
  Loaded program(R"(loop <- [pred].
    loop(N, _) :- N > 0 -> M is N - 1, G = m(_), call((G, !)), findall(X, m(X), L), loop(M, [N | L]) ; print(N).)",
                 std::size_t{1} << 21U);
  CHECK(program.printed("loop(200000, [])") == "0");
  CHECK(program.messages.empty());
}

TEST_CASE("endless growth is an error, after which the program goes on") {
  Loaded program(R"(deep <- [pred].  wide <- [pred].  many <- [pred].
    deep :- deep, m(_).  wide(L) :- wide([1 | L]).  many.  many :- many.)",
                 std::size_t{1} << 21U);
  CHECK(program.printed(GENERATE("deep", "wide([])", "findall(1, many, _)")).empty());
  CHECK_THAT(program.messages, Contains("out of memory"));
  CHECK(program.printed("findall(X, m(X), [Y | _]), print(Y)") == "1");
}

TEST_CASE("searches keep to their limits, and one ends another") {
  Loaded program("spin <- [pred].  spin :- spin.  deep <- [pred].  deep :- deep, spin.");
  tfs::Interpreter& interpreter = program.interpreter;
  const auto outcome_of = [&](const char* goal, const SearchOptions& options) {
    auto answers = solve(interpreter.problem(goal), options);
    while (answers.next() != nullptr) {
    }
    return answers.outcome();
  };
  CHECK(outcome_of("m(X)", {}) == Outcome::exhausted);
  CHECK(outcome_of("spin", {.time_limit = Seconds(0.01)}) == Outcome::time_limit);
  CHECK(outcome_of("deep", {.memory_limit = 1U << 20U}) == Outcome::memory_limit);
  CHECK(interpreter.load_text(":- spin. :- print(1).", "", {.work_limit = 3}) == Outcome::work_limit);
  CHECK(program.output.empty());

  auto first = solve(interpreter.problem("m(X)"));
  CHECK_FALSE(first.next()->is_last);
  CHECK(program.answer("m(X), X > 2").roots.at(0).text == "3");
  CHECK(first.next() == nullptr);
  CHECK(first.outcome() == Outcome::cancelled);
}

TEST_CASE("a call with a new number of arguments gets a warning, unless its clauses follow") {
  CHECK(Loaded("p <- [pred].  p(X) :- p(X, 1).  p([_, _], m(_, _)).").messages.empty());
  CHECK_THAT(Loaded("p <- [pred].  p(X) :- p(X, 1).  p([_, _]).").messages, Contains("p/2 is new"));
}
