// The built-in predicates of LiLFeS, and its library modules.

#include <catch2/catch.hpp>

#include <lingcp/tfs/interpreter.hpp>

#include "support/support.hpp"

using namespace lingcp;

namespace {

/// A program with a few types, and what it has printed and reported.
class Sample {
 public:
  explicit Sample(const std::string& source = "") {
    interpreter_.load_text(R"(
      t <- [bot] + [B\bot, A\bot].  u <- [t] + [C\list].  same <- [t] ./ constr\(A\X & B\X).
      x <- [bot].  y <- [x].  z <- [x].  yz <- [y, z].  p <- [pred].  table <- [pred].
      )" + source);
    INFO(messages);
    REQUIRE(messages.empty());
  }

  std::string run(const std::string& goal) {
    output_.clear();
    messages.clear();
    interpreter_.load_text(":- " + goal + ".");
    return output_;
  }

  /// Each goal must succeed, and report nothing.
  void check(std::initializer_list<std::string> goals) {
    for (const std::string& goal : goals) {
      const std::string printed = run('(' + goal + "), !, print(1)");
      INFO(goal << '\n' << messages);
      CHECK(printed + messages == "1\n");
    }
  }

  /// The goal must fail, with a message that has these words.
  void check_refusal(const std::string& goal, const std::string& words) {
    CHECK(run(goal + ", print(1)").empty());
    CHECK_THAT(messages, Catch::Contains(words));
  }

  std::string messages;

 private:
  std::string output_;
  tfs::Interpreter interpreter_{
      {.on_output = [this](std::string_view text) { output_ += text; },
       .read_line =
           [lines = 2]() mutable { return lines-- > 0 ? std::optional<std::string>("typed") : std::nullopt; },
       .on_diagnostic = [this](const textio::Diagnostic& diagnostic) { messages += diagnostic.message; }}};
};

std::string loading(const std::string& module) { return ":- ensure_loaded(\"lillib/" + module + "\")."; }

}  // namespace

TEST_CASE("print writes descriptions") {
  Sample sample;
  CHECK(sample.run(R"(print(_), print(x), print([]), print(1.5), print("a""b"))") ==
        "core:bot\nuser:x\n[ ]\n1.50000\n\"a\"\"b\"\n");
  CHECK(sample.run("print([1, _, [2, 3]|_])") ==
        "[ 1         \n"
        ", bot       \n"
        ", [ 2       \n"
        "  , 3]      \n"
        "| core:list]\n");
  CHECK(sample.run(R"(print(A\X & B\X & C\[7]))") ==
        "(user:u         \n"
        " &user:'A'\\$1   \n"
        " &user:'B'\\$1   \n"
        " &user:'C'\\[ 7])\n");
  CHECK(sample.run("print(p(X & p(1), X, _))") ==
        "user:p(($1& user:p(1)) \n"
        "      ,$1              \n"
        "      ,_              )\n");
}

TEST_CASE("printAVM writes matrices") {
  Sample sample;
  CHECK(sample.run("printAVM(X & [1|X]), printAVM([[], x|_])") ==
        "[$1] < 1 | [$1] ... >\n< < >, x | list >\n");
  CHECK(sample.run(R"(printAVM(A\(X & 1) & B\X))") ==
        "|~t          ~|\n"
        "| A\\:[$1] 1   |\n"
        "|_B\\:[$1] ..._|\n");
}

TEST_CASE("structures are compared and taken apart") {
  Sample().check({
      R"(X = A\V, unifiable(X, A\1), equivalent(V, bot), \+ unifiable(1, 2))",
      R"(subsume(A\x, u & A\y), \+ subsume(same, A\1 & B\1), not_identical(1, 1))",
      R"(X = A\B\X, is_cyclic(X), \+ is_cyclic([Y & [1], Y]))",
      R"(sharednodelist([X, Y, X, 1], [Z]), identical(X, Z), contains([[Y]], Y), isnotshared(X, Y))",
      R"(subnodelist_count(A\X & B\X, [[_, 1], [_, 2]]))",
      R"(follow([1, 2], [tl\, hd\], 2), \+ follow_if_exists(_, A\, _))",
      R"(X = A\(V & 1) & B\V, restriction(X, A\), equivalent(X, B\1))",
      R"(X = [1, 2], (overwrite(X, [tl\, hd\], 3), equivalent(X, [1, 3]), fail ; equivalent(X, [1, 2])))",
      R"(X = A\(u & A\1 & C\[2]), generalize(X, A\, t), equivalent(X, A\A\1))",
      R"(fs_compare(-3, 2, -1), fs_compare("b", "ab", 1), fs_compare(-2.5, -1.5, -1), fs_compare(t, A\_, 0))",
  });
}

