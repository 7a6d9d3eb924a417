#pragma once

#include "lilfes/session.hpp"

namespace lingcp::tfs::detail::lilfes {

/// The search for the answers to a goal. It leaves the heap as it found it. Like queries, these nest.
class RunningGoal {
 public:
  RunningGoal(Session& session, CompiledGoal goal)
      : session_(session),
        goal_(std::move(goal)),
        outer_bags_(session.bags.open.size()),
        mark_(session.machine().heap.mark()) {}
  RunningGoal(const RunningGoal&) = delete;
  ~RunningGoal() {
    query_.reset();
    session_.machine().heap.undo(mark_);
    session_.machine().heap.release(mark_);
    session_.bags.keep(outer_bags_);
  }

  bool next() {
    if (!query_) {
      while (nodes_.size() < goal_.variables.size()) nodes_.push_back(session_.machine().heap.make(unbound));
      query_.emplace(session_.machine(), goal_.predicate, nodes_);
    }
    return query_->next();
  }
  [[nodiscard]] bool has_alternatives() const { return !query_ || query_->has_alternatives(); }
  Avm answer() { return session_.answer(goal_, nodes_, mark_.top); }

 private:
  Session& session_;
  CompiledGoal goal_;
  std::size_t outer_bags_;
  Heap::Mark mark_;
  std::vector<Cell*> nodes_;
  std::optional<Query> query_;
};

}  // namespace lingcp::tfs::detail::lilfes
