#include <cstring>

#include <catch2/catch.hpp>

#include <lingcp/latcode/code_table.hpp>

#include "support/support.hpp"

namespace lingcp::latcode {
namespace {

using Catch::Contains;

/// Stored files must open for good, so this one is never to be made anew.
std::filesystem::path version_1_file() {
  return test::project_file("tests/latcode/fixtures/version-1.codes");
}

/// Puts in the right CRC-32, so that damage reaches the checks behind it.
std::string with_mended_checksum(std::string bytes) {
  std::uint32_t crc = UINT32_MAX;
  for (const char byte : std::string_view(bytes).substr(16)) {
    crc ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ (crc % 2 == 1 ? 0xedb88320 : 0);
  }
  crc = ~crc;
  std::memcpy(&bytes[12], &crc, sizeof crc);
  return bytes;
}

TEST_CASE("a code file of version 1 opens") {
  const CodeTable table = CodeTable::open(version_1_file());
  const auto join = [&](std::string_view left, std::string_view right) {
    const auto type = table.join(table.find(left).value(), table.find(right).value());
    return std::string(type ? table.name(*type) : "fail");
  };
  CHECK(table.size() == 21);
  CHECK(table.name(table.root()) == "*top*");
  CHECK(join("nominal", "verbal") == "participle");
  CHECK(join("noun", "verbal") == "fail");
  CHECK_THAT(join("non-genitive", "non-nominative"), Catch::StartsWith("glb-"));
  CHECK(join("nominal", "case") == "fail");
  CHECK(join("word", "sign") == "word");
  CHECK(join("sign", "noun") == "fail");
  CHECK(join("*top*", "größe") == "größe");
}

TEST_CASE("every cut and every changed byte of a code file is noticed") {
  const std::string bytes = test::read_bytes(version_1_file());
  for (std::size_t place = 1; place < bytes.size(); ++place) {
    CAPTURE(place);
    REQUIRE_THROWS_WITH(CodeTable::from_bytes(bytes.substr(0, place)), Contains("cut off"));
    std::string changed = bytes;
    changed[place] = static_cast<char>(changed[place] ^ 1 << place % 8);
    REQUIRE_THROWS_AS(CodeTable::from_bytes(changed), textio::Error);
  }
}

TEST_CASE("damage behind a right checksum is refused, or leaves a table that is safe to use") {
  const std::string bytes = test::read_bytes(version_1_file());
  REQUIRE(with_mended_checksum(bytes) == bytes);
  std::size_t refused = 0;
  for (std::size_t place = 16; place < bytes.size(); ++place) {
    std::string changed = bytes;
    changed[place] = static_cast<char>(changed[place] ^ (place % 3 == 0 ? 0xff : 1));
    try {
      const CodeTable table = CodeTable::from_bytes(with_mended_checksum(changed));
      bool names_agree = true;
      for (std::size_t pair = 0; pair < table.size() * table.size(); ++pair) {
        if (const auto join = table.join(type_at(pair / table.size()), type_at(pair % table.size())))
          names_agree = names_agree && table.find(table.name(*join)) == join;
      }
      REQUIRE(names_agree);
    } catch (const textio::Error&) {
      ++refused;
    }
  }
  CHECK(refused > 300);
}

TEST_CASE("an error says what is wrong with a code file") {
  test::ScratchFolder folder;
  const auto open = [&](const std::string& bytes) { return CodeTable::open(folder.write("a.codes", bytes)); };
  std::string bytes = test::read_bytes(version_1_file());
  CHECK_THROWS_WITH(open(""), Contains("a.codes: this is empty"));
  CHECK_THROWS_WITH(open("a := *top*."), Contains("not a code file"));
  CHECK_THROWS_WITH(open(bytes.substr(0, 100)), Contains("cut off: it has 100 of"));
  CHECK_THROWS_WITH(open(bytes + "\n"), Contains("longer than"));
  CHECK_THROWS_WITH(CodeTable::open(folder.path()), Contains("cannot read"));
  CHECK_THROWS_WITH(CodeTable::open(folder.path() / "absent"), Contains("cannot read"));
  bytes.back() = '?';
  CHECK_THROWS_WITH(open(bytes), Contains("checksum"));
  bytes[8] = 2;
  CHECK_THROWS_WITH(open(bytes), Contains("has version 2"));
}

TEST_CASE("join prints the join's name, or fail") {
  const std::string file = version_1_file().string();
  CHECK(test::run_lingcp({"join", file, "Nominal", "verbal"}).out == "participle\n");
  CHECK(test::run_lingcp({"join", file, "sign", "word", "--json"}).out ==
        "{\"joinable\":true,\"join\":\"word\"}\n");
  CHECK(test::run_lingcp({"join", "-", "head", "verb"}, test::run({"gzip", "-c", file}).out).out == "verb\n");

  const test::RunResult failure = test::run_lingcp({"join", file, "noun", "verb"});
  CHECK(failure.out == "fail\n");
  CHECK(failure.exit_code == 0);
  const test::RunResult slip = test::run_lingcp({"join", file, "noun", "particple"});
  CHECK_THAT(slip.err, Contains("no type 'particple'; did you mean"));
  CHECK(slip.exit_code == 1);
  CHECK(test::run_lingcp({"join", file, "noun"}).exit_code == 2);
}

}  // namespace
}  // namespace lingcp::latcode
