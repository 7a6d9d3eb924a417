#include <algorithm>

#include <fmt/core.h>

#include <lingcp/latcode/problem.hpp>
#include <lingcp/latcode/tdl.hpp>
#include <lingcp/textio/text.hpp>

#include "commands.hpp"
#include "support/console.hpp"
#include "support/json_writer.hpp"

namespace lingcp::cli {
namespace {

using latcode::Encoding;
using latcode::Hierarchy;
using latcode::ModuleEncoding;

void write_module(JsonWriter& json, const Hierarchy& hierarchy, const ModuleEncoding& module,
                  bool show_codes) {
  json.begin_object().key("root").string(hierarchy.name(module.root()));
  json.key("types").number(module.types.size()).key("classical_bits").number(module.classical_bits);
  json.key("lambda")
      .number(module.lambda)
      .key("bits")
      .number(module.bits)
      .key("optimal")
      .boolean(module.optimal);
  if (show_codes) {
    json.key("codes").begin_object();
    for (std::size_t index = 0; index < module.types.size(); ++index) {
      print(
          json.key(hierarchy.name(module.types[index])).string(latcode::to_hex(module.codes[index])).take());
    }
    json.end_object();
  }
  json.end_object();
}

void print_encoding_as_json(const Hierarchy& hierarchy, const Encoding& encoding, bool show_codes) {
  JsonWriter json;
  json.begin_object()
      .key("declared")
      .number(hierarchy.declared_count())
      .key("types")
      .number(hierarchy.size());
  json.key("modules").begin_array();
  for (const ModuleEncoding& module : encoding.modules) write_module(json, hierarchy, module, show_codes);
  print(json.end_array().end_object().take() + "\n");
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
                       bool optimal) {
    print(fmt::format("{}  {:>6}  {:>14}  {:>6}  {:>5}{}\n", padded_name(name, width), types, classical,
                      lambda, bits, optimal ? "  optimal" : ""));
  };
  row("module", "types", "classical bits", "lambda", "bits", false);
  std::size_t types = 0;
  std::size_t classical_bits = 0;
  for (const ModuleEncoding& module : encoding.modules) {
    row(hierarchy.name(module.root()), module.types.size(), module.classical_bits, module.lambda, module.bits,
        module.optimal);
    types += module.types.size();
    classical_bits += module.classical_bits;
  }
  if (roots.size() > 1) row("total", types, classical_bits, "", encoding.total_bits(), false);
}

void print_module_codes(const Hierarchy& hierarchy, const ModuleEncoding& module) {
  const std::size_t width = widest_name(hierarchy, module.types);
  print("\n");
  for (std::size_t index = 0; index < module.types.size(); ++index) {
    print(fmt::format("{}  {:0>{}}\n", padded_name(hierarchy.name(module.types[index]), width),
                      latcode::to_hex(module.codes[index]), (module.bits + 3) / 4));
  }
}

void print_encoding_as_text(const Hierarchy& hierarchy, const Encoding& encoding, bool show_codes) {
  print(
      fmt::format("Types: {} declared, {} after closure\n\n", hierarchy.declared_count(), hierarchy.size()));
  if (encoding.modules.empty()) {
    print(
        "The hierarchy is a tree, so it has no modules and needs no codes; --flat encodes it all the "
        "same.\n");
    return;
  }
  print_module_table(hierarchy, encoding);
  if (!show_codes) return;
  for (const ModuleEncoding& module : encoding.modules) print_module_codes(hierarchy, module);
}

class EncodeCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    flags.option("files", files_, "FILE", "A grammar's top TDL file, or its type files in load order");
    flags.require("files");
    flags.option("--lambda", lambda_,
                 "Codes that share at most this many bits have no join (default: the best for each module)",
                 0, latcode::max_lambda);
    flags.flag("--flat", flat_, "Make one module of the whole hierarchy");
    flags.flag("--json", json_, "Write one JSON object");
    flags.flag("--show-codes", show_codes_, "Also write each type's code, in hexadecimal");
    flags.option("--max-added-types", max_added_types_,
                 fmt::format("Refuse a closure that adds more types (default: {})",
                             latcode::HierarchyOptions{}.max_added_types));
    flags.limits(search_, "the search for shorter codes");
    flags.examples(
        {"lingcp encode english.tdl", "lingcp encode types.tdl --flat --lambda 1 --json --show-codes"});
  }

  ExitCode run() override {
    try {
      const Hierarchy hierarchy = read();
      (json_ ? print_encoding_as_json : print_encoding_as_text)(hierarchy, shortest_encoding(hierarchy),
                                                                show_codes_);
      return ExitCode::answered;
    } catch (const latcode::HierarchyError& error) {
      std::ranges::for_each(error.diagnostics(), report);
      if (json_)
        print(JsonWriter().begin_object().key("error").string(error.what()).end_object().take() + "\n");
      return ExitCode::item_failed;
    }
  }

 private:
  [[nodiscard]] Hierarchy read() const {
    latcode::HierarchyOptions options{.on_warning = report};
    options.max_added_types = max_added_types_.value_or(options.max_added_types);
    return latcode::read_tdl({files_.begin(), files_.end()}, options);
  }

  [[nodiscard]] Encoding shortest_encoding(const Hierarchy& hierarchy) const {
    Encoding best;
    SearchOptions options = search_;
    options.on_progress = [&](const Statistics& /*so_far*/) {
      show_progress(fmt::format("{} bits so far", best.total_bits()));
    };
    latcode::Problem problem{.hierarchy = hierarchy, .flat = flat_};
    if (lambda_) problem.lambda = static_cast<unsigned>(*lambda_);
    auto encodings = lingcp::solve(problem, options);
    for (const Encoding& better : encodings) best = better;
    if (const Outcome outcome = encodings.outcome();
        outcome == Outcome::time_limit || outcome == Outcome::memory_limit) {
      report({{"lingcp encode"},
              fmt::format("the {} ended the search; the codes are valid, but shorter ones may exist",
                          to_string(outcome)),
              textio::Severity::warning});
    }
    return best;
  }

  std::vector<std::string> files_;
  std::optional<std::uint64_t> lambda_;
  std::optional<std::uint64_t> max_added_types_;
  bool flat_ = false;
  bool json_ = false;
  bool show_codes_ = false;
  SearchOptions search_;
};

}  // namespace

std::unique_ptr<Command> encode_command() { return std::make_unique<EncodeCommand>(); }

}  // namespace lingcp::cli
