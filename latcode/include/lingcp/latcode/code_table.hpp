#pragma once
// Joins at run time. Link `lingcp::latcode_runtime`, which needs neither libcp nor Gecode.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

/// The instructions that codes are compared with. All give the same answers.
enum class InstructionSet { portable, popcount, avx2, avx512 };

/// Those that this processor has, the fastest last.
std::vector<InstructionSet> supported_instruction_sets();

namespace detail {

class CodeIndex;

/// A summary of the maximal (most specific) types below a type. Joinable types have one of them in common, so
/// their outlines overlap; those of most other pairs do not. It is here only so that the test is inlined.
struct alignas(16) Outline {
  /// The maximal types are dealt into groups, with one bit for each.
  std::uint64_t groups = 0;
  /// The least and greatest of their ranks in a depth-first walk.
  std::int32_t first = INT32_MAX;
  std::int32_t last = 0;

  /// Without branches, which queries in no order would mispredict.
  [[nodiscard]] bool overlaps(const Outline& other) const {
    const std::int64_t apart = (other.last - first) | (last - other.first);
    return (groups & other.groups & ~static_cast<std::uint64_t>(apart >> 63)) != 0;
  }
};

}  // namespace detail

/// The names and codes of a hierarchy's types, which keep the numbers that they had in the `Hierarchy`.
/// Immutable, cheap to copy, and safe to share between threads.
/// A type that it does not have throws `std::out_of_range`.
class CodeTable {
 public:
  /// Maps a code file into memory and checks all of it. Pipes, gzipped files and "-", standard input, are
  /// read instead. Throws `textio::Error` for a file that is unreadable, foreign, too new, cut off or
  /// damaged.
  static CodeTable open(const std::filesystem::path& path);
  /// The same for a copy of a code file's bytes. Errors call them `name`.
  static CodeTable from_bytes(std::string_view bytes, const std::string& name = "<bytes>");

  [[nodiscard]] std::size_t size() const { return outlines_.size(); }
  /// The most general type.
  [[nodiscard]] TypeId root() const { return TypeId{0}; }
  /// Valid as long as the table or a copy of it lives.
  [[nodiscard]] std::string_view name(TypeId type) const;
  /// The match is exact; names that were read from TDL are in lower case.
  [[nodiscard]] std::optional<TypeId> find(std::string_view name) const;

  [[nodiscard]] bool joinable(TypeId left, TypeId right) const {
    return outline(left).overlaps(outline(right)) && joinable_by_codes(left, right);
  }
  /// The most general common subtype (DELPH-IN's GLB).
  [[nodiscard]] std::optional<TypeId> join(TypeId left, TypeId right) const {
    if (!outline(left).overlaps(outline(right))) return std::nullopt;
    const TypeId type = join_by_codes(left, right);
    return index_of(type) < size() ? std::optional(type) : std::nullopt;
  }
  /// Every type subsumes itself.
  [[nodiscard]] bool subsumes(TypeId general, TypeId specific) const {
    return join(general, specific) == specific;
  }

  /// One type against many: `answers[i]` is for `others[i]`, and is 1 or 0 for `joinable`.
  /// Spans of different lengths throw `std::invalid_argument`.
  void joinable(TypeId type, std::span<const TypeId> others, std::span<std::uint8_t> answers) const;
  void join(TypeId type, std::span<const TypeId> others, std::span<std::optional<TypeId>> answers) const;

  /// At first the fastest that is supported.
  [[nodiscard]] InstructionSet instruction_set() const { return instruction_set_; }
  /// The same table on other instructions. Unsupported ones throw `std::invalid_argument`.
  [[nodiscard]] CodeTable with(InstructionSet instruction_set) const;
  /// The file, names included, and the indexes that were built for it.
  [[nodiscard]] std::size_t memory_bytes() const;

 private:
  friend class TypeLinks;
  explicit CodeTable(std::shared_ptr<const detail::CodeIndex> index);

  [[nodiscard]] const detail::Outline& outline(TypeId type) const {
    if (index_of(type) >= size()) reject(type);
    return outlines_[index_of(type)];
  }
  [[noreturn]] static void reject(TypeId type);
  /// These two are for types whose outlines overlap. A failed join is a number beyond the table.
  [[nodiscard]] bool joinable_by_codes(TypeId left, TypeId right) const;
  [[nodiscard]] TypeId join_by_codes(TypeId left, TypeId right) const;

  std::shared_ptr<const detail::CodeIndex> index_;
  std::span<const detail::Outline> outlines_;
  InstructionSet instruction_set_;
};

}  // namespace lingcp::latcode
