#include "program/native_code.hpp"

#include <algorithm>
#include <utility>

#include "program/program.hpp"

namespace lingcp::tfs::detail {

std::uint64_t fingerprint_of(const Predicate& predicate) {
  std::uint64_t hash = 0;
  const auto mix = [&hash](std::uint64_t value) {
    hash = (hash ^ value) * 0x9E3779B97F4A7C15 + 1;
    hash ^= hash >> 29U;
  };
  mix(predicate.arity);
  for (const char letter : predicate.name) mix(static_cast<unsigned char>(letter));
  for (const CompiledClause& clause : predicate.clauses()) {
    mix(clause.code.size());
    mix(clause.key == unbound ? 0 : 1);
    for (const Instruction& in : clause.code) {
      mix(static_cast<std::uint64_t>(in.op));
      for (const Register operand : {in.a, in.b, in.c}) mix(operand);
      mix(in.op == Op::push ? in.cell.feature_count() : in.number);
      mix(in.cell.is(Cell::Tag::integer) || in.cell == unbound ? in.cell.bits() : 0);
      mix(in.predicate != nullptr ? in.predicate->arity : 0);
    }
  }
  return hash;
}

void NativeCode::add(const NativeUnit& unit) {
  for (NativePredicate& predicate : unit.predicates) {
    unused_[predicate.clauses].push_back({static_cast<std::uint32_t>(units.size()), &predicate});
  }
  units.push_back(unit);
  is_up_to_date_ = false;
}

void NativeCode::note_change(Predicate& predicate) {
  is_up_to_date_ = false;
  if (std::exchange(predicate.is_relied_on, false)) ++version;
}

void NativeCode::attach(Program& program) {
  if (std::exchange(is_up_to_date_, true) || unused_.empty()) return;
  clauses_seen_.resize(program.predicates().size());
  for (Predicate& predicate : program.predicates()) {
    const std::size_t clauses = predicate.clauses().size();
    if (std::exchange(clauses_seen_[static_cast<std::size_t>(predicate.id)], clauses) == clauses) continue;
    const auto candidates = unused_.find(clauses);
    if (candidates == unused_.end() || predicate.builtin) continue;
    const auto place = std::ranges::find(candidates->second, fingerprint_of(predicate),
                                         [](Place unused) { return unused.predicate->fingerprint; });
    if (place == candidates->second.end()) continue;
    attach(predicate, *place);
    candidates->second.erase(place);
    if (candidates->second.empty()) unused_.erase(candidates);
  }
}

void NativeCode::attach(Predicate& predicate, Place place) {
  const NativeUnit& unit = units[place.unit];
  std::vector<const Instruction*> starts;
  std::size_t position = place.predicate->start;
  for (const CompiledClause& clause : predicate.clauses()) {
    starts.push_back(&unit.entries[position]);
    for (const Instruction& instruction : clause.code) {
      unit.code[position] = instruction;
      unit.entries[position++] = {.op = Op::native, .number = place.unit};
    }
  }
  predicate.use_native_code(starts);
  predicate.is_relied_on = true;
  place.predicate->attached = &predicate;
  // One of them may have lacked only this callee.
  for (NativePredicate* const waiting : std::exchange(unfit, {})) waiting->readiness = Readiness::unknown;
}

}  // namespace lingcp::tfs::detail
