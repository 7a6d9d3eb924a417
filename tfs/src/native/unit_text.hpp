#pragma once

#include <algorithm>
#include <iterator>
#include <map>
#include <numeric>
#include <set>
#include <span>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "native/loading.hpp"

namespace lingcp::tfs::detail {

inline std::size_t instructions_of(const Predicate& predicate) {
  return std::accumulate(
      predicate.clauses().begin(), predicate.clauses().end(), std::size_t{0},
      [](std::size_t sum, const CompiledClause& clause) { return sum + clause.code.size(); });
}

/// The C++ of one unit while it is written: its statements, its variables, and where each predicate starts.
class UnitText {
 protected:
  UnitText(std::span<const Predicate* const> predicates, Delays delays)
      : predicates_(predicates), delays_(delays) {
    for (const Predicate* predicate : predicates)
      start_[predicate] = std::exchange(size_, size_ + instructions_of(*predicate));
  }

  template <class... Arguments>
  void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(body_), format, std::forward<Arguments>(arguments)...);
    body_ += '\n';
  }
  std::string x(std::size_t number) { return *nodes_.insert(fmt::format("x{}", number)).first; }
  std::string v(std::size_t number) { return *numbers_.insert(fmt::format("v{}", number)).first; }
  [[nodiscard]] std::string locals() const {
    std::string text;
    for (const std::string& name : nodes_) text += fmt::format("Cell* {} = nullptr; ", name);
    for (const std::string& name : numbers_) text += fmt::format("Cell {} = unbound; ", name);
    return text;
  }
  std::string stored_registers(std::string_view array, std::size_t count) {
    std::string text;
    for (std::size_t number = 0; number < count; ++number)
      text += fmt::format("{}[{}] = {}; ", array, number, x(number));
    return text;
  }
  std::string loaded_registers(std::string_view array, std::size_t count) {
    std::string text;
    for (std::size_t number = 0; number < count; ++number)
      text += fmt::format("{} = {}[{}]; ", x(number), array, number);
    return text;
  }
  [[nodiscard]] std::string native_of(const Predicate& predicate) const {
    return fmt::format("predicates[{}]", std::ranges::find(predicates_, &predicate) - predicates_.begin());
  }
  static std::string literal(Cell cell) { return fmt::format("Cell::from_bits({}ULL)", cell.bits()); }
  std::string calculation(const Instruction& in) {
    return fmt::format("({} = calculate(static_cast<Operator>({}), {}, {}, atoms))", v(in.a), in.number,
                       v(in.b), v(in.c));
  }
  std::string comparison(const Instruction& in) {
    return fmt::format("compare(static_cast<Comparison>({}), {}, {}, atoms)", in.number, v(in.b), v(in.c));
  }
  void require(const std::string& condition) { line("if (!({})) [[unlikely]] goto fail;", condition); }

  std::span<const Predicate* const> predicates_;
  Delays delays_;
  std::map<const Predicate*, std::size_t> start_;
  std::size_t size_ = 0;
  std::set<std::string> nodes_;
  std::set<std::string> numbers_;
  std::string body_;
};

}  // namespace lingcp::tfs::detail
