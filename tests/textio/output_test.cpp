#include <catch2/catch.hpp>

#include <lingcp/textio/diagnostic.hpp>
#include <lingcp/textio/output.hpp>
#include <lingcp/textio/text.hpp>

#include "support/support.hpp"

using namespace lingcp;

TEST_CASE("text stays text in JSON, DOT and XML") {
  const std::string text = "\"<b>&\\\x01ä";
  CHECK(textio::quote_json(text) == R"("\"<b>&\\\u0001ä")");
  CHECK(textio::quote_json("B\xE4r") == "\"Bär\"");
  CHECK(textio::quote_dot(text) == "\"\\\"<b>&amp;\\\\\uFFFDä\"");
  CHECK(textio::escape_xml(text) == "&quot;&lt;b&gt;&amp;\\\uFFFDä");
}

TEST_CASE("an atomic write replaces the file behind a link and leaves nothing else") {
  test::ScratchFolder folder;
  const auto file = folder.write("file", "old");
  std::filesystem::create_symlink(file, folder.path() / "link");
  textio::write_atomically(folder.path() / "link", "new");
  CHECK(test::read_bytes(file) == "new");

  const auto kept = folder.write("folder/kept", "old");
  CHECK_THROWS_AS(textio::write_atomically(kept.parent_path(), "new"), textio::Error);
  CHECK(test::read_bytes(kept) == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 3);
}

TEST_CASE("only a close word is suggested") {
  const std::vector<std::string> words{"hammer", "tool", "subject"};
  CHECK(textio::suggestion("tol", words) == "; did you mean 'tool'?");
  CHECK(textio::closest_match("Sujbect", words) == "subject");
  CHECK(textio::suggestion("saw", words).empty());
}

TEST_CASE("case and width follow Unicode") {
  CHECK(textio::to_lower("ÜBER") == "über");
  CHECK(textio::capitalize("über") == "Über");
  CHECK(textio::display_width("ä犬") == 3);
}
