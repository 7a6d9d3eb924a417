#include <algorithm>
#include <array>

#include <lingcp/textio/held_signals.hpp>

namespace lingcp::textio {
namespace {

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ};

}  // namespace

HeldSignals::HeldSignals() {
  sigemptyset(&held_);
  pthread_sigmask(SIG_BLOCK, nullptr, &former_mask_);
  for (const int number : ending_signals) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_DFL && sigismember(&former_mask_, number) == 0) sigaddset(&held_, number);
  }
  pthread_sigmask(SIG_BLOCK, &held_, nullptr);
}

HeldSignals::~HeldSignals() { pthread_sigmask(SIG_UNBLOCK, &held_, nullptr); }

bool HeldSignals::is_one_waiting() const {
  sigset_t waiting{};
  sigpending(&waiting);
  return std::ranges::any_of(ending_signals, [&](int number) {
    return sigismember(&held_, number) == 1 && sigismember(&waiting, number) == 1;
  });
}

}  // namespace lingcp::textio
