#pragma once
// Random records and relations, each with a plain counterpart to check it by.

#include <array>
#include <functional>
#include <memory>
#include <random>
#include <vector>

#include <lingcp/cp/int_set.hpp>
#include <lingcp/cp/relation.hpp>

namespace lingcp::test {

/// The fields are wide, so that they lie in different words of a domain. Only the values 0..2 are used.
inline constexpr std::size_t field_count = 3;
const std::shared_ptr<const cp::RecordType>& record_type();

using Record = std::array<std::size_t, field_count>;
cp::RecordDomain domain_of(const Record& record);
std::vector<Record> records_in(const cp::RecordDomain& domain);
cp::IntSet values_in(const cp::RecordDomain& domain, std::size_t field);
/// No field is empty.
cp::RecordDomain random_domain(std::mt19937& random);

struct KnownRelation {
  cp::Relation relation;
  /// The side conditions that hold are given as a bit mask.
  std::function<bool(const Record& left, const Record& right, unsigned conditions)> holds;
};
KnownRelation random_plain_relation(std::mt19937& random);
KnownRelation random_table(std::mt19937& random);
KnownRelation either(const KnownRelation& one, const KnownRelation& other);
/// Its side conditions are 0 and 1.
KnownRelation random_relation(std::mt19937& random, int depth);

}  // namespace lingcp::test
