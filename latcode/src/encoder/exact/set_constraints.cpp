#include "encoder/exact/set_constraints.hpp"

#include <utility>

namespace lingcp::latcode {

cp::Constraint is_proper_part(cp::SetVar child, cp::SetVar parent) {
  return cp::subset(child, parent) && cp::cardinality(child) < cp::cardinality(parent);
}

cp::Constraint have_join(cp::SetVar left, cp::SetVar right, std::optional<cp::SetVar> join, unsigned lambda) {
  return join ? cp::intersection(left, right) == *join
              : cp::share_at_most(left, right, static_cast<int>(lambda));
}

cp::Distributor fewest_and_lowest_bits(std::vector<cp::SetVar> codes) {
  return [codes = std::move(codes)](const cp::Store& store) -> std::optional<cp::Constraint> {
    for (const cp::SetVar code : codes) {
      if (store.is_assigned(code)) continue;
      const cp::IntSet known = store.lower_bound(code);
      const int size = static_cast<int>(known.size());
      if (store.cardinality(code).min <= size) return cp::cardinality(code) <= size;
      for (const int bit : store.upper_bound(code).elements()) {
        if (!known.contains(bit)) return cp::member(bit, code);
      }
    }
    return std::nullopt;
  };
}

Code to_code(const cp::IntSet& bits) {
  const std::vector<int> elements = bits.elements();
  return {elements.begin(), elements.end()};
}

}  // namespace lingcp::latcode
