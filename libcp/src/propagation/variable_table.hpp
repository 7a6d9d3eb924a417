#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include <gecode/kernel.hh>

namespace lingcp::cp::detail {

/// The Gecode variables that a space has made so far, by their indices in the model.
template <class Variable>
class VariableTable {
 public:
  struct Row {
    std::uint32_t index;
    Variable variable;
  };

  [[nodiscard]] const Variable* find(std::uint32_t index) const {
    if (index < rows_.size() && rows_[index].index == index) return &rows_[index].variable;
    const auto row = place_of(index);
    return row != rows_.end() && row->index == index ? &row->variable : nullptr;
  }
  Variable add(std::uint32_t index, const Variable& variable) {
    const bool is_last = rows_.empty() || rows_.back().index < index;
    rows_.insert(is_last ? rows_.cend() : place_of(index), Row{index, variable});
    return variable;
  }
  /// Ascending by index.
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

  /// For the copy constructor of a space.
  void update(Gecode::Space& home, VariableTable& other) {
    rows_ = other.rows_;
    for (std::size_t row = 0; row < rows_.size(); ++row)
      rows_[row].variable.update(home, other.rows_[row].variable);
  }

 private:
  [[nodiscard]] auto place_of(std::uint32_t index) const {
    return std::partition_point(rows_.begin(), rows_.end(),
                                [index](const Row& row) { return row.index < index; });
  }

  std::vector<Row> rows_;
};

}  // namespace lingcp::cp::detail
