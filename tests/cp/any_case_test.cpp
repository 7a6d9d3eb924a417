#include <set>

#include <catch2/catch.hpp>

#include <lingcp/cp/record_disjunction.hpp>
#include <lingcp/cp/record_selection.hpp>

#include "records.hpp"

using namespace lingcp;
using namespace lingcp::test;

namespace {

/// Three records of two options. The last is that of the disjunctions, and may be its own partner.
/// Side condition 0 says that `flag` is 1, and 1 that the case's position and the option have an even sum.
struct Problem {
  static constexpr std::size_t own = 2;

  Problem(unsigned seed, bool is_plain) : random(seed), flag(model.int_var(0, 1)) {
    terms->type = record_type();
    for (std::size_t record = 0; record <= own; ++record) {
      options.push_back({random_domain(random), random_domain(random)});
      selectors.push_back(model.int_var(0, 1));
      terms->partners.push_back(cp::select_record(model, record_type(), options.back(), selectors.back()));
    }
    for (int count = 0; count < 4; ++count) {
      relations.push_back(is_plain ? random_plain_relation(random) : random_relation(random, 2));
      terms->relations.push_back(relations.back().relation);
    }
  }

  cp::RecordDisjunction disjunction(std::size_t cases, std::size_t partners) {
    cp::RecordDisjunction made{terms->partners[own], terms, {}, model.int_var(-1, 999), model.int_var(0, 9)};
    for (std::size_t count = 0; count < cases; ++count) {
      made.cases.push_back({static_cast<std::uint8_t>(random() % partners),
                            static_cast<std::uint8_t>(random() % 2),
                            static_cast<std::uint32_t>(random() % relations.size())});
    }
    made.watched.ints = {flag};
    made.may_hold = [on = flag](const cp::BitDomains& domains, std::uint32_t number, std::size_t position,
                                std::size_t option) {
      return number == 0 ? domains[on].contains(1) : (position + option) % 2 == 0;
    };
    return made;
  }

  std::mt19937 random;
  cp::Model model;
  cp::IntVar flag;
  std::shared_ptr<cp::CaseTerms> terms = std::make_shared<cp::CaseTerms>();
  std::vector<std::vector<cp::RecordDomain>> options;
  std::vector<cp::IntVar> selectors;
  std::vector<KnownRelation> relations;
};

using Records = std::array<Record, 3>;
/// The three selectors, the flag, and the choices of two disjunctions.
using Answer = std::array<std::size_t, 6>;
using Disjunctions = std::array<cp::RecordDisjunction, 2>;

bool holds(const Problem& problem, const Disjunctions& both, const Answer& answer, const Records& records) {
  const auto case_holds = [&](const cp::RecordDisjunction& disjunction, std::size_t position) {
    const cp::Case& chosen = disjunction.cases[position];
    const unsigned conditions = (answer[3] == 1 ? 1U : 0U) | ((position + answer[2]) % 2 == 0 ? 2U : 0U);
    return answer[chosen.partner] == chosen.option &&
           problem.relations[chosen.relation].holds(records[chosen.partner], records[2], conditions);
  };
  return case_holds(both[0], answer[4]) && case_holds(both[1], answer[5]);
}

bool has_records(const Problem& problem, const Disjunctions& both, const Answer& answer) {
  for (std::size_t which = 0; which < 2; ++which) {
    const cp::Case& chosen = both[which].cases[answer[4 + which]];
    if (answer[chosen.partner] != chosen.option) return false;
  }
  const std::vector<Record> seconds = records_in(problem.options[1][answer[1]]);
  const std::vector<Record> thirds = records_in(problem.options[2][answer[2]]);
  for (const Record& first : records_in(problem.options[0][answer[0]])) {
    for (const Record& second : seconds) {
      for (const Record& third : thirds) {
        if (holds(problem, both, answer, {first, second, third})) return true;
      }
    }
  }
  return false;
}

Records records_of(const Problem& problem, const cp::Solution& solution) {
  Records records{};
  for (std::size_t record = 0; record < records.size(); ++record) {
    for (std::size_t field = 0; field < field_count; ++field)
      records[record][field] =
          static_cast<std::size_t>(solution[problem.terms->partners[record].field(field)]);
  }
  return records;
}

/// What the pairs of the cases support, each option of a record on its own.
struct Support {
  cp::IntSet choices;
  cp::IntSet partners;
  std::array<std::array<cp::RecordDomain, 2>, 3> options{};
};

Support support_of(const Problem& problem, const std::vector<cp::Case>& cases) {
  Support support;
  for (std::size_t code = 0; code < 2 * cases.size(); ++code) {
    const cp::Case& tried = cases[code / 2];
    const std::vector<Record> rights = records_in(problem.options[Problem::own][code % 2]);
    for (const Record& left : records_in(problem.options[tried.partner][tried.option])) {
      for (const Record& right : rights) {
        if (!problem.relations[tried.relation].holds(left, right, 0)) continue;
        support.choices.insert(static_cast<int>(code / 2));
        support.partners.insert(tried.partner);
        support.options[tried.partner][tried.option] |= domain_of(left);
        support.options[Problem::own][code % 2] |= domain_of(right);
      }
    }
  }
  return support;
}

}  // namespace

