#pragma once

#include <csignal>

namespace lingcp::textio {

/// While it lives, Ctrl-C and its kin wait, so that this thread can remove its temporary files before one of
/// them ends the process. Signals that the program handles, ignores or blocks are left alone.
class HeldSignals {
 public:
  HeldSignals();
  HeldSignals(const HeldSignals&) = delete;
  ~HeldSignals();

  [[nodiscard]] bool is_one_waiting() const;
  [[nodiscard]] const sigset_t& former_mask() const { return former_mask_; }

 private:
  sigset_t held_{};
  sigset_t former_mask_{};
};

}  // namespace lingcp::textio
