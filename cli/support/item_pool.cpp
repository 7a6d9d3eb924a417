#include "support/item_pool.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include "support/console.hpp"

namespace lingcp::cli {
namespace {

constexpr std::size_t most_held_bytes = std::size_t{1} << 16U;
// Enough that one slow item does not idle the other threads.
constexpr std::size_t most_pending_items_per_job = 128;

/// A program that feeds us through one pipe may be waiting for the answer on the other.
bool input_is_pipe() {
  struct stat status {};
  return ::fstat(STDIN_FILENO, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

}  // namespace

void ItemOutput::print(std::string_view text) {
  text_ += text;
  if (text_.size() >= most_held_bytes) pool_->flush_in_turn(*this);
}

void ItemOutput::flush() {
  const std::scoped_lock lock(pool_->mutex_);
  if (pool_->printed_ != position_) return;
  cli::print(std::exchange(text_, {}));
  flush_output();
}

ItemPool::ItemPool(unsigned jobs) : flush_each_item_(input_is_pipe()) {
  if (jobs < 2) return;
  for (unsigned job = 0; job < jobs; ++job) workers_.emplace_back([this] { work(); });
}

ItemPool::~ItemPool() {
  {
    const std::scoped_lock lock(mutex_);
    stop_.request_stop();
  }
  changed_.notify_all();
}

void ItemPool::submit(Task task, std::optional<double> fraction_read) {
  std::unique_lock lock(mutex_);
  show_progress("item " + std::to_string(printed_ + 1), fraction_read);
  if (workers_.empty()) {
    lock.unlock();
    ItemOutput output(*this, printed_);
    task(output);
    emit(output);
    ++printed_;
    return;
  }
  changed_.wait(lock,
                [&] { return fault_ || pending_.size() < most_pending_items_per_job * workers_.size(); });
  if (fault_) std::rethrow_exception(fault_);
  waiting_.push_back(std::move(task));
  pending_.emplace_back();
  changed_.notify_all();
}

ExitCode ItemPool::finish() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return fault_ || pending_.empty(); });
  if (fault_) std::rethrow_exception(fault_);
  return failed_ ? ExitCode::item_failed : ExitCode::answered;
}

void ItemPool::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [&] { return stop_.stop_requested() || !waiting_.empty(); });
    if (stop_.stop_requested()) return;
    const Task task = std::move(waiting_.front());
    waiting_.pop_front();
    ItemOutput output(*this, started_++);
    try {
      lock.unlock();
      task(output);
      lock.lock();
      const std::size_t slot = output.position_ - printed_;
      pending_[slot] = std::move(output);
      for (; !pending_.empty() && pending_.front() && !stop_.stop_requested(); ++printed_) {
        emit(*pending_.front());
        pending_.pop_front();
      }
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      if (!fault_) fault_ = std::current_exception();
      stop_.request_stop();
    }
    changed_.notify_all();
  }
}

void ItemPool::flush_in_turn(ItemOutput& output) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return stop_.stop_requested() || printed_ == output.position_; });
  if (stop_.stop_requested()) throw std::runtime_error("the run has ended");
  print(output.text_);
  output.text_.clear();
}

void ItemPool::emit(ItemOutput& output) {
  print(output.text_);
  // Ctrl-C drops what is still buffered.
  constexpr std::chrono::milliseconds most_work_to_lose{5};
  const auto now = std::chrono::steady_clock::now();
  if (flush_each_item_ || !output.diagnostics_.empty() || now - last_flush_ > most_work_to_lose) {
    flush_output();
    last_flush_ = now;
  }
  for (const textio::Diagnostic& diagnostic : output.diagnostics_) {
    report(diagnostic);
    failed_ = failed_ || diagnostic.severity == textio::Severity::error;
  }
}

}  // namespace lingcp::cli
