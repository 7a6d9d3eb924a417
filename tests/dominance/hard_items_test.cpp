#include <catch2/catch.hpp>

#include <lingcp/textio/input.hpp>

#include "support/support.hpp"

namespace lingcp::test {
namespace {

TEST_CASE("scope --limit lists a reading of an MRS whose count takes very long", "[corpora]") {
  auto items = textio::TextStream::open(corpus_file("scope/erg-2025-hard.mrs.gz"));
  std::string longest;
  while (const auto line = items.read_line()) {
    if (line->size() > longest.size()) longest = *line;
  }
  const RunResult result = run_lingcp({"scope", "--limit", "1", "-"}, longest);
  CHECK(result.exit_code == 0);
  CHECK_THAT(result.out, Catch::Contains("  1. ") && Catch::Contains("the count was cut short"));
}

}  // namespace
}  // namespace lingcp::test
