// Simulated annealing on a whole component. A member's code is its own bits and those of its children, so
// codes always nest, and a move changes one member's own bits. The rest of the set program is a sum of
// penalties. Moving bits in the codes themselves does much worse: it leaves stale bits behind in the
// supertypes.

#include "encoder/local_search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <random>
#include <utility>

namespace lingcp::latcode {
namespace {

using Word = std::uint64_t;
constexpr std::size_t most_annealed_bits = 64;
constexpr std::size_t most_annealed_members = 64;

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
      // A member with two children seldom needs a bit of its own.
      movers_.insert(movers_.end(), members[member].children.size() < 2 ? 6 : 1, member);
    }
    update(below_[0]);
    for (const Condition& condition : conditions_) penalty_ += penalties_.emplace_back(penalty_of(condition));
  }

  /// Returns the number of conditions looked at.
  std::uint64_t anneal(std::uint64_t moves) {
    std::uint64_t work = 0;
    for (std::uint64_t move = 0; move < moves && penalty_ > 0; ++move) work += try_move();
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
    const bool gains = missing != 0 && (keeps_size || !loses || random_() % 8 == 0);
    if (program_.required[member] > 0 && !gains) return own;
    return own ^ (loses && (keeps_size || !gains) ? any_of(own) : 0) ^ (gains ? any_of(missing) : 0);
  }

  std::uint64_t try_move() {
    const std::size_t member = movers_[random_() % movers_.size()];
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
      for (const auto& [index, penalty] : touched_) penalties_[index] = penalty;
    } else {
      own_[member] = before;
      update(changed);
    }
    return 64 + conditions_.size() + 8 * touched_.size();
  }

  /// At a fixed temperature, and in integers, so that every machine takes the same steps.
  bool accepts(int change) {
    constexpr std::uint64_t odds_against_a_step_up = 30;
    for (; change > 0; --change) {
      if (random_() % odds_against_a_step_up != 0) return false;
    }
    return true;
  }

  const SetProgram& program_;
  std::mt19937_64 random_;
  std::array<Word, most_annealed_members> own_{};
  std::array<Word, most_annealed_members> code_{};
  std::vector<std::size_t> movers_;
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
  constexpr std::uint64_t moves_between_checks = 256;
  constexpr std::uint64_t steps_in_a_unit_of_work = 50'000;
  Annealer annealer(program, bits, monitor.options().seed + work);
  const std::uint64_t limit = monitor.counters().nodes + work;
  while (!annealer.is_solved() && monitor.counters().nodes < limit && !monitor.must_stop()) {
    monitor.counters().nodes += 1 + annealer.anneal(moves_between_checks) / steps_in_a_unit_of_work;
  }
  if (!annealer.is_solved()) return {Attempt::Result::out_of_work, {}};
  return {Attempt::Result::found, annealer.codes()};
}

}  // namespace lingcp::latcode
