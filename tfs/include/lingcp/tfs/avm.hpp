#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace lingcp::tfs {

/// Feature structures as attribute-value matrices: a plain value that outlives the structures it shows.
struct Avm {
  /// Values nest no deeper than this, so code may recurse on them. What lies deeper is in `continued`.
  static constexpr std::size_t max_depth = 32;

  struct Value {
    enum class Kind : std::uint8_t {
      /// `text` is the type, and `parts` are the values of its features. A node that nothing has looked
      /// into has no parts: it is the most general structure of its type.
      structure,
      /// `parts` are the elements.
      list,
      /// `parts` are the elements, then the tail.
      open_list,
      /// For these three, `text` is the value.
      integer,
      floating,
      string,
      /// The node that is spelled out elsewhere, with the same tag.
      reference,
    };

    Kind kind = Kind::structure;
    /// The feature that it is the value of, or the name of a root; otherwise empty.
    std::string label{};
    /// From 1 for a node that is shown in several places; otherwise 0.
    std::size_t tag = 0;
    std::string text{};
    std::vector<Value> parts{};

    bool operator==(const Value&) const = default;
  };

  /// A goal that waits for `node` to reach the type of `awaited`, or to become identical with it.
  struct Suspension {
    enum class Until : std::uint8_t { type, identity };
    std::string goal;
    Until until = Until::type;
    Value node;
    Value awaited;

    bool operator==(const Suspension&) const = default;
  };

  struct Inequation {
    Value left;
    Value right;

    bool operator==(const Inequation&) const = default;
  };

  std::vector<Value> roots{};
  /// The tagged values that were cut off at `max_depth`.
  std::vector<Value> continued{};
  std::vector<Suspension> suspended{};
  std::vector<Inequation> inequations{};

  bool operator==(const Avm&) const = default;
};

/// Brackets drawn in ASCII, as LiLFeS draws them. Each line ends in a newline.
std::string to_text(const Avm& avm);
/// One object on one line, with no newline. docs/reference/tfs.md lists its keys.
std::string to_json(const Avm& avm);
/// A complete document.
std::string to_svg(const Avm& avm);
/// One document, with a rule between them.
std::string to_svg(std::span<const Avm> avms);

}  // namespace lingcp::tfs
