// Looks for codes of a given length by simulated annealing at a fixed temperature. Skala et al. (2010) have
// no such step: what their set solver cannot do is left to the greedy construction.
//
// The state is a set of own bits for each member. A member's code is its own bits and those of its children,
// so codes always nest, and each maximal member always has its required size. The rest of the set program is
// a sum of penalties: the bits that two siblings without a join share beyond λ, the bits in which an
// intersection differs from the join's code, and one for a code that equals its child's. A penalty of 0 is a
// solution.
//
// A move swaps, adds or removes one own bit of one member. Moving bits in the codes themselves does much
// worse: it leaves stale bits behind in the supertypes.

#include "encoder/local_search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <random>
#include <utility>

namespace lingcp::latcode {
namespace {

using Word = std::uint64_t;
/// A code is one word, and so is a set of members.
constexpr std::size_t most_annealed_bits = 64;
constexpr std::size_t most_annealed_members = 64;
/// A member with two children seldom needs a bit of its own, so the others are moved this many times as
/// often.
constexpr std::size_t weight_of_few_children = 6;
/// A change of size adds a bit only once in so many times, since each spare bit can cause overlaps.
constexpr std::uint64_t odds_against_growing = 8;
/// The temperature: a move that raises the penalty by d is taken with the probability 1/30^d.
constexpr std::uint64_t odds_against_a_step_up = 30;
/// The cost of a move, in looks at a condition: a fixed part for updating codes, and more for each penalty
/// that is computed anew.
constexpr std::uint64_t steps_per_move = 64;
constexpr std::uint64_t steps_per_penalty = 8;

class Annealer {
 public:
  Annealer(const SetProgram& program, std::size_t bits, std::uint64_t seed)
      : program_(program), random_(seed) {
    const auto& members = program.component.members;
    for (std::size_t member = members.size(); member-- > 0;) {
      below_[member] = Word{1} << member;
      for (const std::uint32_t child : members[member].children) below_[member] |= below_[child];
      for (Word rest = below_[member]; rest != 0; rest &= rest - 1) above_[first(rest)] |= Word{1} << member;
    }
    for (std::size_t member = 0; member < members.size(); ++member) add_conditions(member);
    own_[0] = ~Word{0} >> (most_annealed_bits - bits);
    for (std::size_t member = 1; member < members.size(); ++member) {
      for (std::size_t count = 0; count < program.required[member]; ++count)
        own_[member] |= any_of(own_[0] & ~own_[member]);
      members_to_move_.insert(members_to_move_.end(),
                              members[member].children.size() < 2 ? weight_of_few_children : 1, member);
    }
    update(below_[0]);
    for (const Condition& condition : conditions_) penalty_ += penalties_.emplace_back(penalty_of(condition));
  }

  /// Returns the steps that it took.
  std::uint64_t anneal(std::uint64_t moves) {
    std::uint64_t work = 0;
    for (std::uint64_t move = 0; move < moves && penalty_ > 0; ++move) work += try_move();
    assert(penalties_are_current());
    return work;
  }

  [[nodiscard]] bool is_solved() const { return penalty_ == 0; }

  [[nodiscard]] ComponentCodes codes() const {
    ComponentCodes codes(program_.required.size());
    for (std::size_t member = 0; member < codes.size(); ++member) {
      Word rest = code_[member];
      for (; rest != 0; rest &= rest - 1) codes[member].push_back(static_cast<std::uint32_t>(first(rest)));
    }
    return codes;
  }

 private:
  /// Conditions between siblings imply those between all other pairs.
  struct Condition {
    enum class Kind : std::uint8_t { proper_part, no_join, join };
    Kind kind;
    std::size_t a;
    std::size_t b;
    std::size_t join;
    Word members;
  };

  static std::size_t first(Word set) { return static_cast<std::size_t>(std::countr_zero(set)); }

  void add(Condition::Kind kind, std::size_t a, std::size_t b, std::size_t join) {
    conditions_.push_back({kind, a, b, join, Word{1} << a | Word{1} << b | Word{1} << join});
  }

  void add_conditions(std::size_t member) {
    using Kind = Condition::Kind;
    const std::vector<std::uint32_t>& children = program_.component.members[member].children;
    if (children.size() == 1) add(Kind::proper_part, member, children[0], member);
    for (std::size_t i = 0; i < children.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const Word common = below_[children[i]] & below_[children[j]];
        add(common == 0 ? Kind::no_join : Kind::join, children[i], children[j],
            common == 0 ? children[i] : first(common));
      }
    }
  }

