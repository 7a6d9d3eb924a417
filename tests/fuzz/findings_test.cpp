#include <catch2/catch.hpp>

#include "readers.hpp"
#include "support/support.hpp"

namespace lingcp::test {
namespace {

/// As scripts/fuzz makes it.
std::string seed_of(const std::string& reader) {
  const std::filesystem::path samples = project_file("tests/samples");
  if (reader == "code_file") return read_bytes(project_file("tests/latcode/fixtures/version-1.codes"));
  if (reader != "profile")
    return read_bytes(*std::filesystem::directory_iterator(samples / (reader == "decoder" ? "tdl" : reader)));
  std::string tables;
  for (const char* table : {"relations", "item", "parse", "result"})
    tables += read_bytes(samples / reader / table) + '\f';
  return tables;
}

TEST_CASE("each fuzz target accepts its seed, and so starts deep inside its reader") {
  for (const auto& [name, read] : fuzzed_readers()) {
    CAPTURE(name);
    CHECK(read(seed_of(name)));
    CHECK(!read(std::string("a bc\0d", 6)));
  }
}

TEST_CASE("what the fuzzers have found is read or refused") {
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(project_file("tests/fuzz/findings"))) {
    if (file.is_directory()) continue;
    CAPTURE(file.path());
    CHECK_NOTHROW(fuzzed_readers().at(file.path().parent_path().filename())(read_bytes(file)));
  }
}

}  // namespace
}  // namespace lingcp::test
