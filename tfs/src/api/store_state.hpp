#pragma once

#include <memory>
#include <vector>

#include <lingcp/tfs/store.hpp>

#include "api/signature_state.hpp"

namespace lingcp::tfs::detail {

/// A heap, and which of the handles on it are still valid.
///
/// The nodes handed out between two checkpoints belong to one epoch. Undoing drops epochs, and no later one
/// gets the same serial number.
class StoreState {
 public:
  StoreState(std::shared_ptr<SignatureState> shared, std::size_t most_bytes);

  Node handle_of(Cell* cell);
  [[nodiscard]] bool is_valid(Node node) const;
  [[nodiscard]] Cell* cell_of(Node node) const;

  Checkpoint mark();
  void undo(Checkpoint checkpoint);
  void release(Checkpoint checkpoint);

  /// Runs `change`, and takes it back if it returns false or null, or throws.
  template <class Change>
  auto attempt(const Change& change) {
    const Heap::Mark start = heap.mark();
    try {
      auto result = change();
      end_attempt(start, static_cast<bool>(result));
      return result;
    } catch (...) {
      end_attempt(start, false);
      throw;
    }
  }

  std::shared_ptr<SignatureState> signature;
  Heap heap;

 private:
  struct Level {
    Heap::Mark mark;
    std::uint64_t serial;
    std::size_t epochs;
  };

  [[nodiscard]] Level level_of(Checkpoint checkpoint) const;
  void end_attempt(const Heap::Mark& start, bool has_succeeded);
  void forget_needless_trail();

  std::vector<Level> levels_;
  std::vector<std::uint64_t> epochs_;
  std::uint64_t last_serial_;
};

}  // namespace lingcp::tfs::detail
