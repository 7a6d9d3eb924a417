#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/textio/text.hpp>

namespace lingcp::tfs::detail::syntax {

/// A suggestion looks at every known name. They end after a while, since a file with thousands of unknown
/// names would take quadratic time.
class Suggestions {
 public:
  /// The end of a message about `name`, or "". `known_names` returns a vector of strings.
  template <class KnownNames>
  std::string about(std::string_view name, KnownNames known_names) {
    if (compared_ > most_compared) return {};
    const std::vector<std::string> names = known_names();
    compared_ += names.size();
    return textio::suggestion(name, names);
  }

 private:
  static constexpr std::size_t most_compared = 1'000'000;
  std::size_t compared_ = 0;
};

}  // namespace lingcp::tfs::detail::syntax
