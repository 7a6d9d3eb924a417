#include <catch2/catch.hpp>

#include <lingcp/cp/bit_propagator.hpp>

#include "harness.hpp"

using namespace lingcp;
using namespace lingcp::test;

namespace {

/// N ∈ S, as a user would write it.
class Member final : public cp::BitPropagator {
 public:
  Member(cp::IntVar element, cp::SetVar set) : element_(element), set_(set) {}

  Result propagate(cp::BitDomains& domains) const override {
    domains.keep(element_, domains[set_].upper);
    if (!domains[element_].is_singleton()) return Result::at_fixpoint;
    domains.keep(set_, {domains[element_], domains[set_].upper});
    return Result::entailed;
  }
  [[nodiscard]] std::string_view kind() const override { return "member"; }

 private:
  cp::IntVar element_;
  cp::SetVar set_;
};

cp::Constraint bit_member(cp::IntVar element, cp::SetVar set) {
  return cp::propagated_by(std::make_shared<Member>(element, set), {.ints = {element}, .sets = {set}});
}

bool has(const Values& values, std::size_t element) { return (values.s[0] >> values.n[element] & 1U) != 0; }

}  // namespace

TEST_CASE("a user's bit propagator prunes as it is written") {
  CHECK_THAT(
      first_fault_without_negation({1, 1, [](const Variables& v) { return bit_member(v.n[0], v.s[0]); },
                                    [](const Values& v) { return has(v, 0); }, Pruning::complete}),
      Catch::Equals(""));
}

TEST_CASE("bit propagators share variables with other constraints, whichever is posted first") {
  const bool bits_first = GENERATE(true, false);
  const auto constraint = [&](const Variables& v) {
    const cp::Constraint others = v.n[0] < v.n[1] && cp::not_member(v.n[1], v.s[0]);
    return bits_first ? bit_member(v.n[0], v.s[0]) && others : others && bit_member(v.n[0], v.s[0]);
  };
  CHECK_THAT(
      first_fault_without_negation(
          {2, 1, constraint, [](const Values& v) { return has(v, 0) && !has(v, 1) && v.n[0] < v.n[1]; }}),
      Catch::Equals(""));
}

TEST_CASE("news passes back and forth between bit propagators and other constraints") {
  cp::Model model;
  const cp::IntVar first = model.int_var(-5, 500);
  const cp::IntVar second = model.int_var(-5, 500);
  const cp::SetVar set = model.set_var(cp::IntSet::range(-5, 500));
  model.post(bit_member(first, model.set_var({200, 300})));
  model.post(second == first + 1);
  model.post(bit_member(second, set));
  model.post(cp::share_at_most(set, cp::IntSet::range(0, 255), 1));
  CHECK(cp::propagate(model).value()[set] == cp::IntSet{201});
}

TEST_CASE("bit propagators can be clauses of a disjunction") {
  CHECK_THAT(
      first_fault_without_negation(
          {2, 1, [](const Variables& v) { return bit_member(v.n[0], v.s[0]) || bit_member(v.n[1], v.s[0]); },
           [](const Values& v) { return has(v, 0) || has(v, 1); }}),
      Catch::Equals(""));

  cp::Model model;
  const cp::IntVar element = model.int_var(0, 5);
  const cp::SetVar set = model.set_var({3});
  model.post(bit_member(element, model.set_var({7})) || bit_member(element, set));
  CHECK(cp::propagate(model).value()[set] == cp::IntSet{3});
}

TEST_CASE("the statistics count the runs of each kind of propagator") {
  cp::Model model;
  const cp::SetVar set = model.set_var({1});
  for (int count = 0; count < 70; ++count) model.post(bit_member(model.int_var(0, 1), set));
  auto solutions = solve(model);
  CHECK(std::ranges::distance(solutions) == 1);
  const auto runs = solutions.statistics().propagations;
  CHECK(runs.at("member") == 70);
  for (const char* const kind : {"selection", "disjunction", "tree"}) CHECK(runs.at(kind) == 0);
}

TEST_CASE("a bit propagator must exist, have the model's variables, and is never negated") {
  cp::Model model;
  const cp::IntVar element = model.int_var(0, 1);
  const cp::SetVar set = model.set_var({1});
  CHECK_THROWS_AS(cp::propagated_by(nullptr, cp::BitScope{}), std::invalid_argument);
  CHECK_THROWS_AS(model.post(bit_member(element, cp::SetVar(1))), std::out_of_range);
  CHECK_THROWS_AS(model.post(bit_member(cp::IntVar(), set) || element == 0), std::out_of_range);
  CHECK_THROWS_AS(!bit_member(element, set), std::invalid_argument);
}
