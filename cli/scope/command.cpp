#include <map>
#include <memory>
#include <sstream>

#include <lingcp/dominance/equivalences.hpp>

#include "commands.hpp"
#include "scope/picture_sheet.hpp"
#include "scope/request.hpp"
#include "support/console.hpp"

namespace lingcp::cli {
namespace {

Requirement parse_requirement(const std::string& text) {
  using dominance::Relations;
  const std::map<std::string, Relations> verbs{{"outscopes", Relations::above},
                                               {"does-not-outscope", ~Relations::above},
                                               {"is-disjoint-from", Relations::disjoint}};
  std::istringstream words(text);
  std::string left;
  std::string verb;
  std::string right;
  if (!(words >> left >> verb >> right) || !verbs.contains(verb) || !(words >> std::ws).eof()) {
    throw UsageError(
        "--require takes 'A outscopes B', 'A does-not-outscope B' or 'A is-disjoint-from B', not '" + text +
        "'");
  }
  return {left, verbs.at(verb), right};
}

class ScopeCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    // Not an `input`: the reader refuses a file of the wrong kind itself, since the other files must go on.
    flags.option("FILE", files_, "", "MRSs, dominance constraints or profile folders; - is standard input");
    flags.require("FILE");
    flags.choice<dominance::Format>("--from", from_, dominance::format_names(),
                                    "The input format, where the content does not show it");
    flags.option("--item", only_item_, "Answer only the Nth item", 1);
    declare_listing(flags);
    declare_problem(flags);
    declare_solver(flags);
    flags.examples({"lingcp scope --count treebank.mrs.gz", "lingcp scope --all --equivalences erg profile/",
                    "lingcp scope --item 7 --require '_every_q outscopes neg' --relations treebank.mrs",
                    "lingcp scope --item 7 --graph --to svg treebank.mrs > graph.svg"});
  }

  ExitCode run() override {
    complete_listing();
    complete_problem();
    ItemPool pool(jobs_);
    request_.options.stop_token = pool.stop_token();
    for (const std::string& file : files_) submit_file(file, pool);
    if (only_item_ > items_) throw UsageError("--item is past the last item, " + std::to_string(items_));
    const ExitCode code = pool.finish();
    if (request_.draw) print(sheet_.svg());
    return code;
  }

 private:
  void declare_listing(Flags& flags) {
    flags.flag("--count", request_.count_only, "Only count the readings");
    flags.option("--limit", request_.limit, "List up to N readings of each item (default: 10)");
    flags.flag("--all", all_, "List all readings");
    flags.option("--nth", nth_, "K", "List only the Kth reading; K has any size");
    flags.option("--sample", samples_, "List N readings, drawn uniformly and independently");
    flags.flag("--graph", graph_, "Write the dominance graph instead of readings");
    flags.at_most_one_of({"--count", "--limit", "--all", "--nth", "--sample", "--graph"});
    flags.option("--seed", seed_, "The seed of --sample (default: 0)");
    flags.flag("--relations", request_.relations, "Tell what outscopes what in all, some or no readings");
    flags.flag("--classify", request_.classes, "Tell Utool's graph classes");
    flags.choice<ScopeFormat>("--to", format_,
                              {{"formula", ScopeFormat::formula},
                               {"simplemrs", ScopeFormat::mrs},
                               {"pluggings", ScopeFormat::pluggings},
                               {"domcon-oz", ScopeFormat::domcon_oz},
                               {"dot", ScopeFormat::dot},
                               {"svg", ScopeFormat::svg}},
                              "How to write a reading or the graph");
    flags.at_most_one_of({"--count", "--to"});
    flags.flag("--json", request_.json, "Write one JSON object for each item");
  }

  void declare_problem(Flags& flags) {
    flags.option("--require", requirements_, "'A outscopes B'",
                 "Add a constraint; also does-not-outscope and is-disjoint-from.\n"
                 "A and B are handles, predicates, or variables for their quantifiers");
    flags.option("--equivalences", equivalences_, "FILE|erg",
                 "Keep one of each class of equivalent readings");
    flags.flag("--solved-forms", solved_forms_, "Solve for Utool's solved forms instead of readings");
    flags.flag("--models", request_.models, "Solve for the models of the set encoding instead of readings");
    flags.at_most_one_of({"--equivalences", "--solved-forms", "--models"});
    flags.at_most_one_of({"--relations", "--solved-forms", "--models"});
    for (const char* other : {"--to", "--nth", "--sample", "--graph"})
      flags.at_most_one_of({"--models", other});
  }