TEST_CASE("keys are equal exactly for equivalent structures") {
  Sample sample(
      R"(p(t). p(A\_). p(X) :- follow(X, A\, _). p(A\t). p(X) :- follow(X, [A\, B\], _). p(A\X & B\X).
    p(same). p(X & same) :- follow(X, A\, _). p(same & A\1). p(A\1 & B\1). p(X & A\X). p(A\same & B\same).
    p(A\(same & A\X) & B\(same & A\X)). p(C\[]). p(C\list). p(u). p([_|_]). p(cons). p("1"). p(1). p(1.0).)");
  sample.check({R"(\+ (p(X), p(Y), (equivalent(X, Y) -> \+ fs_compare(X, Y, 0) ; fs_compare(X, Y, 0))))"});
}

TEST_CASE("types are reflected") {
  Sample().check({
      "type_subtypes(x, L), equivalent(L, [x, y, z, yz]), type_nsubtypes(y, 2)",
      "type_supertypes(yz, L), equivalent(L, [yz, z, y, x, bot])",
      "type_directsubtypes(x, L), equivalent(L, [y, z]), type_directsupertypes(yz, M), equivalent(L, M)",
      "type_unifiables(y, L), equivalent(L, [bot, x, y, z, yz])",
      "type_common(y, z, T), equivalent(T, x), type_common(1, 2, I), equivalent(I, integer)",
      R"(type_featurelist(u, L), equivalent(L, [A\, B\, C\]), \+ type_havefeature(t, C\))",
      R"(type_subsume(integer, 1), \+ type_subsume(1, integer), \+ type_equal(1, 2))",
      R"(feattostr(A\, "A\"), get_module(x, "user"), get_module(cons, "core"))",
      R"-(eval("p(V, 1).", [Term], [[["V", 2]]]), equivalent(Term, p(2, 1)))-",
  });
}

