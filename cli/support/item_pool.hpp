#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <thread>
#include <utility>
#include <vector>

#include <lingcp/textio/diagnostic.hpp>

#include "support/command.hpp"

namespace lingcp::cli {

class ItemPool;

/// Where the answer to one item goes. Text is held back until the items before it are done.
class ItemOutput {
 public:
  ItemOutput(ItemPool& pool, std::size_t position) : pool_(&pool), position_(position) {}

  /// Waits for the item's turn when much has piled up, so that memory stays bounded.
  void print(std::string_view text);
  /// Shows what was printed at once, if the items before this one are done.
  void flush();
  /// An error, unlike a warning, makes the exit code 1.
  void report(textio::Diagnostic diagnostic) { diagnostics_.push_back(std::move(diagnostic)); }

 private:
  friend class ItemPool;
  ItemPool* pool_;
  std::size_t position_;
  std::string text_;
  std::vector<textio::Diagnostic> diagnostics_;
};

/// Answers independent items on several threads and prints the answers in input order.
class ItemPool {
 public:
  using Task = std::function<void(ItemOutput&)>;

  explicit ItemPool(unsigned jobs);
  ItemPool(const ItemPool&) = delete;
  ~ItemPool();

  /// With one job the task runs here and now; with more, this waits while many tasks are pending.
  /// An exception from a task ends the whole run, here or in `finish`: tasks catch what concerns only their
  /// item.
  void submit(Task task, std::optional<double> fraction_read = std::nullopt);
  ExitCode finish();
  /// Asks running searches to stop when the run ends early.
  [[nodiscard]] std::stop_token stop_token() const { return stop_.get_token(); }

 private:
  friend class ItemOutput;
  void work();
  void flush_in_turn(ItemOutput& output);
  void emit(ItemOutput& output);

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Task> waiting_;
  /// One slot for each item from `printed_` on, filled when the item is done.
  std::deque<std::optional<ItemOutput>> pending_;
  std::size_t printed_ = 0;
  std::size_t started_ = 0;
  bool failed_ = false;
  bool flush_each_item_;
  std::chrono::steady_clock::time_point last_flush_;
  std::exception_ptr fault_;
  std::stop_source stop_;
  std::vector<std::jthread> workers_;
};

}  // namespace lingcp::cli