TEST_CASE("disjunctions of cases have the solutions of their predicate, with fields that fit") {
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Problem problem(seed, false);
    const Disjunctions both{problem.disjunction(2, 3), problem.disjunction(2, 3)};
    for (const auto& disjunction : both) problem.model.post(cp::any_case(disjunction));
    std::multiset<Answer> expected;
    for (std::size_t code = 0; code < 64; ++code) {
      const Answer answer{code % 2, code / 2 % 2, code / 4 % 2, code / 8 % 2, code / 16 % 2, code / 32};
      if (has_records(problem, both, answer)) expected.insert(answer);
    }
    std::multiset<Answer> found;
    for (const cp::Solution& solution : solve(problem.model)) {
      const auto value = [&](cp::IntVar variable) { return static_cast<std::size_t>(solution[variable]); };
      const Answer answer{value(problem.selectors[0]), value(problem.selectors[1]),
                          value(problem.selectors[2]), value(problem.flag),
                          value(both[0].choice),       value(both[1].choice)};
      found.insert(answer);
      CHECK(solution[both[0].partner] == both[0].cases[answer[4]].partner);
      CHECK(holds(problem, both, answer, records_of(problem, solution)));
    }
    CHECK(found == expected);
  }
}

TEST_CASE("a disjunction of plain cases keeps just what a live case supports") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Problem problem(seed, true);
    const auto disjunction = problem.disjunction(seed < 4 ? 300 : seed < 8 ? 70 : 1 + seed % 4, 2);
    problem.model.post(cp::any_case(disjunction));
    const Support support = support_of(problem, disjunction.cases);
    const auto store = cp::propagate(problem.model);
    REQUIRE(store.has_value() == !support.choices.empty());
    if (!store) continue;
    CHECK(store->domain(disjunction.choice) == support.choices);
    CHECK(store->domain(disjunction.partner) == support.partners);
    for (std::size_t record = 0; record <= Problem::own; ++record) {
      const bool is_narrowed =
          record == Problem::own || support.partners == cp::IntSet{static_cast<int>(record)};
      const auto left = store->bits().options(problem.terms->partners[record]);
      CHECK((is_narrowed ? std::ranges::equal(left, support.options[record])
                         : std::ranges::equal(left, problem.options[record])));
    }
    if (disjunction.cases.size() < 64) continue;
    cp::IntSet chosen;
    auto solutions = solve(problem.model);
    for (const cp::Solution& solution : solutions) chosen.insert(solution[disjunction.choice]);
    CHECK(chosen == support.choices);
    CHECK(solutions.statistics().propagations.at("disjunction") > 0);
  }
}

TEST_CASE("fields that propagation leaves open are searched before a solution is accepted") {
  // Three records differ pairwise in one field, which takes three values.
  const int values = GENERATE(2, 3);
  cp::Model model;
  const cp::IntVar zero = model.int_var(0, 0);
  cp::RecordDomain option = domain_of({0, 0, 0}) | domain_of({1, 0, 0});
  if (values == 3) option |= domain_of({2, 0, 0});
  auto terms = std::make_shared<cp::CaseTerms>();
  terms->type = record_type();
  terms->relations = {cp::Relation::table(*record_type(), 0, 0, {0b110, 0b101, 0b011})};
  for (int count = 0; count < 3; ++count)
    terms->partners.push_back(cp::select_record(model, record_type(), {option}, zero));
  for (std::uint8_t partner = 0; partner < 3; ++partner) {
    model.post(cp::any_case({terms->partners[(partner + 1U) % 3],
                             terms,
                             {{partner, 0, 0}},
                             model.int_var(0, 0),
                             model.int_var(0, 2)}));
  }
  REQUIRE(cp::propagate(model));
  auto solutions = solve(model);
  for (const cp::Solution& solution : solutions) {
    cp::IntSet taken;
    for (const cp::RecordVar record : terms->partners) taken.insert(solution[record.field(0)]);
    CHECK(taken.size() == 3);
  }
  CHECK(solutions.statistics().solutions == (values == 3 ? 1 : 0));
}