TEST_CASE("strings, numbers and regular expressions") {
  Sample sample;
  sample.check({
      R"(split(",a,", ",", ["", "a", ""]), split("a%,b,c", 44, "%", ["a%,b", "c"]))",
      R"(replace_substring("abab", "a", "xx", "xxbxxb"), \+ replace_substring("b", "a", "", _))",
      R"(chop("ab", "a"), chop("", ""), strtodlist("A", [65, 1], [1]), concatenate_string([], ""))",
      R"(strtoint("-12345678901", -12345678901), \+ strtoint("", _), \+ strtoint("2000000000000000000", _))",
      R"(encode_xml_string("'&'", "'&amp;'"))",
      R"(strtofloat("+1e2", 100.0), floor(-1.5, -2), log(1.0, 0.0), exp(0, 1.0))",
      R"(regex_match("(a+)(c)?b", "xaab", ["aab", "aa", ""]), \+ regex_match("^a", "ba"))",
      R"(regex_match("[a-z]", ["g", "i"], "a1B", ["a", "B"]))",
      R"(regex_subst("^a", ["g"], "", "aab", "ab"), regex_subst("x*", ["g"], "-", "ab", "-a-b-"))",
      R"(tfstoxml(A\(X & "<") & B\X, S), regex_match("<fs shared_id=.1.><doublequoted>&quot;&lt;", S))",
  });
  sample.check_refusal("strlen(3, _)", "strlen/2 fails: argument 1 must be a string, but is 3");
  sample.check_refusal("X = [1|X], listtostr(X, _)", "a list that ends in []");
  sample.check_refusal("log(0.0, _)", "greater than 0");
  sample.check_refusal(R"(regex_match("(", "a"))", "is no regular expression");
}

TEST_CASE("arrays") {
  Sample sample(R"(:- declare_array(table(key_fs, key_integer & ARRAY_BASE\1 & ARRAY_SIZE\2, array_value)).
    p(0) :- !.  p(N) :- inttostr(N, S), strcat(S, "-", _), M is N - 1, p(M).)");
  sample.check({
      R"(set_array(table(A\X & B\X, 1, "shared")), set_array(table(t, 1, "apart")), fail ; true)",
      R"(get_array(table(A\_, 1, "apart")), get_array(table(A\Y & B\Y, 1, "shared")))",
      R"(\+ get_array(table(t, 2, _)), \+ get_array(table(t, 3, _)))",
      // The loop makes the garbage collector free the atoms of the stored value.
      R"(strcat("ke", "pt", S), F is 1.25 * 3, set_array(table(x, 2, [S, F])))",
      R"(p(400000), get_array(table(x, 2, [S, F])), strtolist(S, [107, 101, 112, 116]), floattostr(F, "3.75000"))",
      R"(clear_array(table(_, _, _)), \+ get_array(table(t, 1, _)))",
  });
  sample.check_refusal("declare_array(table(key_type)), set_array(table(1))", "must be a type");
  sample.check_refusal("set_array(table(t, 3, 1))", "outside");
  sample.check_refusal("set_array(table(t, x, 1))", "must be an integer");
  sample.check_refusal("delete_array(table(_, _, _)), get_array(table(t, 1, _))", "declare_array");
}

TEST_CASE("streams") {
  const test::ScratchFolder folder;
  const std::string path = '"' + (folder.path() / "lines").string() + '"';
  Sample sample;
  sample.check({
      "open_file_stream(" + path +
          R"(, "w", S), writeln_string_list(S, ["a", 1]), write_stream(S, [0, 66]), close(S))",
      "open_file_stream(" + path +
          R"(, "r", S), readln_string(S, "a1"), read_stream(S, 9, [0, 66]), eof_stream(S))",
      R"(open_string_stream(S), switch_stdout_stream(S), print(7), close(S))",
      R"(open_string_stream(S), switch_stdout_stream(S), print(7), switch_stdout_to_console, readln_string(S, "7"))",
      R"(stdin_stream(S), read_string(S, 2, "ty"), readln_string(S, "ped"), readln_string(S, _), eof_stream(S))",
  });
  sample.check_refusal("open_file_stream(" + path + R"(, "r", S), write_string(S, "x"))", "cannot write");
  sample.check_refusal(R"(open_null_stream(S), close(S), open_null_stream(_), write_string(S, ""))",
                       "not open");
}

TEST_CASE("a built-in that is left out is named") {
  Sample sample;
  sample.check_refusal("db_sync(_)", "db_sync/1 is not available");
  sample.check_refusal("close_connection(_)", "socket");
  sample.run(R"(ensure_loaded("lillib/cgi"))");
  CHECK_THAT(sample.messages, Catch::Contains("lillib/cgi is not available"));
}

TEST_CASE("built-ins take structures of any depth") {
  Sample sample(
      R"(p(0, x) :- !.  p(N, A\X) :- M is N - 1, p(M, X).  :- declare_array(table(key_fs, array_value)).)");
  sample.check({R"(p(100000, X), \+ is_cyclic(X), set_array(table(X, X)), get_array(table(X, Y)),
                   equivalent(X, Y), tfstoxml(X, _))"});
  sample.check_refusal("p(100000, X), print(X)", "too large to print");
}

TEST_CASE("the library modules") {
  Sample(loading("lists"))
      .check({
          "append(X, [3], [1, 2, 3]), reverse(X, [2, 1]), last(X, 2), nth(X, 0, 1), length(X, 2)",
          "length(L, 2), equivalent(L, [_, _]), make_num_list(2, 5, [2, 3, 4]), make_n_list(2, 1, [1, 1])",
          "flatten_list([1, [[2], [], 3]], [1, 2, 3]), append_list([[1], [], [2]], [1, 2])",
          "remove_duplicates([1, 2, 1], [2, 1]), delete([1, 2, 1], 1, [2]), set_difference([1, 2], [1], [2])",
          R"(assoc_e(y, [(x, 1), (y, 2)], 2), memberchk_s(x, [1, y]), \+ memberchk_i(y, [y]))",
          R"(dlength([1, 2|T], T, 2), \+ dmember([1|T], T, 2))",
          R"-(lisp_to_lilfes("(a ""b c"" (d)) ; e", L), equivalent(L, ["a", "b c", ["d"]]), output_list(L, "(a b c (d))"))-",
      });
  Sample(loading("strings")).check({R"(to_upper("az{1", "AZ{1"), to_lower("AZ[", "az["))"});
  Sample(loading("ordsets"))
      .check({
          "list_to_ord_set([3, 1, 2, 3], S), equivalent(S, [1, 2, 3]), ord_del_element(S, 2, [1, 3])",
          R"(ord_union([1], [1], [1]), ord_subset([2], [1, 2]), \+ ord_seteq([1], [1, 2]), list_to_ord_set([], []))",
      });
  CHECK(Sample(loading("io")).run(R"(format(0, "~s ~d ~f ~~\n", ["a", -1, 0.5]))") == "a -1 0.500000 ~\n");
  Sample(loading("debug")).check({R"(\+ is_debug_mode(x), set_debug_mode(x), is_debug_mode(x))"});
  Sample(loading("dattypes") + " count <- [variable].")
      .check({
          "init_integer_variable(count), add_variable(count, 4), inc_variable(count, 4, 5), "
          "get_variable(count, 5)",
      });
  Sample(loading("tools") + " p(X, Y) :- X < Y.")
      .check({
          "qsort([3, 1, 4, 1, 5], p, [1, 1, 3, 4, 5]), lmin([2, 1], 1), lmax([1, 2], 2)",
          "findall(N, forwhile(N, 1, N < 4), [1, 2, 3])",
      });
  const test::ScratchFolder folder;
  const std::string path = '"' + (folder.path() / "a b").string() + '"';
  Sample(loading("system"))
      .check({"mkdir(" + path + "), \\+ mkdir(" + path + "), test_and_mkdir(" + path + ")"});
  Sample(loading("xml"))
      .check({
          R"(treetoxml(["S", "e", "<"], "<tree>S<dtr edge=""e"">&lt;</dtr></tree>"))",
          R"(encode_xmltag_string("1a.b", "_num_1a_b"))",
          R"(stringize_xml_document(XML_TAG\"a" & XML_TEXT\[xml_empty_tag & XML_TAG\"b"], S),
         split(S, 10, ["<a>", "  <b />", "</a>", ""]))",
      });
}
