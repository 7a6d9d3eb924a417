#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "reader/tokens.hpp"

namespace lingcp::dependency::detail {

struct Connectives {
  std::string_view negation;
  std::string_view conjunction;
  std::string_view disjunction;
};
/// Within one word.
inline constexpr Connectives word_connectives{"!", "&", "|"};
/// Between tests on an edge.
inline constexpr Connectives edge_connectives{"not", "and", "or"};

enum class Junction { conjunction, disjunction };

/// De Morgan's laws.
constexpr Junction under_negation(Junction junction, bool negated) {
  return (junction == Junction::conjunction) != negated ? Junction::conjunction : Junction::disjunction;
}

/// Reads a Boolean expression, pushing negation down to the atoms. `atom(negated)` reads an atom, and
/// `join(junction, left, right)` combines two values.
template <class Atom, class Join>
class BooleanReader {
 public:
  using Value = decltype(std::declval<Atom>()(false));

  BooleanReader(Tokens& tokens, Connectives connectives, Atom atom, Join join)
      : tokens_(tokens), connectives_(connectives), atom_(atom), join_(join) {}

  Value read(bool negated) {
    Value value = read_conjunction(negated);
    while (tokens_.accept(connectives_.disjunction)) {
      value =
          join_(under_negation(Junction::disjunction, negated), std::move(value), read_conjunction(negated));
    }
    return value;
  }

 private:
  static constexpr int most_depth = 100;

  Value read_conjunction(bool negated) {
    Value value = read_factor(negated);
    while (tokens_.accept(connectives_.conjunction)) {
      value = join_(under_negation(Junction::conjunction, negated), std::move(value), read_factor(negated));
    }
    return value;
  }

  Value read_factor(bool negated) {
    while (tokens_.accept(connectives_.negation)) negated = !negated;
    if (!tokens_.accept("(")) return atom_(negated);
    if (++depth_ > most_depth) {
      tokens_.fail(tokens_.peek(), "brackets nest more than " + std::to_string(most_depth) + " deep");
    }
    Value value = read(negated);
    --depth_;
    tokens_.expect(")");
    return value;
  }

  Tokens& tokens_;
  Connectives connectives_;
  Atom atom_;
  Join join_;
  int depth_ = 0;
};

}  // namespace lingcp::dependency::detail
