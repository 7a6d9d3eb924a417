#include <fmt/core.h>

#include <lingcp/textio/output.hpp>

#include "output/constituents.hpp"

namespace lingcp::tfs {
namespace {

void begin_element(std::string& json) {
  if (!json.empty() && json.back() != '[') json += ',';
}

/// Up to the bracket that opens its daughters.
void open_constituent(std::string& json, const Constituent& node) {
  begin_element(json);
  json += node.kind == Constituent::Kind::empty_category
              ? R"({"empty":true)"
              : fmt::format(R"({{"{}":{})", node.kind == Constituent::Kind::word ? "word" : "rule",
                            textio::quote_json(node.label));
  json +=
      fmt::format(R"(,"begin":{},"end":{},"type":{})", node.begin, node.end, textio::quote_json(node.type));
  if (node.sign) json += R"(,"sign":)" + to_json(*node.sign);
  json += R"(,"daughters":[)";
}

}  // namespace

std::string to_json(const Parse& parse) {
  std::string json;
  detail::walk(
      parse, [&](const Constituent& node, bool) { open_constituent(json, node); },
      [&](const Constituent&) { json += "]}"; });
  return json;
}

std::string to_json(const Chart& chart) {
  std::string json = R"({"edges":[)";
  for (const Constituent& edge : chart.edges) {
    open_constituent(json, edge);
    for (const std::size_t daughter : edge.daughters) {
      begin_element(json);
      json += std::to_string(daughter);
    }
    json += "]}";
  }
  return json + fmt::format(R"(],"exhausted":{}}})", chart.outcome == Outcome::exhausted);
}

}  // namespace lingcp::tfs
