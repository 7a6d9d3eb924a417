// The Finiteness Marking Principle, on the signature of Penn (2004), figure 4.

#include <map>

#include <catch2/catch.hpp>

#include "machine/machine.hpp"

namespace lingcp::tfs::detail {
namespace {

struct PennsGrammar {
  PennsGrammar() {
    for (const char* name : {"vform", "marking", "head", "sign", "synsem", "local", "category"})
      declare(name, "bot");
    for (const char* name : {"bse", "ind"}) declare(name, "vform");
    for (const char* name : {"fin", "inf"}) declare(name, "marking");
    for (const char* name : {"verb", "noun"}) declare(name, "head");
    introduce("head", "vform", "vform");
    introduce("sign", "synsem", "synsem");
    introduce("synsem", "loc", "local");
    introduce("local", "cat", "category");
    introduce("category", "head", "head");
    introduce("category", "marking", "marking");
    principle = {category(Description::all_of({path({"head"}, "verb"), path({"marking"}, "fin")})),
                 category(path({"head", "vform"}, "bse")),
                 {},
                 "fmp"};
    program.add_principle(principle);
  }

  void declare(const std::string& name, const std::string& parent) {
    program.signature.link(types[name] = program.signature.add_type(name), types.at(parent));
  }
  void introduce(const std::string& type, const std::string& feature, const std::string& restriction) {
    program.signature.make_appropriate(
        types.at(type), features[feature] = program.signature.add_feature(feature), types.at(restriction));
  }
  Description along(const std::vector<std::string>& names, Description value) {
    for (auto name = names.rbegin(); name != names.rend(); ++name)
      value = Description::of(features.at(*name), value);
    return value;
  }
  Description path(const std::vector<std::string>& names, const std::string& type) {
    return along(names, Description::of(types.at(type)));
  }
  Description category(Description value) { return along({"synsem", "loc", "cat"}, std::move(value)); }

  /// For each solution of these goals on one sign: its VFORM, and how many goals still wait.
  std::vector<std::string> outcomes(const std::vector<Description>& facts) {
    const Description sign = Description::of(Variable{0});
    std::vector<Goal> goals{
        Goal::unify(sign, category(along({"head", "vform"}, Description::of(Variable{1}))))};
    for (const Description& fact : facts) goals.push_back(Goal::unify(sign, category(fact)));
    Machine machine(program);
    Cell* const vform = machine.heap.make(unbound);
    Query query(machine, program.define("test", {{Description::of(Variable{1})}, Goal::all_of(goals)}),
                {&vform, 1});
    std::vector<std::string> found;
    while (query.next())
      found.push_back(program.signature.name(type_of(vform)) +
                      std::to_string(machine.heap.waits(machine.heap.bottom()).size()));
    return found;
  }

  Program program;
  std::map<std::string, Type> types{{"bot", Type::bot}};
  std::map<std::string, Feature> features;
  Principle principle;
};

void collect_waits(const Goal& goal, std::vector<Type>& waits) {
  if (goal.kind == Goal::Kind::when_type || goal.kind == Goal::Kind::when_identical)
    waits.push_back(goal.type);
  for (const Goal& part : goal.parts) collect_waits(part, waits);
}

using Outcomes = std::vector<std::string>;

}  // namespace

TEST_CASE_METHOD(PennsGrammar, "the principle compiles to the two waits of figure 3(5)") {
  REQUIRE(trigger(program.signature, principle.antecedent) == types["sign"]);
  std::vector<Type> waits;
  collect_waits(clause_of(program.signature, principle, types["sign"]).body, waits);
  CHECK(waits == std::vector{types["verb"], types["fin"]});
}

TEST_CASE_METHOD(PennsGrammar, "the principle fires in whichever order the information arrives") {
  const Description verb = path({"head"}, "verb");
  const Description fin = path({"marking"}, "fin");
  const Description ind = path({"head", "vform"}, "ind");
  CHECK(outcomes({verb, fin}) == Outcomes{"bse0"});
  CHECK(outcomes({fin, verb}) == Outcomes{"bse0"});
  CHECK(outcomes({verb}) == Outcomes{"vform1"});
  CHECK(outcomes({fin, path({"head"}, "noun")}) == Outcomes{"vform0"});
  CHECK(outcomes({ind, fin, verb}).empty());
  CHECK(outcomes({verb, fin, ind}).empty());
}

TEST_CASE_METHOD(PennsGrammar, "backtracking undoes a delay and its effects") {
  const Description marked =
      Description::any_of({path({"marking"}, "fin"), path({"marking"}, "inf"), {}, path({"marking"}, "fin")});
  CHECK(outcomes({path({"head"}, "verb"), marked}) == Outcomes{"bse0", "vform0", "vform1", "bse0"});
}

TEST_CASE_METHOD(PennsGrammar, "the trigger of a disjunction is the meet, and of a conjunction the join") {
  const Description verb = Description::of(types["verb"]);
  CHECK(trigger(program.signature, Description::any_of({verb, Description::of(types["noun"])})) ==
        types["head"]);
  CHECK(trigger(program.signature, Description::all_of({path({"vform"}, "bse"), verb})) == types["verb"]);
  CHECK(trigger(program.signature, Description::all_of({Description::of(types["fin"]), verb})) ==
        std::nullopt);
}

}  // namespace lingcp::tfs::detail
