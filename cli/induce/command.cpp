#include <fmt/core.h>

#include <lingcp/dependency/treebank.hpp>
#include <lingcp/textio/output.hpp>

#include "commands.hpp"
#include "support/console.hpp"
#include "support/outputs.hpp"

namespace lingcp::cli {
namespace {

class InduceCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    flags.input("TREEBANK", files_, "", "Annotated trees in CoNLL-U; - is standard input",
                {.kinds = {FileKind::conllu}});
    flags.option("-o,--output", output_, "GRAMMAR", "Write the grammar here, and not to standard output");
    flags.share("--tolerance", options_.tolerance,
                fmt::format("The share of the trees that a constraint may exclude; the default is {}",
                            options_.tolerance));
    flags.option("--min-count", least_count_,
                 "How often an arc must occur to be allowed; the default grows with the treebank", 1);
    flags.option(
        "--epochs", epochs_,
        fmt::format("Passes to learn the scores, or 0 for no scores; the default is {}", options_.epochs), 0,
        1000);
    flags.option("--seed", seed_, "The seed of the learner");
    flags.require("TREEBANK");
    flags.examples(
        {"lingcp induce treebank.conllu -o induced.dg", "lingcp parse -g induced.dg tagged.conllu"});
  }

  ExitCode run() override {
    if (output_ && output_ != "-")
      require_safe_output(*output_, textio::FileKind::dependency_grammar, files_);
    const std::vector<dependency::TaggedSentence> treebank = read_treebank();
    bool has_left_out = false;
    options_.least_count = least_count_;
    options_.epochs = static_cast<unsigned>(epochs_.value_or(options_.epochs));
    options_.seed = seed_.value_or(options_.seed);
    options_.on_diagnostic = [&](const textio::Diagnostic& diagnostic) {
      has_left_out = true;
      report(diagnostic);
    };
    options_.on_progress = [](double share) { show_progress("learning the scores", share); };
    const std::string grammar = induce(treebank, options_);
    if (output_ && output_ != "-") {
      textio::write_atomically(*output_, grammar);
    } else {
      print(grammar);
    }
    return has_left_out ? ExitCode::item_failed : ExitCode::answered;
  }

 private:
  [[nodiscard]] std::vector<dependency::TaggedSentence> read_treebank() const {
    std::vector<dependency::TaggedSentence> treebank;
    for (const std::string& file : files_) {
      textio::TextStream text = textio::TextStream::open(file, report);
      if (!dependency::is_conllu(text))
        throw textio::Error({text.name()},
                            "this is not CoNLL-U, which has a line of 10 columns for each word");
      dependency::ConlluReader reader(std::move(text));
      while (auto sentence = reader.next()) treebank.push_back(std::move(*sentence));
    }
    return treebank;
  }

  std::vector<std::string> files_;
  std::optional<std::string> output_;
  std::optional<std::uint64_t> least_count_;
  std::optional<std::uint64_t> epochs_;
  std::optional<std::uint64_t> seed_;
  dependency::InductionOptions options_;
};

}  // namespace

std::unique_ptr<Command> induce_command() { return std::make_unique<InduceCommand>(); }

}  // namespace lingcp::cli
