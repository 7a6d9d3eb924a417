// One piece of native code, under programs that fit it and programs that do not. Either way the answers are
// those of the machine, so only the readiness of a predicate tells who has run it.

#include <catch2/catch.hpp>

#include "lilfes/session.hpp"
#include "native/generator.hpp"
#include "native/toolchain.hpp"

namespace lingcp::tfs::detail {
namespace {

constexpr std::string_view sign_types = R"(
  head <- [bot]. noun <- [head]. verb <- [head].
  sign <- [bot] + [HEAD\head]. phrase <- [sign] + [DTR\sign].
)";

constexpr std::string_view sign_clauses = R"(
  shares <- [pred]. project <- [pred]. loop <- [pred]. never <- [pred]. kind <- [pred].
  shares(HEAD\H & DTR\HEAD\H).
  project(D, M & DTR\D) :- shares(M).
  loop(X, Y) :- X = DTR\X, Y = DTR\DTR\Y, X = Y.
  never(X) :- shares(X), X = HEAD\noun, X = DTR\HEAD\verb.
  kind(HEAD\noun, "n").
  kind(HEAD\verb, "v").
  named <- [pred]. walk <- [pred]. step <- [pred].
  named("n").
  named("v").
  walk(List) :- named(Name), step(Name, List).
  step(Name, [First | _]) :- Name = First, print(Name).
)";

const std::string& native_signs() {
  static const std::string bytes = [] {
    lilfes::Session session({});
    const std::size_t built_in = session.program().predicates().size();
    session.load_source(textio::Source::from_bytes(std::string(sign_types).append(sign_clauses)));
    std::vector<const Predicate*> own;
    for (const Predicate& predicate : session.program().predicates()) {
      if (static_cast<std::size_t>(predicate.id) >= built_in) own.push_back(&predicate);
    }
    return build_shared_object(generate_native_code(own, session.program().signature, Delays::unexpected),
                               std::vector<std::string>{"c++"});
  }();
  return bytes;
}

class NativeSigns {
 public:
  explicit NativeSigns(std::string_view types) {
    load_shared_object(native_signs(), session_.program().native);
    output_of(std::string(types).append(sign_clauses));
  }

  std::string output_of(std::string text) {
    session_.load_source(textio::Source::from_bytes(std::move(text)));
    CHECK(session_.error_count() == 0);
    return std::exchange(output_, {});
  }
  /// The kind of a noun's projection.
  std::string projection() { return output_of(":- project(HEAD\\noun, M), kind(M, K), print(K), fail."); }

  Readiness readiness_of(std::string_view name) {
    for (const NativePredicate& predicate : session_.program().native.units.at(0).predicates) {
      if (predicate.attached != nullptr && predicate.attached->name.starts_with(name))
        return predicate.readiness;
    }
    return Readiness::unknown;
  }

 private:
  std::string output_;
  lilfes::Session session_{{.on_output = [this](std::string_view text) { output_ += text; }}};
};

TEST_CASE("native code does not depend on the numbers of types and features") {
  NativeSigns signs("other <- [bot] + [OTHER\\bot]." + std::string(sign_types));
  CHECK(signs.projection() == "\"n\"\n");
  CHECK(signs.readiness_of("project") == Readiness::ready);
  CHECK(signs.readiness_of("shares") == Readiness::unknown);

  // Its features are at other offsets.
  CHECK(
      signs.output_of("mixed <- [other, phrase]. :- project(HEAD\\verb, M & mixed), kind(M, K), print(K).") ==
      "\"v\"\n");
  CHECK(signs.readiness_of("project") == Readiness::ready);
}

TEST_CASE("a fused segment may be cyclic, or always fail") {
  NativeSigns signs(sign_types);
  CHECK(signs.output_of(":- loop(X, Y), X = HEAD\\verb, Y = DTR\\Z, kind(Z, K), print(K), fail.") ==
        "\"v\"\n");
  CHECK(signs.readiness_of("loop") == Readiness::ready);
  CHECK(signs.output_of(":- never(_) -> print(1) ; print(0).") == "0\n");

  CHECK(signs.readiness_of("never") == Readiness::ready);
}

TEST_CASE("a pattern that another signature changes is left to the machine") {
  NativeSigns signs(R"(
    head <- [bot]. noun <- [head]. verb <- [head].
    sign <- [bot] + [HEAD\head]. phrase <- [sign] + [DTR\sign] ./ constr\(DTR\HEAD\verb).
  )");
  CHECK(signs.projection().empty());
  CHECK(signs.readiness_of("project") == Readiness::unfit);
  CHECK(signs.readiness_of("kind") != Readiness::unfit);
}

TEST_CASE("a caller sees the new clause of a predicate that it has inlined") {
  NativeSigns signs(sign_types);
  CHECK(signs.projection() == "\"n\"\n");
  CHECK(signs.output_of(":- assert(shares(HEAD\\verb)).").empty());
  CHECK(signs.projection() == "\"n\"\n\"v\"\n");
  CHECK(signs.readiness_of("project") == Readiness::unfit);
  CHECK(signs.readiness_of("kind") == Readiness::ready);
}

TEST_CASE("a later callee's types are not asked for before a side effect") {
  NativeSigns signs(sign_types);
  CHECK(signs.output_of(":- walk([]). :- walk(_), fail.") == "\"n\"\n\"v\"\n");
  CHECK(signs.readiness_of("walk") == Readiness::ready);
  CHECK(signs.output_of(":- assert((named(\"a\") :- print(1))), walk([]).") == "1\n");
  CHECK(signs.readiness_of("walk") == Readiness::unfit);
}

TEST_CASE("a later callee's types bind nothing, since it may get a clause between two rows") {
  NativeSigns signs(sign_types);
  CHECK(signs.output_of(":- walk(List), (List = [_|_] -> assert(step(\"v\", [])) ; print(0)), fail.") ==
        "\"n\"\n\"v\"\n0\n");
}

TEST_CASE("a declaration that changes no join and no layout leaves native code ready") {
  NativeSigns signs(sign_types);
  CHECK(signs.projection() == "\"n\"\n");
  CHECK(signs.output_of("pronoun <- [noun]. :- kind(HEAD\\pronoun, K), print(K).") == "\"n\"\n");
  CHECK(signs.readiness_of("project") == Readiness::ready);
  // A clash that an inline cache has learned no longer holds.
  CHECK(signs.output_of("gerund <- [noun, verb]. :- kind(HEAD\\noun, K), print(K), fail.") ==
        "\"n\"\n\"v\"\n");
}

TEST_CASE("goals wake in their order in a program that was compiled without delays") {
  NativeSigns signs(sign_types);
  CHECK(signs.projection() == "\"n\"\n");
  // The head wakes the goal before `shares` fails.
  CHECK(signs.output_of(":- M = HEAD\\verb, whentype(phrase, M, print(1)), project(HEAD\\noun, M).") ==
        "1\n");
  CHECK(signs.readiness_of("project") == Readiness::unfit);
}

}  // namespace
}  // namespace lingcp::tfs::detail