  void declare_solver(Flags& flags) {
    using dominance::Solver;
    using dominance::Treeness;
    flags.choice<Solver>("--solver", request_.settings.solver,
                         {{"auto", Solver::automatic}, {"chart", Solver::chart}, {"cp", Solver::cp}},
                         "Which solver to use");
    flags.choice<Treeness>(
        "--treeness", request_.settings.treeness,
        {{"two-way", Treeness::two_way}, {"four-way", Treeness::four_way}},
        "The propagators of --models; with four-way, --solver cp takes that slower encoding too");
    constexpr std::size_t four_gigabytes = std::size_t{4} << 30U;
    request_.options.memory_limit = four_gigabytes;
    flags.limits(request_.options, "for one item");
    flags.jobs(jobs_);
  }

  void complete_listing() {
    using Listing = ScopeRequest::Listing;
    request_.format = format_.value_or(graph_ ? ScopeFormat::domcon_oz : ScopeFormat::formula);
    const bool is_picture = request_.format == ScopeFormat::dot || request_.format == ScopeFormat::svg;
    if (graph_ && !is_picture && request_.format != ScopeFormat::domcon_oz)
      throw UsageError("--graph is written as domcon-oz, dot or svg");
    const bool describes = request_.relations || request_.classes;
    if (describes && !request_.json && (request_.count_only || request_.format != ScopeFormat::formula)) {
      throw UsageError("--relations and --classify need --json to go with --count, --graph or --to");
    }
    if (request_.format == ScopeFormat::svg && !request_.json && !request_.models)
      request_.draw = [this](std::size_t item, textio::SvgDocument picture) {
        sheet_.add(item, std::move(picture));
      };
    // Programs that read the JSON rely on its count.
    request_.count_is_optional =
        request_.limit && !describes && !request_.options.time_limit && !request_.json;
    if (nth_) skip_to_nth();
    if (samples_) request_.limit = samples_;
    if (!all_ && !request_.limit)
      request_.limit = request_.count_only || describes ? 0 : default_limit(is_picture);

    if (request_.models) request_.listing = Listing::models;
    if (samples_) request_.listing = Listing::samples;
    if (request_.limit == 0) request_.listing = Listing::nothing;
    if (graph_) request_.listing = Listing::graph;
  }

  static std::uint64_t default_limit(bool is_picture) { return is_picture ? 1 : 10; }

  void skip_to_nth() {
    const auto rank = dominance::Count::parse(*nth_);
    if (!rank || *rank == 0)
      throw UsageError("--nth takes a whole number of at least 1, not '" + *nth_ + "'");
    request_.skipped = rank->predecessor();
    request_.limit = 1;
  }

  void complete_problem() {
    request_.options.seed = seed_.value_or(0);
    for (const std::string& text : requirements_) request_.requirements.push_back(parse_requirement(text));
    if (solved_forms_) request_.settings.notion = dominance::Notion::solved_forms;
    if (request_.settings.solver == dominance::Solver::cp &&
        (solved_forms_ || equivalences_ || nth_ || samples_)) {
      throw UsageError("--solved-forms, --equivalences, --nth and --sample need the chart solver");
    }
    if (request_.settings.solver == dominance::Solver::chart && request_.models)
      throw UsageError("--models needs the cp solver");
    if (equivalences_) {
      using dominance::Equivalences;
      request_.settings.equivalences = std::make_shared<const Equivalences>(
          equivalences_ == "erg" ? Equivalences::erg() : Equivalences::read(*equivalences_, report));
    }
  }

  void submit_file(const std::string& file, ItemPool& pool) {
    std::optional<dominance::Reader> reader;
    try {
      reader = dominance::Reader::open(file, from_, report);
    } catch (const textio::Error& error) {
      return submit({error.diagnostic().location, error.diagnostic()}, std::nullopt, pool);
    }
    for (const std::size_t items_before = items_; only_item_ != items_;) {
      auto item = reader->next();
      if (!item && items_ == items_before)
        report({{file == "-" ? "<stdin>" : file}, "there are no items", textio::Severity::warning});
      if (!item) return;
      submit(std::move(*item), reader->fraction_read(), pool);
    }
  }

  void submit(dominance::Item item, std::optional<double> fraction_read, ItemPool& pool) {
    if (++items_ != only_item_ && only_item_) return;
    auto task = [this, number = items_, item = std::move(item)](ItemOutput& output) mutable {
      answer_scope(request_, number, std::move(item), output);
    };
    pool.submit(std::move(task), fraction_read);
  }

  std::vector<std::string> files_;
  std::optional<dominance::Format> from_;
  std::optional<std::uint64_t> only_item_;
  std::optional<ScopeFormat> format_;
  std::optional<std::string> nth_;
  std::optional<std::uint64_t> samples_;
  std::optional<std::uint64_t> seed_;
  std::vector<std::string> requirements_;
  std::optional<std::string> equivalences_;
  bool all_ = false;
  bool graph_ = false;
  bool solved_forms_ = false;
  unsigned jobs_ = 1;
  ScopeRequest request_;
  PictureSheet sheet_;
  std::size_t items_ = 0;
};

}  // namespace

std::unique_ptr<Command> scope_command() { return std::make_unique<ScopeCommand>(); }

}  // namespace lingcp::cli
