#include <lingcp/textio/json_writer.hpp>

#include "output/constituents.hpp"

namespace lingcp::tfs {
namespace {

/// Up to the bracket that opens its daughters.
void open_constituent(textio::JsonWriter& json, const Constituent& node) {
  json.begin_object();
  if (node.kind == Constituent::Kind::empty_category) {
    json.key("empty").boolean(true);
  } else {
    json.key(node.kind == Constituent::Kind::word ? "word" : "rule").string(node.label);
  }
  json.key("begin").number(node.begin).key("end").number(node.end).key("type").string(node.type);
  if (node.sign) json.key("sign").raw(to_json(*node.sign));
  json.key("daughters").begin_array();
}

}  // namespace

std::string to_json(const Parse& parse) {
  textio::JsonWriter json;
  detail::walk(
      parse, [&](const Constituent& node, bool) { open_constituent(json, node); },
      [&](const Constituent&) { json.end_array().end_object(); });
  return json.take();
}

std::string to_json(const Chart& chart) {
  textio::JsonWriter json;
  json.begin_object().key("edges").begin_array();
  for (const Constituent& edge : chart.edges) {
    open_constituent(json, edge);
    for (const std::size_t daughter : edge.daughters) json.number(daughter);
    json.end_array().end_object();
  }
  json.end_array().key("exhausted").boolean(chart.outcome == Outcome::exhausted);
  return json.end_object().take();
}

}  // namespace lingcp::tfs