  [[nodiscard]] int penalty_of(const Condition& condition) const {
    const Word a = code_[condition.a];
    const Word b = code_[condition.b];
    switch (condition.kind) {
      case Condition::Kind::proper_part:
        return a == b ? 1 : 0;
      case Condition::Kind::no_join:
        return std::max(std::popcount(a & b) - static_cast<int>(program_.lambda), 0);
      case Condition::Kind::join:
        break;
    }
    const Word join = code_[condition.join];
    return std::popcount((a & b) ^ join) + (a == join ? 1 : 0) + (b == join ? 1 : 0);
  }

  [[nodiscard]] bool penalties_are_current() const {
    int sum = 0;
    for (const Condition& condition : conditions_) sum += penalty_of(condition);
    return sum == penalty_;
  }

  /// Recomputes the codes of `stale`, the most specific first. Returns the members whose codes changed.
  Word update(Word stale) {
    Word changed = 0;
    while (stale != 0) {
      const auto member = static_cast<std::size_t>(std::bit_width(stale)) - 1;
      stale ^= Word{1} << member;
      Word code = own_[member];
      for (const std::uint32_t child : program_.component.members[member].children) code |= code_[child];
      if (std::exchange(code_[member], code) != code) changed |= Word{1} << member;
    }
    return changed;
  }

  Word any_of(Word bits) {
    assert(bits != 0);
    for (auto skipped = random_() % static_cast<unsigned>(std::popcount(bits)); skipped > 0; --skipped)
      bits &= bits - 1;
    return bits & -bits;
  }

  /// A maximal member keeps its size. Others may gain or lose a bit, too.
  Word changed_own_bits(std::size_t member) {
    const Word own = own_[member];
    const Word missing = own_[0] & ~code_[member];
    const bool keeps_size = program_.required[member] > 0 || random_() % 2 == 0;
    const bool loses = own != 0;
    const bool gains = missing != 0 && (keeps_size || !loses || random_() % odds_against_growing == 0);
    if (program_.required[member] > 0 && !gains) return own;
    return own ^ (loses && (keeps_size || !gains) ? any_of(own) : 0) ^ (gains ? any_of(missing) : 0);
  }

  std::uint64_t try_move() {
    const std::size_t member = members_to_move_[random_() % members_to_move_.size()];
    const Word before = std::exchange(own_[member], changed_own_bits(member));
    const Word changed = update(above_[member]);

    int change = 0;
    touched_.clear();
    for (std::size_t index = 0; index < conditions_.size(); ++index) {
      if ((conditions_[index].members & changed) == 0) continue;
      touched_.emplace_back(index, penalty_of(conditions_[index]));
      change += touched_.back().second - penalties_[index];
    }
    if (accepts(change)) {
      penalty_ += change;
      assert(penalty_ >= 0);
      for (const auto& [index, penalty] : touched_) penalties_[index] = penalty;
    } else {
      own_[member] = before;
      update(changed);
    }
    return steps_per_move + conditions_.size() + steps_per_penalty * touched_.size();
  }

  /// At a fixed temperature, and in integers, so that every machine takes the same steps.
  bool accepts(int change) {
    for (; change > 0; --change) {
      if (random_() % odds_against_a_step_up != 0) return false;
    }
    return true;
  }

  const SetProgram& program_;
  std::mt19937_64 random_;
  std::array<Word, most_annealed_members> own_{};
  std::array<Word, most_annealed_members> code_{};
  std::vector<std::size_t> members_to_move_;
  /// Sets of members; both include the member itself.
  std::array<Word, most_annealed_members> above_{};
  std::array<Word, most_annealed_members> below_{};
  std::vector<Condition> conditions_;
  std::vector<int> penalties_;
  std::vector<std::pair<std::size_t, int>> touched_;
  int penalty_ = 0;
};

}  // namespace

Attempt search_locally(const SetProgram& program, std::size_t bits, std::uint64_t work,
                       SearchMonitor& monitor) {
  if (bits > most_annealed_bits || program.required.size() > most_annealed_members)
    return {Attempt::Result::not_applicable, {}};
  // Asking the monitor may read the clock, which is not worth doing for each move.
  constexpr std::uint64_t moves_between_checks = 256;
  Annealer annealer(program, bits, monitor.options().seed + work);
  const std::uint64_t limit = monitor.counters().nodes + work;
  while (!annealer.is_solved() && monitor.counters().nodes < limit && !monitor.must_stop()) {
    monitor.counters().nodes += 1 + annealer.anneal(moves_between_checks) / steps_in_a_unit_of_work;
  }
  if (!annealer.is_solved()) return {Attempt::Result::out_of_work, {}};
  return {Attempt::Result::found, annealer.codes()};
}

}  // namespace lingcp::latcode
