#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <lingcp/tfs/ids.hpp>

namespace lingcp::latcode {
class Hierarchy;
}

namespace lingcp::tfs {

namespace detail {
struct SignatureState;
}

/// The empty path leads to the node itself.
using Path = std::vector<Feature>;

/// The node at `path` has a type, is a number or a string, or is the node at another path.
struct Fact {
  Path path;
  std::variant<Type, std::int64_t, double, std::string, Path> value;
};

/// Types, the features that are appropriate to them, and type constraints.
///
/// It is complete once a `Store` has been made for it, and refuses changes from then on. A signature and its
/// stores belong to one thread at a time. Members throw `Error` on a name or id that it does not have.
class Signature {
 public:
  /// With the types "bot", "integer", "float" and "string".
  Signature();
  /// Also with the types of the hierarchy, whose root is `Type::bot`. Its names hide the built-in ones.
  explicit Signature(const latcode::Hierarchy& hierarchy);
  Signature(Signature&&) noexcept = default;
  Signature& operator=(Signature&&) noexcept = default;

  /// Without parents, a child of `Type::bot`. Where two types have no single most general common subtype,
  /// one is added.
  Type add_type(const std::string& name, const std::vector<Type>& parents = {});
  /// Makes a feature appropriate to a type and its subtypes. Given again, it narrows the restriction for a
  /// subtype; for an unrelated type, a common supertype "has_NAME" is added to introduce the feature.
  Feature add_feature(const std::string& name, Type type, Type restriction = Type::bot);
  /// Every node of the type satisfies the facts. A path has at most 1,000 features.
  void add_constraint(Type type, const std::vector<Fact>& facts);
  /// Structures of these types are printed as `< a, b >`.
  void show_as_lists(Type cons, Type nil, Feature head, Feature tail);

  [[nodiscard]] std::optional<Type> find_type(std::string_view name) const;
  [[nodiscard]] std::optional<Feature> find_feature(std::string_view name) const;
  [[nodiscard]] Type type(std::string_view name) const;
  [[nodiscard]] Feature feature(std::string_view name) const;
  /// From names of features with spaces between them.
  [[nodiscard]] Path path(std::string_view names) const;
  [[nodiscard]] std::string name(Type type) const;
  [[nodiscard]] std::string name(Feature feature) const;

  /// The most general common subtype.
  [[nodiscard]] std::optional<Type> join(Type left, Type right) const;
  [[nodiscard]] bool subsumes(Type general, Type specific) const {
    return join(general, specific) == specific;
  }
  /// In the order in which they were first added.
  [[nodiscard]] std::vector<Feature> features(Type type) const;
  /// Nothing if the feature is not appropriate to the type.
  [[nodiscard]] std::optional<Type> restriction(Type type, Feature feature) const;
  /// The most general type that has the feature.
  [[nodiscard]] Type introducer(Feature feature) const;

 private:
  friend class Store;
  std::shared_ptr<detail::SignatureState> state_;
};

}  // namespace lingcp::tfs
