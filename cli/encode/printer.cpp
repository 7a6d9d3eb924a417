#include "encode/printer.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

#include "support/console.hpp"
#include "support/json.hpp"

namespace lingcp::cli {
namespace {

using latcode::Encoding;
using latcode::Hierarchy;
using latcode::ModuleEncoding;

void write_module(JsonWriter& json, const Hierarchy& hierarchy, const ModuleEncoding& module,
                  EncodingDetails details) {
  json.begin_object().key("root").string(hierarchy.name(module.root()));
  json.key("types").number(module.types.size()).key("classical_bits").number(module.classical_bits);
  json.key("lambda")
      .number(module.lambda)
      .key("bits")
      .number(module.bits)
      .key("optimal")
      .boolean(module.optimal);
  json.key("lower_bound").number(module.lower_bound);
  if (details.rules) {
    json.key("rules").begin_object();
    for (const auto& [rule, count] : module.rules) json.key(to_string(rule)).number(count);
    json.end_object();
  }
  if (details.codes) {
    json.key("codes").begin_object();
    for (std::size_t index = 0; index < module.types.size(); ++index) {
      print(
          json.key(hierarchy.name(module.types[index])).string(latcode::to_hex(module.codes[index])).take());
    }
    json.end_object();
  }
  json.end_object();
}

std::string padded_name(const std::string& name, std::size_t width) {
  return name + std::string(width - std::min(width, textio::display_width(name)), ' ');
}

std::size_t widest_name(const Hierarchy& hierarchy, const std::vector<latcode::TypeId>& types) {
  std::size_t width = 0;
  for (const latcode::TypeId type : types)
    width = std::max(width, textio::display_width(hierarchy.name(type)));
  return width;
}

void print_module_table(const Hierarchy& hierarchy, const Encoding& encoding) {
  std::vector<latcode::TypeId> roots;
  roots.reserve(encoding.modules.size());
  for (const ModuleEncoding& module : encoding.modules) roots.push_back(module.root());
  const std::size_t width = std::max(widest_name(hierarchy, roots), std::string_view("module").size());
  const auto row = [&](const std::string& name, auto types, auto classical, auto lambda, auto bits,
                       auto bound, bool optimal) {
    print(fmt::format("{}  {:>6}  {:>14}  {:>6}  {:>5}  {:>11}{}\n", padded_name(name, width), types,
                      classical, lambda, bits, bound, optimal ? "  optimal" : ""));
  };
  row("module", "types", "classical bits", "lambda", "bits", "lower bound", false);
  std::size_t types = 0;
  std::size_t lower_bound = 0;
  std::size_t classical_bits = 0;
  for (const ModuleEncoding& module : encoding.modules) {
    row(hierarchy.name(module.root()), module.types.size(), module.classical_bits, module.lambda, module.bits,
        module.lower_bound, module.optimal);
    lower_bound += module.lower_bound;
    types += module.types.size();
    classical_bits += module.classical_bits;
  }
  if (roots.size() > 1) row("total", types, classical_bits, "", encoding.total_bits(), lower_bound, false);
}

void print_module_codes(const Hierarchy& hierarchy, const ModuleEncoding& module) {
  const std::size_t width = widest_name(hierarchy, module.types);
  print("\n");
  for (std::size_t index = 0; index < module.types.size(); ++index) {
    print(fmt::format("{}  {:0>{}}\n", padded_name(hierarchy.name(module.types[index]), width),
                      latcode::to_hex(module.codes[index]), (module.bits + 3) / 4));
  }
}

void print_rule_table(const Encoding& encoding) {
  std::map<latcode::Rule, std::size_t> totals;
  for (const ModuleEncoding& module : encoding.modules) {
    for (const auto& [rule, count] : module.rules) totals[rule] += count;
  }
  const auto row = [](std::string_view rule, auto count) {
    print(fmt::format("{:<20}  {:>10}\n", rule, count));
  };
  print("\n");
  row("rule", "components");
  for (const auto& [rule, count] : totals) row(to_string(rule), count);
}

void print_solvers(const Statistics& statistics) {
  print(fmt::format("\nSolver: {}\nUnits of work: {}\n", statistics.solver, statistics.nodes));
  if (statistics.propagations.empty()) return;
  std::string runs;
  for (const auto& [kind, count] : statistics.propagations)
    runs += fmt::format("{}{} {}", runs.empty() ? "" : ", ", kind, count);
  print(fmt::format("Propagator runs: {}\n", runs));
}

}  // namespace

void print_encoding_as_text(const Hierarchy& hierarchy, const Encoding& encoding,
                            const Statistics& statistics, EncodingDetails details) {
  print(
      fmt::format("Types: {} declared, {} after closure\n\n", hierarchy.declared_count(), hierarchy.size()));
  if (encoding.modules.empty()) {
    print(
        "The hierarchy is a tree, so it has no modules and needs no codes; --flat encodes it all the "
        "same.\n");
    return;
  }
  print_module_table(hierarchy, encoding);
  if (details.rules) {
    print_rule_table(encoding);
    print_solvers(statistics);
  }
  if (!details.codes) return;
  for (const ModuleEncoding& module : encoding.modules) print_module_codes(hierarchy, module);
}

void print_encoding_as_json(const Hierarchy& hierarchy, const Encoding& encoding,
                            const Statistics& statistics, EncodingDetails details) {
  JsonWriter json;
  json.begin_object()
      .key("declared")
      .number(hierarchy.declared_count())
      .key("types")
      .number(hierarchy.size());
  json.key("modules").begin_array();
  for (const ModuleEncoding& module : encoding.modules) write_module(json, hierarchy, module, details);
  write_statistics(json.end_array(), statistics);
  print(json.end_object().take() + "\n");
}

}  // namespace lingcp::cli
