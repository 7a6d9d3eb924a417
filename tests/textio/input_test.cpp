#include <catch2/catch.hpp>

#include <lingcp/textio/input.hpp>

#include "support/support.hpp"

using namespace lingcp;
using namespace std::string_literals;

namespace {

std::string decoded(std::string bytes) {
  return std::string(textio::Source::from_bytes(std::move(bytes)).text());
}

std::string gzipped(const std::string& text) { return test::run({"gzip"}, text).out; }

}  // namespace

TEST_CASE("every way of saving a text decodes to the same UTF-8") {
  const std::string clean = "Bär\nx\n";
  CHECK(decoded(clean) == clean);
  CHECK(decoded("\xEF\xBB\xBF" + clean) == clean);
  CHECK(decoded("Bär\r\nx\r\n") == clean);
  CHECK(decoded("Bär\rx\r") == clean);
  CHECK(decoded("Ba\u0308r\nx\n") == clean);
  CHECK(decoded("\xFF\xFE\x42\0\xE4\0r\0\n\0x\0\n\0"s) == clean);
  CHECK(decoded("\xFE\xFF\0B\0\xE4\0r\0\n\0x\0\n"s) == clean);
  CHECK(decoded("B\0\xE4\0r\0\n\0x\0\n\0"s) == clean);
  CHECK(decoded(gzipped(clean)) == clean);
  CHECK(decoded(gzipped("Bär\n") + gzipped("x\n")) == clean);
}

TEST_CASE("a declared encoding is followed") {
  CHECK(decoded("; -*- Coding: euc-jp -*-\n\xB8\xA4") == "; -*- Coding: euc-jp -*-\n犬");
  CHECK(decoded("\xEF\xBB\xBF; coding: euc-jp\n犬") == "; coding: euc-jp\n犬");
  CHECK(decoded("<?xml encoding='ISO-8859-7'?>\xEB") == "<?xml encoding='ISO-8859-7'?>λ");
  CHECK(decoded("# encoding: the short way\n") == "# encoding: the short way\n");
  CHECK_THROWS_WITH(decoded("; coding: runes\n"), Catch::Contains("'runes' is unknown"));
}

TEST_CASE("bytes that are not UTF-8 are read as Windows-1252, with one warning") {
  std::vector<std::string> warnings;
  const auto source = textio::Source::from_bytes(
      "a\nB\xE4r\n\x80", "f",
      [&](const textio::Diagnostic& warning) { warnings.push_back(to_string(warning)); });
  CHECK(source.text() == "a\nBär\n€");
  REQUIRE(warnings.size() == 1);
  CHECK_THAT(warnings[0], Catch::StartsWith("f:2:2: warning: byte 0xE4"));
}

TEST_CASE("lines survive the edges of blocks") {
  const std::string line = "äöü line";
  const std::size_t count = 40000;
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += line + "\r\n";
  test::ScratchFolder folder;
  auto stream = textio::TextStream::open(folder.write("a b", GENERATE(true, false) ? gzipped(text) : text));
  CHECK(stream.peek(100000).size() >= 100000);
  while (stream.read_line() == line) {
  }
  CHECK(stream.line_number() == count);
  CHECK(stream.fraction_read() == 1.0);
}

TEST_CASE("the lines before the damage in a gzip file are still read") {
  const std::string bytes = gzipped("one\ntwo\n");
  auto stream = textio::TextStream::from_bytes(bytes.substr(0, bytes.size() - 3), "f");
  CHECK(stream.peek(100) == "one\ntwo\n");
  CHECK(stream.read_line() == "one");
  CHECK(stream.read_line() == "two");
  CHECK_THROWS_WITH(stream.read_line(), Catch::StartsWith("f:3:1: the gzip data is damaged"));
}

TEST_CASE("what is no text file is named") {
  const test::ScratchFolder folder;
  CHECK_THROWS_WITH(textio::Source::read(folder.path()), Catch::Contains("Is a directory"));
  CHECK_THROWS_WITH(textio::Source::read(folder.path() / "absent"), Catch::Contains("No such file"));
  CHECK_THROWS_WITH(decoded("text\nab\0c"s), Catch::Contains(":2:3: this is not a text file"));
}

TEST_CASE("columns count code points") {
  CHECK(textio::Source::from_bytes("a\näb", "f").location_of(4) == textio::Location{"f", 2, 2});
}

TEST_CASE("a very long line comes in pieces that split no character, or whole") {
  std::string decomposed;
  std::string composed;
  for (int count = 0; count < 200'000; ++count) {
    decomposed += "e\u0301";
    composed += "\u00E9";
  }
  auto stream = lingcp::textio::TextStream::from_bytes(decomposed + "\r\n" + decomposed + "\nlast");
  std::string joined;
  while (!joined.ends_with('\n')) {
    const std::string_view piece = stream.read_piece().value();
    CHECK(piece.size() < composed.size() / 2);
    CHECK(stream.line_number() == 1);
    joined += piece;
  }
  CHECK((joined == composed + "\n"));
  CHECK((stream.read_line() == composed));
  CHECK(stream.read_piece() == "last");
  CHECK(stream.line_number() == 3);
}
