#include <catch2/catch.hpp>

#include <lingcp/textio/prolog/reader.hpp>

using namespace lingcp;
using namespace lingcp::textio::prolog;

namespace {

std::string canonical(const Term& term) {
  if (term.kind == Term::Kind::integer) return std::to_string(term.integer);
  if (term.kind == Term::Kind::floating) return std::to_string(term.floating);
  if (term.kind == Term::Kind::string) return '"' + term.name + '"';
  std::string text = (term.module.empty() ? "" : term.module + "::") + term.name;
  if (term.kind == Term::Kind::feature) text += '\\';
  if (term.kind == Term::Kind::list) text += term.has_tail ? "open" : "list";
  for (const Term& argument : term.arguments)
    text += (&argument == term.arguments.data() ? "(" : " ") + canonical(argument);
  return term.arguments.empty() ? text : text + ")";
}

/// Each clause, or the position of its error.
std::string read_all(const std::string& text, Dialect dialect, const Operators& operators) {
  const auto source = textio::Source::from_bytes(text);
  std::string result;
  for (Reader reader(source, dialect, operators);;) {
    const std::string separator = result.empty() ? "" : " / ";
    try {
      const auto term = reader.next();
      if (!term) return result;
      result += separator + canonical(*term);
    } catch (const textio::Error& error) {
      const textio::Location& place = error.diagnostic().location;
      result += separator + std::to_string(place.line) + ":" + std::to_string(place.column);
    }
  }
}

std::string as_lilfes(const std::string& text) {
  return read_all(text, Dialect::lilfes, Operators(Dialect::lilfes));
}
std::string as_prolog(const std::string& text) {
  return read_all(text, Dialect::prolog, Operators(Dialect::prolog));
}

}  // namespace

TEST_CASE("LiLFeS terms") {
  CHECK(as_lilfes("p(X) :- a, b ; c -> d.") == ":-(p(X) ;(,(a b) ->(c d)))");
  CHECK(as_lilfes(R"(F\G\a & H\ -1 = [K\, $1 | T].)") == R"(=(&(F\(G\(a)) H\(-1)) open(K\ $1 T)))");
  CHECK(as_lilfes("X is 1 - 2-3 * 4 mod 5.") == "is(X -(-(1 2) *(3 mod(4 5))))");
  CHECK(as_lilfes(R"(p(010, 0x1f, .5, "a""\n", 'it''s').)") == R"(p(8 31 0.500000 "a"\n" it's))");
  CHECK(as_lilfes(R"(a:b:c(m:F\x, 'q r':s).p:-q.)") == R"(a:b::c(m::F\(x) q r::s) / :-(p q))");
  CHECK(as_lilfes("%/* a.\n b. %*/ c. % d.\n\\+(e, f).") == R"(c / \+(,(e f)))");
  CHECK(as_lilfes(R"(t <- [a]./ constr\x.)") == R"(./(<-(t list(a)) constr\(x)))");
}

TEST_CASE("Prolog terms") {
  CHECK(as_prolog(R"(p(0'a, 010, 'a\x41\\\', {x, y}, - 1, -(1), -1, [-]).)") ==
        R"(p(97 10 aA\ {}(,(x y)) -(1) -(1) -1 list(-)))");
  CHECK(as_prolog("X =.. Y. /* a. */ a = b = c. :- dynamic p/1.") == "=..(X Y) / 1:25 / :-(dynamic(/(p 1)))");

  Operators operators(Dialect::prolog);
  operators.define(800, Fixity::xfx, {"sub"});
  operators.define(100, Fixity::yf, {"?"});
  CHECK(read_all("a sub [f:g:h, sub, b?].", Dialect::prolog, operators) ==
        "sub(a list(:(f :(g h)) sub ?(b)))");
}

TEST_CASE("reading goes on after the full stop that follows an error") {
  CHECK(as_lilfes("a b.\nc.\np(\"open).\nd.\np(.\ne(09).\nf") == "1:3 / c / 3:3 / d / 5:3 / 6:3 / 7:2");
  CHECK(as_lilfes("p(1152921504606846976). a. %/* b.") == "1:3 / a / 1:28");
}

TEST_CASE("nesting is bounded, and lists are not") {
  std::string sum = "1";
  std::string list = "[1";
  for (int count = 0; count < 100000; ++count) {
    sum += "+1";
    list += ",1";
  }
  CHECK(as_lilfes(std::string(100000, '(') + ". a.") == "1:1001 / a");
  CHECK(as_lilfes(sum + ". a.") == "1:2001 / a");
  CHECK(as_lilfes(list + "].").size() == 200007);
}
