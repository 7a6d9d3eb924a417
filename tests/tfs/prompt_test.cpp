#include <catch2/catch.hpp>

#include "support/support.hpp"

namespace lingcp::test {

using Catch::Contains;

TEST_CASE("the prompt gives a further answer for each semicolon") {
  const RunResult result = run_lingcp({"run", "-i"}, "X = 1 ; X = 2.\n;\n;\nY = 3 ; Y = 4.\nfail.\n");
  CHECK(result.out == "X: 1\n;\nX: 2\n;\nno\nY: 3\nno\n");
  CHECK(result.exit_code == 0);
}

TEST_CASE("the prompt takes declarations, comments and entries of several lines") {
  const RunResult result =
      run_lingcp({"run", "-i"},
                 "% nothing\np <- [pred].\np(\"a. % :-\") :-\n true. % a fact\n\np(\nX), X = \"a. % :-\"");
  CHECK(result.out == "X: \"a. % :-\"\n");
  CHECK(result.err.empty());
}

TEST_CASE("the prompt decodes what is piped to it") {
  const std::string script = "X = 1 ; X = 2.\r\n;\r\n";
  std::string utf16 = "\xFF\xFE";
  for (const char character : script) utf16 += {character, '\0'};
  CHECK(run_lingcp({"run", "-i"}, script).out == "X: 1\n;\nX: 2\n");
  CHECK(run_lingcp({"run", "-i"}, utf16).out == "X: 1\n;\nX: 2\n");
  CHECK(run_lingcp({"run", "-e", "stdin_stream(_S), readln_string(_S, X)"}, "\xEF\xBB\xBFword\r\n").out ==
        "X: \"word\"\n");
}

TEST_CASE("a backslash does not keep a string open at the prompt") {
  CHECK(run_lingcp({"run", "-i"}, "_X = \"a\\\".\nY = 1.\n").out == "yes\nY: 1\n");
}

TEST_CASE("the prompt goes on after an error and a limit, and ends at halt") {
  const RunResult result =
      run_lingcp({"run", "-i", "--time-limit", "0.5"},
                 "X = (.\nspin <- [pred].\nspin :- spin.\nspin.\nX = 1.\nhalt.\nX = 2.\n");
  CHECK(result.out == "X: 1\n");
  CHECK_THAT(result.err, Contains("<prompt>:1:") && Contains("time limit"));
  CHECK(result.exit_code == 1);
}

TEST_CASE("the answers are drawn in one picture, without the program's output") {
  const RunResult result =
      run_lingcp({"run", "-e", "print(77), (X = 11 ; X = 22)", "-e", "fail", "--all", "--to", "svg"});
  CHECK_THAT(result.out,
             Catch::StartsWith("<svg") && Contains(">11<") && Contains(">22<") && Contains(">no<"));
  CHECK(result.out.rfind("<svg") == 0);
  CHECK(result.err == "77\n");
  CHECK(run_lingcp({"run", "-i", "--to", "svg"}).exit_code == 2);
}

}  // namespace lingcp::test
