// libFuzzer's way in. The program fuzz_NAME runs the reader NAME.

#include <cstdint>
#include <filesystem>

#include "readers.hpp"

namespace {

const std::function<bool(const std::string&)>* reader = nullptr;

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  const std::string program = std::filesystem::path(**argv).filename();
  reader = &lingcp::test::fuzzed_readers().at(program.substr(program.find('_') + 1));
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  (*reader)({bytes, bytes + size});
  return 0;
}
// NOLINTEND(readability-identifier-naming)
