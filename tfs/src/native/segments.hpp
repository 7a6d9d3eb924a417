#pragma once
// Cuts each clause into segments (fusion.hpp), and wraps the matcher of each in a namespace with its cells
// and its inline caches. It also writes the table from which loading.cpp checks the segments at run time.

#include <map>
#include <span>
#include <string>
#include <vector>

#include "program/predicate.hpp"

namespace lingcp::tfs::detail {

/// A call of `function` does the work of `length` instructions.
struct Segment {
  std::size_t length;
  std::string function;
  /// Otherwise it is called, and sets the machine's registers and not the unit's.
  bool is_inlined;
  /// The registers that follow the machine among its arguments.
  std::vector<std::uint32_t> inputs;
  std::vector<std::uint32_t> outputs;
};

/// Finds the segments of a unit that are worth fusing, and defines their functions and data.
class SegmentWriter {
 public:
  SegmentWriter(Signature& signature, std::size_t& inlining_budget)
      : signature_(signature), budget_(inlining_budget) {}

  /// By their offsets in the clause, which starts at `position` in the unit.
  std::map<std::size_t, Segment> add_clause(std::span<const Instruction> code, std::size_t position);
  /// An expression for the `NativeSegment`s that were added since the last call.
  std::string end_predicate();

  std::string definitions;
  /// Statements that clear their caches.
  std::string cache_clearing;

 private:
  std::optional<Segment> add(std::span<const Instruction> code, std::size_t length, std::size_t position);

  Signature& signature_;
  std::size_t& budget_;
  std::string rows_;
  std::size_t tables_ = 0;
};

}  // namespace lingcp::tfs::detail
