// A variable that both Gecode's propagators and those on bit sets mention has a domain in each: twins. The
// two sides propagate in turn, and each hands its news to the other.

#include <cassert>

#include "propagation/gecode_bits.hpp"
#include "propagation/workspace.hpp"

namespace lingcp::cp::detail {

void Workspace::copy_twins_to_bits() {
  for (const IntVar variable : int_twins_) {
    Gecode::IntVarRanges domain((*this)[variable]);
    if (bits.capacity(variable) <= SmallDomain::capacity) {
      bits.keep(variable, to_bits<most_bit_words>(domain));
    } else {
      bits.keep(variable, from_gecode(domain).ranges());
    }
  }
  for (const SetVar variable : set_twins_) {
    const Gecode::SetVar twin = (*this)[variable];
    bits.keep(variable, {to_bits<most_bit_words>(Gecode::SetVarGlbRanges(twin)),
                         to_bits<most_bit_words>(Gecode::SetVarLubRanges(twin))});
  }
}

// The bit sets know all that Gecode does, so the sizes tell whether they know more.
bool Workspace::copy_twins_to_gecode() {
  bool has_news = false;
  for (const IntVar variable : int_twins_) {
    const Gecode::IntVar twin = (*this)[variable];
    assert(twin.size() >= bits.size(variable));
    if (twin.size() == bits.size(variable)) continue;
    Gecode::dom(*this, twin, to_gecode(bits.domain(variable)));
    has_news = true;
  }
  for (const SetVar variable : set_twins_) {
    const Gecode::SetVar twin = (*this)[variable];
    const auto& [lower, upper] = bits[variable];
    if (twin.lubSize() == upper.size() && twin.glbSize() == lower.size()) continue;
    Gecode::dom(*this, twin, Gecode::SRT_SUP, to_gecode(to_int_set(lower)));
    Gecode::dom(*this, twin, Gecode::SRT_SUB, to_gecode(to_int_set(upper)));
    has_news = true;
  }
  return has_news;
}

bool Workspace::run_gecode() {
  Gecode::StatusStatistics statistics;
  const bool is_alive = status(statistics) != Gecode::SS_FAILED;
  runs->count(RunCounts::Kind::gecode, statistics.propagate - std::exchange(own_runs_, 0));
  return is_alive;
}

bool Workspace::propagate() {
  do {
    if (bits.failed() || !run_gecode()) return false;
    copy_twins_to_bits();
    if (!bits.propagate(*runs)) return false;
  } while (copy_twins_to_gecode());
  return true;
}

}  // namespace lingcp::cp::detail
