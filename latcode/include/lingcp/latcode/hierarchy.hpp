#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lingcp/textio/diagnostic.hpp>

namespace lingcp::latcode {

/// A type of one `Hierarchy`. Types are numbered from 0, the root, and each comes after all its supertypes.
enum class TypeId : std::uint32_t {};

constexpr std::size_t index_of(TypeId type) { return static_cast<std::size_t>(type); }
constexpr TypeId type_at(std::size_t index) { return static_cast<TypeId>(index); }

namespace detail {
struct HierarchyData;
struct Declarations;
}  // namespace detail

/// A type hierarchy, closed to a semilattice: types with a common subtype have one most general such type,
/// their join (DELPH-IN's GLB). Immutable, cheap to copy, and safe to share between threads.
/// A type that it does not have throws `std::out_of_range`.
class Hierarchy {
 public:
  explicit Hierarchy(std::shared_ptr<const detail::HierarchyData> data) : data_(std::move(data)) {}

  [[nodiscard]] std::size_t size() const;
  /// The root counts as declared.
  [[nodiscard]] std::size_t declared_count() const;
  /// The most general type.
  [[nodiscard]] TypeId root() const { return TypeId{0}; }

  /// False for a type that the closure added.
  [[nodiscard]] bool is_declared(TypeId type) const;
  /// An added type is named "glb-" and a hash of the names of its most general declared subtypes, so edits
  /// elsewhere in the hierarchy leave its name alone.
  [[nodiscard]] const std::string& name(TypeId type) const;
  /// The match is exact; names that were read from TDL are in lower case.
  [[nodiscard]] std::optional<TypeId> find(std::string_view name) const;

  /// The immediate supertypes and subtypes, ascending.
  [[nodiscard]] std::span<const TypeId> parents(TypeId type) const;
  [[nodiscard]] std::span<const TypeId> children(TypeId type) const;

  /// Every type subsumes itself.
  [[nodiscard]] bool subsumes(TypeId general, TypeId specific) const;
  [[nodiscard]] std::optional<TypeId> join(TypeId left, TypeId right) const;

 private:
  std::shared_ptr<const detail::HierarchyData> data_;
};

/// All that is wrong with a hierarchy or its source. As a `textio::Error` it is the first of them.
class HierarchyError : public textio::Error {
 public:
  /// There must be at least one.
  explicit HierarchyError(std::vector<textio::Diagnostic> diagnostics);
  [[nodiscard]] const std::vector<textio::Diagnostic>& diagnostics() const noexcept { return diagnostics_; }

 private:
  std::vector<textio::Diagnostic> diagnostics_;
};

struct HierarchyOptions {
  /// A closure can be exponential in the number of declared types; one that adds more than this is refused.
  std::size_t max_added_types = 100'000;
  textio::WarningHandler on_warning;
  /// Called before each type is closed, with the numbers of types that are done and that are known so far. To
  /// give the closure up, throw from it.
  std::function<void(std::size_t done, std::size_t known)> on_progress{};
  /// For the readers of TDL and tables: the name of the most general type, in place of `*top*`.
  std::optional<std::string> root{};
};

/// Collects types and links in any order. Locations serve only the diagnostics.
class HierarchyBuilder {
 public:
  explicit HierarchyBuilder(std::string root_name = "*top*");

  /// A type that is given no parent is a child of the root. Declaring a type again changes nothing.
  void declare(std::string name, textio::Location location = {});
  /// Both types must be declared by the time of `build`.
  void link(std::string child, std::string parent, textio::Location location = {});

  /// Drops links that others imply, with a warning, and closes the hierarchy.
  /// Throws `HierarchyError` for undeclared types, cycles, and a closure beyond the limit.
  [[nodiscard]] Hierarchy build(const HierarchyOptions& options = {}) const;

 private:
  detail::Declarations& edit();
  std::shared_ptr<detail::Declarations> declarations_;
};

}  // namespace lingcp::latcode
