#pragma once
// Native code stands in for instructions that the program has compiled in the usual way. It has their shape
// built in, and reads their types, atoms and predicates from a copy. So it does not matter in which order the
// program has numbered those, and at any rare event it can hand over to the abstract machine.

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "program/predicate.hpp"

namespace lingcp::tfs::detail {

class Program;

/// Instructions that native code has fused into one pattern.
struct NativeSegment {
  /// The position of the first in their unit.
  std::size_t start;
  std::size_t length;
  std::uint64_t fingerprint;
  std::span<Cell> cells;
};

enum class Readiness : std::uint8_t { unknown, unfit, ready };

struct NativePredicate {
  std::uint64_t fingerprint;
  std::size_t clauses;
  /// The position of its first instruction in its unit.
  std::size_t start;
  std::span<const NativeSegment> segments;
  Predicate* attached = nullptr;
  Readiness readiness = Readiness::unknown;
};

/// One generated function, for several predicates.
struct NativeUnit {
  /// Starts at one of `entries`, and returns where the machine goes on.
  const Instruction* (*run)(Machine& machine, const Instruction* entry);
  std::span<NativePredicate> predicates;
  /// Filled as the predicates appear. Each of `entries` leads to the native twin of that instruction of
  /// `code`.
  std::span<Instruction> code;
  std::span<Instruction> entries;
};

/// Of all that native code has built in.
std::uint64_t fingerprint_of(const Predicate& predicate);

class NativeCode {
 public:
  /// A unit can serve only one program in a process.
  void add(const NativeUnit& unit);
  /// Gives native code to the predicates that now have the clauses that it was made from.
  void attach(Program& program);
  /// After it has got a clause.
  void note_change(Predicate& predicate);

  std::vector<NativeUnit> units;
  /// Grows when a predicate that native code relies on gets a clause.
  std::uint64_t version = 0;
  /// Those that were found unfit since a predicate last got native code.
  std::vector<NativePredicate*> unfit;

 private:
  struct Place {
    std::uint32_t unit;
    NativePredicate* predicate;
  };

  void attach(Predicate& predicate, Place place);

  /// By the number of clauses, so that a growing table of facts is not fingerprinted again and again.
  std::unordered_map<std::size_t, std::vector<Place>> unused_;
  std::vector<std::size_t> clauses_seen_;
  bool is_up_to_date_ = true;
};

}  // namespace lingcp::tfs::detail
