#include <catch2/catch.hpp>

#include "records.hpp"

using namespace lingcp;
using namespace lingcp::test;

namespace {

/// Compares `narrow` with the pairs of the predicate, on random domains and on one pair in them.
void check_narrowing(const KnownRelation& known, std::mt19937& random, bool is_complete) {
  const auto conditions = static_cast<unsigned>(random() % 4);
  const auto narrow = [&](cp::RecordPair& pair) {
    return known.relation.narrow(*record_type(), pair,
                                 [&](std::uint32_t number) { return (conditions >> number & 1U) != 0; });
  };
  cp::RecordPair pair{random_domain(random), random_domain(random)};
  cp::RecordPair hull{};
  bool is_exact = true;
  const std::vector<Record> rights = records_in(pair.right);
  for (const Record& left : records_in(pair.left)) {
    for (const Record& right : rights) {
      cp::RecordPair point{domain_of(left), domain_of(right)};
      const bool holds = known.holds(left, right, conditions);
      if (holds) hull = {hull.left | point.left, hull.right | point.right};
      is_exact = is_exact && narrow(point) == holds;
    }
  }
  CHECK(is_exact);
  const bool is_possible = narrow(pair);
  if (hull.left == cp::RecordDomain{}) {
    CHECK_FALSE((is_complete && is_possible));
    return;
  }
  REQUIRE(is_possible);
  CHECK(((pair.left & hull.left) == hull.left && (pair.right & hull.right) == hull.right));
  if (is_complete) CHECK((pair.left == hull.left && pair.right == hull.right));
}

}  // namespace

TEST_CASE("a relation loses no pair, and judges a single pair exactly") {
  for (unsigned seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    check_narrowing(random_relation(random, 3), random, false);
  }
}

TEST_CASE("bit masks, a table, and a disjunction of those narrow completely") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const KnownRelation plain = random_plain_relation(random);
    const KnownRelation table = random_table(random);
    CHECK(plain.relation.is_plain());
    for (const auto& known :
         {plain, table, either(plain, table), either(plain, random_plain_relation(random))})
      check_narrowing(known, random, true);
  }
}

TEST_CASE("a disjunction of no relations never holds") {
  const cp::RecordType& type = *record_type();
  cp::RecordPair pair{type.anything(), type.anything()};
  CHECK_FALSE(cp::Relation::any_of(type, {}).narrow(type, pair, {}));
}

TEST_CASE("a relation refuses a field that its type lacks") {
  CHECK_THROWS_AS(cp::Relation::equal(*record_type(), field_count), std::out_of_range);
  CHECK_THROWS_AS(cp::Relation::table(*record_type(), 0, field_count, {}), std::out_of_range);
}

TEST_CASE("a record type sees an empty field in each of its words, and refuses what does not fit") {
  using Counts = std::vector<std::size_t>;
  const cp::RecordType type(Counts{63, 63, 63, 63, 63, 1, 30, 30});
  for (const cp::RecordField& field : type.fields()) {
    cp::RecordDomain domain = type.anything();
    field.restrict(domain, field.all_values() / 2 + 1);
    CHECK(type.is_possible(domain));
    field.restrict(domain, 0);
    CHECK_FALSE(type.is_possible(domain));
  }
  for (const Counts& counts : {Counts{}, Counts{0}, Counts{64}, Counts(7, 63)})
    CHECK_THROWS_AS(cp::RecordType(counts), std::length_error);
}
