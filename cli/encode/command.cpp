#include <algorithm>
#include <functional>

#include <fmt/core.h>

#include <lingcp/latcode/code_file.hpp>
#include <lingcp/latcode/formats.hpp>
#include <lingcp/latcode/picture.hpp>
#include <lingcp/latcode/problem.hpp>
#include <lingcp/latcode/schemes.hpp>
#include <lingcp/latcode/tdl.hpp>
#include <lingcp/textio/text.hpp>

#include "commands.hpp"
#include "encode/closure_watch.hpp"
#include "encode/interruption.hpp"
#include "encode/printer.hpp"
#include "support/console.hpp"
#include "support/json.hpp"
#include "support/outputs.hpp"

namespace lingcp::cli {
namespace {

using latcode::Encoding;
using latcode::Hierarchy;
using latcode::HierarchyFormat;

enum class Scheme { lambda, classical, failure_only };
enum class HierarchyOutput { tdl, dot, svg };

struct Answer {
  Encoding encoding;
  Statistics statistics;
};

constexpr std::size_t default_picture_depth = 2;

latcode::TypeId type_to_draw(const Hierarchy& hierarchy, const std::string& name) {
  for (const std::string& spelling : {textio::normalize(name), textio::to_lower(textio::normalize(name))}) {
    if (const auto type = hierarchy.find(spelling)) return *type;
  }
  std::vector<std::string> names;
  names.reserve(hierarchy.size());
  for (std::size_t type = 0; type < hierarchy.size(); ++type)
    names.push_back(hierarchy.name(latcode::type_at(type)));
  throw UsageError("--around: there is no type '" + name + "'" + textio::suggestion(name, names));
}

void warn_if_cut_short(Outcome outcome, const SearchOptions& options) {
  // Without --work-limit, the end of the default work is the normal end.
  if (outcome == Outcome::exhausted || (outcome == Outcome::work_limit && !options.work_limit)) return;
  const std::string cause =
      outcome == Outcome::cancelled ? "Ctrl-C" : fmt::format("the {}", to_string(outcome));
  report({{"lingcp encode"},
          cause + " ended the search; the codes are valid, but shorter ones may exist",
          textio::Severity::warning});
}

class EncodeCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    declare_input(flags);
    declare_search(flags);
    declare_output(flags);
    for (const char* const about_codes :
         {"--output", "--json", "--show-codes", "--report", "--scheme", "--lambda", "--flat"}) {
      flags.at_most_one_of({"--to", about_codes});
    }
    flags.examples({"lingcp encode english.tdl -o english.codes --time-limit 60",
                    "lingcp encode signature.pl --flat --lambda 1 --json --show-codes",
                    "lingcp encode english.tdl --to svg --around noun > noun.svg"});
  }

  ExitCode run() override {
    check_usage();
    try {
      const Hierarchy hierarchy = read();
      if (to_) {
        print(*to_ == HierarchyOutput::tdl ? latcode::to_tdl(hierarchy, report) : picture(hierarchy));
      } else {
        encode(hierarchy);
      }
      return ExitCode::answered;
    } catch (const latcode::HierarchyError& error) {
      std::ranges::for_each(error.diagnostics(), report);
      if (json_)
        print(JsonWriter().begin_object().key("error").string(error.what()).end_object().take() + "\n");
      return ExitCode::item_failed;
    }
  }

 private:
  void declare_input(Flags& flags) {
    flags.input(
        "files", files_, "FILE",
        "A TDL grammar (its folder, ACE config, top file or type files), an ALE or TRALE signature, "
        "or a parent/child table",
        {.kinds = {FileKind::tdl, FileKind::ale, FileKind::trale_signature}, .has_format_flag = true});
    flags.require("files");
    flags.choice<HierarchyFormat>("--from", from_,
                                  {{"tdl", HierarchyFormat::tdl},
                                   {"ale", HierarchyFormat::ale},
                                   {"trale", HierarchyFormat::trale},
                                   {"table", HierarchyFormat::table}},
                                  "The format of the files (default: recognised from their content)");
    flags.option("--root", root_, "NAME",
                 "The most general type of a TDL grammar or a table (default: *top*)");
    flags.option("--max-added-types", max_added_types_,
                 fmt::format("Refuse a closure that adds more types (default: {})",
                             latcode::HierarchyOptions{}.max_added_types));
  }

  void declare_search(Flags& flags) {
    flags.choice<Scheme>(
        "--scheme", scheme_,
        {{"lambda", Scheme::lambda},
         {"classical", Scheme::classical},
         {"failure-only", Scheme::failure_only}},
        "The kind of code (default: lambda); failure-only tells whether types join, but not in which type");
    flags.option("--lambda", lambda_,
                 "Codes that share at most this many bits have no join (default: the best for each module)",
                 0, latcode::max_lambda);
    flags.flag("--flat", flat_, "Make one module of the whole hierarchy");
    flags.limits(search_, "for the closure and the search for shorter codes");
    flags.option("--work-limit", search_.work_limit,
                 "The most steps of search; unlike a time limit, it gives the same codes on every run");
    flags.option("--seed", seed_, "The seed of the search (default: 0)");
    flags.jobs(search_.threads);
  }

