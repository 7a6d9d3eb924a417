// Register allocation by linear scan. A clause is a straight line, and no temporary lives across a call, so a
// register is free from the last use of its temporary on, and nothing is ever spilled. Before a call, the
// arguments are moved to the first registers as one parallel assignment.

#include "program/registers.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace lingcp::tfs::detail {
namespace {

class RegisterAllocator {
 public:
  RegisterAllocator(const std::vector<Step>& steps, std::size_t arity, std::size_t temporaries)
      : last_use_(temporaries), wanted_in_(temporaries), register_of_(temporaries), first_spare_(arity) {
    for (std::size_t position = 0; position < steps.size(); ++position) {
      for (const Step::Operand& use : steps[position].uses) last_use_[use.temporary] = position;
      for (std::size_t argument = 0; argument < steps[position].arguments.size(); ++argument) {
        last_use_[steps[position].arguments[argument]] = position;
        wanted_in_[steps[position].arguments[argument]] = static_cast<Register>(argument);
        first_spare_ = std::max(first_spare_, argument + 1);
      }
    }
    for (Temporary argument = 0; argument < arity; ++argument) {
      register_of_[argument] = static_cast<Register>(argument);
      if (last_use_[argument]) busy_.insert(register_of_[argument]);
    }
  }

  void add(const Step& step, std::size_t position) {
    Instruction instruction = step.instruction;
    for (const auto [field, temporary] : step.uses) instruction.*field = register_of_[temporary];
    for (const Step::Operand& use : step.uses) {
      if (last_use_[use.temporary] == position) busy_.erase(register_of_[use.temporary]);
    }
    if (step.result) instruction.a = place(*step.result);
    if (instruction.op == Op::wake) instruction.number = busy_.empty() ? 0 : *busy_.rbegin() + 1U;
    if (is_call(instruction)) {
      move_arguments(step.arguments);
      busy_.clear();
    }
    code.push_back(instruction);
  }

  std::vector<Instruction> code;

 private:
  [[nodiscard]] Register spare() const {
    std::size_t free = first_spare_;
    while (busy_.contains(static_cast<Register>(free))) ++free;
    if (free >= register_count) throw Error("this clause has too many variables in use at once; split it");
    return static_cast<Register>(free);
  }

  Register place(Temporary temporary) {
    const auto wanted = wanted_in_[temporary];
    const Register chosen = wanted && !busy_.contains(*wanted) ? *wanted : spare();
    if (last_use_[temporary]) busy_.insert(chosen);
    return register_of_[temporary] = chosen;
  }

  /// All moves at once: a register is written only when no other move reads it, and a cycle goes through a
  /// spare.
  void move_arguments(const std::vector<Temporary>& arguments) {
    std::map<Register, Register> source_of;
    for (std::size_t target = 0; target < arguments.size(); ++target) {
      if (register_of_[arguments[target]] != target)
        source_of[static_cast<Register>(target)] = register_of_[arguments[target]];
    }
    const auto is_read = [&](Register target) {
      return std::ranges::any_of(source_of, [&](const auto& move) { return move.second == target; });
    };
    while (!source_of.empty()) {
      auto move =
          std::ranges::find_if(source_of, [&](const auto& candidate) { return !is_read(candidate.first); });
      if (move == source_of.end()) {
        move = source_of.begin();
        code.push_back({Op::move, spare(), move->first});
        for (auto& [target, source] : source_of) source = source == move->first ? spare() : source;
      }
      code.push_back({Op::move, move->first, move->second});
      source_of.erase(move);
    }
  }

  std::vector<std::optional<std::size_t>> last_use_;
  std::vector<std::optional<Register>> wanted_in_;
  std::vector<Register> register_of_;
  std::set<Register> busy_;
  std::size_t first_spare_;
};

}  // namespace

std::vector<Instruction> allocate_registers(const std::vector<Step>& steps, std::size_t arity,
                                            std::size_t temporaries) {
  RegisterAllocator allocator(steps, arity, temporaries);
  for (std::size_t position = 0; position < steps.size(); ++position)
    allocator.add(steps[position], position);
  return std::move(allocator.code);
}

}  // namespace lingcp::tfs::detail
