#include "support/json.hpp"

namespace lingcp::cli {

void write_statistics(JsonWriter& json, const Statistics& statistics) {
  json.key("stats").begin_object();
  json.key("solver").string(statistics.solver);
  json.key("nodes").number(statistics.nodes);
  json.key("failures").number(statistics.failures);
  json.key("choice_points").number(statistics.choice_points);
  if (!statistics.propagations.empty()) {
    json.key("propagations").begin_object();
    for (const auto& [kind, runs] : statistics.propagations) json.key(kind).number(runs);
    json.end_object();
  }
  json.end_object();
}

}  // namespace lingcp::cli
