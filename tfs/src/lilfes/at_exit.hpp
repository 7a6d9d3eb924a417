#pragma once

#include <utility>

namespace lingcp::tfs::detail {

/// Calls a function when its scope is left, by an exception too.
template <class Function>
class AtExit {
 public:
  explicit AtExit(Function function) : function_(std::move(function)) {}
  AtExit(const AtExit&) = delete;
  ~AtExit() { function_(); }

 private:
  Function function_;
};

}  // namespace lingcp::tfs::detail
