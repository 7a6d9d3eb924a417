#include <cmath>

#include <catch2/catch.hpp>

#include <lingcp/textio/json_writer.hpp>
#include <lingcp/textio/output.hpp>

TEST_CASE("JSON that is taken piece by piece has its commas") {
  lingcp::textio::JsonWriter json;
  CHECK(json.begin_object().key("a").begin_array().number(1).take() == R"({"a":[1)");
  CHECK(json.number(NAN).begin_array().end_array().end_array().take() == ",null,[]]");
  CHECK(json.key("b").boolean(true).end_object().take() == R"(,"b":true})");
}

TEST_CASE("the JSON writer quotes every byte as quote_json does") {
  for (int byte = 0; byte < 256; ++byte) {
    const std::string text{'a', static_cast<char>(byte)};
    CHECK(lingcp::textio::JsonWriter().string(text).take() == lingcp::textio::quote_json(text));
  }
}