TEST_CASE("a disjunction of cases refuses bad arguments") {
  Problem problem(0, true);
  cp::RecordDisjunction bad = problem.disjunction(1, 1);
  const auto post = [&] { problem.model.post(cp::any_case(bad)); };
  const auto post_in_conjunction = [&] { problem.model.post(cp::any_case(bad) && problem.flag == 0); };
  const auto check_invalid = [&] {
    CHECK_THROWS_AS(post(), std::invalid_argument);
    CHECK_THROWS_AS(post_in_conjunction(), std::invalid_argument);
  };
  const cp::RecordType& type = *record_type();
  SECTION("no terms") {
    bad.terms = nullptr;
    check_invalid();
  }
  SECTION("no type") {
    problem.terms->type = nullptr;
    check_invalid();
  }
  SECTION("no cases") {
    bad.cases.clear();
    check_invalid();
  }
  SECTION("a side condition that nothing judges") {
    bad.may_hold = nullptr;
    CHECK_NOTHROW(post());
    problem.terms->relations[bad.cases[0].relation] =
        cp::Relation::any_of(type, {cp::Relation::equal(type, 0), cp::Relation::side_condition(type, 0)});
    check_invalid();
  }
  SECTION("a record of another type") {
    const auto other = std::make_shared<cp::RecordType>(std::vector<std::size_t>{3, 60, 63});
    const cp::RecordVar record = cp::select_record(problem.model, other, {other->anything()}, problem.flag);
    (GENERATE(true, false) ? bad.record : problem.terms->partners[1]) = record;
    check_invalid();
  }
  SECTION("a record of another model, or of none") {
    cp::Model other;
    other.int_var(0, 0);
    other.int_var(0, 0);
    const cp::RecordVar foreign =
        cp::select_record(other, record_type(), {type.anything()}, other.int_var(0, 0));
    bad.record = GENERATE(true, false) ? foreign : cp::RecordVar();
    CHECK_THROWS_AS(post(), std::out_of_range);
    CHECK_THROWS_AS(post_in_conjunction(), std::out_of_range);
  }
  SECTION("a variable of another model") {
    bad.choice = cp::IntVar(999);
    CHECK_THROWS_AS(post(), std::out_of_range);
  }
  SECTION("a position that the terms lack") {
    bad.cases[0] = GENERATE(cp::Case{3, 0, 0}, cp::Case{0, 0, 4});
    CHECK_THROWS_AS(post(), std::out_of_range);
  }
  SECTION("use as a clause, or negation") {
    CHECK_THROWS_AS(cp::any_case(bad) || problem.flag == 0, std::invalid_argument);
    CHECK_THROWS_AS(cp::any_of(problem.flag, {cp::any_case(bad), cp::constant(true)}), std::invalid_argument);
    CHECK_THROWS_AS(!cp::any_case(bad), std::invalid_argument);
  }
}

TEST_CASE("a disjunction whose choice is also its partner has the solutions of their equation") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Problem problem(seed, true);
    cp::RecordDisjunction disjunction = problem.disjunction(3, 3);
    problem.model.post(disjunction.choice == disjunction.partner);
    cp::Model aliased = problem.model;
    problem.model.post(cp::any_case(disjunction));
    disjunction.partner = disjunction.choice;
    aliased.post(cp::any_case(disjunction));
    CHECK(std::ranges::distance(solve(aliased)) == std::ranges::distance(solve(problem.model)));
  }
}

TEST_CASE("a disjunction with its own record among the partners reaches its fixpoint") {
  for (unsigned seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Problem problem(seed, true);
    const cp::Constraint constraint = cp::any_case(problem.disjunction(3, 3));
    problem.model.post(constraint);
    const auto once = cp::propagate(problem.model);
    problem.model.post(constraint);
    const auto twice = cp::propagate(problem.model);
    const cp::RecordVar record = problem.terms->partners[Problem::own];
    REQUIRE(once.has_value() == twice.has_value());
    if (once) CHECK(std::ranges::equal(once->bits().options(record), twice->bits().options(record)));
  }
}
