#pragma once

#include <functional>
#include <map>
#include <string>

namespace lingcp::test {

/// Each gives its bytes to one reader, and what that makes of them to a short search and the writers. It
/// returns whether the bytes were accepted, and lets through any exception but the reader's own error.
const std::map<std::string, std::function<bool(const std::string&)>>& fuzzed_readers();

}  // namespace lingcp::test
