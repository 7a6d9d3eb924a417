#include "support/json_writer.hpp"

#include <cmath>

#include <fmt/core.h>

#include <lingcp/textio/output.hpp>

namespace lingcp::cli {

JsonWriter& JsonWriter::raw(std::string_view json) {
  if (std::exchange(needs_comma_, true)) text_ += ',';
  text_ += json;
  return *this;
}

JsonWriter& JsonWriter::open(char bracket) {
  raw({&bracket, 1});
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  text_ += bracket;
  needs_comma_ = true;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  text_ += ':';
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view text) { return raw(textio::quote_json(text)); }

JsonWriter& JsonWriter::number(double value) {
  return raw(std::isfinite(value) ? fmt::format("{}", value) : "null");
}

JsonWriter& JsonWriter::statistics(const Statistics& statistics) {
  key("stats").begin_object();
  key("solver").string(statistics.solver);
  key("nodes").number(statistics.nodes);
  key("failures").number(statistics.failures);
  key("choice_points").number(statistics.choice_points);
  if (!statistics.propagations.empty()) {
    key("propagations").begin_object();
    for (const auto& [kind, runs] : statistics.propagations) key(kind).number(runs);
    end_object();
  }
  return end_object();
}

}  // namespace lingcp::cli
