#include "api/store_state.hpp"

#include <chrono>
#include <functional>

namespace lingcp::tfs::detail {

// Serial numbers start at the time, so a store does not take for its own the handles of a former one that
// had the same memory.
StoreState::StoreState(std::shared_ptr<SignatureState> shared, std::size_t most_bytes)
    : signature(std::move(shared)),
      heap(signature->engine, most_bytes),
      last_serial_(static_cast<std::uint64_t>(std::chrono::steady_clock::now().time_since_epoch().count())) {
  signature->engine.order.close();
  signature->is_complete = true;
}

Node StoreState::handle_of(Cell* cell) {
  if (epochs_.size() == (levels_.empty() ? 0 : levels_.back().epochs)) epochs_.push_back(++last_serial_);
  Node node;
  node.cell_ = cell;
  node.epoch_ = epochs_.size() - 1;
  node.serial_ = epochs_.back();
  return node;
}

bool StoreState::is_valid(Node node) const {
  const std::less<const void*> is_below;
  return node.epoch_ < epochs_.size() && epochs_[node.epoch_] == node.serial_ &&
         !is_below(node.cell_, heap.bottom()) && is_below(node.cell_, heap.top);
}

Cell* StoreState::cell_of(Node node) const {
  if (is_valid(node)) return static_cast<Cell*>(node.cell_);
  throw Error(
      "this node has been undone, or is not of this store; get nodes that you need after `undo` before "
      "`mark`");
}

Checkpoint StoreState::mark() {
  levels_.push_back({heap.mark(), ++last_serial_, epochs_.size()});
  Checkpoint checkpoint;
  checkpoint.depth_ = levels_.size() - 1;
  checkpoint.serial_ = last_serial_;
  return checkpoint;
}

StoreState::Level StoreState::level_of(Checkpoint checkpoint) const {
  if (checkpoint.depth_ < levels_.size() && levels_[checkpoint.depth_].serial == checkpoint.serial_)
    return levels_[checkpoint.depth_];
  throw Error("this checkpoint has been undone or released, or is not of this store");
}

void StoreState::undo(Checkpoint checkpoint) {
  const Level level = level_of(checkpoint);
  heap.undo(level.mark);
  levels_.resize(checkpoint.depth_ + 1);
  epochs_.resize(level.epochs);
}

void StoreState::release(Checkpoint checkpoint) {
  heap.release(level_of(checkpoint).mark);
  levels_.resize(checkpoint.depth_);
  forget_needless_trail();
}

void StoreState::end_attempt(const Heap::Mark& start, bool has_succeeded) {
  if (!has_succeeded) heap.undo(start);
  heap.release(start);
  forget_needless_trail();
}

void StoreState::forget_needless_trail() {
  if (levels_.empty()) heap.trail_top = heap.trail_bottom();
}

}  // namespace lingcp::tfs::detail
