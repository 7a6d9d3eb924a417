#include <memory>

#include "commands.hpp"
#include "scope/request.hpp"
#include "support/console.hpp"

namespace lingcp::cli {
namespace {

class ScopeCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    using dominance::Format;
    flags.option("FILE", files_, "", "MRSs or dominance constraints; - is standard input");
    flags.require("FILE");
    flags.choice<Format>("--from", from_, dominance::format_names(),
                         "The input format, where the content does not show it");
    flags.flag("--count", request_.count_only, "Only count the readings");
    flags.option("--limit", request_.limit, "List up to N readings of each item (default: 10)");
    flags.flag("--all", all_, "List all readings");
    flags.at_most_one_of({"--count", "--limit", "--all"});
    flags.choice<ReadingFormat>("--to", request_.format,
                                {{"formula", ReadingFormat::formula}, {"simplemrs", ReadingFormat::mrs}},
                                "How to write a reading");
    flags.flag("--json", request_.json, "Write one JSON object for each item");
    flags.flag("--models", request_.models, "Solve for the models of the set encoding instead of readings");
    flags.at_most_one_of({"--models", "--to"});
    declare_solver(flags);
    flags.examples(
        {"lingcp scope --count treebank.mrs.gz", "ace -g erg.dat sentences.txt | lingcp scope --all -"});
  }

  ExitCode run() override {
    constexpr std::uint64_t default_limit = 10;
    if (!all_ && !request_.limit) request_.limit = request_.count_only ? 0 : default_limit;
    ItemPool pool(jobs_);
    request_.options.stop_token = pool.stop_token();
    for (const std::string& file : files_) submit_file(file, pool);
    return pool.finish();
  }

 private:
  void declare_solver(Flags& flags) {
    using dominance::Solver;
    using dominance::Treeness;
    flags.choice<Solver>("--solver", request_.settings.solver,
                         {{"auto", Solver::automatic}, {"cp", Solver::cp}}, "Which solver to use");
    flags.choice<Treeness>("--treeness", request_.settings.treeness,
                           {{"two-way", Treeness::two_way}, {"four-way", Treeness::four_way}},
                           "The propagators of the cp solver");
    flags.limits(request_.options, "for one item");
    flags.jobs(jobs_);
  }

  void submit_file(const std::string& file, ItemPool& pool) {
    std::optional<dominance::Reader> reader;
    try {
      reader = dominance::Reader::open(file, from_, report);
    } catch (const textio::Error& error) {
      return submit({error.diagnostic().location, error.diagnostic()}, std::nullopt, pool);
    }
    while (auto item = reader->next()) submit(std::move(*item), reader->fraction_read(), pool);
  }

  void submit(dominance::Item item, std::optional<double> fraction_read, ItemPool& pool) {
    auto task = [this, number = ++items_, item = std::move(item)](ItemOutput& output) mutable {
      answer_scope(request_, number, std::move(item), output);
    };
    pool.submit(std::move(task), fraction_read);
  }

  std::vector<std::string> files_;
  std::optional<dominance::Format> from_;
  bool all_ = false;
  unsigned jobs_ = 1;
  ScopeRequest request_;
  std::size_t items_ = 0;
};

}  // namespace

std::unique_ptr<Command> scope_command() { return std::make_unique<ScopeCommand>(); }

}  // namespace lingcp::cli
