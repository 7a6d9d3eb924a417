#include "search/field_values.hpp"

#include <cassert>

namespace lingcp::cp::detail {
namespace {

/// Tries the values of `field`, and then of each further field that a constraint depends on. Null if none
/// will do.
std::unique_ptr<ModelSpace> with_values_from(IntVar field, const ModelSpace& space, SearchMonitor& monitor) {
  assert(space.size(field) > 1);
  ++monitor.counters().choice_points;
  for (const std::size_t value : space.bits[field]) {
    if (monitor.must_stop()) break;
    ++monitor.counters().nodes;
    auto trial = space.duplicate();
    trial->bits.keep(field, SmallDomain::of(value));
    if (!trial->propagate()) {
      ++monitor.counters().failures;
      continue;
    }
    if (const auto next = trial->bits.open_field()) trial = with_values_from(*next, *trial, monitor);
    if (trial) return trial;
  }
  return nullptr;
}

}  // namespace

bool has_field_values(const ModelSpace& space, SearchMonitor& monitor) {
  const auto field = space.bits.open_field();
  return !field || with_values_from(*field, space, monitor) != nullptr;
}

std::unique_ptr<ModelSpace> with_all_fields_assigned(const ModelSpace& solution) {
  SearchMonitor unlimited({});
  auto space = solution.private_copy();
  if (const auto field = space->bits.open_field()) space = with_values_from(*field, *space, unlimited);
  assert(space);
  // Only equations are left, and propagation has kept no value that breaks one.
  for (const RecordDeclaration& record : space->model.records) {
    for (std::uint32_t offset = 0; offset < record.type->fields().size(); ++offset) {
      const IntVar field(record.first_field.index() + offset);
      space->bits.keep(field, SmallDomain::of(space->bits[field].front()));
      [[maybe_unused]] const bool is_consistent = space->propagate();
      assert(is_consistent);
    }
  }
  return space;
}

}  // namespace lingcp::cp::detail
