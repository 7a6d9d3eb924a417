#include "records.hpp"

#include "harness.hpp"

namespace lingcp::test {
namespace {

KnownRelation both(KnownRelation one, const KnownRelation& other) {
  one.relation &= other.relation;
  return {one.relation, [=](const auto&... given) { return one.holds(given...) && other.holds(given...); }};
}

bool contains(const cp::RecordDomain& domain, const Record& record) {
  return (domain & domain_of(record)) == domain_of(record);
}

KnownRelation random_mask(std::mt19937& random) {
  const cp::RecordType& type = *record_type();
  const std::size_t field = random() % field_count;
  if (random() % 3 == 0) {
    return {cp::Relation::equal(type, field),
            [=](const Record& left, const Record& right, unsigned) { return left[field] == right[field]; }};
  }
  cp::RecordPair values{type.anything(), type.anything()};
  cp::RecordDomain& narrowed = random() % 2 == 0 ? values.left : values.right;
  type[field].restrict(narrowed, 1 + random() % 7);
  return {cp::Relation::within(type, values), [=](const Record& left, const Record& right, unsigned) {
            return contains(values.left, left) && contains(values.right, right);
          }};
}

}  // namespace

const std::shared_ptr<const cp::RecordType>& record_type() {
  static const auto type = std::make_shared<const cp::RecordType>(std::vector<std::size_t>{3, 63, 60});
  return type;
}

cp::RecordDomain domain_of(const Record& record) {
  const cp::RecordType& type = *record_type();
  cp::RecordDomain domain = type.anything();
  for (std::size_t field = 0; field < field_count; ++field) type[field].restrict(domain, 1U << record[field]);
  return domain;
}

std::vector<Record> records_in(const cp::RecordDomain& domain) {
  std::vector<Record> records;
  for (std::size_t code = 0; code < 27; ++code) {
    const Record record{code / 9, code / 3 % 3, code % 3};
    if (contains(domain, record)) records.push_back(record);
  }
  return records;
}

cp::IntSet values_in(const cp::RecordDomain& domain, std::size_t field) {
  return set_of(static_cast<unsigned>((*record_type())[field].in(domain)));
}

cp::RecordDomain random_domain(std::mt19937& random) {
  cp::RecordDomain domain = record_type()->anything();
  for (const cp::RecordField& field : record_type()->fields()) field.restrict(domain, 1 + random() % 7);
  return domain;
}

KnownRelation random_plain_relation(std::mt19937& random) {
  const KnownRelation first = random_mask(random);
  return random() % 2 == 0 ? first : both(first, random_mask(random));
}

KnownRelation random_table(std::mt19937& random) {
  const std::size_t from = random() % field_count;
  const std::size_t to = random() % field_count;
  const std::vector<std::uint64_t> allowed{random() % 8, random() % 8, random() % 8};
  return {cp::Relation::table(*record_type(), from, to, allowed),
          [=](const Record& left, const Record& right, unsigned) {
            return (allowed[left[from]] >> right[to] & 1U) != 0;
          }};
}

KnownRelation either(const KnownRelation& one, const KnownRelation& other) {
  return {cp::Relation::any_of(*record_type(), {one.relation, other.relation}),
          [=](const auto&... given) { return one.holds(given...) || other.holds(given...); }};
}

KnownRelation random_relation(std::mt19937& random, int depth) {
  const auto kind = random() % (depth == 0 ? 5 : 12);
  if (kind < 2) return random_plain_relation(random);
  if (kind < 4) return random_table(random);
  if (kind == 4) {
    const auto number = static_cast<std::uint32_t>(random() % 2);
    return {cp::Relation::side_condition(*record_type(), number),
            [=](const Record&, const Record&, unsigned holding) { return (holding >> number & 1U) != 0; }};
  }
  const KnownRelation first = random_relation(random, depth - 1);
  const KnownRelation second = random_relation(random, depth - 1);
  return kind < 8 ? both(first, second) : either(first, second);
}

}  // namespace lingcp::test
