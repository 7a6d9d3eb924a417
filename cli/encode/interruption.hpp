#pragma once

#include <stop_token>
#include <thread>

namespace lingcp::cli {

/// While it lives, Ctrl-C requests a stop instead of ending the program. One at a time.
class Interruption {
 public:
  Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

 private:
  std::stop_source source_;
  void (*previous_handler_)(int);
  std::jthread watcher_;
};

}  // namespace lingcp::cli