  void declare_output(Flags& flags) {
    flags.option("-o,--output", output_, "CODES",
                 "Write a code file, for lingcp join and the runtime library");
    flags.flag("--json", json_, "Write one JSON object");
    flags.flag("--show-codes", details_.codes, "Also write each type's code, in hexadecimal");
    flags.flag("--report", details_.rules,
               "Also write which solvers ran, and which rule gave how many components their codes");
    flags.choice<HierarchyOutput>(
        "--to", to_,
        {{"tdl", HierarchyOutput::tdl}, {"dot", HierarchyOutput::dot}, {"svg", HierarchyOutput::svg}},
        "Write or draw the closed hierarchy instead of encoding it");
    flags.option("--around", around_, "TYPE", "Draw only this type with its supertypes and subtypes");
    flags.option("--depth", depth_,
                 fmt::format("Draw types up to this many links away (default with --around: {})",
                             default_picture_depth));
  }

  void check_usage() const {
    if ((around_ || depth_) && to_.value_or(HierarchyOutput::tdl) == HierarchyOutput::tdl) {
      throw UsageError("--around and --depth choose the part to draw; add --to svg or --to dot");
    }
    if (scheme_ != Scheme::lambda && (lambda_ || details_.rules)) {
      throw UsageError("--lambda and --report belong to the search for lambda codes; leave out --scheme");
    }
    if (!output_) return;
    if (scheme_ == Scheme::failure_only) {
      throw UsageError(
          "failure-only codes do not give the join, so they cannot go into a code file; leave out -o");
    }
    require_safe_output(*output_, textio::FileKind::code_file, files_);
  }

  [[nodiscard]] Hierarchy read() {
    latcode::HierarchyOptions options{.on_warning = report};
    options.root = root_;
    options.max_added_types = max_added_types_.value_or(options.max_added_types);
    ClosureWatch watch(search_.time_limit);
    options.on_progress = std::bind_front(&ClosureWatch::note, &watch);
    Hierarchy hierarchy = latcode::read_hierarchy({files_.begin(), files_.end()}, from_, options);
    search_.time_limit = watch.finish();
    return hierarchy;
  }

  [[nodiscard]] std::string picture(const Hierarchy& hierarchy) const {
    latcode::Neighbourhood part{hierarchy.root(), depth_};
    if (around_) part = {type_to_draw(hierarchy, *around_), depth_.value_or(default_picture_depth)};
    try {
      return to_ == HierarchyOutput::dot ? latcode::to_dot(hierarchy, part)
                                         : latcode::to_svg(hierarchy, part);
    } catch (const std::length_error& error) {
      throw textio::Error({"lingcp encode"},
                          std::string(error.what()) + "; choose a part with --around and --depth");
    }
  }

  void encode(const Hierarchy& hierarchy) const {
    // It outlasts the search, so that a second Ctrl-C cannot lose the codes.
    const Interruption interruption;
    const auto [encoding, statistics] = codes_of(hierarchy, interruption.token());
    if (output_) latcode::write_code_file(*output_, hierarchy, encoding);
    (json_ ? print_encoding_as_json : print_encoding_as_text)(hierarchy, encoding, statistics, details_);
    flush_output();
  }

  [[nodiscard]] Answer codes_of(const Hierarchy& hierarchy, const std::stop_token& stop) const {
    if (scheme_ == Scheme::classical)
      return {latcode::classical_encoding(hierarchy, flat_), {.solver = "classical"}};
    if (scheme_ == Scheme::failure_only)
      return {{latcode::failure_only_encoding(hierarchy, flat_).modules}, {.solver = "failure-only"}};
    return shortest_encoding(hierarchy, stop);
  }

  [[nodiscard]] Answer shortest_encoding(const Hierarchy& hierarchy, const std::stop_token& stop) const {
    Encoding best;
    SearchOptions options = search_;
    options.seed = seed_.value_or(0);
    options.stop_token = stop;
    options.on_progress = [&](const Statistics& so_far) {
      if (best.modules.empty()) return;
      std::optional<double> fraction;
      if (search_.time_limit > Seconds(0)) fraction = std::min(1.0, so_far.elapsed / *search_.time_limit);
      show_progress(fmt::format("{} bits so far; Ctrl-C keeps them", best.total_bits()), fraction);
    };
    latcode::Problem problem{.hierarchy = hierarchy, .flat = flat_};
    if (lambda_) problem.lambda = static_cast<unsigned>(*lambda_);
    auto encodings = lingcp::solve(problem, options);
    for (const Encoding& better : encodings) best = better;
    warn_if_cut_short(encodings.outcome(), options);
    return {std::move(best), encodings.statistics()};
  }

  std::vector<std::string> files_;
  std::optional<HierarchyFormat> from_;
  std::optional<std::string> root_;
  std::optional<std::uint64_t> max_added_types_;

  Scheme scheme_ = Scheme::lambda;
  std::optional<std::uint64_t> lambda_;
  bool flat_ = false;
  std::optional<std::uint64_t> seed_;
  SearchOptions search_;

  std::optional<std::string> output_;
  bool json_ = false;
  EncodingDetails details_;
  std::optional<HierarchyOutput> to_;
  std::optional<std::string> around_;
  std::optional<std::uint64_t> depth_;
};

}  // namespace

std::unique_ptr<Command> encode_command() { return std::make_unique<EncodeCommand>(); }

}  // namespace lingcp::cli
