#pragma once

#include <array>
#include <deque>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "program/instruction.hpp"
#include "signature/signature.hpp"

namespace lingcp::tfs::detail {

class Machine;

/// A predicate in C++. Its arguments are `machine.argument(i)`, and it has at most one solution.
using Builtin = std::function<bool(Machine&)>;

struct CompiledClause {
  std::vector<Instruction> code;
  /// What its first argument must be: a constant, or a leaf of a type that it must join.
  Cell key = unbound;
  std::vector<std::shared_ptr<const StoredStructure>> structures;
  /// Where its native code starts, if it has any.
  const Instruction* native = nullptr;
};

/// The code of the clauses to try, ending with null. A list never changes, so a call sees the clauses that
/// its predicate had when it began.
using ClauseList = const Instruction* const*;

class Predicate {
 public:
  Predicate(PredicateId number, std::string text, std::size_t arguments)
      : id(number), name(std::move(text)), arity(arguments) {}

  enum class Place { first, last };
  void add(CompiledClause clause, Place place);
  [[nodiscard]] const std::deque<CompiledClause>& clauses() const { return clauses_; }

  /// One start for each clause.
  void use_native_code(std::span<const Instruction* const> starts);

  /// Indexing: the clauses whose first argument can unify with a node of this content.
  [[gnu::always_inline]] ClauseList clauses_for(Cell content, TypeOrder& order) {
    // One entry serves all the integers beyond those of the clauses, which a counter would run through.
    if (content.is(Cell::Tag::integer) && content.as_integer() > greatest_integer_)
      content = Cell::integer(Cell::most_integer);
    const Recent& recent = recent_[slot_of(content)];
    return recent.content == content ? recent.list : look_up(content, order);
  }
  /// After the hierarchy has changed.
  void forget_index();
  /// Frees the lists that are out of date, unless `is_in_use(first, last)`.
  void free_old_lists(const std::function<bool(ClauseList, ClauseList)>& is_in_use);
  [[nodiscard]] bool has_old_lists() const { return !old_lists_.empty(); }

  PredicateId id;
  /// For a goal that waits, its text.
  std::string name;
  std::size_t arity;
  /// For a goal that waits: the positions of the arguments that call it off once one is bound.
  std::vector<std::size_t> unless;
  /// Takes the place of the clauses.
  Builtin builtin;
  /// The native code of its first clause, until it gets another clause.
  const Instruction* native = nullptr;
  /// Native code has its clauses built in, as its own or inlined.
  bool is_relied_on = false;
  /// It is declared to get more clauses while the program runs.
  bool is_dynamic = false;

 private:
  using Codes = std::vector<const Instruction*>;
  struct Recent {
    /// No node has a reference as its content.
    Cell content = Cell::from_bits(0);
    ClauseList list = nullptr;
  };

  static std::size_t slot_of(Cell content) { return (content.bits() * 0x9E3779B97F4A7C15) >> 59U; }
  ClauseList look_up(Cell content, TypeOrder& order);
  Codes select(Cell content, TypeOrder& order) const;
  void retire(std::unordered_map<std::uint64_t, Codes>& lists);

  std::deque<CompiledClause> clauses_;
  /// Clauses are ordered by rank, which is negative for those that were added at the front.
  std::ptrdiff_t first_rank_ = 0;
  std::unordered_map<std::uint64_t, std::vector<std::ptrdiff_t>> ranks_by_constant_;
  std::vector<std::ptrdiff_t> ranks_without_constant_;
  std::int64_t greatest_integer_ = Cell::least_integer;

  std::array<Recent, 32> recent_{};
  /// The lists for the constants that some clause has; for all other constants, by tag; and for types.
  std::unordered_map<std::uint64_t, Codes> by_constant_;
  std::unordered_map<std::uint64_t, Codes> by_other_constant_;
  std::unordered_map<std::uint64_t, Codes> by_type_;
  std::vector<Codes> old_lists_;
};

}  // namespace lingcp::tfs::detail
