#pragma once

#include <memory>
#include <vector>

#include <lingcp/cp/model.hpp>
#include <lingcp/cp/record.hpp>

namespace lingcp::cp {

/// A new variable R with R ∈ <D0, ..., Dk-1>[selector]: the selection of Koller and Niehren, section 3.2, for
/// all fields of a record at once. It takes up to 256 options, or throws `std::length_error`. Without a type
/// or an option, it throws `std::invalid_argument`.
///
/// It prunes completely. A value leaves a field when no option that is left has it, and an option leaves the
/// selector when one of its fields has no value left. A run takes a few word operations for each option.
///
/// R also keeps what is left of each option. So `any_case` can rule out a value for one option alone, and
/// never combines one option's case with another's number.
RecordVar select_record(Model& model, std::shared_ptr<const RecordType> type,
                        std::vector<RecordDomain> options, IntVar selector);

}  // namespace lingcp::cp
