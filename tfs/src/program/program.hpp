#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>

#include "program/delays.hpp"
#include "program/native_code.hpp"
#include "program/predicate.hpp"

namespace lingcp::tfs::detail {

/// A signature and predicates. Both may grow while the program runs. Members throw `Error`.
class Program {
 public:
  /// Names need not be unique: the languages keep their own tables. With no clause, a predicate fails.
  PredicateId add_predicate(std::string name, std::size_t arity);
  PredicateId add_builtin(std::string name, std::size_t arity, Builtin function);
  void add_clause(PredicateId predicate, Clause clause, Predicate::Place place = Predicate::Place::last);
  /// A new predicate with this one clause.
  PredicateId define(std::string name, Clause clause);
  /// It holds for the nodes that reach its trigger type from now on.
  void add_principle(const Principle& principle);

  /// Whether a closure waits for a disjunct of a condition that has held by another, and so will do nothing.
  bool is_called_off(Cell* closure);

  Predicate& operator[](PredicateId predicate) { return predicates_[static_cast<std::size_t>(predicate)]; }
  [[nodiscard]] std::deque<Predicate>& predicates() { return predicates_; }

  Signature signature;
  NativeCode native;
  /// The number that a structure stands for in arithmetic, such as a term `1 + 2` that was built at run time.
  std::function<std::optional<Cell>(Machine&, Cell*)> evaluate;

 private:
  std::deque<Predicate> predicates_;
};

}  // namespace lingcp::tfs::detail
