// Inside and outside on Eisner's chart. The outside pass is the derivative of the inside pass.

#include "induction/marginals.hpp"

#include <algorithm>

namespace lingcp::dependency::detail {
namespace {

/// A product of 250 small numbers is beyond the range of a double.
struct Mass {
  long double inside = 0;
  long double outside = 0;
};

class MassChart {
 public:
  MassChart(const std::vector<double>& weights, std::size_t words)
      : size_(words),
        arcs_(weights.size()),
        halves_(words * words),
        open_(words * words),
        complete_(words * words),
        sides_(words) {
    for (std::size_t arc = 0; arc < weights.size(); ++arc) arcs_[arc].inside = weights[arc];
    for (std::size_t word = 0; word < words; ++word) complete_[at(word, word)].inside = 1;
  }

  std::vector<double> marginals() && {
    const auto inside = [](Mass& whole, Mass& left, Mass& right) {
      whole.inside += left.inside * right.inside;
    };
    const auto outside = [](Mass& whole, Mass& left, Mass& right) {
      left.outside += whole.outside * right.inside;
      right.outside += whole.outside * left.inside;
    };
    for (std::size_t step = 0; step < step_count(); ++step) apply(step, inside);
    total_.outside = total_.inside > 0 ? 1 / total_.inside : 0;
    for (std::size_t step = step_count(); step-- > 0;) apply(step, outside);
    std::vector<double> result;
    result.reserve(arcs_.size());
    for (const Mass& arc : arcs_) result.push_back(static_cast<double>(arc.inside * arc.outside));
    return result;
  }

 private:
  [[nodiscard]] std::size_t at(std::size_t head, std::size_t end) const { return head * size_ + end; }
  Mass& arc(std::size_t dependent, std::size_t head) { return arcs_[dependent * (size_ + 1) + head]; }
  /// Three for each width, and the last width is that of the root. No step reads what it writes.
  [[nodiscard]] std::size_t step_count() const { return 3 * size_; }

  void apply(std::size_t step, const auto& rule) {
    const std::size_t width = step / 3 + 1;
    for (std::size_t word = 0; width == size_ && word < size_; ++word) {
      if (step % 3 == 0) rule(sides_[word], complete_[at(word, 0)], complete_[at(word, size_ - 1)]);
      if (step % 3 == 1) rule(total_, sides_[word], arc(word, size_));
    }
    for (std::size_t left = 0, right = width; right < size_; ++left, ++right) {
      if (step % 3 == 1) {
        rule(open_[at(left, right)], halves_[at(left, right)], arc(right, left));
        rule(open_[at(right, left)], halves_[at(left, right)], arc(left, right));
      }
      for (std::size_t middle = left; step % 3 == 0 && middle < right; ++middle)
        rule(halves_[at(left, right)], complete_[at(left, middle)], complete_[at(right, middle + 1)]);
      for (std::size_t middle = left; step % 3 == 2 && middle < right; ++middle) {
        rule(complete_[at(left, right)], open_[at(left, middle + 1)], complete_[at(middle + 1, right)]);
        rule(complete_[at(right, left)], open_[at(right, middle)], complete_[at(middle, left)]);
      }
    }
  }

  std::size_t size_;
  std::vector<Mass> arcs_;
  std::vector<Mass> halves_;
  std::vector<Mass> open_;
  std::vector<Mass> complete_;
  std::vector<Mass> sides_;
  Mass total_;
};

}  // namespace

std::vector<double> projective_marginals(const std::vector<double>& weights, std::size_t words) {
  return MassChart(weights, words).marginals();
}

}  // namespace lingcp::dependency::detail
