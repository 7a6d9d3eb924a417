#include <catch2/catch.hpp>

#include <lingcp/cp/record_selection.hpp>

#include "records.hpp"

using namespace lingcp;
using namespace lingcp::test;

TEST_CASE("the selection of a record prunes completely, and has one solution for each option that fits") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const cp::RecordDomain wanted = random_domain(random);
    std::vector<cp::RecordDomain> options(seed % 30 == 0 ? 256 : 1 + seed % 5);
    cp::IntSet offered{-1, 300};
    cp::IntSet fitting;
    cp::RecordDomain hull{};
    for (int index = 0; cp::RecordDomain & option : options) {
      option = random_domain(random);
      if (random() % 4 != 0) offered.insert(index);
      if (offered.contains(index) && !records_in(option & wanted).empty()) {
        fitting.insert(index);
        hull |= option & wanted;
      }
      ++index;
    }
    cp::Model model;
    const cp::IntVar selector = model.int_var(offered);
    const cp::RecordVar record = cp::select_record(model, record_type(), options, selector);
    for (std::size_t field = 0; field < field_count; ++field)
      model.post(cp::member(record.field(field), values_in(wanted, field)));

    const auto store = cp::propagate(model);
    REQUIRE(store.has_value() == !fitting.empty());
    if (!store) continue;
    CHECK(store->domain(selector) == fitting);
    for (std::size_t field = 0; field < field_count; ++field)
      CHECK(store->domain(record.field(field)) == values_in(hull, field));

    std::vector<int> picked;
    for (const cp::Solution& solution : solve(model)) {
      picked.push_back(solution[selector]);
      const cp::RecordDomain left = options[static_cast<std::size_t>(picked.back())] & wanted;
      CHECK(values_in(left, 1).contains(solution[record.field(1)]));
    }
    CHECK(picked == fitting.elements());
  }
}

TEST_CASE("a field that another constraint mentions gets one witness, unless it is distributed on") {
  cp::Model model;
  const cp::IntVar selector = model.int_var(0, 1);
  const cp::RecordVar record = cp::select_record(
      model, record_type(), {domain_of({0, 0, 0}) | domain_of({1, 1, 2}), domain_of({2, 2, 2})}, selector);
  model.post(record.field(0) + record.field(1) == 1);
  const bool is_distributed = GENERATE(false, true);
  if (is_distributed) model.distribute(std::vector{record.field(0)});
  auto solutions = solve(model);
  for (const cp::Solution& solution : solutions) {
    CHECK(solution[selector] == 0);
    CHECK(solution[record.field(0)] + solution[record.field(1)] == 1);
    CHECK(solution.domain(record.field(2)) == cp::IntSet{0, 2});
  }
  CHECK(solutions.statistics().solutions == (is_distributed ? 2 : 1));
  CHECK(solutions.statistics().propagations.at("selection") > 0);
}

TEST_CASE("the selection of a record refuses bad arguments") {
  cp::Model model;
  const cp::IntVar selector = model.int_var(0, 1);
  const cp::RecordDomain anything = record_type()->anything();
  CHECK_THROWS_AS(cp::select_record(model, nullptr, {anything}, selector), std::invalid_argument);
  CHECK_THROWS_AS(cp::select_record(model, record_type(), {}, selector), std::invalid_argument);
  CHECK_THROWS_AS(cp::select_record(model, record_type(), {anything}, cp::IntVar(1)), std::out_of_range);
  CHECK_THROWS_AS(cp::select_record(model, record_type(), std::vector(257, anything), selector),
                  std::length_error);
  const cp::RecordVar record = cp::select_record(model, record_type(), {anything}, selector);
  CHECK_THROWS_AS(record.field(field_count), std::out_of_range);
}
