#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <lingcp/tfs/avm.hpp>
#include <lingcp/tfs/signature.hpp>

namespace lingcp::tfs {

namespace detail {
class StoreState;
}

/// A node of one `Store`, and so the structure that it reaches. It is cheap to copy, and owns nothing.
class Node {
  friend class detail::StoreState;
  void* cell_ = nullptr;
  std::size_t epoch_ = 0;
  std::uint64_t serial_ = 0;
};

/// A state of one `Store` that it can go back to.
class Checkpoint {
  friend class detail::StoreState;
  std::size_t depth_ = 0;
  std::uint64_t serial_ = 0;
};

/// Totally well-typed feature structures, which may share nodes and have cycles, at any depth.
///
/// A member that fails or throws has changed nothing. Members throw `Error` when the store is full, and on a
/// node or checkpoint that has been undone or is another store's.
class Store {
 public:
  static constexpr std::size_t default_bytes = std::size_t{2} << 30U;

  /// The store may outlive the signature. The nodes and the trail may each take `most_bytes`; memory is
  /// taken only as it is needed.
  explicit Store(const Signature& signature, std::size_t most_bytes = default_bytes);
  Store(Store&&) noexcept;
  Store& operator=(Store&&) noexcept;
  ~Store();

  /// The most general structure of the type that satisfies the facts. Throws `Error` if there is none.
  Node make(Type type = Type::bot, const std::vector<Fact>& facts = {});
  /// It shares no node with the original, and has the same sharing and inequations.
  Node copy(Node node);

  // Adding information. Each returns false on a clash.
  [[nodiscard]] bool unify(Node left, Node right);
  /// Unifies the node at the path with `value`, and raises types along the path as far as it needs.
  [[nodiscard]] bool unify(Node node, const Path& path, Node value);
  [[nodiscard]] bool satisfy(Node node, const std::vector<Fact>& facts);
  /// From now on, whatever would make the two identical fails.
  [[nodiscard]] bool add_inequation(Node left, Node right);

  /// Nothing if a feature of the path is not appropriate where it stands. It adds no information.
  [[nodiscard]] std::optional<Node> follow(Node node, const Path& path);
  [[nodiscard]] Type type(Node node) const;
  [[nodiscard]] std::optional<std::int64_t> integer(Node node) const;
  [[nodiscard]] std::optional<double> floating(Node node) const;
  [[nodiscard]] std::optional<std::string> string(Node node) const;

  /// One node, or equal numbers or strings.
  [[nodiscard]] bool are_identical(Node left, Node right) const;
  /// These two compare types, values and sharing, but not inequations. They need room for a copy.
  [[nodiscard]] bool subsumes(Node general, Node specific);
  [[nodiscard]] bool are_equivalent(Node left, Node right) {
    return subsumes(left, right) && subsumes(right, left);
  }

  /// Checkpoints nest.
  [[nodiscard]] Checkpoint mark();
  /// Takes back all changes since the checkpoint, which stays in force. Each `Node` and `Checkpoint` that
  /// was returned since then is no longer valid, and the nodes' memory is used again.
  void undo(Checkpoint checkpoint);
  /// Keeps the changes, and ends the checkpoint and those after it.
  void release(Checkpoint checkpoint);
  [[nodiscard]] bool is_valid(Node node) const;
  /// What the nodes take.
  [[nodiscard]] std::size_t bytes_used() const;

  [[nodiscard]] Avm avm(Node node) const;
  /// Several structures under their names, with tags for what they share.
  [[nodiscard]] Avm avm(const std::vector<std::pair<std::string, Node>>& roots) const;

 private:
  std::unique_ptr<detail::StoreState> state_;
};

}  // namespace lingcp::tfs
