#pragma once
// Records of small finite-domain fields, such as a word's features. A record's whole domain fits in a few
// machine words, so a constraint on all its fields costs about as much as one on a single field.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <lingcp/cp/variables.hpp>

namespace lingcp::cp {

/// A set of values for each field of a `RecordType`. `RecordDomain{}` has none at all.
class RecordDomain {
 public:
  RecordDomain& operator&=(const RecordDomain& other) { return *this = *this & other; }
  RecordDomain& operator|=(const RecordDomain& other) { return *this = *this | other; }
  friend RecordDomain operator&(const RecordDomain& left, const RecordDomain& right) {
    return of(left.lanes_[0] & right.lanes_[0], left.lanes_[1] & right.lanes_[1],
              left.lanes_[2] & right.lanes_[2]);
  }
  friend RecordDomain operator|(const RecordDomain& left, const RecordDomain& right) {
    return of(left.lanes_[0] | right.lanes_[0], left.lanes_[1] | right.lanes_[1],
              left.lanes_[2] | right.lanes_[2]);
  }
  bool operator==(const RecordDomain& other) const {
    return is_zero((lanes_[0] ^ other.lanes_[0]) | (lanes_[1] ^ other.lanes_[1]) |
                   (lanes_[2] ^ other.lanes_[2]));
  }

 private:
  friend class RecordField;
  friend class RecordType;
  /// Two words, as every 64-bit processor's vector unit takes them. Compilers do not unroll a loop over
  /// words.
  using Lane = std::uint64_t __attribute__((vector_size(16)));
  static constexpr std::size_t words = 6;

  static RecordDomain of(Lane first, Lane second, Lane third) {
    RecordDomain domain;
    domain.lanes_[0] = first;
    domain.lanes_[1] = second;
    domain.lanes_[2] = third;
    return domain;
  }
  static bool is_zero(Lane lane) { return (lane[0] | lane[1]) == 0; }
  [[nodiscard]] std::uint64_t word(std::size_t index) const { return lanes_[index / 2][index % 2]; }
  void set_word(std::size_t index, std::uint64_t bits) { lanes_[index / 2][index % 2] = bits; }

  /// Each field has a run of bits, one for each value, and then a guard bit that is 0.
  Lane lanes_[words / 2];
};

/// One field of a `RecordType`. Its values are read and written as a bit mask.
class RecordField {
 public:
  RecordField() = default;

  [[nodiscard]] std::uint64_t all_values() const { return all_values_; }
  [[nodiscard]] std::uint64_t in(const RecordDomain& record) const {
    return record.word(word_) >> shift_ & all_values_;
  }
  void restrict(RecordDomain& record, std::uint64_t values) const {
    record.set_word(word_, record.word(word_) & ~((all_values_ & ~values) << shift_));
  }

 private:
  friend class RecordType;
  std::uint64_t all_values_ = 0;
  std::uint8_t word_ = 0;
  std::uint8_t shift_ = 0;
};

/// The fields of a record, numbered from 0. A field with n values has the values 0..n-1.
class RecordType {
 public:
  /// Takes the number of values of each field, from 1 to 63. Throws `std::length_error` if there is no field,
  /// or if they do not fit in a `RecordDomain`, which has room for about 350 values.
  explicit RecordType(std::span<const std::size_t> value_counts);

  [[nodiscard]] const std::vector<RecordField>& fields() const { return fields_; }
  [[nodiscard]] const RecordField& operator[](std::size_t field) const { return fields_[field]; }
  /// Every value of every field.
  [[nodiscard]] const RecordDomain& anything() const { return anything_; }

  /// True if each field has a value left.
  [[nodiscard]] bool is_possible(const RecordDomain& record) const {
    // Adding all ones to a run carries into its guard, unless the run is zero.
    const auto empty = [&](std::size_t lane) {
      return ~(record.lanes_[lane] + anything_.lanes_[lane]) & guards_.lanes_[lane];
    };
    return RecordDomain::is_zero(empty(0) | empty(1) | empty(2));
  }

 private:
  std::vector<RecordField> fields_;
  RecordDomain anything_{};
  RecordDomain guards_{};
};

/// A variable that denotes a record; `select_record` makes one.
///
/// Each field is an integer variable, for use in any constraint or distribution. A solution leaves a field
/// open if nothing depends on its value: `Store::domain` then tells the values that propagation has left, and
/// `solution[field]` those of one record that meets all constraints. Solutions that differ only in fields
/// count once, unless the model distributes on those fields.
class RecordVar {
 public:
  /// No variable yet; using it in a model is an error.
  RecordVar() = default;
  RecordVar(std::uint32_t index, IntVar first_field, std::uint32_t fields)
      : index_(index), first_field_(first_field.index()), fields_(fields) {}

  [[nodiscard]] std::uint32_t index() const { return index_; }
  /// Throws `std::out_of_range` if the record has no such field.
  [[nodiscard]] IntVar field(std::size_t field) const;

 private:
  std::uint32_t index_ = UINT32_MAX;
  std::uint32_t first_field_ = 0;
  std::uint32_t fields_ = 0;
};

}  // namespace lingcp::cp
