#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include <lingcp/cp/bit_propagator.hpp>
#include <lingcp/cp/relation.hpp>

namespace lingcp::cp {

/// A clause of `any_case`: the selector of a partner picks this option, and this relation holds between that
/// partner, on the left, and the record, on the right. Partner and relation are positions in `CaseTerms`.
struct Case {
  std::uint8_t partner = 0;
  std::uint8_t option = 0;
  std::uint32_t relation = 0;
};

/// What cases refer to. Many disjunctions can share it.
struct CaseTerms {
  /// That of all the records.
  std::shared_ptr<const RecordType> type;
  std::vector<RecordVar> partners;
  std::vector<Relation> relations;
};

struct RecordDisjunction {
  RecordVar record;
  std::shared_ptr<const CaseTerms> terms;
  std::vector<Case> cases;
  /// The position of the case that holds, and that case's `partner`.
  IntVar choice;
  IntVar partner;

  /// Only for relations with side conditions: whether one may still hold in a case, given an option of
  /// `record`. It may read the variables in `watched`, and must be exact once they are assigned.
  std::function<bool(const BitDomains&, std::uint32_t side_condition, std::size_t of_case,
                     std::size_t option)>
      may_hold{};
  BitScope watched{};
};

/// A constructive disjunction: it prunes whatever all its live clauses rule out.
///
/// Each case is tried with each option of the record, by `Relation::narrow`. A case that fails with all
/// leaves `choice`, and a partner without a case leaves `partner`. Each option keeps only the values that
/// some case leaves to it, and so does each option of the partner once that is known. The other constraints
/// of the model take no part in the trial. A run takes about 50 word operations for each pair of a case and
/// an option.
///
/// It has no negation, and cannot be a clause of `any_of`. Throws `std::out_of_range` for a position that the
/// terms lack, and `std::invalid_argument` if the terms, their type, all cases or a needed `may_hold` are
/// missing. Posting it throws `std::invalid_argument` for a record of another type. The relations must be
/// made for that type too, which nothing checks.
Constraint any_case(RecordDisjunction disjunction);

}  // namespace lingcp::cp
