// `lingcp run`.

#include <catch2/catch.hpp>

#include "support/support.hpp"

using namespace lingcp;
using Catch::Contains;

namespace {

const char* const numbers = "m <- [pred].  m(1).  m(2).  m(3).  :- print(0).";

}  // namespace

TEST_CASE("run answers goals") {
  CHECK(test::run_lingcp({"run", "-", "-e", "m(X)", "-e", "m(4)", "-e", "m(1)."}, numbers).out ==
        "0\nX: 1\nno\nyes\n");
  CHECK(test::run_lingcp({"run", "-", "-e", "m(X)", "--limit", "2"}, numbers).out == "0\nX: 1\n;\nX: 2\n");
  CHECK(test::run_lingcp({"run", "-"}, "?- X = 1.  ?- fail.").out == "X: 1\n\nyes\nno\n");
  CHECK(test::run_lingcp({"run"}).exit_code == 2);
}

TEST_CASE("run writes JSON, with what the program printed") {
  const auto result = test::run_lingcp({"run", "-", "-e", "m(", "-e", "m(4)", "--all", "--json"}, numbers);
  const auto lines = test::lines_of(result.out);
  REQUIRE(lines.size() == 3);
  CHECK(lines[0] == R"({"item":1,"program":"-","output":"0\n"})");
  CHECK_THAT(lines[1], Contains(R"("error":"<goal>:1:3: expected a term)"));
  CHECK(lines[2] == R"x({"item":3,"goal":"m(4)","answers":[],"output":""})x");
  CHECK(result.exit_code == 1);
}

TEST_CASE("run ends with the status of halt, or with 1 after an error or a limit") {
  const auto halted = test::run_lingcp({"run", "-", "-e", "print(3)"}, ":- print(1), halt(7).  :- print(2).");
  CHECK(halted.out == "1\n");
  CHECK(halted.exit_code == 7);
  CHECK(test::run_lingcp({"run", "-"}, ":- fail.").exit_code == 0);
  CHECK(test::run_lingcp({"run", "absent.lil"}).exit_code == 1);
  const auto stopped = test::run_lingcp({"run", "-", "--time-limit", "0.02"}, "p <- pred.  p :- p.  :- p.");
  CHECK_THAT(stopped.err, Contains("stopped by the time limit"));
  CHECK(stopped.exit_code == 1);
}

TEST_CASE("modules are loaded once, from beside the file and from LILFES_PATH") {
  test::ScratchFolder project;
  test::ScratchFolder library;
  library.write("base.lil", R"(:- module("my:base").  shared <- [bot].  :- print("base").
                               :- module_implementation.  secret <- [pred].  secret(1).)");
  project.write("middle.lil",
                R"(:- module("middle").  :- ensure_loaded("base").  :- ensure_loaded("main").)");
  const auto main = project.write("main.lil", R"(:- module("main").
    :- ensure_loaded("middle").  :- print(shared).  :- ensure_loaded("base.lil").
    secret <- [pred].  secret(2).  :- secret(X), my:base:secret(Y), print(X), print(Y).)");
  const auto result = test::run({"env", "LILFES_PATH=/absent:" + library.path().string(),
                                 test::lingcp_program(), "run", main, "-e", "X = shared"});
  CHECK(result.out == "\"base\"\n'my:base':shared\n2\n1\nX: shared\n");
  CHECK(result.err.empty());
}

TEST_CASE("no goal is answered for a program that cannot be read") {
  const test::ScratchFolder folder;
  for (const auto& path : {folder.path(), folder.path() / "absent.lil"}) {
    const auto result = test::run_lingcp({"run", path, "-e", "true"});
    CHECK(result.out.empty());
    CHECK(result.err.starts_with(path.string()));
    CHECK(result.exit_code == 1);
  }
}

TEST_CASE("each sample program prints what LiLFeS prints", "[corpora]") {
  std::size_t programs = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(test::corpus_file("tfs"))) {
    if (entry.path().extension() != ".expected") continue;
    const auto program = std::filesystem::path(entry.path()).replace_extension(".lil");
    const auto result = test::run_lingcp({"run", program});
    INFO(program << '\n' << result.err);
    CHECK(result.out == test::read_bytes(entry.path()));
    CHECK(result.exit_code == 0);
    ++programs;
  }
  CHECK(programs >= 20);
}

TEST_CASE("run collects its garbage under the least memory limit") {
  const char* const program = R"(
    loop <- [pred].
    loop(0) :- !.
    loop(N) :- _ = [N, N, N], M is N - 1, loop(M).
    :- loop(200000), print("done").
  )";
  CHECK(test::run_lingcp({"run", "-", "--memory-limit", "1"}, program).out == "\"done\"\n");
}
