#include "encode/interruption.hpp"

#include <atomic>
#include <chrono>
#include <csignal>

namespace lingcp::cli {
namespace {

// A signal handler may not request a stop itself, so a thread watches this flag.
std::atomic<bool> was_interrupted{false};

void note_interruption(int /*signal*/) { was_interrupted = true; }

}  // namespace

Interruption::Interruption()
    : previous_handler_(std::signal(SIGINT, note_interruption)),
      watcher_([this](const std::stop_token& finished) {
        while (!finished.stop_requested() && !was_interrupted.exchange(false)) {
          std::this_thread::sleep_for(std::chrono::milliseconds(5));
        }
        source_.request_stop();
      }) {}

Interruption::~Interruption() { static_cast<void>(std::signal(SIGINT, previous_handler_)); }

}  // namespace lingcp::cli
